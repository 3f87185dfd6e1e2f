import { diagnose } from '../../diagnostics/diagnostic.js';
import type { Failure } from '../../diagnostics/failure.js';
import type { Span } from '../../diagnostics/source.js';
import { invalidSchema } from '../invalid-schema.js';

export function syntaxError(span: Span, message: string): Failure {
  return invalidSchema([diagnose(span, { source: 'grammar', code: 'schema-syntax', message })]);
}
