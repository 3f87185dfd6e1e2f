import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { mendable } from '../../diagnostics/fix.js';
import {
  type FormatOptions,
  formatDiagnostics,
  type Paint,
  plain,
  printable,
} from '../../diagnostics/format.js';
import { count, list } from '../../diagnostics/wording.js';
import { CHECKS, countFindings, type FileReport, type Report } from '../report.js';

/** Findings that take more lines than this are reported by cause. */
const SHORT_LINES = 100;
/** So are more findings than this, unless folding leaves no more than a screen of them. */
const SHORT_FINDINGS = 100;
const SCREEN_LINES = 30;
/** So few are not worth a trial without their code frames. */
const FEW_FINDINGS = 25;
const MOST_NOTES = 10;
const MOST_SCHEMAS = 8;
const MOST_LINKS = 3;

export interface EndingOptions {
  readonly paint?: Paint;
  /** Notes on the run as a whole. */
  readonly notes?: readonly string[];
  /** How many of the files' own notes to show. */
  readonly mostNotes?: number;
}

/** The findings of each file. What is wrong with a schema is the same for all that use it, and is said once. */
export function* findingsToShow({ files }: Report): Generator<Diagnostic[]> {
  const said = new Set<string>();
  const isNew = ({ source, code, file, line, column, message }: Diagnostic): boolean => {
    if (source !== 'odd' && !code.startsWith('schema-')) return true;
    const key = code === 'schema-unavailable' ? message : `${file}:${line}:${column} ${message}`;
    return !said.has(key) && Boolean(said.add(key));
  };
  for (const { diagnostics } of files) if (diagnostics.length > 0) yield diagnostics.filter(isNew);
}

/** The findings file by file, each in its line, unless there are too many for that. */
export function formatShort(report: Report, options: FormatOptions): string | undefined {
  const total = countFindings(report);
  const room = total > SHORT_FINDINGS ? SCREEN_LINES : SHORT_LINES;
  const isLong = (text: string): boolean => text.split('\n', room + 2).length > room + 1;
  const fitting = (how: FormatOptions): string | undefined => {
    let text = '';
    for (const findings of findingsToShow(report)) {
      text += formatDiagnostics(findings, how);
      if (isLong(text)) return undefined;
    }
    return text;
  };
  // Code frames are the dear part, and only make it longer.
  return total > FEW_FINDINGS && fitting({}) === undefined ? undefined : fitting(options);
}

/** What `rastrum fix` can do, as a note. */
export function describeMending(findings: readonly Diagnostic[]): string[] {
  const { safe, guessed } = mendable(findings);
  const clauses = [
    safe > 0 ? `"rastrum fix" mends ${count(safe, 'finding')}` : '',
    guessed > 0 ? `"rastrum fix --unsafe" has a guess for ${count(guessed, 'finding')}` : '',
  ];
  return safe + guessed > 0 ? [clauses.filter(Boolean).join('; ')] : [];
}

/** The notes, and the outcome. */
export function formatEnding(report: Report, options: EndingOptions): string {
  const { paint = plain, notes = [], mostNotes = MOST_NOTES } = options;
  const { files, summary } = report;
  const own = [...groupFiles(files, (file) => file.notes)].map(([note, noted]) => {
    const others = noted.length > 1 ? ` and ${count(noted.length - 1, 'other file')}` : '';
    return `${noted[0]?.file}${others}: ${note}`;
  });
  const shown =
    own.length > mostNotes + 1
      ? [...own.slice(0, mostNotes), `--all shows ${own.length - mostNotes} more notes`]
      : own;
  const lines = [...shown, ...notes].map(
    (note) => `${paint('blue', 'note')}: ${printable(note)}\n`,
  );
  const passed = files.every(({ valid }) => valid);
  const style = !passed ? 'red' : summary.warnings > 0 ? 'yellow' : 'green';
  return `${lines.join('')}${paint(style, printable(describeOutcome(report)))}\n`;
}

/** "3 files checked against 5.1/mei-all: 2 errors and 1 warning in 1 file." */
export function describeOutcome({ files, skipped, summary }: Report): string {
  const complete = files.filter((file) => file.complete);
  const sentences: string[] = [];
  const findings = [
    summary.errors > 0 ? count(summary.errors, 'error') : '',
    summary.warnings > 0 ? count(summary.warnings, 'warning') : '',
  ].filter(Boolean);
  const marked = files.filter(({ diagnostics }) =>
    diagnostics.some(({ severity }) => severity !== 'info'),
  );
  const where = files.length > 1 ? ` in ${count(marked.length, 'file')}` : '';
  const { baselined = 0 } = summary;
  const none = baselined > 0 ? 'no new errors' : 'no errors';
  const result = findings.length > 0 ? list(findings, 'and') + where : none;

  if (complete.length > 0)
    sentences.push(`${count(complete.length, 'file')} checked${describeChecks(complete)}`);
  if (complete.length < files.length)
    sentences.push(`${count(files.length - complete.length, 'file')} not fully checked`);
  const checked = files.length > 0 ? `${sentences.join(', ')}: ${result}.` : 'No files checked.';
  const reasons = [
    ['ignored', 'that the configuration ignores'],
    ['not-mei', 'of XML that is not MEI'],
  ].flatMap(([reason, words]) => {
    const amount = skipped.filter((file) => file.reason === reason).length;
    return amount > 0 ? [`${count(amount, 'file')} ${words}`] : [];
  });
  const included = skipped.filter(({ reason }) => reason === 'included').length;
  const linked = skipped.flatMap(({ file, reason }) => (reason === 'linked' ? file : []));
  if (linked.length > 0) {
    const links = count(linked.length, 'link that leads', 'links that lead');
    reasons.push(`${links} out of the project (${list(linked, 'and', MOST_LINKS)})`);
  }
  return [
    checked,
    included > 0 ? `That covers ${count(included, 'included file')}.` : '',
    baselined > 0 ? `The baseline covers ${count(baselined, 'finding')}.` : '',
    reasons.length > 0 ? `Skipped ${list(reasons, 'and')}.` : '',
  ]
    .filter(Boolean)
    .join(' ');
}

function describeChecks(files: readonly FileReport[]): string {
  const schemas = [...groupFiles(files, ({ schema }) => (schema === null ? [] : [schema]))];
  const names = schemas.map(([name, using]) =>
    using.length < files.length ? `${name} (${using.length})` : name,
  );
  const against = names.length > 0 ? ` against ${list(names, 'and', MOST_SCHEMAS)}` : '';
  const ran = CHECKS.filter((check) => files.some(({ checks }) => checks.includes(check)));
  const partial = ran.length > 0 && ran.length < CHECKS.length;
  return partial ? `${against} (${list(ran, 'and')} only)` : against;
}

function groupFiles(
  files: readonly FileReport[],
  keysOf: (file: FileReport) => readonly string[],
): Map<string, FileReport[]> {
  const groups = new Map<string, FileReport[]>();
  for (const file of files) {
    for (const key of keysOf(file)) {
      const group = groups.get(key);
      if (group) group.push(file);
      else groups.set(key, [file]);
    }
  }
  return groups;
}
