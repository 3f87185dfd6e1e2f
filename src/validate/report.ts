import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';

export const CHECKS = ['grammar', 'rules', 'music'] as const;
export type Check = (typeof CHECKS)[number];

export interface FileReport {
  readonly file: string;
  /** The schema that was used; several are joined by " + ". `null` where none was. */
  readonly schema: string | null;
  /** Whether no check found an error, and all ran but for rules that the baseline accepts as broken. Under `strict`, warnings count too. */
  readonly valid: boolean;
  /** False where a check could not be run. A diagnostic then says why, or a note if the baseline holds that. */
  readonly complete: boolean;
  /** The checks that ran. */
  readonly checks: readonly Check[];
  /** What was assumed, such as a schema for a file that names none. */
  readonly notes: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A file that has no report of its own. */
export interface SkippedFile {
  readonly file: string;
  /** An `included` file was checked in its `includer`. `linked` is a folder that lies outside the project. */
  readonly reason: 'ignored' | 'not-mei' | 'included' | 'linked';
  readonly includer?: string;
}

export interface Summary {
  readonly files: number;
  readonly errors: number;
  readonly warnings: number;
  /** The findings that a baseline covers, which are in no other count. Absent where there is none. */
  readonly baselined?: number;
}

export interface Report {
  readonly files: readonly FileReport[];
  readonly skipped: readonly SkippedFile[];
  readonly summary: Summary;
}

export function countFindings({ files }: Report): number {
  return files.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
}

export function createReport(results: readonly (FileReport | SkippedFile)[]): Report {
  const files = results.filter((result) => 'diagnostics' in result);
  const skipped = results.filter((result) => 'reason' in result);
  let errors = 0;
  let warnings = 0;
  for (const { diagnostics } of files) {
    for (const diagnostic of diagnostics) {
      if (isError(diagnostic)) errors++;
      else if (diagnostic.severity === 'warning') warnings++;
    }
  }
  return { files, skipped, summary: { files: files.length, errors, warnings } };
}
