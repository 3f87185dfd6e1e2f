import { type Position, type Range, rangeOf, type Span } from './source.js';

/** The part of the product that found something. */
export type DiagnosticSource = 'xml' | 'grammar' | 'rules' | 'music' | 'odd' | 'bach' | 'convert';

export type Severity = 'error' | 'warning' | 'info';

/** Put `text` in place of the range. */
export interface Edit extends Range {
  readonly text: string;
}

/** A change to a diagnostic's file that cures it: put `text` in place of the range. */
export interface Fix extends Range {
  readonly title: string;
  readonly text: string;
  /** True if the fault has one possible meaning, false for a guess. Rastrum always states it. */
  readonly safe?: boolean;
  /**
   * For a fix at several places: the edits to make instead, in the order of the file. The range and
   * `text` are then for a client that makes one edit. They do no harm, but may cure less.
   */
  readonly edits?: readonly Edit[];
}

/** More that a schema says about a finding: a Schematron `diagnostic` or `property`. */
export interface Remark {
  readonly kind: 'diagnostic' | 'property';
  readonly id: string;
  readonly language?: string;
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
  /** The name of the schema's constraint, for a finding of its rules. */
  readonly rule?: string;
  readonly remarks?: readonly Remark[];
  /** For a finding that stands for many of one cause: each of them, the first included. */
  readonly instances?: readonly Diagnostic[];
  /** What Rastrum's own check adds to a rule's message: why it failed here, or why that is harmless. */
  readonly reason?: string;
}

/** What is wrong, before it is given a place. The severity is `error` unless stated. */
export interface Finding extends Omit<Diagnostic, keyof Range | 'file' | 'severity'> {
  readonly severity?: Severity;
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

export function diagnose(span: Span, finding: Finding, path = finding.path): Diagnostic {
  const { source, code, severity = 'error', message, fixes, rule, remarks } = finding;

  const diagnostic: { -readonly [Key in keyof Diagnostic]: Diagnostic[Key] } = {
    source,
    code,
    severity,
    message,
    file: span.source.name,
    ...rangeOf(span),
  };
  if (path !== undefined) diagnostic.path = path;
  if (fixes?.length) diagnostic.fixes = fixes;
  if (rule !== undefined) diagnostic.rule = rule;
  if (remarks?.length) diagnostic.remarks = remarks;
  return diagnostic;
}

/** A fix that is a guess, such as "did you mean". `fix.ts` makes the other kinds. */
export function fix(title: string, span: Span, text: string): Fix {
  return { title, text, ...rangeOf(span), safe: false };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Whether it makes a file invalid. Under `strict`, a warning does too. */
export function fails({ severity }: Diagnostic, strict = false): boolean {
  return severity === 'error' || (strict && severity === 'warning');
}

/** Orders the diagnostics of one file by their place. */
export function byPosition(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}

/** The same finding at another place. Its fixes are dropped, as they were made for the old one. */
export function movedTo(span: Span, { fixes: _, ...diagnostic }: Diagnostic): Diagnostic {
  return { ...diagnostic, file: span.source.name, ...rangeOf(span) };
}
