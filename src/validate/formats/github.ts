import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { printable } from '../../diagnostics/format.js';
import type { Report } from '../report.js';
import { describeOutcome } from './text.js';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const;

/** Workflow commands, which GitHub Actions shows as annotations on the lines of a change. */
export function formatGithub(report: Report): string {
  const annotations = report.files.flatMap(({ diagnostics }) => diagnostics.map(annotation));
  return `${[...annotations, escapeData(describeOutcome(report))].join('\n')}\n`;
}

function annotation(diagnostic: Diagnostic): string {
  const { line, column, endLine, endColumn, source, code, severity, message } = diagnostic;
  const file = diagnostic.file.replaceAll('\\', '/');
  // GitHub takes columns only for a range within one line, and counts the last one in.
  const columns =
    line === endLine ? { col: column, endColumn: Math.max(column, endColumn - 1) } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: `${source}/${code}` })
    .map(
      ([name, value]) =>
        `${name}=${escapeData(String(value)).replaceAll(':', '%3A').replaceAll(',', '%2C')}`,
    )
    .join(',');
  return `::${COMMANDS[severity]} ${properties}::${escapeData(message)}`;
}

function escapeData(text: string): string {
  return printable(text.replaceAll('%', '%25').replaceAll('\r', '%0D').replaceAll('\n', '%0A'));
}
