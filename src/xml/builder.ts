import type { Source } from '../diagnostics/source.js';

import { TableDocument } from './element.js';
import type { Name } from './name.js';
import { type Namespaces, PREDECLARED } from './namespaces.js';
import { isBlank } from './parse/characters.js';
import {
  BLANK,
  COMMENT,
  INSTRUCTION,
  type LeafKind,
  leafCode,
  NO_ROW,
  NodeTable,
  TEXT,
} from './table.js';
import type { Document, Element } from './tree.js';

/** A little under what real scores have. Too many rows are cheap: untouched memory is not mapped. */
const BYTES_PER_ELEMENT = 56;
const BYTES_PER_ATTRIBUTE = 18;
const BYTES_PER_LEAF = 36;
/** A larger file is judged by how it begins, while there is little to copy. */
const MOST_ROWS_AT_FIRST = 0x40000;

/** Fills a table with nodes in document order. */
export class TreeBuilder {
  readonly table: NodeTable;
  depth = 0;
  /** The row of the innermost open element. */
  innermost = NO_ROW;
  /** What is in scope there. */
  namespaces: Namespaces = PREDECLARED;
  private source: Source;
  private readonly document: TableDocument;
  private readonly length: number;
  /** The innermost open element that has a setting of its own. */
  private settler = NO_ROW;
  /** Whether the last node is text, which more text would join. */
  private inText = false;

  constructor(source: Source) {
    this.source = source;
    this.length = source.text.length;
    this.table = new NodeTable(source, undefined);
    this.document = new TableDocument(this.table);
    const rows = (bytesPerRow: number): number =>
      Math.min(Math.ceil(this.length / bytesPerRow) + 8, MOST_ROWS_AT_FIRST);
    this.table.reserveElements(rows(BYTES_PER_ELEMENT));
    this.table.reserveAttributes(rows(BYTES_PER_ATTRIBUTE));
    this.table.reserveLeaves(rows(BYTES_PER_LEAF));
  }

  get hasRoot(): boolean {
    return this.table.size > 0;
  }

  /** The innermost open element. */
  get current(): Element | undefined {
    return this.document.elementAt(this.innermost);
  }

  /** Gives the element's row. */
  open(name: Name, namespaces: Namespaces, source: Source, start: number): number {
    const { table } = this;
    const element = table.size++;
    if (table.size === table.names.length) table.reserveElements(this.projected(element, start));
    if (!table.isUsual(name)) table.respeltElements.set(element, name);
    table.names[element] = name.id;
    table.parents[element] = this.innermost;
    table.firstAttributes[element + 1] = table.attributeCount;
    table.leavesBefore[element] = table.leafCount;
    table.starts[element] = start;
    if (namespaces !== this.namespaces || source !== this.source) {
      table.settings.set(element, { source, namespaces });
      this.settleAt(element);
    }
    this.innermost = element;
    this.depth++;
    this.inText = false;
    return element;
  }

  attribute(name: Name, value: string, start: number): void {
    const { table } = this;
    const attribute = table.attributeCount++;
    if (attribute === table.attributeNames.length) {
      table.reserveAttributes(this.projected(attribute, start));
    }
    if (!table.isUsual(name)) table.respeltAttributes.set(attribute, name);
    table.attributeNames[attribute] = name.id;
    table.attributeValues[attribute] = table.codeOf(name.qualified, value);
    table.attributeStarts[attribute] = start;
    table.firstAttributes[table.size] = attribute + 1;
  }

  close(end: number): void {
    const { table, innermost: element } = this;
    table.afters[element] = table.size;
    table.leavesThrough[element] = table.leafCount;
    table.ends[element] = end;
    this.innermost = table.parents[element] as number;
    this.depth--;
    this.inText = false;
    if (element === this.settler) this.settleAt(this.innermost);
  }

  /** Joins text that follows text. Text outside the root element is dropped. */
  characters(text: string, start: number, end: number): void {
    if (text !== '') this.text(this.table.addString(text), isBlank(text), start, end);
  }

  /** The same, for a place in the table's `strings`. */
  text(string: number, blank: boolean, start: number, end: number): void {
    if (this.depth === 0) return;
    if (!blank) this.table.texts[this.innermost] = 1;
    const follows = this.inText;
    this.leaf(blank ? BLANK : TEXT, string, start, end);
    if (follows) this.joinTexts();
    this.inText = true;
  }

  comment(value: string, start: number, end: number): void {
    this.leaf(COMMENT, this.table.addString(value), start, end);
  }

  instruction(target: string, value: string, start: number, end: number): void {
    this.leaf(INSTRUCTION, this.table.addInstruction(target, value, this.innermost), start, end);
  }

  /** The document, if an element was opened. Every element must be closed by now. */
  finish(): Document | undefined {
    return this.hasRoot ? this.document : undefined;
  }

  private leaf(kind: LeafKind, string: number, start: number, end: number): void {
    const { table } = this;
    const leaf = table.leafCount++;
    if (leaf === table.leafValues.length) table.reserveLeaves(this.projected(leaf, start));
    table.leafValues[leaf] = leafCode(string, kind);
    table.leafStarts[leaf] = start;
    table.leafEnds[leaf] = end;
    this.inText = false;
  }

  /** Makes one leaf of the last two. */
  private joinTexts(): void {
    const { table } = this;
    const { leafEnds } = table;
    const second = --table.leafCount;
    const first = second - 1;
    const joined = table.addString(table.leafValue(first) + table.leafValue(second));
    const isAllBlank = table.leafKind(first) === BLANK && table.leafKind(second) === BLANK;
    table.leafValues[first] = leafCode(joined, isAllBlank ? BLANK : TEXT);
    leafEnds[first] = Math.max(leafEnds[first] as number, leafEnds[second] as number);
  }

  private settleAt(element: number): void {
    const { table } = this;
    let settler = element;
    while (settler !== NO_ROW && !table.settings.has(settler)) {
      settler = table.parents[settler] as number;
    }
    this.settler = settler;
    ({ source: this.source, namespaces: this.namespaces } = table.settingOf(settler));
  }

  /** How many rows the whole file will need, if it goes on as it has up to `offset`. */
  private projected(rows: number, offset: number): number {
    // In an entity or an included file the offset says nothing, so the factor has bounds.
    const factor = (1.1 * this.length) / Math.max(offset, 1);
    return Math.ceil(rows * Math.min(Math.max(factor, 1.5), 64));
  }
}
