import type { Report } from '../report.js';

/** A diagnostic names its file only where that is not the one reported on, such as an included one. */
export function formatJson({ files, skipped, summary }: Report): string {
  const shown = files.map((report) => ({
    ...report,
    diagnostics: report.diagnostics.map((diagnostic) =>
      diagnostic.file === report.file ? { ...diagnostic, file: undefined } : diagnostic,
    ),
  }));
  return `${JSON.stringify({ files: shown, skipped, summary }, undefined, 2)}\n`;
}
