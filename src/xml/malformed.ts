import { type Diagnostic, diagnose } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Span } from '../diagnostics/source.js';
import type { XmlCode } from './codes.js';

export function xmlError(code: XmlCode, span: Span, message: string): Diagnostic {
  return diagnose(span, { source: 'xml', code, message });
}

/** Ends the reading of a file at its first error. */
export function malformed(code: XmlCode, span: Span, message: string): Failure {
  const diagnostic = xmlError(code, span, message);
  return new Failure(`${span.source.name} cannot be read as XML`, [diagnostic]);
}
