import { setFlagsFromString } from 'node:v8';
import { statOf } from './files.js';

/** V8's flags change, so they are set only for the V8 that was measured. */
const IS_MEASURED = process.versions.v8.startsWith('11.3.');

/** A run that is mostly start-up, or takes some tenths of a second, about one, or several. */
export type Run = 'brief' | 'modest' | 'short' | 'long';

/** A flag as V8 has it by itself, and as each kind of run takes it. */
type Values<Value> = readonly [
  plain: Value,
  brief: Value,
  modest: Value,
  short: Value,
  long: Value,
];

const COLUMNS = { plain: 0, brief: 1, modest: 2, short: 3, long: 4 } as const;

const FLAGS: Readonly<Record<string, Values<number> | Values<boolean>>> = {
  // Compiling pays only for what goes on running: to the first tier, and a regular expression again.
  'baseline-batch-compilation-threshold': [4096, 1_000_000, 4096, 4096, 4096],
  'interrupt-budget-factor-for-feedback-allocation': [8, 8, 20, 8, 8],
  'regexp-tier-up-ticks': [1, 100, 100, 1, 1],
  // The optimizers run beside the checks, and slow them.
  'wasm-tiering-budget': [1_800_000, 100_000_000, 100_000_000, 1_800_000, 1_800_000],
  'interrupt-budget': [67_584, 1_000_000, 1_000_000, 130_000, 130_000],
  'turbo-inlining': [true, false, false, false, true],
  'max-inlined-bytecode-size': [460, 100, 100, 100, 100],
  'max-inlined-bytecode-size-cumulative': [920, 250, 250, 250, 250],
  // A young generation that grows touches new memory. That pays where most documents then die young.
  'semi-space-growth-factor': [2, 1, 1, 1, 4],
  'parallel-scavenge': [true, false, false, false, false],
  'minor-gc-task': [true, false, false, true, true],
  // What ran only at the start must still be there when the compiled code is saved.
  'bytecode-old-age': [5, 10_000, 10_000, 10_000, 10_000],
};

let tuned: Run | undefined;

function setFlags(column: Run | 'plain'): void {
  const flags = Object.entries(FLAGS).map(([name, { [COLUMNS[column]]: value }]) =>
    typeof value === 'number' ? `--${name}=${value}` : `--${value ? '' : 'no-'}${name}`,
  );
  setFlagsFromString(flags.join(' '));
}

/** For the command alone: a program that uses the library keeps its flags. */
export function tuneFor(run: Run): void {
  if (!IS_MEASURED) return;
  tuned = run;
  setFlags(run);
}

/** For work that the size of the input does not foretell. Where V8 is not tuned, it stays so. */
export function expectMoreWork(): void {
  if (tuned === 'brief') tuneFor('modest');
}

/** Puts V8's own flags back, and says what it was tuned for. */
export function suspendTuning(): Run | undefined {
  if (tuned) setFlags('plain');
  return tuned;
}

/** V8 takes compiled code, ours or Node's, only under the flags that it was saved with: its own. */
export function untuned<Result>(job: () => Result): Result {
  const run = suspendTuning();
  try {
    return job();
  } finally {
    if (run) setFlags(run);
  }
}

/** How many bytes make a run more than brief, more than modest, and more than short. */
const BRIEF_BYTES = 128 * 1024;
const MODEST_BYTES = 512 * 1024;
const SHORT_BYTES = 24 * 1024 * 1024;

const MOST_BRIEF_ARGUMENTS = 16;

/** Before a command line of `validate` is read: it is brief if it names only a few small files. */
export function tuneForArguments(args: readonly string[]): void {
  const named = args.length > MOST_BRIEF_ARGUMENTS ? [] : args.flatMap((arg) => statOf(arg) ?? []);
  const bytes = named.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : Infinity), 0);
  tuneFor(bytes > 0 && bytes <= BRIEF_BYTES ? 'brief' : 'modest');
}

/** Once it is known which files are to be checked. */
export function tuneForFiles(paths: readonly string[]): void {
  let bytes = 0;
  const areMany = paths.some((path) => {
    // A pipe has no size, and may bring anything.
    bytes += statOf(path)?.size || MODEST_BYTES + 1;
    return bytes > SHORT_BYTES;
  });
  if (areMany) tuneFor('long');
  else if (tuned && bytes > MODEST_BYTES) tuneFor('short');
  else if (bytes > BRIEF_BYTES) expectMoreWork();
}
