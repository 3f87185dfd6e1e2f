import { fails } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Source } from '../diagnostics/source.js';
import { quote } from '../diagnostics/wording.js';
import { isGap } from '../project/gaps.js';
import type { Inputs } from '../project/host.js';
import { Follower } from '../project/links/follow.js';
import type { Project } from '../project/project.js';
import { isStray } from '../project/strays.js';
import type { SchemaRef } from '../schemas/schema-name.js';
import { MEI } from '../xml/namespaces.js';
import type { Resource } from '../xml/resources.js';
import type { Document } from '../xml/tree.js';
import { checkFile, openFile } from './file.js';
import type { Check, FileReport, SkippedFile } from './report.js';

export interface CheckOptions {
  readonly only?: readonly Check[];
  readonly phase?: string;
  /** Makes a file with warnings invalid. */
  readonly strict?: boolean;
  /** Lets findings leave out what a text report does not show: their `instances`, and what their fixes do. */
  readonly brief?: boolean;
  /** Set where a folder gave the file, so that the user may not have meant it. */
  readonly found?: boolean;
}

export interface Checked {
  readonly result: FileReport | SkippedFile;
  /** Absent where the bytes could not be decoded. */
  readonly source?: Source;
  /** With its includes. Absent for a bach track, and where the XML is malformed. */
  readonly document?: Document;
  /** Whether the files that it includes have had all of their checks with it. */
  readonly coversParts: boolean;
}

/**
 * Checks a file as its project says, and notes in `used` all that the result depends on. Throws a
 * `Failure` where the configuration is broken.
 */
export async function validateInProject(
  project: Project,
  resource: Resource,
  { found, ...options }: CheckOptions = {},
  used: Inputs = new Set(),
): Promise<Checked> {
  const { name: file, url } = resource;
  const { ignored, schemas, severity, prefixes = [] } = await project.settingsFor(url, used);
  if (ignored) return { result: { file, reason: 'ignored' }, coversParts: false };

  const opened = await openFile(resource, () => project.library.open(resource, used));
  const { source, document } = opened;
  if (found && source && !opened.isTrack && isStray(project, source, document, schemas, used))
    return { result: { file, reason: 'not-mei' }, coversParts: false };

  const result = await checkFile(file, opened, project.environment(used), {
    ...options,
    schemas,
    severity,
    source: project.options.source,
    follower: document && new Follower(document, project, prefixes, used),
    releases: project.host,
    hintOn: (missing) => whereabouts(missing, project, url, used),
  });
  return { result, source, document, coversParts: document?.root.name.uri === MEI };
}

/** Schemas move as projects grow, and the files that name them are forgotten. */
function whereabouts(
  missing: SchemaRef,
  project: Project,
  from: string,
  used: Inputs,
): string | undefined {
  if (!missing.namedBy || project.host.tree?.isFile(missing.url)) return undefined;
  const [namesake] = project.namesakes(missing.url, from, used);
  return (
    namesake && `a file of that name lies at ${quote(project.host.nameOf(namesake), Infinity)}`
  );
}

/** The report on a file that includes others, if its check covers them. */
export async function validateWhole(
  project: Project,
  url: string,
  options: CheckOptions,
  used: Inputs,
): Promise<FileReport | undefined> {
  try {
    const resource = project.read(url, used);
    const checked = await validateInProject(project, resource, { ...options, found: true }, used);
    return checked.coversParts ? (checked.result as FileReport) : undefined;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return undefined;
  }
}

/**
 * The findings in a file and its own parts, when it is checked where it is included: in the first of
 * `includers` for which `checkWhole` gives a report. There is none if that is so for none of them.
 */
export async function validatePart(
  project: Project,
  { name: file, url }: Pick<Resource, 'name' | 'url'>,
  includers: readonly string[],
  { strict }: CheckOptions,
  checkWhole: (url: string) => Promise<FileReport | undefined>,
): Promise<FileReport | undefined> {
  for (const includer of includers) {
    const whole = await checkWhole(includer);
    if (!whole) continue;
    const names = project.contentsOf(url).map((each) => project.host.nameOf(each));
    const diagnostics = whole.diagnostics
      .filter((each) => names.includes(each.file) || isGap(each))
      .map((each) => (each.file === names[0] ? { ...each, file } : each));
    const valid = whole.complete && !diagnostics.some((each) => fails(each, strict));
    const notes = [...whole.notes, `it was checked as a part of ${whole.file}`];
    return { ...whole, file, valid, notes, diagnostics };
  }
  return undefined;
}
