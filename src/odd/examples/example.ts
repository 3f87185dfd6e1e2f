import { TEI, TEI_EXAMPLES } from '../../xml/namespaces.js';
import { attribute, documentOf } from '../../xml/navigate.js';
import type { Document, Element, Node } from '../../xml/tree.js';
import type { Model } from '../model.js';

/** The target of the instruction by which an example names a diagnostic: `<?expect tie-pitch?>`. */
export const EXPECT = 'expect';

/** An `egXML`, with what it claims of itself. */
export interface Example {
  readonly node: Element;
  /** Its `@valid` as written. TEI knows `true`, which is the default, `false` and `feasible`. */
  readonly valid: string;
  /** What each of its `expect` instructions names. */
  readonly expects: readonly string[];
  /** Whether it comes from a source, and so was written for another schema. */
  readonly isInherited?: boolean;
}

export function readExample(node: Element): Example {
  const expects = node.children.flatMap((child) =>
    child.kind === 'instruction' && child.target === EXPECT ? [child.value.trim()] : [],
  );
  return { node, valid: attribute(node, 'valid')?.trim() ?? 'true', expects };
}

/**
 * The examples of a customization, and of the files that it takes specifications from. Those of
 * its source are left out, since they were written for another schema.
 */
export function examplesOf(model: Model): Example[] {
  return ownDocuments(model)
    .flatMap(({ elements }) => elements)
    .filter((element) => isExample(element) && !isInExample(element))
    .map(readExample);
}

function ownDocuments(model: Model): Document[] {
  const { elements, attributeClasses, modelClasses, macros, datatypes, constraints } = model;
  const specs = [elements, attributeClasses, modelClasses, macros, datatypes];
  const parts = [...specs.flatMap((byIdent) => [...byIdent.values()]), ...constraints];
  const documents = new Set([model.document]);
  for (const { origin, node } of parts) {
    if (origin !== 'source') documents.add(documentOf(node));
  }
  return [...documents];
}

/** Authors forget the namespace of `egXML`, and such an example should not go untested for that. */
function isExample(node: Node): boolean {
  if (node.kind !== 'element' || node.name.local !== 'egXML') return false;
  return node.name.uri === TEI_EXAMPLES || node.name.uri === TEI;
}

function isInExample({ parent }: Node): boolean {
  return parent !== undefined && (isExample(parent) || isInExample(parent));
}
