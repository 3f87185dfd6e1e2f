import { baselineFinder, withBaselines } from '../node/baseline/find.js';
import type { Rechecker } from '../node/corpus/cached.js';
import { Checker, type CheckerOptions } from '../node/corpus/checker.js';
import { checkCorpus } from '../node/corpus/run.js';
import type { Host } from '../node/host.js';
import { findInputs, SCORE_EXTENSIONS } from '../node/inputs.js';
import { tuneForFiles } from '../node/tuning.js';
import { isGap, onlyTrippedOverValues } from '../project/gaps.js';
import type { Commands } from '../validate/formats/by-cause.js';
import {
  createReport,
  type FileReport,
  type Report,
  type SkippedFile,
} from '../validate/report.js';
import { commandsAfter } from './advice.js';
import { type BaselineFlags, revisionOf, settleBaselines } from './baseline.js';
import { FrameSources } from './frame-sources.js';
import { type ExitStatus, FAILED, NOT_DONE, PASSED, runJob } from './job.js';
import type { CommonOptions } from './options.js';
import { Progress } from './progress.js';
import { printReport, type ReportOptions } from './report.js';

export interface ValidateOptions
  extends CommonOptions,
    CheckerOptions,
    ReportOptions,
    BaselineFlags {
  readonly jobs?: number;
  readonly shard?: readonly [index: number, count: number];
  readonly cache?: boolean;
  readonly watch?: boolean;
}

/** What the flags of `commands/validate.ts` come to where none is given. */
export const WITHOUT_FLAGS: ValidateOptions = { format: 'text', baseline: true };

export async function runValidate(
  patterns: readonly string[],
  options: ValidateOptions,
): Promise<void> {
  const corpus = await corpusCheckerFor(options);
  return runJob(options, (host) => validate(host, patterns, options, corpus));
}

type CorpusChecker = Pick<Rechecker, 'check'>;

async function corpusCheckerFor({ cache = false, watch }: ValidateOptions): Promise<CorpusChecker> {
  if (!cache && !watch)
    return { check: (host, options, ...rest) => checkCorpus(new Checker(host, options), ...rest) };
  const { Rechecker } = await import('../node/corpus/cached.js');
  return new Rechecker(cache);
}

async function validate(
  host: Host,
  patterns: readonly string[],
  options: ValidateOptions,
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
