import { InexactFraction } from '../time/fraction.js';

/** The result of some arithmetic on a file's numbers, or `undefined` where they are too absurd. */
export function exactly<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InexactFraction) return undefined;
    throw error;
  }
}
