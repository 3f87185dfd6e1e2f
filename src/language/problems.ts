import { checkBach } from '../bach/check.js';
import { type Diagnostic, diagnose, movedTo } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Span } from '../diagnostics/source.js';
import { buildOdd } from '../odd/build.js';
import type { FileSettings } from '../project/settings.js';
import { associationsOf } from '../project/xml-model.js';
import { reportOn } from '../validate/file.js';
import { noFindings } from '../validate/findings.js';
import {
  type CheckOptions,
  validateInProject,
  validatePart,
  validateWhole,
} from '../validate/project.js';
import type { FileReport, SkippedFile } from '../validate/report.js';
import { TEI, XINCLUDE } from '../xml/namespaces.js';
import { attribute, descendantElements } from '../xml/navigate.js';
import { markOf } from '../xml/place.js';
import { readXml } from '../xml/read.js';
import type { Document } from '../xml/tree.js';
import type { OpenFile } from './open-file.js';
import type { Workspace } from './workspace.js';

/** After the first, errors of syntax mostly follow from one another. */
const SYNTAX_ERRORS_SHOWN = 1;

export type Detail = Pick<CheckOptions, 'brief'>;

/** What `rastrum validate` or `rastrum build` would say of the text, all of it placed in this file. */
export async function problemsOf(
  file: OpenFile,
  workspace: Workspace,
  detail: Detail,
): Promise<Diagnostic[]> {
  const report = await reportOf(file, workspace, detail);
  return 'reason' in report ? [] : report.diagnostics.map((each) => broughtHere(each, file));
}

/** The same as a report, with each finding in the file that it is in. */
export async function reportOf(
  file: OpenFile,
  workspace: Workspace,
  detail: Detail = {},
): Promise<FileReport | SkippedFile> {
  const { name, url } = file.source;
  const reportWith = (diagnostics: readonly Diagnostic[], settings: FileSettings): FileReport =>
    reportOn(name, { ...noFindings(), diagnostics: [...diagnostics] }, settings);
  try {
    const settings = await workspace.project.settingsFor(url, workspace.dependenciesOf(url));
    if (settings.ignored) return { file: name, reason: 'ignored' };
    const { source, document, syntaxErrors } = file;
    if (file.isBach) return reportWith(checkBach(source), settings);
    if (document && file.isOdd && describesSchema(document))
      return reportWith(await checkOdd(document, workspace), settings);
    if (!document || syntaxErrors.length > 0)
      return reportWith(syntaxErrors.slice(0, SYNTAX_ERRORS_SHOWN), settings);
    return await checkInProject(file, workspace, detail);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error.diagnostics.length > 0) return reportWith(error.diagnostics, {});
    const finding = { source: 'xml', code: 'unreadable', message: error.message } as const;
    return { ...reportWith([diagnose(topOf(file), finding)], {}), complete: false };
  }
}

async function checkInProject(
  { source }: OpenFile,
  workspace: Workspace,
  detail: Detail,
): Promise<FileReport | SkippedFile> {
  const { project } = workspace;
  const { name, url } = source;
  const used = workspace.dependenciesOf(url);
  const includers = (await project.findIncludes(url)).includersOf(url);
  const checkWhole = (whole: string): Promise<FileReport | undefined> =>
    validateWhole(project, whole, detail, used);
  const part = await validatePart(project, source, includers, {}, checkWhole);
  if (part) return part;
  // An editor may send us any XML file, and one that nobody meant to be MEI is none of our business.
  const resource = { name, url, content: source.text };
  return (await validateInProject(project, resource, { ...detail, found: true }, used)).result;
}

/** Other TEI, such as a letter, is checked like any file. An ODD's `schemaSpec` may be included. */
function describesSchema(document: Document): boolean {
  return (
    /\.odd$/i.test(document.source.name) ||
    descendantElements(document, TEI).some(({ name }) => /^(\w+Spec|specGrp)$/.test(name.local)) ||
    associationsOf(document).associations.length === 0
  );
}

async function checkOdd({ source }: Document, workspace: Workspace): Promise<Diagnostic[]> {
  const resources = workspace.resourcesOfOdd(source.url);
  return workspace.host.fetching(async () => {
    const document = readXml(source, { resources, externalEntities: true });
    // A file of specs that another includes, or any other TEI, has no schema to compile.
    if (descendantElements(document, TEI, 'schemaSpec').length === 0) return [];
    const { model, diagnostics } = await buildOdd(document, { resources, outputs: [] });
    workspace.models.set(source.url, model);
    return [...diagnostics];
  });
}

/** A finding in an included file shows at the include, and one in a schema at the root element. */
function broughtHere(diagnostic: Diagnostic, file: OpenFile): Diagnostic {
  const { name } = file.source;
  if (diagnostic.file === name) return diagnostic;
  const includes = file.document ? descendantElements(file.document, XINCLUDE, 'include') : [];
  const include = includes.find((each) =>
    diagnostic.file.endsWith(attribute(each, 'href')?.replace(/^.*[\\/]/, '') || '\0'),
  );
  const message = `${diagnostic.file}:${diagnostic.line}: ${diagnostic.message}`;
  return { ...movedTo(include ? markOf(include) : topOf(file), diagnostic), message };
}

function topOf({ source, document }: OpenFile): Span {
  return document ? markOf(document) : { source, start: 0, end: 0 };
}
