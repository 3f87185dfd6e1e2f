/*
 * The inner loops of the scanner, in AssemblyScript. `../kernel.ts` describes this module as
 * JavaScript sees it. It has no allocator: all its memory is laid out here, once, and a file passes
 * through it a window at a time. Pages that are never touched cost nothing.
 */

import { forgetForms } from './forms';
import { forgetIds } from './ids';
import { forgetRows } from './rows';

export { formCount } from './forms';
export { hasRepeats, ID_SLOTS, idCount, indexIds, POINTERS, pointerCount } from './ids';
export { forgetNames, seedLexicon } from './lexicon';
export { nodes } from './nodes';
export {
  AFTERS,
  ATTRIBUTE_NAMES,
  ATTRIBUTE_STARTS,
  ATTRIBUTE_VALUES,
  addLeaf,
  attributeCount,
  depth,
  ENDS,
  elementCount,
  FIRST_ATTRIBUTES,
  FORMS,
  innermost,
  LEAF_ENDS,
  LEAF_STARTS,
  LEAF_VALUES,
  LEAVES_BEFORE,
  LEAVES_THROUGH,
  leafCount,
  NAMES,
  PARENTS,
  STARTS,
  TEXTS,
} from './rows';
export { LINE_STARTS, lineCount, survey } from './survey';
export { moveWindow, WINDOW, WINDOW_SIZE } from './window';

/** Starts on a text of `length` bytes, in the scope with that number, where so many elements may nest. */
export function begin(length: i32, scope: i32, room: i32, idSeed: i32): void {
  forgetRows(scope, room);
  forgetForms(length);
  forgetIds(idSeed);
}
