import { MEI } from '../../xml/namespaces.js';
import type { ChildNode, Element } from '../../xml/tree.js';
import { type Content, type Markup, toMarkup } from '../../xml/write.js';

/**
 * What stands in the place of an element. `copy` gives the element as markup with its children
 * rewritten; they are not visited unless it is called.
 */
export type Rewriter = (element: Element, copy: () => Markup) => Content | readonly Content[];

/** A changed copy of a tree, in which MEI is the default namespace whatever prefix it had. */
export function rewrite(node: ChildNode, rewriter: Rewriter): readonly Content[] {
  if (node.kind !== 'element') return [node];
  const copy = (): Markup => {
    const { name, attributes } = toMarkup(node);
    const children = node.children.flatMap((child) => rewrite(child, rewriter));
    // Empty text keeps the writer from indenting, which between two <rend> would add a space.
    if (children.length > 0) children.push('');
    if (node.name.uri !== MEI) {
      const scope = { xmlns: node.namespaces.get(''), ...attributes };
      return { kind: 'markup', name, attributes: scope, children };
    }
    const scope = { ...attributes, xmlns: MEI };
    return { kind: 'markup', name: node.name.local, attributes: scope, children };
  };
  return [rewriter(node, copy)].flat();
}

/** The markup with some attributes set, and those given as `undefined` removed. */
export function withAttributes(element: Markup, attributes: Markup['attributes']): Markup {
  return { ...element, attributes: { ...element.attributes, ...attributes } };
}
