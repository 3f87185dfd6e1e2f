import type { Diagnostic, Severity } from '../diagnostics/diagnostic.js';
import { groupBy, remember } from '../maps/remember.js';
import { isBrokenRule, isGap } from '../project/gaps.js';
import type { FileReport } from './report.js';

/** Findings that differ only in an id, a value or a place. */
export interface Cause {
  /** In the order of the report. */
  readonly findings: readonly Diagnostic[];
  /** The finding that stands for them: the first of those that read the most alike. */
  readonly example: Diagnostic;
  /** Each file with its number of findings, the largest first. */
  readonly files: readonly (readonly [file: string, findings: number])[];
  /** Whether it kept a check from running. */
  readonly isGap: boolean;
}

interface Found {
  readonly diagnostic: Diagnostic;
  /** For a gap the file that went unchecked, though the fault may lie in its schema. */
  readonly file: string;
  /** The finding that it is grouped by, which is mostly itself. */
  readonly head: Diagnostic;
}

const RANKS: Readonly<Record<Severity, number>> = { error: 1, warning: 2, info: 3 };
/** A rule whose message has more wordings than this puts the document's words into it. */
const MOST_WORDINGS = 4;

/** First what kept checks from running, then errors, then warnings; the most frequent first. */
export function causesOf(reports: readonly FileReport[]): Cause[] {
  const found = reports.flatMap(foundIn);
  const subjectOf = subjectsOf(found.map(({ diagnostic }) => diagnostic));
  const groups = groupBy(
    found,
    ({ head }) => `${head.severity} ${head.source}/${head.code} ${subjectOf(head)}`,
  );
  return [...groups.values()]
    .map(toCause)
    .sort((a, b) => rankOf(a) - rankOf(b) || weightOf(b) - weightOf(a));
}

/** All that is wrong with a file's schemas has one cause, whatever else its errors have in common. */
function foundIn({ file, diagnostics }: FileReport): Found[] {
  const lost = diagnostics.find(({ code }) => code === 'schema-unavailable');
  return diagnostics.map((diagnostic) => {
    if (!isGap(diagnostic)) return { diagnostic, file: diagnostic.file, head: diagnostic };
    return { diagnostic, file, head: (!isBrokenRule(diagnostic) && lost) || diagnostic };
  });
}

function rankOf({ isGap, example }: Cause): number {
  return isGap ? 0 : RANKS[example.severity];
}

function weightOf({ isGap, files, findings }: Cause): number {
  return isGap ? files.length : findings.length;
}

function toCause(group: readonly Found[]): Cause {
  const findings = group.map(({ diagnostic }) => diagnostic);
  // A schema's own error says more than that the schema could not be used.
  const telling = findings.filter(({ code }) => code !== 'schema-unavailable');
  const alike = [
    ...groupBy(telling.length > 0 ? telling : findings, ({ message }) =>
      wordingOf(message),
    ).values(),
  ];
  const example = alike.reduce((a, b) => (b.length > a.length ? b : a))[0] as Diagnostic;
  const files = [...groupBy(group, ({ file }) => file)]
    .map(([file, inFile]) => [file, inFile.length] as const)
    .sort(([, a], [, b]) => b - a);
  return { findings, example, files, isGap: isGap(example) };
}

/** What tells the causes of one code apart. */
function subjectsOf(diagnostics: readonly Diagnostic[]): (diagnostic: Diagnostic) => string {
  const wordings = new Map<string, string>();
  const worded = (text: string): string => remember(wordings, text, () => wordingOf(text));
  const byRule = new Map<string, Set<string>>();
  for (const diagnostic of diagnostics.filter(({ source }) => source === 'rules')) {
    remember(byRule, ruleOf(diagnostic), () => new Set()).add(worded(diagnostic.message));
  }

  return (diagnostic) => {
    const { source, code, message, reason = '', path } = diagnostic;
    if (code === 'schema-unavailable') return message;
    if (source === 'rules') {
      const isVaried = (byRule.get(ruleOf(diagnostic))?.size ?? 0) > MOST_WORDINGS;
      return `${isVaried ? ruleOf(diagnostic) : worded(message)}\n${worded(reason)}`;
    }
    const [, element = '', attribute = ''] = LAST_NAMES.exec(path ?? '') ?? [];
    if (source === 'music') return code.startsWith('pointer-') ? attribute : '';
    if (source !== 'grammar' || isGap(diagnostic)) return '';
    // What is missing is named only in the message.
    return code.endsWith('-missing') ? worded(message) : attribute || element;
  };
}

/** The last element of a path, and the attribute after it. */
const LAST_NAMES = /\/([^/[(]+)\[\d+\](?:\/(@[^/]+)|\/[^/]*\(\)\[\d+\])?$/;

/** A rule with no name is told by where it fires. */
function ruleOf({ rule, path = '' }: Diagnostic): string {
  return rule ?? path.slice(path.lastIndexOf('/')).replace(/\[\d+\]$/, '');
}

/** A message without its values, ids, numbers and file names. */
function wordingOf(message: string): string {
  return message
    .replace(/"[^"]*"|(?<!\w)'[^']*'(?!\w)/g, '…')
    .replace(/(?<!\S)[^\s\d#/]*[\d#/]\S*/g, '…')
    .replace(/…(?:[ ,]+…)+/g, '…');
}
