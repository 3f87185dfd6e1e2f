import type { Placed } from './queue.js';

/** One file in so many goes ahead. */
const SAMPLE_STEP = 8;

/**
 * The order in which threads take files. A sample of all sizes goes first, from the smallest up: it shows
 * V8 most kinds of markup while that is cheap, so that less optimized code is thrown away later. The
 * rest go from the largest down, so that all threads end together.
 */
export function inCheckingOrder(tasks: readonly Placed[]): Placed[] {
  const rising = tasks.toSorted((a, b) => (a[1].size ?? 0) - (b[1].size ?? 0));
  const sample = rising.filter((_, index) => index % SAMPLE_STEP === 0);
  const rest = rising.filter((_, index) => index % SAMPLE_STEP !== 0);
  return [...sample, ...rest.reverse()];
}
