import { looksLikeBach } from '../bach/recognize.js';
import { byPosition, type Diagnostic, diagnose, fails } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { type Source, sourceOf } from '../diagnostics/source.js';
import type { ProjectCode } from '../project/codes.js';
import type { Severities } from '../project/config.js';
import { applyExcuses } from '../project/excuses.js';
import { namesRule } from '../project/naming.js';
import type { Environment } from '../schemas/environment.js';
import { decode } from '../xml/decode.js';
import { readXml } from '../xml/read.js';
import type { Resource } from '../xml/resources.js';
import type { Document } from '../xml/tree.js';
import { checkDocument, type DocumentOptions } from './document.js';
import { type Findings, noFindings } from './findings.js';
import { CHECKS, type FileReport } from './report.js';

export interface FileOptions extends DocumentOptions {
  /** Makes a file with warnings invalid. */
  readonly strict?: boolean;
}

export interface Validation {
  readonly report: FileReport;
  /** Absent where the bytes could not be decoded. */
  readonly source?: Source;
  /** Absent for a bach track, and where the XML is malformed. */
  readonly document?: Document;
}

/** A file as far as it could be read. */
export interface Opened extends Omit<Validation, 'report'> {
  readonly isTrack: boolean;
  /** Why there is no document, or all that is wrong with a track. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Checks one file by itself, of MEI or of bach. Whatever is wrong with it is in the report. */
export async function validateFile(
  resource: Resource,
  environment: Environment,
  options: FileOptions = {},
): Promise<Validation> {
  const opened = await openFile(resource, () =>
    readXml(resource, {
      resources: environment.resourcesFor(resource.url),
      reportsFallbacks: true,
    }),
  );
  const { source, document } = opened;
  return { report: await checkFile(resource.name, opened, environment, options), source, document };
}

/** `read` gives the tree of an XML file with its includes, or throws a `Failure`. */
export async function openFile(resource: Resource, read: () => Document): Promise<Opened> {
  try {
    if (isTrack(resource)) {
      const { checkBach } = await import('../bach/check.js');
      const source = decode(resource);
      return { source, isTrack: true, diagnostics: checkBach(source) };
    }
    const document = read();
    return { source: document.source, document, isTrack: false, diagnostics: [] };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { source: decodedIfSound(resource), isTrack: false, diagnostics: error.diagnostics };
  }
}

function decodedIfSound(resource: Resource): Source | undefined {
  try {
    return decode(resource);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return undefined;
  }
}

export async function checkFile(
  file: string,
  { document, diagnostics }: Opened,
  environment: Environment,
  options: FileOptions,
): Promise<FileReport> {
  const findings = document
    ? await checkDocument(document, environment, options)
    : { ...noFindings(), diagnostics: [...diagnostics] };
  if (document) {
    const everyCheckRan = findings.complete && !options.only && options.phase === undefined;
    findings.diagnostics = applyExcuses(document, findings.diagnostics, everyCheckRan);
  }
  return reportOn(file, findings, options);
}

/** Standard input has no extension to tell by. */
function isTrack(resource: Resource): boolean {
  const { name } = resource;
  return /\.\w+$/.test(name) ? /\.bach$/i.test(name) : looksLikeBach(decode(resource).text);
}

/** The report on a file that could not be checked at all. */
export function notChecked(file: string, code: ProjectCode, message: string): FileReport {
  const diagnostic = diagnose(
    { source: sourceOf('', file), start: 0, end: 0 },
    { source: 'xml', code, message },
  );
  return reportOn(file, { ...noFindings(), diagnostics: [diagnostic], complete: false }, {});
}

export function reportOn(
  file: string,
  findings: Findings,
  { severity, strict }: FileOptions,
): FileReport {
  const { schemas, checks, notes, complete } = findings;
  const diagnostics = severity
    ? findings.diagnostics.flatMap((each) => configured(each, severity))
    : findings.diagnostics;
  return {
    file,
    schema: schemas.map(({ name }) => name).join(' + ') || null,
    valid: complete && !diagnostics.some((each) => fails(each, strict)),
    complete,
    checks: CHECKS.filter((check) => checks.has(check)),
    notes,
    diagnostics: inOrder(file, diagnostics),
  };
}

/** What says that a check did not run cannot be silenced, or the file would seem to have passed. */
const FIXED_CODES: readonly string[] = [
  'version-unknown',
  'model-unreadable',
  'schema-unavailable',
  'rule-uncompilable',
  'rule-failed',
];

function configured(diagnostic: Diagnostic, severities: Severities): Diagnostic[] {
  const { source, code, rule } = diagnostic;
  const key =
    (rule && Object.keys(severities).find((name) => namesRule(name, rule))) ??
    [`${source}/${code}`, code, `${source}/*`].find((each) => Object.hasOwn(severities, each));
  const severity =
    key && source !== 'xml' && !FIXED_CODES.includes(code) ? severities[key] : undefined;
  if (severity === undefined) return [diagnostic];
  return severity === 'off' ? [] : [{ ...diagnostic, severity }];
}

/** The file's own findings by position, then those in each other file. */
function inOrder(file: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const ranks = new Map([[file, 0]]);
  for (const each of diagnostics) if (!ranks.has(each.file)) ranks.set(each.file, ranks.size);
  const rankOf = (each: Diagnostic): number => ranks.get(each.file) as number;
  return diagnostics.toSorted((a, b) =>
    a.file === b.file ? byPosition(a, b) : rankOf(a) - rankOf(b),
  );
}
