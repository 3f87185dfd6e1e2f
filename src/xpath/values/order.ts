import { countWhile } from '../../maps/sorted.js';
import { documentOf } from '../../xml/navigate.js';
import type { Document, Node } from '../../xml/tree.js';

const serials = new WeakMap<Document, number>();
let nextSerial = 0;

/** Tells documents apart, also those with one address. */
export function serialOf(document: Document): number {
  let serial = serials.get(document);
  if (serial === undefined) {
    serial = nextSerial++;
    serials.set(document, serial);
  }
  return serial;
}

export function compareNodes(a: Node, b: Node): number {
  const first = documentOf(a);
  const second = documentOf(b);
  if (first === second) return a.order - b.order;
  // XPath leaves the order of documents to us. By address, it is the same whichever was read first.
  if (first.source.url !== second.source.url) return first.source.url < second.source.url ? -1 : 1;
  return serialOf(first) - serialOf(second);
}

/** Without repeats. Most paths give their nodes in order already, and are only looked over. */
export function inDocumentOrder<Kind extends Node>(nodes: readonly Kind[]): readonly Kind[] {
  for (let i = 1; i < nodes.length; i++) {
    const before = nodes[i - 1] as Kind;
    const node = nodes[i] as Kind;
    if (before.order >= node.order || documentOf(before) !== documentOf(node))
      return [...new Set(nodes)].sort(compareNodes);
  }
  return nodes;
}

/** The place of the first of `nodes`, which are in document order, that comes after `order`. */
export function firstAfter(nodes: readonly Node[], order: number): number {
  return countWhile(nodes.length, (place) => (nodes[place] as Node).order <= order);
}
