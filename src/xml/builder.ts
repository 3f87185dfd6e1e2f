import type { Source } from '../diagnostics/source.js';
import type { Name } from './name.js';
import type { Namespaces } from './namespaces.js';
import type { Attribute, ChildNode, Document, Element, Text } from './tree.js';

export type Unfinished<T> = { -readonly [Key in keyof T]: T[Key] };

const NONE: readonly never[] = [];

/**
 * Makes a tree from its nodes in document order. Children and attributes gather on shared stacks
 * and are cut off at their exact length, since arrays grown by `push` hold 17 slots at least.
 */
export class TreeBuilder {
  readonly #document: Unfinished<Document>;
  readonly #elements: Element[] = [];
  readonly #children: ChildNode[] = [];
  readonly #firstChildren: number[] = [];
  readonly #attributes: Attribute[] = [];
  #childCount = 0;
  #attributeCount = 0;
  #order = 0;
  /** The innermost open element. */
  current: Unfinished<Element> | undefined;
  depth = 0;

  constructor(source: Source) {
    this.#document = {
      kind: 'document',
      parent: undefined,
      order: 0,
      last: 0,
      children: NONE,
      root: undefined as never,
      elements: this.#elements,
      source,
    };
  }

  get hasRoot(): boolean {
    return this.#elements.length > 0;
  }

  open(name: Name, namespaces: Namespaces, source: Source, start: number): Unfinished<Element> {
    const element: Unfinished<Element> = {
      kind: 'element',
      parent: this.current ?? this.#document,
      order: ++this.#order,
      last: 0,
      name,
      attributes: NONE,
      children: NONE,
      namespaces,
      source,
      start,
      end: start,
    };
    this.#elements.push(element);
    this.#children[this.#childCount++] = element;
    this.#firstChildren[this.depth++] = this.#childCount;
    this.current = element;
    return element;
  }

  attribute(name: Name, value: string, start: number): void {
    this.#attributes[this.#attributeCount++] = {
      kind: 'attribute',
      parent: this.current as Element,
      order: ++this.#order,
      name,
      value,
      start,
    };
  }

  endAttributes(): void {
    if (this.#attributeCount === 0) return;
    const element = this.current as Unfinished<Element>;
    element.attributes = this.#attributes.slice(0, this.#attributeCount);
    this.#attributeCount = 0;
  }

  close(end: number): void {
    const element = this.current as Unfinished<Element>;
    const first = this.#firstChildren[--this.depth] as number;
    if (this.#childCount > first) element.children = this.#children.slice(first, this.#childCount);
    this.#childCount = first;
    element.last = this.#order;
    element.end = end;
    this.current = this.depth === 0 ? undefined : (element.parent as Element);
  }

  /** Joins text that follows text. Text outside the root element is dropped. */
  text(value: string, blank: boolean, start: number, end: number): void {
    const parent = this.current;
    if (parent === undefined || value.length === 0) return;
    const previous = this.#children[this.#childCount - 1] as ChildNode;
    if (previous.kind === 'text') {
      const joined: Unfinished<Text> = previous;
      joined.value += value;
      joined.blank &&= blank;
      joined.end = Math.max(joined.end, end);
      return;
    }
    const order = ++this.#order;
    this.#children[this.#childCount++] = { kind: 'text', parent, order, value, blank, start, end };
  }

  comment(value: string, start: number, end: number): void {
    const parent = this.current ?? this.#document;
    const order = ++this.#order;
    this.#children[this.#childCount++] = { kind: 'comment', parent, order, value, start, end };
  }

  instruction(target: string, value: string, start: number, end: number): void {
    this.#children[this.#childCount++] = {
      kind: 'instruction',
      parent: this.current ?? this.#document,
      order: ++this.#order,
      target,
      value,
      start,
      end,
    };
  }

  /** The document, if an element was opened. Every element must be closed by now. */
  finish(): Document | undefined {
    const root = this.#elements[0];
    if (!root) return undefined;
    this.#document.root = root;
    this.#document.children = this.#children.slice(0, this.#childCount);
    this.#document.last = this.#order;
    return this.#document;
  }
}
