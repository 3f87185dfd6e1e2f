import { countUpTo } from '../maps/sorted.js';
import { XML_ID } from './ids.js';
import { NO_ROW, type NodeTable } from './table.js';
import type { Document } from './tree.js';

/** How a document in an editor came about. */
export interface Revision {
  /** Absent for the first version, and where no smaller element than the root holds the change. */
  readonly change?: Change;
}

/** One element has taken the place of another. */
export interface Change {
  readonly earlier: NodeTable;
  /** The row of both. */
  readonly row: number;
  /** By how much the rows after it have moved. */
  readonly addedRows: number;
  /** Whether the two hold the same ids. */
  readonly keepsIds: boolean;
}

/** Texts are compared in pieces of this length, which the engine does faster than a loop. */
const PIECE = 4096;

const revisions = new WeakMap<Document, Revision>();

/** Only a document that is being edited has one. What is found out about it is worth keeping. */
export function revisionOf(document: Document): Revision | undefined {
  return revisions.get(document);
}

/** `earlier` is a well-formed version from before the edit. */
export function markAsEdited(document: Document, earlier?: Document): void {
  revisions.set(document, { change: earlier && changeBetween(earlier.table, document.table) });
}

/** The smallest element that holds the difference, and is followed by the same text in both. */
function changeBetween(earlier: NodeTable, table: NodeTable): Change | undefined {
  const [before, now] = [earlier.utf8, table.utf8];
  if (!before || !now) return undefined;
  const [old, text] = [earlier.source.text, table.source.text];
  const head = commonLength(old, text, 'head', Math.min(old.length, text.length));
  const tail = commonLength(old, text, 'tail', Math.min(old.length, text.length) - head);
  const start = before.byteOffset(head, 'starts');
  const end = before.byteOffset(old.length - tail, 'ends');
  const growth = now.bytes.length - before.bytes.length;
  for (let row = elementRound(earlier, start, end); row > 0; row = earlier.parents[row] as number) {
    const isInPlace = row < table.size && table.starts[row] === earlier.starts[row];
    if (!isInPlace || table.ends[row] !== (earlier.ends[row] as number) + growth) continue;
    const keepsIds = idsIn(earlier, row) === idsIn(table, row);
    return { earlier, row, addedRows: table.size - earlier.size, keepsIds };
  }
  return undefined;
}

function commonLength(a: string, b: string, side: 'head' | 'tail', limit: number): number {
  const piece = (text: string, from: number, to: number): string =>
    side === 'head' ? text.slice(from, to) : text.slice(text.length - to, text.length - from);
  let length = 0;
  for (let step = PIECE; step >= 1; step >>= 1) {
    const isAlike = (to: number): boolean => piece(a, length, to) === piece(b, length, to);
    while (length + step <= limit && isAlike(length + step)) length += step;
  }
  return length;
}

/** The innermost element that has those bytes after its first and before its last, or `NO_ROW`. */
function elementRound(table: NodeTable, start: number, end: number): number {
  let row = countUpTo(table.starts, table.size, start - 1) - 1;
  while (row !== NO_ROW && (table.ends[row] as number) <= end) row = table.parents[row] as number;
  return row;
}

function idsIn(table: NodeTable, element: number): string {
  const ids: string[] = [];
  for (let row = element; row < (table.afters[element] as number); row++) {
    const id = table.valueIn(row, XML_ID);
    if (id !== undefined) ids.push(id);
  }
  return JSON.stringify(ids);
}
