import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Span } from '../diagnostics/source.js';
import type { Resources } from '../xml/resources.js';
import type { Grammar, PatternId, PatternNote } from './grammar.js';
import { SchemaErrors } from './invalid-schema.js';
import { annotationsIn } from './simplify/annotations.js';
import { Compiler } from './simplify/compiler.js';
import { SchemaFiles } from './simplify/files.js';
import { checkIdTypes } from './simplify/id-types.js';
import { Restrictions } from './simplify/restrictions.js';
import type { Annotation, SchemaSyntax } from './syntax.js';

export interface LoadedGrammar {
  readonly grammar: Grammar;
  /** The foreign elements of every file that was read, in order: embedded Schematron is here. */
  readonly annotations: readonly Annotation[];
  readonly notes: ReadonlyMap<PatternId, PatternNote>;
  /** Where a wildcard takes an attribute that is an ID elsewhere. Empty unless that was tolerated. */
  readonly idClashes: readonly Diagnostic[];
}

export interface SimplifyOptions {
  /** RELAX NG itself allows what DTD Compatibility forbids, so such a grammar can still be used. */
  readonly toleratesIdClashes?: boolean;
}

/**
 * Simplifies a schema (section 4), and checks it against section 7 and the rules for ID-types.
 * Throws a `Failure` with its errors.
 */
export function simplify(
  schema: SchemaSyntax,
  resources: Resources,
  options: SimplifyOptions = {},
): LoadedGrammar {
  const errors = new SchemaErrors();
  const files = new SchemaFiles(resources, errors);
  const compiler = new Compiler(files, errors);
  const unchecked = compiler.compile(schema.pattern);
  errors.throwIfAny();

  const checked = checkSimplified(unchecked, compiler.table.spans, schema.pattern.span, options);
  const annotations = [schema, ...files.read.values()].flatMap(({ pattern }) =>
    annotationsIn(pattern),
  );
  return { ...checked, annotations, notes: compiler.notes };
}

/**
 * Checks a compiled grammar against section 7 and the rules for ID-types, and lists its elements.
 * `top` is marked where the start has no place of its own.
 */
export function checkSimplified(
  unchecked: Grammar,
  spans: readonly (Span | undefined)[],
  top: Span | undefined,
  options: SimplifyOptions,
): Pick<LoadedGrammar, 'grammar' | 'idClashes'> {
  const errors = new SchemaErrors();
  const restrictions = new Restrictions(unchecked, spans, errors);
  restrictions.check(top);
  errors.throwIfAny();

  const grammar = { ...unchecked, elements: restrictions.elements };
  const clashes = new SchemaErrors();
  checkIdTypes(grammar, (element) => restrictions.attributesOf(element), {
    spans,
    errors,
    wildcardErrors: options.toleratesIdClashes ? clashes : errors,
  });
  errors.throwIfAny();
  return { grammar, idClashes: clashes.all };
}
