import type { Source } from '../diagnostics/source.js';
import { remember } from '../maps/remember.js';
import { countUpTo } from '../maps/sorted.js';
import type { Arena } from './arena.js';
import type { Name } from './name.js';
import { type Namespaces, PREDECLARED } from './namespaces.js';
import type { Utf8 } from './utf8.js';
import { MOST_WORDS } from './word-limits.js';
import { NO_WORD, WORDS, wordOf } from './words.js';

/*
 * The nodes of a document as columns of integers, out of the garbage collector's sight. Elements,
 * attributes and leaves (text, comments, instructions) are each numbered from 0 in document order.
 * Code that visits every node reads the columns; all other code asks for the objects of `tree.ts`.
 */

/** Stands for the parent of the root, and for whatever else is not there. */
export const NO_ROW = -1;

/**
 * An attribute's value. From 0 it is a `Word`, and from `MOST_WORDS` a place in `strings`. Below 0
 * it is minus the length of plain ASCII, which lies in the file right after `name="`.
 */
export type ValueCode = number;

export function isWord(value: ValueCode): boolean {
  return value >= 0 && value < MOST_WORDS;
}

export const BLANK = 0;
export const TEXT = 1;
export const COMMENT = 2;
/** Its string is the target, and the string after that is its data. */
export const INSTRUCTION = 3;
export type LeafKind = typeof BLANK | typeof TEXT | typeof COMMENT | typeof INSTRUCTION;

/** In place of a leaf's string: it is text that lies in the file, with nothing to replace but line ends. */
export const AS_WRITTEN = 0;

/** A leaf's cell, from its place in `strings`. */
export function leafCode(string: number, kind: LeafKind): number {
  return (string << 2) | kind;
}

/** What the scanner has done of the work of `IdIndex`. */
export interface ScannedIds {
  readonly slots: Int32Array;
  readonly size: number;
  readonly hasRepeats: boolean;
  /** In pairs, an attribute's row and that of its target. */
  readonly pointers: Int32Array;
}

/** What most elements have in common with their parent. */
export interface Setting {
  readonly source: Source;
  readonly namespaces: Namespaces;
}

const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const NO_CELLS = new Int32Array(0);
const NO_FORMS = new Uint16Array(0);
const NO_TEXTS = new Uint8Array(0);

const ELEMENT_COLUMNS = [
  'names',
  'parents',
  'afters',
  'firstAttributes',
  'leavesBefore',
  'leavesThrough',
  'starts',
  'ends',
] as const;
const ATTRIBUTE_COLUMNS = ['attributeNames', 'attributeValues', 'attributeStarts'] as const;
const LEAF_COLUMNS = ['leafValues', 'leafStarts', 'leafEnds'] as const;
type Column = (typeof ELEMENT_COLUMNS | typeof ATTRIBUTE_COLUMNS | typeof LEAF_COLUMNS)[number];

export class NodeTable {
  /** How many elements there are. The columns are longer. */
  size = 0;
  /** `Name.id`. */
  names: Int32Array = NO_CELLS;
  /** See `forms.ts`. They are of that series, and below that count. */
  forms: Uint16Array = NO_FORMS;
  formSeries = 0;
  formCount = 1;
  parents: Int32Array = NO_CELLS;
  /** The first element that follows and is no descendant, or `size`. */
  afters: Int32Array = NO_CELLS;
  /** An element's attributes end where those of the next begin. There is a cell for `size` too. */
  firstAttributes: Int32Array = NO_CELLS;
  /** How many leaves come before the start tag, and how many before the end tag. */
  leavesBefore: Int32Array = NO_CELLS;
  leavesThrough: Int32Array = NO_CELLS;
  /** 1 where a child is text that is not blank. */
  texts: Uint8Array = NO_TEXTS;
  /** Offsets count bytes where there is `utf8`. `textOffset` converts them. */
  starts: Int32Array = NO_CELLS;
  ends: Int32Array = NO_CELLS;

  attributeCount = 0;
  attributeNames: Int32Array = NO_CELLS;
  attributeValues: Int32Array = NO_CELLS;
  attributeStarts: Int32Array = NO_CELLS;

