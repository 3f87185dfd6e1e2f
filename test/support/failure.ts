import { Failure } from '../../src/diagnostics/failure.js';

/** The `Failure` that `job` throws. Success and any other error fail the test. */
export function failureOf(job: () => unknown) {
  try {
    job();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
  throw new Error('expected a Failure, but the job succeeded');
}
