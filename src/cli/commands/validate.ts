import { type Command, InvalidArgumentError, Option } from 'commander';
import { baselineFinder, withBaselines } from '../../node/baseline/find.js';
import type { Rechecker } from '../../node/corpus/cached.js';
import { Checker, type CheckerOptions } from '../../node/corpus/checker.js';
import { checkCorpus } from '../../node/corpus/run.js';
import type { Host } from '../../node/host.js';
import { findInputs, SCORE_EXTENSIONS } from '../../node/inputs.js';
import { tuneForFiles } from '../../node/tuning.js';
import { isGap, onlyTrippedOverValues } from '../../project/gaps.js';
import type { Commands } from '../../validate/formats/by-cause.js';
import {
  CHECKS,
  createReport,
  type FileReport,
  type Report,
  type SkippedFile,
} from '../../validate/report.js';
import { commandsAfter } from '../advice.js';
import { type BaselineFlags, revisionOf, settleBaselines } from '../baseline.js';
import { FrameSources } from '../frame-sources.js';
import { type ExitStatus, FAILED, NOT_DONE, PASSED, runJob } from '../job.js';
import {
  addExamples,
  type CommonOptions,
  formatOption,
  parseCodes,
  schemaOption,
  someOf,
  sourceOption,
  strictOption,
  watchOption,
} from '../options.js';
import { Progress } from '../progress.js';
import { printReport, REPORT_FORMATS, type ReportOptions } from '../report.js';

interface Options extends CommonOptions, CheckerOptions, ReportOptions, BaselineFlags {
  readonly jobs?: number;
  readonly shard?: readonly [index: number, count: number];
  readonly cache?: boolean;
  readonly watch?: boolean;
}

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
    .action(async (patterns: string[], options: Options) => {
      const corpus = await corpusCheckerFor(options);
      return runJob(options, (host) => validate(host, patterns, options, corpus));
    });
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

function parseShard(value: string): Options['shard'] {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(value) ? value.split('/').map(Number) : [];
  if (index >= 1 && index <= count) return [index, count];
  throw new InvalidArgumentError(
    'Use a form such as 2/4, where the first number is from 1 to the second.',
  );
}

type CorpusChecker = Pick<Rechecker, 'check'>;

async function corpusCheckerFor({ cache = false, watch }: Options): Promise<CorpusChecker> {
  if (!cache && !watch)
    return { check: (host, options, ...rest) => checkCorpus(new Checker(host, options), ...rest) };
  const { Rechecker } = await import('../../node/corpus/cached.js');
  return new Rechecker(cache);
}

async function validate(
  host: Host,
  patterns: readonly string[],
  options: Options,
  corpus: CorpusChecker,
): Promise<ExitStatus> {
  const { jobs, shard } = options;
  const inputs = await findInputs(host, patterns, SCORE_EXTENSIONS);
  const results: (FileReport | SkippedFile)[] = [];
  const bar = new Progress('Checking');
  const frames = new FrameSources(host);

  const judging = { ...options, revise: revisionOf(options), whole: shard ? [] : patterns };
  const baselineOf = baselineFinder(host, judging);
  // Only a baseline and the other formats look into a finding that stands for many.
  const brief = options.format === 'text' && inputs.every(({ path }) => baselineOf(path) === null);

  await corpus.check(host, { ...options, brief }, inputs, {
    jobs,
    shard,
    announce: (due) => tuneForFiles(due.map(({ path }) => host.pathOf(path))),
    progress: (done, total) => bar.update(done, total),
    deliver({ result, source }) {
      results.push(result);
      frames.offer(result.file, source);
    },
  });
  bar.clear();

  const { report, changes } = await withBaselines(host, createReport(results), judging, baselineOf);
  const notes = await settleBaselines(host, changes, options);
  const commands = (): Commands => commandsAfter(host, patterns, options, changes.length > 0);
  await printReport(report, options, {
    lineIn: (name, line) => frames.lineIn(name, line),
    commands,
    notes,
  });
  return statusOfReport(report, shard !== undefined);
}

function statusOfReport({ files, skipped }: Report, sharded: boolean): ExitStatus {
  const foundNoMei =
    files.length === 0 && !sharded && skipped.every(({ reason }) => reason !== 'ignored');
  if (foundNoMei || files.some(isNotDone)) return NOT_DONE;
  return files.every(({ valid }) => valid) ? PASSED : FAILED;
}

/**
 * Where a rule only tripped over a value that the grammar has refused, the input is at fault. Where no
 * finding says why a check did not run, the baseline has accepted it.
 */
function isNotDone({ complete, diagnostics }: FileReport): boolean {
  return !complete && diagnostics.some(isGap) && !onlyTrippedOverValues(diagnostics);
}
