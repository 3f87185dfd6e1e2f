import { nearestName, reachOf } from '../../diagnostics/suggest.js';
import { XML_ID } from '../../xml/ids.js';
import { elementsById } from '../../xml/navigate.js';
import { NO_ROW } from '../../xml/table.js';
import type { Document } from '../../xml/tree.js';

/** The id that `word` may be a slip for, if the document has just one such. */
export function onlyNearId(document: Document, word: string): string | undefined {
  const { table } = document;
  const bytes = elementsById(document).areNames ? table.utf8?.bytes : undefined;
  const typed = word.toLowerCase();
  const reach = reachOf(typed);
  let found: string | undefined;
  for (let row = 0; row < table.size; row++) {
    const attribute = table.attributeOf(row, XML_ID);
    if (attribute === NO_ROW) continue;
    // Most ids are ruled out while they are still bytes.
    const length = -(table.attributeValues[attribute] as number);
    if (bytes && length > 0) {
      if (Math.abs(length - typed.length) > reach) continue;
      if (lacking(typed, bytes, table.valueStart(attribute), length) > reach) continue;
    }
    const near = nearestName(word, [table.attributeValue(attribute).trim()]);
    if (near === undefined || near === found) continue;
    if (found !== undefined) return undefined;
    found = near;
  }
  return found;
}

/**
 * At least so many characters of `typed` are not among some ASCII bytes, and each takes an edit of
 * its own. Characters are told apart by their low five bits, which are the same in either case.
 */
function lacking(typed: string, bytes: Uint8Array, start: number, length: number): number {
  let present = 0;
  for (let at = start; at < start + length; at++) present |= 1 << ((bytes[at] as number) & 31);
  let count = 0;
  for (let i = 0; i < typed.length; i++)
    if ((present & (1 << (typed.charCodeAt(i) & 31))) === 0) count++;
  return count;
}
