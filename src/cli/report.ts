import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { type FormatOptions, formatDiagnostics } from '../diagnostics/format.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { count } from '../diagnostics/wording.js';
import { VERSION } from '../node/version.js';
import { isGap } from '../project/gaps.js';
import { isNamed } from '../project/naming.js';
import type { Commands } from '../validate/formats/by-cause.js';
import {
  describeMending,
  findingsToShow,
  formatEnding,
  formatShort,
} from '../validate/formats/text.js';
import { countFindings, type Report } from '../validate/report.js';
import { log, out } from './terminal.js';

export interface ReportOptions {
  readonly format: 'text' | keyof typeof FORMATS;
  readonly all?: boolean;
  readonly code?: readonly string[];
}

/** What a report cannot know by itself. */
export interface ReportContext extends Pick<FormatOptions, 'lineIn'> {
  readonly commands: () => Commands;
  /** Notes on the run as a whole. */
  readonly notes: readonly string[];
}

const FORMATS = {
  json: async (report) => (await import('../validate/formats/json.js')).formatJson(report),
  async sarif(report) {
    const { formatSarif, sarifWarning } = await import('../validate/formats/sarif.js');
    const warning = sarifWarning(report);
    if (warning) log.note(warning);
    return formatSarif(report, VERSION);
  },
  junit: async (report) => (await import('../validate/formats/junit.js')).formatJunit(report),
  github: async (report) => (await import('../validate/formats/github.js')).formatGithub(report),
} satisfies Record<string, (report: Report) => Promise<string>>;

export const REPORT_FORMATS = ['text', ...Object.keys(FORMATS)];

export async function printReport(
  whole: Report,
  { format, all, code }: ReportOptions,
  { lineIn, commands, notes: given }: ReportContext,
): Promise<void> {
  const report = code ? await narrowed(whole, code) : whole;
  const hidden = countFindings(whole) - countFindings(report);
  const notes = [...given];
  if (hidden > 0) notes.push(`--code leaves out ${count(hidden, 'other finding')}`);
  if (format !== 'text') {
    out.write(await FORMATS[format](report));
    for (const note of notes) log.note(note);
    return;
  }

  const options = { lineIn, paint: out.paint };
  const withMending = (): string[] => [...notes, ...describeMending(findingsIn(report))];
  if (all || code) {
    for (const findings of findingsToShow(report)) {
      out.write(findings.map((finding) => formatDiagnostics([finding], options)).join(''));
    }
    out.write(formatEnding(whole, { paint: out.paint, notes: withMending(), mostNotes: Infinity }));
    return;
  }
  const short = formatShort(report, options);
  if (short !== undefined) {
    out.write(short + formatEnding(report, { paint: out.paint, notes: withMending() }));
    return;
  }

  const grave = keeping(report, ({ severity }) => severity !== 'info');
  const remarks = countFindings(report) - countFindings(grave);
  if (remarks > 0) notes.push(`--all also shows ${count(remarks, 'harmless finding')}`);
  const shorter = remarks > 0 ? formatShort(grave, options) : undefined;
  if (shorter !== undefined) {
    out.write(shorter + formatEnding(grave, { paint: out.paint, notes: withMending() }));
    return;
  }
  const { formatByCause } = await import('../validate/formats/by-cause.js');
  out.write(formatByCause(grave, commands(), { ...options, notes }));
}

/** The summary stays that of the whole run. */
function keeping(report: Report, isWanted: (finding: Diagnostic) => boolean): Report {
  const files = report.files.map((file) =>
    file.diagnostics.every(isWanted)
      ? file
      : { ...file, diagnostics: file.diagnostics.filter(isWanted) },
  );
  return { ...report, files };
}

function findingsIn({ files }: Report): Diagnostic[] {
  return files.flatMap(({ diagnostics }) => diagnostics);
}

/** Only the findings that are named, and those that say why a file was not fully checked. */
async function narrowed(report: Report, names: readonly string[]): Promise<Report> {
  const findings = findingsIn(report);
  for (const name of names) {
    if (!findings.some((finding) => isNamed(finding, name))) await refuseUnknown(name);
  }
  return keeping(report, (each) => isGap(each) || names.some((name) => isNamed(each, name)));
}

/** A slip must not read as "there are none". Any name may be a constraint's, if it says so. */
export async function refuseUnknown(name: string): Promise<void> {
  const { REPORTABLE } = await import('../project/reportable.js');
  const known = REPORTABLE.flatMap(({ source, code }) => [
    code,
    `${source}/${code}`,
    `${source}/*`,
  ]);
  if (known.includes(name) || name.startsWith('rules/')) return;
  const cure = didYouMean(name, known) || `; for a constraint of the schema, write "rules/${name}"`;
  throw new Failure(`there is no code "${name}"${cure}`);
}
