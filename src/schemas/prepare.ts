import { isError } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { count } from '../diagnostics/wording.js';
import type { Model } from '../odd/model.js';
import { loadDirectly } from '../relaxng/direct/load.js';
import { loadGrammar, loadGrammarDocument } from '../relaxng/load.js';
import type { LoadedGrammar } from '../relaxng/simplify.js';
import { loadEmbeddedRules, loadRules } from '../schematron/load.js';
import { isSchematron } from '../schematron/read/markup.js';
import type { RuleSet } from '../schematron/rule-set.js';
import { RELAXNG, TEI, XSD } from '../xml/namespaces.js';
import { readXml } from '../xml/read.js';
import type { Resources } from '../xml/resources.js';
import type { Document } from '../xml/tree.js';
import { failureOfRules, type PreparedSchema } from './schema.js';
import type { SchemaRef } from './schema-name.js';

/** With what an editor needs and validation does not, which is why that is never cached. */
export interface DocumentedSchema extends PreparedSchema {
  readonly documentation?: LoadedGrammar['notes'];
}

const TOLERANT = { toleratesIdClashes: true };

export async function prepareSchema(ref: SchemaRef, resources: Resources): Promise<PreparedSchema> {
  const { documentation: _, ...prepared } = await read(ref, resources, false);
  return prepared;
}

/** Reads a schema of any kind. Throws a `Failure` where it cannot be had or has errors. */
export function readSchema(ref: SchemaRef, resources: Resources): Promise<DocumentedSchema> {
  return read(ref, resources, true);
}

async function read(
  { url, source, isCompact }: SchemaRef,
  resources: Resources,
  isDocumented: boolean,
): Promise<DocumentedSchema> {
  const resource = resources.read(url);
  if (isCompact || /\.rnc$/i.test(resource.url))
    return withEmbeddedRules(loadGrammar(resource, resources, TOLERANT), resources);
  const document = readXml(resource, { resources, externalEntities: true });
  const { root } = document;
  if (root.name.uri === RELAXNG) {
    const direct = isDocumented ? undefined : loadDirectly(document);
    const loaded = direct ?? loadGrammarDocument(document, resources, TOLERANT);
    return withEmbeddedRules(loaded, resources);
  }
  if (root.name.uri === TEI) return prepareOdd(document, source, resources);
  if (isSchematron(root)) return { rules: loadRules(document, resources), notes: [] };
  const kind =
    root.name.uri === XSD ? 'an XML Schema' : `no schema (its root is <${root.name.qualified}>)`;
  throw new Failure(`${resource.name} is ${kind}; use RELAX NG, Schematron or an ODD`);
}

function withEmbeddedRules(loaded: LoadedGrammar, resources: Resources): DocumentedSchema {
  const elements = loaded.annotations.filter((annotation) => annotation.kind === 'element');
  return withRules(loaded, () => loadEmbeddedRules(elements, resources));
}

/** A broken rule never stops the grammar. */
function withRules(
  { grammar, notes, idClashes }: LoadedGrammar,
  load: () => RuleSet | undefined,
): DocumentedSchema {
  const schema = { grammar, idClash: idClashes[0], notes: [], documentation: notes };
  try {
    return { ...schema, rules: load() };
  } catch (error) {
    if (!(error instanceof Failure) || error.diagnostics.length === 0) throw error;
    return { ...schema, brokenRules: error.diagnostics };
  }
}

async function prepareOdd(
  document: Document,
  source: string | undefined,
  resources: Resources,
): Promise<DocumentedSchema> {
  const { compileOdd } = await import('../odd/compile.js');
  const { model, diagnostics } = compileOdd(document, { resources, source });
  const { name } = document.source;
  const errors = diagnostics.filter(isError);
  if (errors.length > 0) throw new Failure(`${name} has ${count(errors.length, 'error')}`, errors);
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const notes = [
    ...model.sources.slice(0, 1).map((used) => `${name} customizes ${used.name}`),
    ...(warnings > 0
      ? [`${name} has ${count(warnings, 'warning')}, which "rastrum build" shows`]
      : []),
  ];
  return { ...(await fromModel(model, resources)), notes };
}

/** The same schema as `rastrum build` writes, without the files. */
export async function prepareModel(model: Model, resources: Resources): Promise<DocumentedSchema> {
  const prepared = await fromModel(model, resources);
  const failure = failureOfRules(model.document.source.name, prepared);
  if (failure) throw failure;
  return prepared;
}

async function fromModel(model: Model, resources: Resources): Promise<DocumentedSchema> {
  const [{ loadModelGrammar }, { loadModelRules }] = await Promise.all([
    import('../odd/load-grammar.js'),
    import('../odd/load-rules.js'),
  ]);
  const loaded = loadModelGrammar(model);
  return withRules(loaded, () => loadModelRules(model, model.document.source.url, resources));
}
