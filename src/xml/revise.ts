import { charactersOf, commonLength } from '../diagnostics/pieces.js';
import { type Source, setUndecoded } from '../diagnostics/source.js';
import { countUpTo } from '../maps/sorted.js';
import { TableDocument } from './element.js';
import { XML_ID } from './ids.js';
import { MAX_NESTING } from './limits.js';
import { scanPart } from './scan/scanner.js';
import { splicedTable } from './splice.js';
import { NO_ROW, type NodeTable } from './table.js';
import type { Document } from './tree.js';

/** How a document in an editor came about. */
export interface Revision {
  /** Absent where the text was parsed whole. */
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

/** An edit that is not sound within so many elements round it is seldom so within more. */
const MOST_ATTEMPTS = 3;

const MOST_UNUSED = 10_000;

const revisions = new WeakMap<Document, Revision>();

/** Only a document that is being edited has one. What is found out about it is worth keeping. */
export function revisionOf(document: Document): Revision | undefined {
  return revisions.get(document);
}

export function markAsEdited(document: Document, change?: Change): void {
  revisions.set(document, { change });
}

/**
 * The tree of a text that differs little from an earlier one. Only the smallest element that holds
 * the difference is scanned again. There is none where that is the root, or is not well-formed.
 */
export function revise({ table, source: before }: Document, source: Source): Document | undefined {
  const { utf8 } = table;
  // Each revision leaves unused strings behind, which parsing the whole text clears away.
  if (!utf8 || table.strings.length > table.attributeCount + table.leafCount + MOST_UNUSED)
    return undefined;
  const [old, text] = [charactersOf(before), charactersOf(source)];
  const head = commonLength(old, text, 'head', Infinity);
  const tail = commonLength(old, text, 'tail', Math.min(old.length, text.length) - head);
  let row = elementRound(
    table,
    utf8.byteOffset(head, 'starts'),
    utf8.byteOffset(old.length - tail, 'ends'),
  );
  for (let attempt = 0; attempt < MOST_ATTEMPTS && row > 0; attempt++) {
    const parent = table.parents[row] as number;
    const start = table.textOffset(table.starts[row] as number);
    const end = table.textOffset(table.ends[row] as number) + text.length - old.length;
    const bytes = new TextEncoder().encode(text.slice(start, end));
    const { namespaces } = table.settingOf(parent);
    const part = scanPart(source, bytes, namespaces, MAX_NESTING - depthOf(table, row));
    // A part that declares nothing new needs no setting of its own.
    if (part?.settings.get(0)?.namespaces === namespaces) part.settings.delete(0);
    if (part) return replaced(table, row, part);
    row = parent;
  }
  return undefined;
}

function replaced(earlier: NodeTable, row: number, part: NodeTable): Document {
  const keepsIds = idsIn(earlier, row) === idsIn(part, 0);
  const table = splicedTable(earlier, row, part);
  const document = new TableDocument(table);
  if (table.utf8) setUndecoded(table.source, table.utf8);

  markAsEdited(document, { earlier, row, addedRows: table.size - earlier.size, keepsIds });
  return document;
}

/** The innermost element that has those bytes after its first and before its last, or `NO_ROW`. */
function elementRound(table: NodeTable, start: number, end: number): number {
  let row = countUpTo(table.starts, table.size, start - 1) - 1;
  while (row !== NO_ROW && (table.ends[row] as number) <= end) row = table.parents[row] as number;
  return row;
}

/** How many elements are round it. */
function depthOf({ parents }: NodeTable, row: number): number {
  let depth = 0;
  for (let at = parents[row] as number; at !== NO_ROW; at = parents[at] as number) depth++;
  return depth;
}

function idsIn(table: NodeTable, element: number): string {
  const ids: string[] = [];
  for (let row = element; row < (table.afters[element] as number); row++) {
    const id = table.valueIn(row, XML_ID);
    if (id !== undefined) ids.push(id);
  }
  return JSON.stringify(ids);
}
