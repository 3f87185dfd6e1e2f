import { type Range, rangeOf, type Span } from './source.js';

/** The part of the product that found something. */
export type DiagnosticSource = 'xml' | 'grammar' | 'rules' | 'music' | 'odd' | 'bach' | 'convert';

export type Severity = 'error' | 'warning' | 'info';

/** An edit that cures a diagnostic: put `text` in place of the range. */
export interface Fix extends Range {
  readonly title: string;
  readonly text: string;
}

/** The one form in which every part of the product reports. It is plain JSON. */
export interface Diagnostic extends Range {
  readonly source: DiagnosticSource;
  /** Stable and kebab-case. `rastrum explain` knows every one. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** The name of the source that the range is in, which may be an included file. */
  readonly file: string;
  /** An XPath in XML, a JSON path in JSON. */
  readonly path?: string;
  readonly fixes?: readonly Fix[];
}

/** What is wrong, before it is given a place. The severity is `error` unless stated. */
export interface Finding {
  readonly source: DiagnosticSource;
  readonly code: string;
  readonly message: string;
  readonly severity?: Severity;
  readonly path?: string;
  readonly fixes?: readonly Fix[];
}

/** What `rastrum explain` says of a code. Each folder that reports lists its own in `codes.ts`. */
export interface CodeDescription {
  readonly source: DiagnosticSource;
  readonly code: string;
  readonly meaning: string;
  readonly cure: string;
  readonly wrong?: string;
  readonly right?: string;
}

export function diagnose(span: Span, finding: Finding): Diagnostic {
  const { source, code, severity = 'error', message, path, fixes } = finding;
  return {
    source,
    code,
    severity,
    message,
    file: span.source.name,
    ...rangeOf(span),
    ...(path !== undefined && { path }),
    ...(fixes !== undefined && fixes.length > 0 && { fixes }),
  };
}

export function fix(title: string, span: Span, text: string): Fix {
  return { title, text, ...rangeOf(span) };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Orders the diagnostics of one file by their place. */
export function byPosition(a: Diagnostic, b: Diagnostic): number {
  return a.line - b.line || a.column - b.column;
}