  leafCount = 0;
  /** From `leafCode`. */
  leafValues: Int32Array = NO_CELLS;
  leafStarts: Int32Array = NO_CELLS;
  leafEnds: Int32Array = NO_CELLS;

  strings: string[] = [''];
  /** By id, each name as it is first written. A name that has none does not occur. */
  readonly spellings: (Name | undefined)[] = [];
  /** The elements and attributes that have their name with another prefix. */
  respeltElements = new Map<number, Name>();
  respeltAttributes = new Map<number, Name>();
  /** By target, the elements that have such an instruction as a child; `NO_ROW` for the document. */
  readonly instructed = new Map<string, Set<number>>();
  /** For the elements whose setting is not their parent's. */
  readonly settings = new Map<number, Setting>();
  scannedIds: ScannedIds | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly utf8: Utf8 | undefined,
    private readonly arena?: Arena,
  ) {}

  /** Whether any element or attribute has that `Name.id`. */
  hasName(id: number): boolean {
    return id < this.spellings.length && this.spellings[id] !== undefined;
  }

  nameOf(element: number): Name {
    const usual = this.spellings[this.names[element] as number] as Name;
    return this.respeltElements.size === 0 ? usual : (this.respeltElements.get(element) ?? usual);
  }

  firstChildOf(element: number): number {
    return this.afters[element] === element + 1 ? NO_ROW : element + 1;
  }

  nextSiblingOf(element: number): number {
    const next = this.afters[element] as number;
    return next < this.size && this.parents[next] === this.parents[element] ? next : NO_ROW;
  }

  settingOf(element: number): Setting {
    // In most documents only the root has one.
    const from = this.settings.size === 1 && this.settings.has(0) && element > 0 ? 0 : element;
    for (let at = from; at !== NO_ROW; at = this.parents[at] as number) {
      const setting = this.settings.get(at);
      if (setting) return setting;
    }
    return { source: this.source, namespaces: PREDECLARED };
  }

  /** The element's attribute with that `Name.id`, or `NO_ROW`. */
  attributeOf(element: number, id: number): number {
    const { attributeNames, firstAttributes } = this;
    const end = firstAttributes[element + 1] as number;
    for (let attribute = firstAttributes[element] as number; attribute < end; attribute++) {
      if (attributeNames[attribute] === id) return attribute;
    }
    return NO_ROW;
  }

  /** The value of the element's attribute with that `Name.id`. */
  valueIn(element: number, id: number): string | undefined {
    const attribute = this.attributeOf(element, id);
    return attribute === NO_ROW ? undefined : this.attributeValue(attribute);
  }

  ownerOf(attribute: number): number {
    return countUpTo(this.firstAttributes, this.size, attribute) - 1;
  }

  attributeName(attribute: number): Name {
    const { respeltAttributes: respelt } = this;
    const usual = this.spellings[this.attributeNames[attribute] as number] as Name;
    return respelt.size === 0 ? usual : (respelt.get(attribute) ?? usual);
  }

  attributeValue(attribute: number): string {
    const value = this.attributeValues[attribute] as ValueCode;
    if (value >= MOST_WORDS) return this.strings[value - MOST_WORDS] as string;
    if (value >= 0) return WORDS[value] as string;
    const start = this.valueStart(attribute);
    return (this.utf8 as Utf8).ascii(start, start - value);
  }

  /** Whether an attribute is known to be written as `name="value"`, with nothing to replace or decode. */
  isPlainlyWritten(attribute: number): boolean {
    const bytes = this.utf8?.bytes;
    if (!bytes) return false;
    if ((this.attributeValues[attribute] as ValueCode) < 0) return true;
    const value = this.attributeValue(attribute);
    const start = this.valueStart(attribute);
    const mark = bytes[start - 1];
    for (let i = 0; i < value.length; i++)
      if (bytes[start + i] !== value.charCodeAt(i)) return false;
    return (mark === QUOTE || mark === APOSTROPHE) && bytes[start + value.length] === mark;
  }

  /** Where the bytes of a value begin whose code is below 0. */
  valueStart(attribute: number): number {
    const { qualified } = this.attributeName(attribute);
    return (this.attributeStarts[attribute] as number) + qualified.length + '="'.length;
  }

  leafKind(leaf: number): LeafKind {
    return ((this.leafValues[leaf] as number) & 3) as LeafKind;
  }

  leafValue(leaf: number): string {
    const string = (this.leafValues[leaf] as number) >> 2;
    if (string !== AS_WRITTEN) return this.strings[string] as string;
    const utf8 = this.utf8 as Utf8;
    return withLineFeeds(
      utf8.slice(this.leafStarts[leaf] as number, this.leafEnds[leaf] as number),
    );
  }

  /** An offset from one of the columns, in the UTF-16 code units that spans count. */
  textOffset(offset: number): number {
    return this.utf8 ? this.utf8.textOffset(offset) : offset;
  }

  /** The `order` of the node that has these many elements, with their attributes, and leaves before it. */
  orderAfter(elements: number, leaves: number): number {
    return 1 + elements + (this.firstAttributes[elements] as number) + leaves;
  }

  addString(text: string): number {
    return this.strings.push(text) - 1;
  }

  /** Gives the place of its target in `strings`. */
  addInstruction(target: string, data: string, parent: number): number {
    remember(this.instructed, target, () => new Set()).add(parent);
    return this.strings.push(target, data) - 2;
  }

  codeOf(attribute: string, value: string): ValueCode {
    const word = wordOf(attribute, value);
    return word === NO_WORD ? MOST_WORDS + this.addString(value) : word;
  }

  /** Whether the name is written as it was the first time, which may be now. */
  isUsual(name: Name): boolean {
    const { spellings } = this;
    // Filled up to the id, since an array with large gaps becomes a hash table.
    while (spellings.length <= name.id) spellings.push(undefined);
    spellings[name.id] ??= name;
    return spellings[name.id] === name;
  }

  /** The columns get one cell more, which `firstAttributes` needs. */
  reserveElements(capacity: number): void {
    const length = capacity + 1;
    this.lengthen(ELEMENT_COLUMNS, length);
    // A form takes half a cell, and a text a quarter.
    const { buffer, byteOffset } = this.newCells(length);
    const { forms, texts } = this;
    this.forms = new Uint16Array(buffer, byteOffset, length);
    this.texts = new Uint8Array(buffer, byteOffset + this.forms.byteLength, length);
    this.forms.set(forms);
    this.texts.set(texts);
  }

  reserveAttributes(capacity: number): void {
    this.lengthen(ATTRIBUTE_COLUMNS, capacity);
  }

  reserveLeaves(capacity: number): void {
    this.lengthen(LEAF_COLUMNS, capacity);
  }

  /** Memory that lasts as long as the table. It need not be zeros. */
  newCells(count: number): Int32Array {
    return this.arena?.take(count) ?? new Int32Array(count);
  }

  /** Outside an arena, what is not written to is not mapped. */
  newZeros(count: number): Int32Array {
    return this.arena?.take(count).fill(0) ?? new Int32Array(count);
  }

  /** They lie in one buffer, since making a buffer costs more than filling it. */
  private lengthen(columns: readonly Column[], length: number): void {
    const cells = this.newCells(columns.length * length);
    for (const [index, name] of columns.entries()) {
      const longer = cells.subarray(index * length, (index + 1) * length);
      longer.set(this[name]);
      this[name] = longer;
    }
  }
}

/** Room for a text that has had so many rows in that share of its length, and goes on as it has. */
export function projected(rows: number, share: number): number {
  // Too many rows are cheap: untouched memory is not mapped.
  return share >= 1 ? rows : Math.ceil((1.25 * rows) / share);
}

/** XML 1.0, 2.11. */
export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The places at which a column has `value`, among its first `length`. The search is the engine's own. */
export function rowsWith(column: Int32Array, length: number, value: number): number[] {
  const cells = column.subarray(0, length);
  const rows: number[] = [];
  for (let row = cells.indexOf(value); row >= 0; row = cells.indexOf(value, row + 1))
    rows.push(row);
  return rows;
}
