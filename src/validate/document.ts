import type { Diagnostic, Fix } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { quote } from '../diagnostics/wording.js';
import { checkMusic } from '../mei/check.js';
import { MEI_COUNTERPARTS } from '../mei/counterparts.js';
import { notMei, versionAttribute } from '../project/choose.js';
import type { Severities } from '../project/config.js';
import { hasExcuses } from '../project/excuses.js';
import { checkLinks } from '../project/links/check.js';
import type { Follower } from '../project/links/follow.js';
import { explainPointerRule } from '../project/links/rules.js';
import type { Environment } from '../schemas/environment.js';
import { failureOfRules } from '../schemas/schema.js';
import type { RuleOptions } from '../schematron/validator.js';
import { MEI } from '../xml/namespaces.js';
import { PatternLimit } from '../xml/regex/program.js';
import type { Attribute, Document } from '../xml/tree.js';
import { fallbacksIn } from '../xml/xinclude.js';
import { diagnoseAbandoned } from './abandoned.js';
import { type Findings, noFindings } from './findings.js';
import { type LocalReleases, otherVersions } from './other-versions.js';
import { CHECKS, type Check } from './report.js';
import {
  type Loaded,
  loadSchemas,
  noteUnavailable,
  type SchemaOptions,
  warnOfSchema,
} from './schemas.js';

export interface DocumentOptions extends SchemaOptions {
  readonly only?: readonly Check[];
  /** The Schematron phase, in place of the document's or the schema's default. */
  readonly phase?: string;
  /** Follows the document's pointers into its project. Without it, they end at the file's edge. */
  readonly follower?: Follower;
  /** To say which other releases have a name that the schema lacks. By default the environment's. */
  readonly releases?: LocalReleases;
  /** From the configuration. It also switches house rules on. */
  readonly severity?: Severities;
  /** As for `checkMusic`. */
  readonly brief?: boolean;
}

/** One document on its way through the checks. */
interface Job extends DocumentOptions {
  readonly document: Document;
  readonly environment: Environment;
  readonly findings: Findings;
}

/** Chooses a document's schemas, loads them, and runs every check that can be run. */
export async function checkDocument(
  document: Document,
  environment: Environment,
  options: DocumentOptions = {},
): Promise<Findings> {
  const { only = CHECKS } = options;
  const findings = noFindings();
  findings.diagnostics.push(...fallbacksIn(document));
  const job = { ...options, document, environment, findings };

  const needsSchema = only.includes('grammar') || only.includes('rules');
  const loaded = needsSchema ? await loadSchemas(document, environment, options, findings) : [];
  for (const choice of loaded) {
    findings.schemas.push(choice.schema);
    findings.notes.push(...choice.schema.prepared.notes);
    if (only.includes('grammar')) withinLimits(job, () => checkGrammar(job, choice));
    if (only.includes('rules')) checkRules(job, choice);
  }
  if (loaded.length > 1 || loaded.some(({ phases }) => phases.length > 1))
    findings.diagnostics = withoutRepeats(findings.diagnostics);

  if (only.includes('music') && document.root.name.uri === MEI) checkMusicAndLinks(job);
  else if (!needsSchema) findings.diagnostics.push(notMei(document.root) as Diagnostic);
  return findings;
}

function add({ findings }: Job, check: Check, found: readonly Diagnostic[]): void {
  findings.checks.add(check);
  findings.diagnostics = findings.diagnostics.concat(found);
}

function withinLimits({ document, findings }: Job, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof PatternLimit)) throw error;
    findings.diagnostics.push(diagnoseAbandoned(document, error));
    findings.complete = false;
  }
}

function checkGrammar(job: Job, loaded: Loaded): void {
  const { document, environment, releases = environment } = job;
  const { schema, inPlaceOf } = loaded;
  if (!schema.grammar) return;
  const elsewhere = otherVersions(schema, releases);
  const found = schema.grammar.validate(document, { elsewhere, counterparts: MEI_COUNTERPARTS });
  // That the nearest release has another version goes without saying.
  const version = inPlaceOf !== undefined && versionAttribute(document.root)?.value;
  add(job, 'grammar', warnOfSchema(document, loaded));
  add(job, 'grammar', version ? found.filter((each) => !refusesVersion(each, version)) : found);
}

function refusesVersion({ code, path = '', message }: Diagnostic, version: string): boolean {
  return (
    code === 'attribute-value' &&
    /\/@meiversion(\.num)?$/.test(path) &&
    message.includes(quote(version))
  );
}

function checkRules(job: Job, loaded: Loaded): void {
  const { document, environment, findings, follower } = job;
  const { schema, ref, phases } = loaded;
  const failure = failureOfRules(schema.name, schema.prepared);
  if (failure) noteUnavailable(findings, document, loaded, failure);
  if (!schema.rules) return;
  const resources = environment.resourcesFor(document.source.url, ref);
  const amend: RuleOptions['amend'] =
    follower && ((finding, node, test) => explainPointerRule(finding, node, test, follower));
  for (const phase of job.phase === undefined && phases.length > 0 ? phases : [job.phase]) {
    try {
      const result = schema.rules.validate(document, { resources, phase, amend });
      add(job, 'rules', result.diagnostics);
      findings.complete &&= result.complete;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      noteUnavailable(findings, document, loaded, error);
    }
  }
}

function checkMusicAndLinks(job: Job): void {
  const { document, findings, follower, severity } = job;
  // An excuse may be for one of the many that a finding stands for.
  const brief = job.brief && !hasExcuses(document);
  const reported = findings.diagnostics;
  const outward: Attribute[] = [];
  const cures = new Map<Diagnostic, Fix>();
  const found = checkMusic(document, { reported, cures, outward, severity, brief });
  findings.diagnostics = reported.map((each) => {
    const cure = cures.get(each);
    return cure ? { ...each, fixes: [cure] } : each;
  });
  add(job, 'music', found);
  if (!follower || outward.length === 0) return;
  const { diagnostics, notes } = checkLinks(outward, follower, reported);
  add(job, 'music', diagnostics);
  findings.notes.push(...notes);
}

/** A grammar's embedded rules and their stand-alone copy find the same things, as may two phases. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, path, message }: Diagnostic): string =>
    `${file}:${line}:${column} ${path} ${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
