import { didYouMean } from '../../diagnostics/suggest.js';
import type { PatternId } from '../grammar.js';
import type { SchemaErrors } from '../invalid-schema.js';
import type { Combine, Component } from '../syntax.js';
import { fileName, type SchemaFiles } from './files.js';

/** The name under which a grammar's start is kept among its definitions. */
export const START = '#start';

/** The definitions of one `grammar` element. */
export interface Scope {
  readonly parent: Scope | undefined;
  readonly definitions: Map<string, Definition>;
}

/** Where a pattern stands. */
export interface Context {
  readonly scope: Scope | undefined;
  /** The namespace that its file inherits. */
  readonly ns: string;
  /** The URLs of the files that led here. */
  readonly chain: readonly string[];
}

/** One `start` or `define`. */
interface Part {
  readonly name: string;
  readonly component: Extract<Component, { kind: 'start' | 'define' }>;
  readonly context: Context;
}

export interface Definition {
  readonly name: string;
  readonly parts: Part[];
  combine: Combine | undefined;
  pattern: PatternId | 'in progress' | undefined;
}

/** Follows includes, applies their overrides and combines definitions (sections 4.7 and 4.17). */
export function openScope(
  components: readonly Component[],
  outer: Context,
  files: SchemaFiles,
  errors: SchemaErrors,
): Scope {
  const scope: Scope = { parent: outer.scope, definitions: new Map() };

  const partsOf = (list: readonly Component[], context: Context): Part[] =>
    list.flatMap((component) => {
      if (component.kind === 'div') return partsOf(component.components, context);
      if (component.kind === 'include') return include(component, context);
      return { name: component.kind === 'start' ? START : component.name, component, context };
    });

  const include = (
    reference: Extract<Component, { kind: 'include' }>,
    context: Context,
  ): Part[] => {
    const { url, span } = reference;
    const grammar = files.open(url, span, context.chain);
    if (grammar.kind !== 'grammar') {
      const message = `${fileName(url)} holds a pattern, not a grammar; refer to it with externalRef`;
      return errors.fail(span, 'schema-reference', message);
    }
    const inner = { scope, ns: reference.ns ?? context.ns, chain: [...context.chain, url] };
    const included = partsOf(grammar.components, inner);
    const overrides = partsOf(reference.components, context);
    const names = new Set(included.map(({ name }) => name));
    for (const { name, component } of overrides) {
      if (names.has(name)) continue;
      const message = `${fileName(url)} has no ${titleOf(name)} to override`;
      errors.report(component.span, 'schema-reference', message + didYouMean(name, names));
    }
    const overridden = new Set(overrides.map(({ name }) => name));
    return [...included.filter(({ name }) => !overridden.has(name)), ...overrides];
  };

  for (const part of partsOf(components, { ...outer, scope })) addPart(scope, part, errors);
  return scope;
}

function addPart({ definitions }: Scope, part: Part, errors: SchemaErrors): void {
  const { name } = part;
  const { combine, span } = part.component;
  const definition = definitions.get(name);
  if (!definition) {
    definitions.set(name, { name, parts: [part], combine, pattern: undefined });
    return;
  }
  if (!combine && definition.parts.some(({ component }) => !component.combine)) {
    const message = `there is already a ${titleOf(name)}; combine the two by choice or interleave`;
    errors.report(span, 'schema-reference', message);
  } else if (combine && definition.combine && combine !== definition.combine) {
    const message = `the ${titleOf(name)} is combined both by choice and by interleave`;
    errors.report(span, 'schema-reference', message);
  }
  definition.combine ??= combine;
  definition.parts.push(part);
}

export function titleOf(name: string): string {
  return name === START ? 'start' : `definition of "${name}"`;
}
