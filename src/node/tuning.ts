import { GLOB_SIGN, statOf } from './files.js';
import { setV8Flags } from './natives.js';

/** V8's flags change, so they are set only for the V8 that was measured. */
const IS_MEASURED = process.versions.v8.startsWith('11.3.');

/** A run that is mostly start-up, or takes some tenths of a second, about one, or several. */
const RUNS = ['brief', 'modest', 'short', 'long'] as const;
export type Run = (typeof RUNS)[number];

/**
 * The optimizer and the collector read these on threads of their own, and V8 aborts if one changes
 * under them. So they are set once, before anything has run.
 */
const FIXED = [
  // The optimizer runs beside the checks, and would spend more on these than they gain.
  '--max-inlined-bytecode-size=40',
  '--max-inlined-bytecode-size-cumulative=120',
  '--no-turbo-escape',
  '--no-turbo-load-elimination',
  '--no-turbo-loop-peeling',
  // A young generation that grows only touches new memory.
  '--semi-space-growth-factor=1',
  '--no-parallel-scavenge',
  // It would collect as the event loop runs dry, which is when the command ends.
  '--no-minor-gc-task',
  // Shortening a regular expression's bytecode takes longer than all its runs in the interpreter.
  '--no-regexp-peephole-optimization',
  // What ran only at the start must still be there when the compiled code is saved.
  '--no-flush-bytecode',
];

/**
 * How long V8 waits before it compiles something better, and on how many threads, which pays only
 * for what goes on running. Each is a count that is copied or compared once, so any value is right at
 * any time.
 */
const THRESHOLDS: Readonly<Record<string, Readonly<Record<Run, number>>>> = {
  'interrupt-budget-factor-for-feedback-allocation': { brief: 20, modest: 20, short: 8, long: 8 },
  'baseline-batch-compilation-threshold': { brief: 1e6, modest: 4096, short: 4096, long: 4096 },
  'interrupt-budget': { brief: 1e6, modest: 600_000, short: 130_000, long: 500_000 },
  'regexp-tier-up-ticks': { brief: 100, modest: 100, short: 1, long: 1 },
  'wasm-tiering-budget': { brief: 1e8, modest: 5e7, short: 1_800_000, long: 1_800_000 },
  'wasm-num-compilation-tasks': { brief: 1, modest: 1, short: 128, long: 128 },
};

/** V8 takes compiled code only under the flags that it was saved with, which are always these. */
const FOR_SAVED_CODE: Run = 'brief';

let tuned: Run | undefined;

function setThresholds(run: Run): void {
  setV8Flags(Object.entries(THRESHOLDS).map(([name, values]) => `--${name}=${values[run]}`));
}

/** The first thing that the command does. A program that uses the library keeps its flags. */
export function startTuning(run: Run): void {
  if (!IS_MEASURED) return;
  setV8Flags(FIXED);
  tuneFor(run);
}

/** All threads share V8's flags, so a further one starts from here. */
export function tuneFor(run: Run): void {
  if (!IS_MEASURED || run === tuned) return;
  tuned = run;
  setThresholds(run);
}

export function currentTuning(): Run | undefined {
  return tuned;
}

/** For work that the size of the input does not foretell. Where V8 is not tuned, it stays so. */
export function expectAtLeast(run: Run): void {
  if (tuned && RUNS.indexOf(tuned) < RUNS.indexOf(run)) tuneFor(run);
}

/** What a run has done for its schemas, which says what code it has needed. */
export type SchemaUse = 'none' | 'loaded' | 'prepared';

let schemaUse: SchemaUse = 'none';

export function noteSchemaUse(use: Exclude<SchemaUse, 'none'>): void {
  if (schemaUse !== 'prepared') schemaUse = use;
  if (use === 'prepared') expectAtLeast('modest');
}

export function currentSchemaUse(): SchemaUse {
  return schemaUse;
}

/** Runs a job that loads or saves compiled code. */
export function withFlagsOfSavedCode<Result>(job: () => Result): Result {
  if (tuned === undefined || tuned === FOR_SAVED_CODE) return job();
  setThresholds(FOR_SAVED_CODE);
  try {
    return job();
  } finally {
    setThresholds(tuned);
  }
}

/** How many bytes make a run more than brief, more than modest, and more than short. */
const BRIEF_BYTES = 128 * 1024;
const MODEST_BYTES = 5 * 1024 * 1024;
const SHORT_BYTES = 24 * 1024 * 1024;

const MOST_WEIGHED_ARGUMENTS = 16;

/** How much a command line of `validate` names. Folders, globs and pipes may bring any amount. */
export type Load = 'little' | 'some' | 'any';

/** Before the line is read, so whatever is the name of a file counts. */
export function loadOfArguments(args: readonly string[]): Load {
  const isOpenEnded = (arg: string): boolean => arg === '-' || GLOB_SIGN.test(arg);
  if (args.length > MOST_WEIGHED_ARGUMENTS || args.some(isOpenEnded)) return 'any';
  const named = args.flatMap((arg) => statOf(arg) ?? []);
  const bytes = named.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : Infinity), 0);
  if (bytes === 0 || bytes > MODEST_BYTES) return 'any';
  return bytes > BRIEF_BYTES ? 'some' : 'little';
}

/** Once it is known which files are to be checked. */
export function tuneForFiles(paths: readonly string[]): void {
  if (!tuned) return;
  let bytes = 0;
  const areMany = paths.some((path) => {
    // A pipe has no size, and may bring anything.
    bytes += statOf(path)?.size || MODEST_BYTES + 1;
    return bytes > SHORT_BYTES;
  });
  if (areMany) tuneFor('long');
  else if (bytes > MODEST_BYTES) tuneFor('short');
  else if (bytes > BRIEF_BYTES) expectAtLeast('modest');
}
