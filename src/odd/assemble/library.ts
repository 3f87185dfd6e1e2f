import { TEI } from '../../xml/namespaces.js';
import { ancestorElement, childElement } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import type { OddSource, Origin, Spec } from '../model.js';
import { identOf, word } from '../vocabulary.js';

/**
 * A spec as the layers that make it: its declaration, and then each change to it. The layers are
 * merged only when the schema is resolved, since a change may concern what the spec inherits.
 */
export interface Layered {
  readonly kind: Spec['kind'];
  /** Unique in the schema, even where two namespaces have an element of one name. */
  readonly ident: string;
  readonly module: string | undefined;
  /** The namespace of an element that names none, where that is not the schema's. */
  readonly ns?: string;
  readonly origin: Origin;
  readonly layers: readonly [Element, ...Element[]];
}

/** Specs to choose from: a source, a compiled ODD, or a customization applied to its own source. */
export interface Library {
  readonly ns: string;
  readonly start: readonly string[];
  readonly specs: ReadonlyMap<string, Layered>;
  readonly modules: ReadonlyMap<string, Element>;
  /** The `constraintSpec`s that are in no spec, in the order in which they apply. */
  readonly constraints: readonly Element[];
  /** The files that it comes from, the nearest first. */
  readonly sources: readonly OddSource[];
}

/** The module that a declaration names, or else the one that its group declares. */
export function moduleOf(declaration: Element): string | undefined {
  const named = word(declaration, 'module');
  if (named) return named;
  const group = ancestorElement(declaration, TEI, 'specGrp');
  const moduleSpec = group && childElement(group, TEI, 'moduleSpec');
  return moduleSpec && identOf(moduleSpec);
}

/** The value that the last layer to have the attribute gives it. */
export function lastWord({ layers }: Layered, name: string): string | undefined {
  for (let i = layers.length - 1; i >= 0; i--) {
    const value = word(layers[i] as Element, name);
    if (value !== undefined) return value;
  }
  return undefined;
}
