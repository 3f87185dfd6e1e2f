import type { Source } from '../diagnostics/source.js';
import type { Name } from './name.js';
import type { Namespaces } from './namespaces.js';
import { BLANK, COMMENT, INSTRUCTION, NO_ROW, type NodeTable, TEXT } from './table.js';
import type { Attribute, ChildNode, Document, Element, ParentNode } from './tree.js';

/*
 * The objects of `tree.ts`, as views of a table. Each is made when it is first asked for, and then
 * kept, so that a node is always the same object.
 */

/** Elements are kept in pages, so that a document of which few are asked for needs little room. */
const PAGE_BITS = 5;
const PAGE_SIZE = 1 << PAGE_BITS;
const EMPTY_PAGE = Array.from<Element | undefined>({ length: PAGE_SIZE });

export class TableDocument implements Document {
  readonly kind = 'document';
  readonly parent = undefined;
  readonly order = 0;
  readonly source: Source;
  readonly kept = new Map<object, unknown>();
  readonly #pages: ((Element | undefined)[] | undefined)[] = [];
  #children: readonly ChildNode[] | undefined;
  #elements: readonly Element[] | undefined;

  constructor(readonly table: NodeTable) {
    this.source = table.source;
  }

  get last(): number {
    return this.table.orderAfter(this.table.size, this.table.leafCount) - 1;
  }

  get root(): Element {
    return this.elementAt(0) as Element;
  }

  get children(): readonly ChildNode[] {
    const { size, leafCount } = this.table;
    this.#children ??= makeChildren(this, this, [0, size], [0, leafCount]);
    return this.#children;
  }

  get elements(): readonly Element[] {
    this.#elements ??= Array.from(
      { length: this.table.size },
      (_, row) => this.elementAt(row) as Element,
    );
    return this.#elements;
  }

  elementAt(row: number): Element | undefined {
    if (row === NO_ROW) return undefined;
    const pages = this.#pages;
    const number = row >> PAGE_BITS;
    while (pages.length <= number) pages.push(undefined);
    pages[number] ??= EMPTY_PAGE.slice();
    const page = pages[number];
    const place = row & (PAGE_SIZE - 1);
    page[place] ??= new TableElement(this, row);
    return page[place];
  }

  attributeAt(row: number): Attribute {
    const owner = this.table.ownerOf(row);
    const first = this.table.firstAttributes[owner] as number;
    return (this.elementAt(owner) as Element).attributeAt(row - first);
  }
}

/** Its fields are declared rather than initialized, so that the constructor writes each once. */
class TableElement implements Element {
  declare readonly document: Document;
  declare readonly index: number;
  declare readonly name: Name;
  declare readonly order: number;
  declare private madeAttributes: (Attribute | undefined)[] | undefined;
  declare private madeChildren: ChildNode[] | undefined;

  constructor(document: Document, index: number) {
    const { table } = document;
    this.document = document;
    this.index = index;
    this.name = table.nameOf(index);
    this.order = table.orderAfter(index, table.leavesBefore[index] as number);
    this.madeAttributes = undefined;
    this.madeChildren = undefined;
  }

  get kind(): 'element' {
    return 'element';
  }

  get parent(): ParentNode {
    const { document } = this;
    return document.elementAt(document.table.parents[this.index] as number) ?? document;
  }

  get last(): number {
    const { table } = this.document;
    const { index } = this;
    return (
      table.orderAfter(table.afters[index] as number, table.leavesThrough[index] as number) - 1
    );
  }

  get firstElement(): Element | undefined {
    const { document } = this;
    return document.elementAt(document.table.firstChildOf(this.index));
  }

  get nextElement(): Element | undefined {
    const { document } = this;
    return document.elementAt(document.table.nextSiblingOf(this.index));
  }

  get source(): Source {
    const { table } = this.document;
    // What was scanned is all of one file.
    return table.utf8 ? table.source : table.settingOf(this.index).source;
  }

  get namespaces(): Namespaces {
    return this.document.table.settingOf(this.index).namespaces;
  }

  get start(): number {
    const { table } = this.document;
    return table.textOffset(table.starts[this.index] as number);
  }

  get end(): number {
    const { table } = this.document;
    return table.textOffset(table.ends[this.index] as number);
  }

