import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';

/** The failure for a grammar with these errors, of which there is at least one. */
export function invalidSchema(errors: readonly Diagnostic[]): Failure {
  return new Failure(`${errors[0]?.file} is not a correct RELAX NG grammar`, errors);
}
