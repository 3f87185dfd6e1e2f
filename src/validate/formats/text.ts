import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { type Paint, printable } from '../../diagnostics/format.js';
import { count, list } from '../../diagnostics/wording.js';
import { CHECKS, type FileReport, type Report } from '../report.js';

/** The report for a terminal, file by file as each is done. */
export class TextReport {
  /** What is wrong with a schema is the same for each file that uses it, and is said once. */
  readonly #said = new Set<string>();

  unsaid({ diagnostics }: FileReport): Diagnostic[] {
    const isNew = (diagnostic: Diagnostic): boolean => {
      const { source, code, file, line, column, message } = diagnostic;
      if (source !== 'odd' && code !== 'schema-unavailable') return true;
      const key = source === 'odd' ? `${file}:${line}:${column} ${message}` : message;
      return !this.#said.has(key) && Boolean(this.#said.add(key));
    };
    return diagnostics.filter(isNew);
  }

  end(report: Report, paint: Paint): string {
    const { files, summary } = report;
    const notes = [...groupFiles(files, (file) => file.notes)].map(([note, noted]) => {
      const others = noted.length > 1 ? ` and ${count(noted.length - 1, 'other file')}` : '';
      return `${paint('blue', 'note')}: ${printable(`${noted[0]?.file}${others}: ${note}`)}\n`;
    });
    const passed = files.every(({ valid }) => valid);
    const style = !passed ? 'red' : summary.warnings > 0 ? 'yellow' : 'green';
    return `${notes.join('')}${paint(style, printable(describeOutcome(report)))}\n`;
  }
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
  const result = findings.length > 0 ? list(findings, 'and') + where : 'no errors';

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
  return reasons.length > 0 ? `${checked} Skipped ${list(reasons, 'and')}.` : checked;
}

function describeChecks(files: readonly FileReport[]): string {
  const schemas = [...groupFiles(files, ({ schema }) => (schema === null ? [] : [schema]))];
  const names = schemas.map(([name, using]) =>
    using.length < files.length ? `${name} (${using.length})` : name,
  );
  const against = names.length > 0 ? ` against ${list(names, 'and')}` : '';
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