  get hasText(): boolean {
    return this.document.table.texts[this.index] === 1;
  }

  get ownText(): string {
    const { table } = this.document;
    let text = '';
    forEachChild(table, this.elementRows(), this.leafRows(), undefined, (leaf) => {
      if (table.leafKind(leaf) <= TEXT) text += table.leafValue(leaf);
    });
    return text;
  }

  get attributeCount(): number {
    const { firstAttributes } = this.document.table;
    return (firstAttributes[this.index + 1] as number) - (firstAttributes[this.index] as number);
  }

  attributeName(index: number): Name {
    const { table } = this.document;
    return table.attributeName((table.firstAttributes[this.index] as number) + index);
  }

  attributeValue(index: number): string {
    const { table } = this.document;
    return table.attributeValue((table.firstAttributes[this.index] as number) + index);
  }

  attributeAt(index: number): Attribute {
    this.madeAttributes ??= new Array(this.attributeCount);
    this.madeAttributes[index] ??= makeAttribute(this, index);
    return this.madeAttributes[index];
  }

  get attributes(): readonly Attribute[] {
    this.madeAttributes ??= new Array(this.attributeCount);
    const attributes = this.madeAttributes;
    for (let i = 0; i < attributes.length; i++) attributes[i] ??= makeAttribute(this, i);
    return attributes as Attribute[];
  }

  get children(): readonly ChildNode[] {
    this.madeChildren ??= makeChildren(this.document, this, this.elementRows(), this.leafRows());
    return this.madeChildren;
  }

  private elementRows(): Rows {
    return [this.index + 1, this.document.table.afters[this.index] as number];
  }

  private leafRows(): Rows {
    const { leavesBefore, leavesThrough } = this.document.table;
    return [leavesBefore[this.index] as number, leavesThrough[this.index] as number];
  }
}

function makeAttribute(parent: Element, index: number): Attribute {
  const { table } = parent.document;
  const row = (table.firstAttributes[parent.index] as number) + index;
  return {
    kind: 'attribute',
    parent,
    order: parent.order + index + 1,
    name: table.attributeName(row),
    value: table.attributeValue(row),
    start: table.textOffset(table.attributeStarts[row] as number),
  };
}

/** The rows that lie inside a node. The end is exclusive. */
type Rows = readonly [first: number, end: number];

/** The leaves of a node are those that lie between its child elements. */
function forEachChild(
  table: NodeTable,
  elements: Rows,
  leaves: Rows,
  visitElement: ((element: number) => void) | undefined,
  visitLeaf: (leaf: number, elementsBefore: number) => void,
): void {
  let leaf = leaves[0];
  for (let child = elements[0]; child < elements[1]; child = table.afters[child] as number) {
    while (leaf < (table.leavesBefore[child] as number)) visitLeaf(leaf++, child);
    visitElement?.(child);
    leaf = table.leavesThrough[child] as number;
  }
  while (leaf < leaves[1]) visitLeaf(leaf++, elements[1]);
}

function makeChildren(
  document: Document,
  parent: ParentNode,
  elements: Rows,
  leaves: Rows,
): ChildNode[] {
  const { table } = document;
  const children: ChildNode[] = [];
  forEachChild(
    table,
    elements,
    leaves,
    (element) => children.push(document.elementAt(element) as Element),
    (leaf, before) => children.push(makeLeaf(table, parent, leaf, table.orderAfter(before, leaf))),
  );
  return children;
}

function makeLeaf(table: NodeTable, parent: ParentNode, leaf: number, order: number): ChildNode {
  const start = table.textOffset(table.leafStarts[leaf] as number);
  const end = table.textOffset(table.leafEnds[leaf] as number);
  const value = table.leafValue(leaf);
  const kind = table.leafKind(leaf);
  if (kind === COMMENT) return { kind: 'comment', parent, order, value, start, end };
  if (kind === INSTRUCTION) {
    const data = table.strings[((table.leafValues[leaf] as number) >> 2) + 1] as string;
    return { kind: 'instruction', parent, order, target: value, value: data, start, end };
  }
  const blank = kind === BLANK;
  return { kind: 'text', parent: parent as Element, order, value, blank, start, end };
}
