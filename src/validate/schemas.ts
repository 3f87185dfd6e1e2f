import { type Diagnostic, diagnose } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Span } from '../diagnostics/source.js';
import { quote } from '../diagnostics/wording.js';
import { type Choice, notMei, spanOfChoice } from '../project/choose.js';
import { recallSchemas } from '../project/known-choices.js';
import type { Environment } from '../schemas/environment.js';
import type { Schema } from '../schemas/schema.js';
import type { SchemaRef } from '../schemas/schema-name.js';
import { markOf } from '../xml/place.js';
import type { Document } from '../xml/tree.js';
import type { Findings } from './findings.js';

export interface SchemaOptions {
  /** Used in place of what the document names. */
  readonly schemas?: readonly SchemaRef[];
  /** For an ODD that the document names, the URL of a source to use in place of its own. */
  readonly source?: string;
  /** More to say of a schema that cannot be had, such as where a file of its name lies. */
  readonly hintOn?: (missing: SchemaRef) => string | undefined;
}

export interface Loaded extends Choice {
  readonly schema: Schema;
}

/**
 * Where a schema that the document names cannot be had, the official one for its version stands
 * in. That finds most mistakes, and the report still says that the document was not fully checked.
 */
export async function loadSchemas(
  document: Document,
  environment: Environment,
  { schemas, source, hintOn }: SchemaOptions,
  findings: Findings,
): Promise<Loaded[]> {
  const load = async (choices: readonly Choice[]): Promise<Loaded[]> => {
    const loaded: Loaded[] = [];
    for (const choice of choices) {
      try {
        loaded.push({ ...choice, schema: await environment.loadSchema(choice.ref) });
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        noteUnavailable(findings, document, choice, error, hintOn?.(choice.ref));
      }
    }
    return loaded;
  };
  if (schemas) return load(schemas.map((ref) => ({ ref, phases: [] })));

  const isGiven = (url: string): boolean => environment.isGiven?.(url) ?? false;
  const { choices, standIn, notes, problems } = recallSchemas(document, isGiven);
  findings.notes.push(...notes);
  findings.diagnostics.push(...problems);
  findings.complete &&= problems.length === 0;
  const foreign = choices.length + problems.length === 0 ? notMei(document.root) : undefined;
  if (foreign) findings.diagnostics.push(foreign);

  const withSource = (choice: Choice): Choice =>
    choice.ref.namedBy && source ? { ...choice, ref: { ...choice.ref, source } } : choice;
  const named = await load(choices.map(withSource));
  const nearest = named.find(({ inPlaceOf }) => inPlaceOf !== undefined);
  if (nearest) findings.diagnostics.push(warnOfNearest(document, nearest));
  const lacksGrammar = !findings.complete && !named.some(({ schema }) => schema.grammar);
  if (!standIn || !lacksGrammar) return named;

  const standIns = await load([standIn]);
  for (const { schema } of standIns)
    findings.notes.push(`${schema.name} stood in for the schema that it names`);
  return [...standIns, ...named];
}

function warnOfNearest(document: Document, nearest: Loaded): Diagnostic {
  const { inPlaceOf = '', schema, origin } = nearest;
  const asked = quote(inPlaceOf, Infinity);
  const cause =
    origin?.kind === 'attribute'
      ? `no schema is published for the version ${asked}`
      : `${asked} is an old address, or one that moves on with MEI`;
  const message = `${cause}, so the nearest, ${schema.name}, was used`;
  const finding = { source: 'grammar', code: 'schema-nearest', severity: 'warning' } as const;
  return diagnose(placeOf(document, nearest), { ...finding, message });
}

/** What is wrong with a grammar that is used all the same. */
export function warnOfSchema(document: Document, loaded: Loaded): Diagnostic[] {
  const { idClash } = loaded.schema.prepared;
  if (!idClash) return [];
  const message = `a wildcard in ${idClash.file}, line ${idClash.line}, takes an attribute that is an ID elsewhere; the schema was used, though Jing would need its option -i`;
  const finding = { source: 'grammar', code: 'schema-id-type', severity: 'warning' } as const;
  return [diagnose(placeOf(document, loaded), { ...finding, message })];
}

function placeOf(document: Document, choice: Choice): Span {
  return spanOfChoice(choice) ?? markOf(document);
}

export function noteUnavailable(
  findings: Findings,
  { source }: Document,
  choice: Choice,
  failure: Failure,
  hint?: string,
): void {
  const message = `not checked against its schema: ${failure.message}${hint ? `; ${hint}` : ''}`;
  const place = spanOfChoice(choice) ?? { source, start: 0, end: 0 };
  findings.diagnostics.push(
    diagnose(place, { source: 'grammar', code: 'schema-unavailable', message }),
    ...failure.diagnostics,
  );
  findings.complete = false;
}
