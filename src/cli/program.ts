import { Command, CommanderError } from 'commander';
import { VERSION } from '../node/version.js';
import { NOT_DONE, PASSED } from './job.js';
import { addExamples, repeatable } from './options.js';
import { log, out } from './terminal.js';

/** Each command's module is loaded only when it is the one asked for. */
const MODULES = {
  validate: () => import('./commands/validate.js'),
  fix: () => import('./commands/fix.js'),
  format: () => import('./commands/format.js'),
  upgrade: () => import('./commands/upgrade.js'),
  build: () => import('./commands/build.js'),
  test: () => import('./commands/test.js'),
  diff: () => import('./commands/diff.js'),
  infer: () => import('./commands/infer.js'),
  explain: () => import('./commands/explain.js'),
  info: () => import('./commands/info.js'),
  compare: () => import('./commands/compare.js'),
  convert: () => import('./commands/convert.js'),
  init: () => import('./commands/init.js'),
  releases: () => import('./commands/releases.js'),
  lsp: () => import('./commands/lsp.js'),
  studio: () => import('./commands/studio.js'),
};

type Name = keyof typeof MODULES;

/** The commands, under the headings of the help. */
const SUMMARIES: Readonly<Record<string, Readonly<Partial<Record<Name, string>>>>> = {
  'Check and mend scores:': {
    validate: 'check scores against their schema, and for musical mistakes',
    fix: 'mend findings, ids and measure numbers in place',
    format: 'indent MEI and ODD files in place',
    upgrade: 'bring files of an older MEI to 5.1 in place',
  },
  'Work on a schema of your own, written as an ODD:': {
    build: 'turn an ODD into a schema or guidelines',
    test: 'run the examples in an ODD',
    diff: 'say what differs between two schemas',
    infer: 'write an ODD for what your scores use',
  },
  'Look up, compare and convert:': {
    explain: 'say what an element allows, or what a finding means',
    info: "list a score's title, people, staves, keys and meters",
    compare: 'say what differs in the music of two scores',
    convert: 'convert between MEI, MNX, bach, MusicXML, MIDI and SVG',
  },
  'Set up and edit:': {
    init: 'start a project, or adopt a folder of scores',
    releases: 'list and install official MEI releases',
    lsp: 'run the language server for an editor',
    studio: 'edit, check, see and hear scores in a browser',
  },
};

const COMMANDS = Object.entries(SUMMARIES).flatMap(([heading, summaries]) =>
  Object.entries(summaries).map(([name, summary]) => ({ heading, name: name as Name, summary })),
);

export async function runProgram(args: readonly string[]): Promise<void> {
  const program = await createProgram(args);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has printed its help, its version, or what is wrong with the command line.
    process.exitCode = error.exitCode === 0 ? PASSED : NOT_DONE;
  }
}

export async function createProgram(args: readonly string[]): Promise<Command> {
  const program = new Command('rastrum')
    .description('Check, mend and convert scores in MEI, and build the schema of your edition.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => out.write(text),
      writeErr: (text) => log.write(text),
    });
  addCommonOptions(program);
  addExamples(program, [
    ['See what is wrong in a folder of scores', 'rastrum validate scores'],
    ['Mend what has only one possible meaning', 'rastrum fix scores'],
    ['Start a project, with an ODD and a score', 'rastrum init my-edition'],
    ['Learn about one command', 'rastrum validate --help'],
  ]);
  program.addHelpText(
    'after',
    '\nExit status: 0 no errors, 1 errors in the input, 2 the job could not be done.',
  );

  const asked = args.find((arg) => COMMANDS.some(({ name }) => name === arg));
  // Where the line starts with a command, nothing that it can print names the others.
  const listed = COMMANDS.filter(
    ({ name }) => asked === undefined || args[0] !== asked || name === asked,
  );
  for (const { heading, name, summary } of listed) {
    const command = program.command(name).summary(summary).helpGroup(heading);
    if (name !== asked) continue;
    const { define } = await MODULES[name]();
    define(command);
    for (const each of [command, ...command.commands]) addCommonOptions(each);
  }
  return program.commandsGroup('Help:').helpCommand(true);
}

/**
 * Commander gives an option to the outermost command that has it, wherever it stands on the line.
 * The inner ones have it for their help, and are handed its value.
 */
function addCommonOptions(command: Command): void {
  command
    .option('--catalog <file>', 'an XML catalog that maps addresses to local files', repeatable)
    .option('--offline', 'never download a release')
    .version(VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .hook('preSubcommand', (outer, inner) => {
      const { catalog, offline } = outer.opts();
      inner.setOptionValue('catalog', catalog).setOptionValue('offline', offline);
    });
}
