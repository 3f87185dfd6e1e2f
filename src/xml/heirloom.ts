import { scan } from './scan/scanner.js';
import type { NodeTable } from './table.js';
import type { Utf8 } from './utf8.js';

/*
 * Every edit moves the bytes and the offsets after it. To copy them would touch megabytes of new
 * memory for each keystroke, so one version of a text hands them down to the next, which changes
 * them in place. Should the older one still be asked, it scans its text again.
 */

export type Cells = Int32Array | Uint16Array | Uint8Array;

const OF_TABLE = ['starts', 'ends', 'attributeStarts', 'leafStarts', 'leafEnds'] as const;
const OF_TEXT = ['bytes', 'lineStarts'] as const;
/** Cells to spare, for the edits to come. */
const ROOM = 16_384;

/** Only these are handed down. What a file was read or scanned into may have other users. */
const heirlooms = new WeakSet<ArrayBufferLike>();

/** A column of that length, in the memory of the old one if it can be, and else with room to grow. */
export function heirTo<Column extends Cells>(old: Column, length: number): Column {
  const Kind = old.constructor as new (buffer: ArrayBufferLike, at: 0, length: number) => Column;
  const size = old.BYTES_PER_ELEMENT;
  const fits = heirlooms.has(old.buffer) && length * size <= old.buffer.byteLength;
  const buffer = fits ? old.buffer : new ArrayBuffer((length + ROOM) * size);
  heirlooms.add(buffer);
  return new Kind(buffer, 0, length);
}

/** For a table whose bytes and offsets may have been handed down. */
export function retire(table: NodeTable): void {
  const { name, url, text } = table.source;
  let again: NodeTable | undefined;
  const rescanned = (): NodeTable => {
    again ??= scan({ name, url, text }, new TextEncoder().encode(text))?.table;
    if (!again) throw new Error(`an earlier version of ${name} can no longer be read`);
    return again;
  };
  for (const column of OF_TABLE)
    Object.defineProperty(table, column, { get: () => rescanned()[column] });
  for (const column of OF_TEXT) {
    Object.defineProperty(table.utf8, column, { get: () => (rescanned().utf8 as Utf8)[column] });
  }
}
