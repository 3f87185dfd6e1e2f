import { nameId } from './name.js';
import { XML } from './namespaces.js';
import { byteClass } from './parse/characters.js';
import { NO_ROW, type NodeTable, type ScannedIds } from './table.js';
import type { Document, Element } from './tree.js';
import type { Utf8 } from './utf8.js';

export const XML_ID = nameId(XML, 'id');

const HASH_SIGN = 0x23;
const STARTS_NAME = byteClass(/[A-Za-z_]/);
const IN_NAME = byteClass(/[\w.-]/);
/** FNV-1a, from a start that differs from run to run, so that no file can be made to collide. */
export const ID_SEED = (Math.random() * 0x7fffffff) | 0;
const PRIME = 0x01000193;

/** In place of a slot, for bytes that are no plain name. */
const NOT_PLAIN = -1;
const NOT_ASKED = 0;
const NO_TARGETS: Int32Array = new Int32Array(0);

/** A power of two, with room to spare, and more than any row plus 1. */
export function slotCountFor(table: NodeTable): number {
  const most = table.hasName(XML_ID) ? table.size : 0;
  return 1 << (32 - Math.clz32(most + (most >> 2) + 1));
}

/**
 * The first element with each `xml:id`, with white space trimmed. It is a hash table of rows, and
 * compares the file's own bytes, so neither an id nor a pointer to one need become a string. For a usual
 * file the scanner has filled it already, in `scan/assembly/ids.ts`.
 */
export class IdIndex {
  /** How many different ids there are. */
  size = 0;
  /** Whether some id stands twice. */
  hasRepeats = false;
  /** Whether every id is written as an ASCII name without a colon, and so without white space. */
  areNames = true;
  private readonly table: NodeTable;
  /** The bits of `mask` hold an element's row plus 1, and the others are those of its id's hash. */
  private readonly slots: Int32Array;
  private readonly mask: number;
  /** The high bits of the hash that was last worked out. */
  private tag = 0;
  /** By attribute, what `targetOf` said, plus 2. Rules and several checks ask of each pointer. */
  private targets = NO_TARGETS;
  private listed: readonly string[] | undefined = undefined;

  constructor(private readonly document: Document) {
    const { table } = document;
    this.table = table;
    this.slots = table.scannedIds?.slots ?? new Int32Array(slotCountFor(table));
    this.mask = this.slots.length - 1;
    if (table.scannedIds) this.adopt(table.scannedIds);
    else if (table.hasName(XML_ID)) for (let row = 0; row < table.size; row++) this.add(row);
  }

  get(id: string): Element | undefined {
    return this.document.elementAt(this.rowOf(id));
  }

  has(id: string): boolean {
    return this.rowOf(id) !== NO_ROW;
  }

  /** From the last in the document to the first. */
  keys(): Iterable<string> {
    if (!this.listed) {
      const ids = new Set<string>();
      for (let element = this.table.size - 1; element >= 0; element--) {
        const id = this.table.valueIn(element, XML_ID);
        if (id !== undefined) ids.add(id.trim());
      }
      this.listed = [...ids];
    }
    return this.listed;
  }

  /** The row of the element with that id, or `NO_ROW`. */
  rowOf(id: string): number {
    return this.rowIn(this.slotOfText(id));
  }

  /** The row of the element that an attribute points at, if its value is just "#" and an id. */
  targetOf(attribute: number): number {
    if (this.targets.length === 0) this.makeTargets();
    const { targets } = this;
    if (targets[attribute] === NOT_ASKED) targets[attribute] = this.follow(attribute) + 2;
    return (targets[attribute] as number) - 2;
  }

  /** For values whose code is below 0. An edit may take the bytes away, so they are not held. */
  private get bytes(): Uint8Array {
    return (this.table.utf8 as Utf8).bytes;
  }

  private makeTargets(): void {
    this.targets = this.table.newZeros(this.table.attributeCount);
  }

  private adopt({ size, hasRepeats, pointers }: ScannedIds): void {
    this.size = size;
    this.hasRepeats = hasRepeats;
    if (pointers.length > 0) this.makeTargets();
    const { targets } = this;
    for (let i = 0; i < pointers.length; i += 2) {
      targets[pointers[i] as number] = (pointers[i + 1] as number) + 2;
    }
  }

  private follow(attribute: number): number {
    const { table } = this;
    const code = table.attributeValues[attribute] as number;
    if (code < 0) {
      const start = table.valueStart(attribute);
      if (this.bytes[start] !== HASH_SIGN) return NO_ROW;
      const slot = this.slotOfBytes(start + 1, start - code);
      if (slot !== NOT_PLAIN) return this.rowIn(slot);
    }
    const value = table.attributeValue(attribute);
    return value.startsWith('#') ? this.rowOf(value.slice(1)) : NO_ROW;
  }

  private add(element: number): void {
    const { table, slots } = this;
    const attribute = table.attributeOf(element, XML_ID);
    if (attribute === NO_ROW) return;
    const code = table.attributeValues[attribute] as number;
    const start = code < 0 ? table.valueStart(attribute) : 0;
    let slot = code < 0 ? this.slotOfBytes(start, start - code) : NOT_PLAIN;
    if (slot === NOT_PLAIN) {
      const id = table.attributeValue(attribute);
      this.areNames &&= /^[A-Za-z_][\w.-]*$/.test(id);
      slot = this.slotOfText(id.trim());
    }
    if (slots[slot] !== 0) {
      this.hasRepeats = true;
      return;
    }
    slots[slot] = this.tag | (element + 1);
    this.size++;
  }

  private rowIn(slot: number): number {
    return ((this.slots[slot] as number) & this.mask) - 1;
  }

  /** The slot that has the id, or else the free one where it belongs. */
  private slotOfText(id: string): number {
    const { slots, mask, table } = this;
    let hash = ID_SEED;
    for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), PRIME);
    this.tag = hash & ~mask;
    let slot = (hash ^ (hash >> 15)) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] as number) & ~mask) !== this.tag) continue;
      if (table.valueIn(this.rowIn(slot), XML_ID)?.trim() === id) break;
    }
    return slot;
  }

  /** The same for the bytes of a value up to its closing quote, or `NOT_PLAIN`. */
  private slotOfBytes(start: number, end: number): number {
    const { slots, mask, bytes } = this;
    let hash = ID_SEED;
    let at = start;
    for (let byte = bytes[at] as number; IN_NAME[byte] === 1; byte = bytes[++at] as number) {
      hash = Math.imul(hash ^ byte, PRIME);
    }
    if (at !== end || STARTS_NAME[bytes[start] as number] !== 1) return NOT_PLAIN;
    this.tag = hash & ~mask;
    let slot = (hash ^ (hash >> 15)) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] as number) & ~mask) !== this.tag) continue;
      if (this.hasId(this.rowIn(slot), start, end)) break;
    }
    return slot;
  }

  private hasId(element: number, start: number, end: number): boolean {
    const { table, bytes } = this;
    const attribute = table.attributeOf(element, XML_ID);
    if (table.attributeValues[attribute] !== start - end) {
      return table.attributeValue(attribute).trim() === table.utf8?.ascii(start, end);
    }
    const own = table.valueStart(attribute);
    for (let i = 0; i < end - start; i++) if (bytes[own + i] !== bytes[start + i]) return false;
    return true;
  }
}
