import { type Command, InvalidArgumentError, Option } from 'commander';
import { CHECKS } from '../../validate/report.js';
import {
  addExamples,
  formatOption,
  parseCodes,
  schemaOption,
  someOf,
  sourceOption,
  strictOption,
  watchOption,
} from '../options.js';
import { REPORT_FORMATS } from '../report.js';
import { runValidate, type ValidateOptions } from '../validate.js';

export function define(command: Command): void {
  command
    .description(
      "Check MEI files against their schema's grammar and rules, and for musical mistakes. It checks bach chord charts too, and changes no score.\n\nA file's schema is the first of: --schema, an entry in rastrum.config.json, its xml-model lines, its @meiversion, MEI 5.1.\n\nThe baseline, rastrum.baseline.json, lists the findings that a project has accepted for now. They are counted, and not shown.",
    )
    .argument('<files...>', 'files, folders, globs, or - for standard input')
    .addOption(schemaOption())
    .addOption(sourceOption())
    .addOption(
      new Option('--only <checks>', `run only some of the checks ${CHECKS.join(',')}`).argParser(
        someOf(CHECKS),
      ),
    )
    .option('--phase <phase>', 'run only this phase, a named group of Schematron rules')
    .option('--config <file>', 'use this in place of the nearest rastrum.config.json')
    .addOption(formatOption(REPORT_FORMATS))
    .option('--all', 'show every finding, and not only the causes of a long report')
    .option(
      '--code <codes>',
      'show only the findings with these codes, such as tie-pitch,grammar/*',
      parseCodes,
    )
    .addOption(
      new Option('--update-baseline', "accept today's findings in the baseline").conflicts([
        'pruneBaseline',
        'baseline',
        'watch',
      ]),
    )
    .addOption(
      new Option(
        '--prune-baseline',
        'take mended findings out of the baseline, and accept no new ones',
      ).conflicts(['baseline', 'watch']),
    )
    .option('--no-baseline', 'show the findings in the baseline too')
    .addOption(strictOption())
    .option(
      '--jobs <n>',
      'how many threads to use (default: several for a large corpus)',
      parseJobs,
    )
    .option(
      '--shard <i/n>',
      'check one part of the files, such as 2/4, to share them among CI jobs',
      parseShard,
    )
    .option('--cache', 'keep the results, and next time check only what a change has touched')
    .addOption(watchOption())
    .action(runValidate);
  addExamples(command, [
    ['Check a score against the schema that it names', 'rastrum validate sonata.mei'],
    [
      'Check a folder against a customization, on every save',
      'rastrum validate scores --schema edition.odd --watch',
    ],
    ["Accept today's findings, so that only new ones fail", 'rastrum validate . --update-baseline'],
    [
      'Annotate a pull request, in one job of four',
      'rastrum validate "corpus/**/*.mei" --format github --shard 1/4',
    ],
  ]);
}

function parseJobs(value: string): number {
  if (/^[1-9]\d{0,2}$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Use a whole number from 1 to 999.');
}

function parseShard(value: string): ValidateOptions['shard'] {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(value) ? value.split('/').map(Number) : [];
  if (index >= 1 && index <= count) return [index, count];
  throw new InvalidArgumentError(
    'Use a form such as 2/4, where the first number is from 1 to the second.',
  );
}
