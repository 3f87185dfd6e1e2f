import type { Diagnostic } from './diagnostic.js';

/**
 * A job that could not be done, for a reason that the user can act on: a missing file, a broken
 * schema, a release that cannot be had. Front ends show the message and the diagnostics, never a
 * stack. Any other exception is a bug, or a signal to a caller further up, and must not be caught.
 */
export class Failure extends Error {
  override readonly name = 'Failure';

  constructor(
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
  }
}

/** What the job gives, or the `Failure` that it throws. */
export function orFailure<Result>(job: () => Result): Result | Failure {
  try {
    return job();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}
