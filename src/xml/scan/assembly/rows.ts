import { closeEarlier, decline } from './host';
import { WINDOW_SIZE } from './window';

/*
 * The columns of `../../table.ts`, for the rows that begin in the window. The host copies them out
 * before it moves the window on. Each has room for as many rows as a window can hold.
 */

/** An element takes at least `<a>`, an attribute ` a=""`, and no text follows another. */
const MOST_ELEMENTS: i32 = WINDOW_SIZE / 3 + 2;
const MOST_ATTRIBUTES: i32 = WINDOW_SIZE / 5 + 2;
const MOST_LEAVES: i32 = WINDOW_SIZE / 2 + 2;

export const NAMES: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const FORMS: usize = memory.data(2 * MOST_ELEMENTS, 2);
export const PARENTS: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const AFTERS: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const FIRST_ATTRIBUTES: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const LEAVES_BEFORE: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const LEAVES_THROUGH: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const STARTS: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const ENDS: usize = memory.data(4 * MOST_ELEMENTS, 4);
export const TEXTS: usize = memory.data(MOST_ELEMENTS);
export const ATTRIBUTE_NAMES: usize = memory.data(4 * MOST_ATTRIBUTES, 4);
export const ATTRIBUTE_VALUES: usize = memory.data(4 * MOST_ATTRIBUTES, 4);
export const ATTRIBUTE_STARTS: usize = memory.data(4 * MOST_ATTRIBUTES, 4);
export const LEAF_VALUES: usize = memory.data(4 * MOST_LEAVES, 4);
export const LEAF_STARTS: usize = memory.data(4 * MOST_LEAVES, 4);
export const LEAF_ENDS: usize = memory.data(4 * MOST_LEAVES, 4);

const NO_ROW: i32 = -1;
/** The values of leaves that lie in the file as they are. */
export const BLANK: i32 = 0;
export const TEXT: i32 = 1;
const KIND_BITS: i32 = 3;

/** In the whole text so far. */
export let elementCount: i32 = 0;
export let attributeCount: i32 = 0;
export let leafCount: i32 = 0;
/** How many of those the host has. */
let elementsBefore: i32 = 0;
let attributesBefore: i32 = 0;
let leavesBefore: i32 = 0;

@unmanaged
class OpenElement {
  row: i32;
  spelling: i32;
  scope: i32;
  hasText: i32;
}

/** Beyond `MAX_NESTING`. The first entry stands for the document. */
const MOST_OPEN: i32 = 4096;
const STACK: usize = memory.data(offsetof<OpenElement>() * (MOST_OPEN + 1), 4);
export let depth: i32 = 0;
let deepest: i32 = 0;

export function current(): OpenElement {
  return changetype<OpenElement>(STACK + offsetof<OpenElement>() * depth);
}

export function innermost(): i32 {
  return current().row;
}

export function forgetRows(scope: i32, room: i32): void {
  elementCount = 0;
  attributeCount = 0;
  leafCount = 0;
  depth = 0;
  deepest = min(room, MOST_OPEN);
  current().row = NO_ROW;
  current().scope = scope;
}

/** The host has taken the rows so far. */
export function emptyColumns(): void {
  elementsBefore = elementCount;
  attributesBefore = attributeCount;
  leavesBefore = leafCount;
}

/** Where in a column an attribute's cell is. */
export function cellOf(attribute: i32): usize {
  return 4 * (attribute - attributesBefore);
}

export function addAttribute(name: i32, value: i32, start: i32): void {
  const cell = cellOf(attributeCount++);
  store<i32>(ATTRIBUTE_NAMES + cell, name);
  store<i32>(ATTRIBUTE_VALUES + cell, value);
  store<i32>(ATTRIBUTE_STARTS + cell, start);
}

/** Its attributes have been added, from `firstAttribute` on. */
export function open(
  spelling: i32,
  scope: i32,
  name: i32,
  form: i32,
  firstAttribute: i32,
  start: i32,
): void {
  if (depth >= deepest || (depth === 0 && elementCount > 0)) decline();
  const cell = 4 * (elementCount - elementsBefore);
  store<i32>(NAMES + cell, name);
  store<u16>(FORMS + cell / 2, form);
  store<i32>(PARENTS + cell, innermost());
  store<i32>(FIRST_ATTRIBUTES + cell, firstAttribute);
  store<i32>(LEAVES_BEFORE + cell, leafCount);
  store<i32>(STARTS + cell, start);
  depth++;
  const element = current();
  element.row = elementCount++;
  element.spelling = spelling;
  element.scope = scope;
  element.hasText = 0;
}

export function close(end: i32): void {
  const element = current();
  const place = element.row - elementsBefore;
  depth--;
  if (place < 0) {
    closeEarlier(element.row, end, element.hasText === 1);
    return;
  }
  store<i32>(AFTERS + 4 * place, elementCount);
  store<i32>(LEAVES_THROUGH + 4 * place, leafCount);
  store<i32>(ENDS + 4 * place, end);
  store<u8>(TEXTS + place, element.hasText);
}

export function addLeaf(value: i32, start: i32, end: i32): void {
  const cell = 4 * (leafCount++ - leavesBefore);
  store<i32>(LEAF_VALUES + cell, value);
  store<i32>(LEAF_STARTS + cell, start);
  store<i32>(LEAF_ENDS + cell, end);
  if ((value & KIND_BITS) === TEXT) current().hasText = 1;
}
