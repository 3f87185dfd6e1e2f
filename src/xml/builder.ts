import type { Source } from '../diagnostics/source.js';
import { makeChildren, type Setting, TableElement } from './element.js';
import type { Name } from './name.js';
import { type Namespaces, PREDECLARED } from './namespaces.js';
import { isBlank } from './parse/characters.js';
import {
  BLANK,
  CELLS,
  COMMENT,
  INSTRUCTION,
  type LeafKind,
  NodeTable,
  type StringIndex,
  TEXT,
} from './table.js';
import type { Document, Element } from './tree.js';

/** Real scores have a node for every 12 to 30 characters. */
const CHARACTERS_PER_NODE = 10;

/** Makes a tree from its nodes in document order. */
export class TreeBuilder {
  readonly table: NodeTable;
  /** The innermost open element. */
  current: TableElement | undefined = undefined;
  depth = 0;
  private readonly document: { -readonly [Key in keyof Document]: Document[Key] };
  private readonly elements: Element[] = [];
  private readonly outermost: Setting;
  /** The last child element of `current` so far. */
  private previous: TableElement | undefined = undefined;
  private order = 0;
  /** The order of the text node that more text would join, or -1. */
  private openText = -1;

  constructor(source: Source) {
    this.table = new NodeTable(Math.ceil(source.text.length / CHARACTERS_PER_NODE));
    this.outermost = { table: this.table, source, namespaces: PREDECLARED };
    this.document = {
      kind: 'document',
      parent: undefined,
      order: 0,
      last: 0,
      children: [],
      root: undefined as never,
      elements: this.elements,
      source,
    };
  }

  get hasRoot(): boolean {
    return this.elements.length > 0;
  }

  open(name: Name, namespaces: Namespaces, source: Source, start: number): Element {
    const { current, previous, table } = this;
    let setting = current === undefined ? this.outermost : current.setting;
    if (setting.namespaces !== namespaces || setting.source !== source) {
      setting = { table, source, namespaces };
    }
    const order = ++this.order;
    const parent = current ?? this.document;
    const element = new TableElement(name, parent, order, this.elements.length, setting);
    table.set(order, start, start, 0);
    this.elements.push(element);
    if (previous !== undefined) previous.nextElement = element;
    else if (current !== undefined) current.firstElement = element;
    this.current = element;
    this.previous = undefined;
    this.depth++;
    return element;
  }

  attribute(name: Name, value: StringIndex, start: number): void {
    (this.current as TableElement).attributeCount++;
    this.table.set(++this.order, start, name.key, value);
  }

  close(end: number): void {
    const element = this.current as TableElement;
    element.last = this.order;
    this.table.cells[CELLS * element.order + 1] = end;
    this.current = --this.depth === 0 ? undefined : (element.parent as TableElement);
    this.previous = element;
    this.openText = -1;
  }

  characters(text: string, start: number, end: number): void {
    if (text !== '') this.text(this.table.addString(text), isBlank(text), start, end);
  }

  /** Joins text that follows text. Text outside the root element is dropped. */
  text(value: StringIndex, blank: boolean, start: number, end: number): void {
    const { current, table } = this;
    if (current === undefined) return;
    if (!blank) table.cells[CELLS * current.order + 2] = 1;
    const kind = blank ? BLANK : TEXT;
    if (this.openText === this.order) this.joinText(value, kind, end);
    else this.leaf(kind, value, start, end);
    this.openText = this.order;
  }

  comment(value: string, start: number, end: number): void {
    this.leaf(COMMENT, this.table.addString(value), start, end);
  }

  instruction(target: string, value: string, start: number, end: number): void {
    this.leaf(INSTRUCTION, this.table.addString(target), start, end);
    this.table.addString(value);
  }

  /** The document, if an element was opened. Every element must be closed by now. */
  finish(): Document | undefined {
    const { document } = this;
    const root = this.elements[0];
    if (!root) return undefined;
    document.root = root;
    document.last = this.order;
    document.children = makeChildren(document, this.table, 1, root);
    return document;
  }

  private leaf(kind: LeafKind, value: StringIndex, start: number, end: number): void {
    this.table.set(++this.order, start, end, (value << 2) | kind);
  }

  private joinText(value: StringIndex, kind: LeafKind, end: number): void {
    const { table } = this;
    const at = CELLS * this.order;
    const before = table.cells[at + 2] as number;
    const joined = table.addString(`${table.strings[before >> 2]}${table.strings[value]}`);
    table.cells[at + 1] = Math.max(table.cells[at + 1] as number, end);
    table.cells[at + 2] = (joined << 2) | (before & TEXT) | kind;
  }
}
