/*
 * The inner loops of the scanner, in AssemblyScript. `../kernel.ts` describes this module as
 * JavaScript sees it. It has no allocator: all its memory is laid out here, once, and a file passes
 * through it a window at a time. It is kept small, since V8 counts all of it against the heap.
 */

import { forgetForms, hasManyForms } from './forms';
import { forgetIds } from './ids';
import { forgetNames } from './lexicon';
import { forgetMeanings } from './names';
import { forgetRows } from './rows';

export { formCount, formSeries } from './forms';
export { hasRepeats, ID_SLOTS, idCount, indexIds, POINTERS, pointerCount } from './ids';
export { seedLexicon } from './lexicon';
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

/** Starts on a text, in the scope with that number, where so many elements may nest. */
export function begin(scope: i32, room: i32, idSeed: i32, withNewNames: bool): void {
  if (withNewNames) forgetNames();
  if (withNewNames || hasManyForms()) forgetForms();
  forgetMeanings();
  forgetRows(scope, room);
  forgetIds(idSeed);
}
