import { nameId } from './name.js';
import { XML } from './namespaces.js';
import { resolveUrl } from './resources.js';
import type { Attribute, Document, Element, Node, ParentNode } from './tree.js';

/** The value of an attribute that is in no namespace, or of `xml:id`, `xml:lang` and their kin. */
export function attribute(element: Element, name: string): string | undefined {
  const index = attributeIndex(element, name);
  return index < 0 ? undefined : element.attributeValue(index);
}

export function attributeNode(element: Element, name: string): Attribute | undefined {
  const index = attributeIndex(element, name);
  return index < 0 ? undefined : element.attributeAt(index);
}

function attributeIndex(element: Element, name: string): number {
  for (let i = 0; i < element.attributeCount; i++) {
    if (element.attributeName(i).qualified === name) return i;
  }
  return -1;
}

/** The items of a list that white space separates. */
export function tokens(value: string | undefined): string[] {
  return value?.match(/[^ \t\r\n]+/g) ?? [];
}

const UNNORMALIZED = /[\t\r\n]|^ | $| {2}/;

export function normalizeSpace(text: string): string {
  return UNNORMALIZED.test(text) ? tokens(text).join(' ') : text;
}

export function isElement(node: Node | undefined, uri?: string, local?: string): boolean {
  return (
    node?.kind === 'element' &&
    (uri === undefined || node.name.uri === uri) &&
    (local === undefined || node.name.local === local)
  );
}

function firstElementOf(parent: ParentNode): Element | undefined {
  return parent.kind === 'document' ? parent.root : parent.firstElement;
}

export function childElements(parent: ParentNode, uri?: string, local?: string): Element[] {
  const found: Element[] = [];
  for (let child = firstElementOf(parent); child; child = child.nextElement) {
    if (isElement(child, uri, local)) found.push(child);
  }
  return found;
}

export function childElement(
  parent: ParentNode,
  uri?: string,
  local?: string,
): Element | undefined {
  let child = firstElementOf(parent);
  while (child && !isElement(child, uri, local)) child = child.nextElement;
  return child;
}

/** In document order, without `parent` itself. */
export function descendantElements(parent: ParentNode, uri?: string, local?: string): Element[] {
  const { elements } = documentOf(parent);
  const found: Element[] = [];
  for (let i = parent.kind === 'document' ? 0 : parent.index + 1; i < elements.length; i++) {
    const element = elements[i] as Element;
    if (element.order > parent.last) break;
    if (isElement(element, uri, local)) found.push(element);
  }
  return found;
}

/** The nearest element of that name above `node`. */
export function ancestorElement(node: Node, uri?: string, local?: string): Element | undefined {
  for (let above = node.parent; above?.kind === 'element'; above = above.parent) {
    if (isElement(above, uri, local)) return above;
  }
  return undefined;
}

export function documentOf(node: Node): Document {
  let top = node;
  while (top.kind !== 'document') top = top.parent;
  return top;
}

/** The URL that references on an element resolve against: its own file's, moved by `xml:base`. */
export function baseUrlOf(element: Element): string {
  const { parent, source } = element;
  const outer =
    parent.kind === 'element' && parent.source === source ? baseUrlOf(parent) : source.url;
  const base = attribute(element, 'xml:base');
  return base === undefined ? outer : resolveUrl(base, outer);
}

/** XPath's string value. */
export function textOf(node: Node): string {
  if (node.kind !== 'element' && node.kind !== 'document') return node.value;
  if (node.kind === 'element' && node.firstElement === undefined) return node.ownText;
  let text = '';
  for (const child of node.children) {
    if (child.kind === 'text' || child.kind === 'element') text += textOf(child);
  }
  return text;
}

const XML_ID = nameId(XML, 'id');
const idsByDocument = new WeakMap<Document, ReadonlyMap<string, Element>>();

/** The first element with each `xml:id`. Built once for a document, and shared by all checks. */
export function elementsById(document: Document): ReadonlyMap<string, Element> {
  const known = idsByDocument.get(document);
  if (known) return known;
  const ids = new Map<string, Element>();
  const { elements } = document;
  for (let i = elements.length - 1; i >= 0; i--) {
    const element = elements[i] as Element;
    for (let j = 0; j < element.attributeCount; j++) {
      if (element.attributeName(j).id !== XML_ID) continue;
      ids.set(element.attributeValue(j).trim(), element);
      break;
    }
  }
  idsByDocument.set(document, ids);
  return ids;
}

const namesByDocument = new WeakMap<Document, readonly (Element[] | undefined)[]>();

/** The elements with that `Name.id`, in document order, from an index built once for a document. */
export function elementsNamed(document: Document, id: number): readonly Element[] {
  let index = namesByDocument.get(document);
  if (!index) {
    const byName: (Element[] | undefined)[] = [];
    const { elements } = document;
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i] as Element;
      const named = byName[element.name.id];
      if (named) named.push(element);
      else byName[element.name.id] = [element];
    }
    index = byName;
    namesByDocument.set(document, index);
  }
  return index[id] ?? [];
}
