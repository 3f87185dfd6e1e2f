import type { Diagnostic, Severity } from '../diagnostics/diagnostic.js';
import { type Mendable, mendable } from '../diagnostics/fix.js';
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
  readonly mendable: Mendable;
}

interface Found {
  readonly diagnostic: Diagnostic;
  /** For a gap the file that went unchecked, though the fault may lie in its schema. */
  readonly file: string;
  /** The finding that it is grouped by, which is mostly itself. */
  readonly head: Diagnostic;
}

/** As `wordingOf`. */
type Wording = (message: string) => string;

const RANKS: Readonly<Record<Severity, number>> = { error: 1, warning: 2, info: 3 };
/** A rule whose message has more wordings than this puts the document's words into it. */
const MOST_WORDINGS = 4;

/** First what kept checks from running, then errors, then warnings; the most frequent first. */
export function causesOf(reports: readonly FileReport[]): Cause[] {
  const found: Found[] = [];
  for (const report of reports) addFound(report, found);
  const wordings = new Map<string, string>();
  const worded: Wording = (text) => remember(wordings, text, () => wordingOf(text));
  const subjectOf = subjectsOf(found, worded);
  const groups = groupBy(
    found,
    ({ head }) => `${head.severity} ${head.source}/${head.code} ${subjectOf(head)}`,
  );
  return [...groups.values()]
    .map((group) => toCause(group, worded))
    .sort((a, b) => rankOf(a) - rankOf(b) || weightOf(b) - weightOf(a));
}

/** All that is wrong with a file's schemas has one cause, whatever else its errors have in common. */
function addFound({ file, diagnostics }: FileReport, found: Found[]): void {
  const lost = diagnostics.find(({ code }) => code === 'schema-unavailable');
  for (const diagnostic of diagnostics) {
    if (!isGap(diagnostic)) found.push({ diagnostic, file: diagnostic.file, head: diagnostic });
    else found.push({ diagnostic, file, head: (!isBrokenRule(diagnostic) && lost) || diagnostic });
  }
}

function rankOf({ isGap, example }: Cause): number {
  return isGap ? 0 : RANKS[example.severity];
}

function weightOf({ isGap, files, findings }: Cause): number {
  return isGap ? files.length : findings.length;
}

function toCause(group: readonly Found[], worded: Wording): Cause {
  const findings = group.map(({ diagnostic }) => diagnostic);
  // A schema's own error says more than that the schema could not be used.
  const telling = findings.filter(({ code }) => code !== 'schema-unavailable');
  const alike = [
    ...groupBy(telling.length > 0 ? telling : findings, ({ message }) => worded(message)).values(),
  ];
  const example = alike.reduce((a, b) => (b.length > a.length ? b : a))[0] as Diagnostic;
  const files = [...groupBy(group, ({ file }) => file)]
    .map(([file, inFile]) => [file, inFile.length] as const)
    .sort(([, a], [, b]) => b - a);
  return { findings, example, files, isGap: isGap(example), mendable: mendable(findings) };
}

/** What tells the causes of one code apart. */
function subjectsOf(found: readonly Found[], worded: Wording): (diagnostic: Diagnostic) => string {
  const byRule = new Map<string, Set<string>>();
  for (const { diagnostic } of found.filter((each) => each.diagnostic.source === 'rules')) {
    remember(byRule, ruleOf(diagnostic), () => new Set()).add(worded(diagnostic.message));
  }

  return (diagnostic) => {
    const { source, code, message, reason = '', path } = diagnostic;
    if (code === 'schema-unavailable') return message;
    if (source === 'rules') {
      const isVaried = (byRule.get(ruleOf(diagnostic))?.size ?? 0) > MOST_WORDINGS;
      return `${isVaried ? ruleOf(diagnostic) : worded(message)}\n${worded(reason)}`;
    }
    if (source === 'music') return code.startsWith('pointer-') ? lastNamesIn(path).attribute : '';
    if (source !== 'grammar' || isGap(diagnostic)) return '';
    // What is missing is named only in the message.
    if (code.endsWith('-missing')) return worded(message);
    const { element, attribute } = lastNamesIn(path);
    return attribute || element;
  };
}

/** The last element of a path, and the attribute after it. */
const LAST_NAMES = /\/([^/[(]+)\[\d+\](?:\/(@[^/]+)|\/[^/]*\(\)\[\d+\])?$/;

function lastNamesIn(path = ''): { element: string; attribute: string } {
  const [, element = '', attribute = ''] = LAST_NAMES.exec(path) ?? [];
  return { element, attribute };
}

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
