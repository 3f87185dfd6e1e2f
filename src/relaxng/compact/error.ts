import { diagnose } from '../../diagnostics/diagnostic.js';
import { Failure } from '../../diagnostics/failure.js';
import type { Span } from '../../diagnostics/source.js';

export function syntaxError(span: Span, message: string): Failure {
  return new Failure(`${span.source.name} is not a correct grammar in the compact syntax`, [
    diagnose(span, { source: 'grammar', code: 'schema-syntax', message }),
  ]);
}
