import { setFlagsFromString } from 'node:v8';
import { statOf } from './files.js';

/** V8's flags change, so they are set only for the V8 that was measured. */
const IS_MEASURED = process.versions.v8.startsWith('11.3.');

/** A run of a few tenths of a second, of about one, or of several. */
export type Run = 'brief' | 'short' | 'long';

/** For each flag: what V8 has by itself, and what each kind of run takes. */
const FLAGS: Readonly<Record<string, Readonly<Record<Run | 'plain', number | boolean>>>> = {
  // The optimizer runs beside the checks, and slows them. It pays only for what goes on running.
  'interrupt-budget': { plain: 67_584, brief: 1_000_000, short: 130_000, long: 130_000 },
  'turbo-inlining': { plain: true, brief: false, short: false, long: true },
  'max-inlined-bytecode-size': { plain: 460, brief: 100, short: 100, long: 100 },
  'max-inlined-bytecode-size-cumulative': { plain: 920, brief: 250, short: 250, long: 250 },
  // A young generation that grows touches new memory. That pays where most documents then die young.
  'semi-space-growth-factor': { plain: 2, brief: 1, short: 1, long: 4 },
  'parallel-scavenge': { plain: true, brief: false, short: false, long: false },
  // What ran only at the start must still be there when the compiled code is saved.
  'bytecode-old-age': { plain: 5, brief: 10_000, short: 10_000, long: 10_000 },
};

let tuned: Run | undefined;

function setFlags(column: Run | 'plain'): void {
  const flags = Object.entries(FLAGS).map(([name, { [column]: value }]) =>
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

/** Fewer are checked before the optimizer's work can pay. */
const BRIEF_RUN_BYTES = 256 * 1024;
/** Files that come to this much take several seconds. */
const LONG_RUN_BYTES = 24 * 1024 * 1024;

export function tuneForFiles(paths: readonly string[]): void {
  let bytes = 0;
  const areMany = paths.some((path) => {
    // A pipe has no size, and may bring anything.
    bytes += statOf(path)?.size || BRIEF_RUN_BYTES;
    return bytes > LONG_RUN_BYTES;
  });
  if (bytes >= BRIEF_RUN_BYTES) tuneFor(areMany ? 'long' : 'short');
}
