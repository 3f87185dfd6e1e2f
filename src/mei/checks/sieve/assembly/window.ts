import * as host from './host';
import { Trait, WINDOW_ATTRIBUTES, WINDOW_POINTERS, WINDOW_ROWS } from './terms';

/* A stretch of the columns of `xml/table.ts`, which the host copies in. Rows keep their numbers. */

export const NAMES: usize = memory.data(4 * WINDOW_ROWS, 4);
export const AFTERS: usize = memory.data(4 * WINDOW_ROWS, 4);
export const FIRST_ATTRIBUTES: usize = memory.data(4 * (WINDOW_ROWS + 1), 4);
export const ATTRIBUTE_NAMES: usize = memory.data(4 * WINDOW_ATTRIBUTES, 4);
export const ATTRIBUTE_VALUES: usize = memory.data(4 * WINDOW_ATTRIBUTES, 4);
/** Some of `ScannedIds.pointers`. */
export const POINTERS: usize = memory.data(8 * WINDOW_POINTERS, 4);

export const NO_ROW: i32 = -1;

export let firstRow: i32 = 0;
let firstAttribute: i32 = 0;
let pointerCount: i32 = 0;

export function moveWindow(row: i32, pointers: i32): void {
  pointerCount = pointers;
  firstRow = row;
  firstAttribute = attributesOf(row);
}

export function nameOf(row: i32): i32 {
  return load<i32>(NAMES + 4 * (row - firstRow));
}

export function after(row: i32): i32 {
  return load<i32>(AFTERS + 4 * (row - firstRow));
}

/** The first of them. They end where those of the next row begin. */
export function attributesOf(row: i32): i32 {
  return load<i32>(FIRST_ATTRIBUTES + 4 * (row - firstRow));
}

/** The row that a pointer names, or `NO_ROW`. The host knows of those that the scanner did not follow. */
export function targetOf(pointer: i32): i32 {
  let low = 0;
  let high = pointerCount;
  while (low < high) {
    const middle = (low + high) >> 1;
    const attribute = load<i32>(POINTERS + 8 * middle);
    const target = load<i32>(POINTERS + 8 * middle + 4);
    if (attribute === pointer && target !== NO_ROW) return target;
    if (attribute < pointer) low = middle + 1;
    else high = middle;
  }
  return host.targetOf(pointer);
}

/* The host is asked once for each name and each word, whose numbers hold as long as the kernel. */

const KNOWN_NAMES: i32 = 4096;
const KNOWN_WORDS: i32 = 8192;
const ROLES: usize = memory.data(KNOWN_NAMES);
const TRAITS: usize = memory.data(KNOWN_NAMES);
/** For each word: the beat of a time stamp, and from the second cell on its meaning by `Trait`. */
const WORD_SIZE: i32 = 64;
const WORDS: usize = memory.data(WORD_SIZE * KNOWN_WORDS, 8);
const UNKNOWN: i32 = 0;

export function roleOf(row: i32): i32 {
  const name = nameOf(row);
  if (name >= KNOWN_NAMES) return host.roleOf(row);
  if (load<u8>(ROLES + name) === UNKNOWN) store<u8>(ROLES + name, host.roleOf(row));
  return load<u8>(ROLES + name);
}

export function traitOf(attribute: i32): i32 {
  const name = load<i32>(ATTRIBUTE_NAMES + 4 * (attribute - firstAttribute));
  if (name >= KNOWN_NAMES) return host.traitOf(attribute);
  if (load<u8>(TRAITS + name) === UNKNOWN) store<u8>(TRAITS + name, host.traitOf(attribute));
  return load<u8>(TRAITS + name);
}

/** The attribute of an element that has that trait, or `NO_ROW`. */
export function attributeWith(row: i32, trait: Trait): i32 {
  for (let at = attributesOf(row); at < attributesOf(row + 1); at++) {
    if (traitOf(at) === trait) return at;
  }
  return NO_ROW;
}

/** What an element's pointer with that trait names, or `NO_ROW`. */
export function pointedAt(row: i32, trait: Trait): i32 {
  const pointer = attributeWith(row, trait);
  return pointer === NO_ROW ? NO_ROW : targetOf(pointer);
}

/** Where the meanings of an attribute's value are kept, or 0. */
function entryOf(attribute: i32): usize {
  const word = load<i32>(ATTRIBUTE_VALUES + 4 * (attribute - firstAttribute));
  return word >= 0 && word < KNOWN_WORDS ? WORDS + WORD_SIZE * word : 0;
}

/** Above 0, or `ODD`. */
export function meaningOf(attribute: i32, trait: Trait): i32 {
  const entry = entryOf(attribute);
  if (entry === 0) return host.meaningOf(attribute, trait);
  const cell = entry + 4 * (trait + 1);
  if (load<i32>(cell) === UNKNOWN) store<i32>(cell, host.meaningOf(attribute, trait));
  return load<i32>(cell);
}

/** For an attribute that is a time stamp. */
export function beatOf(attribute: i32): f64 {
  const entry = entryOf(attribute);
  if (entry === 0) return host.beatOf(attribute);
  if (load<f64>(entry) === 0) store<f64>(entry, host.beatOf(attribute));
  return load<f64>(entry);
}

/** The meaning of an element's attribute, or `otherwise` where it has none with that trait. */
export function stated(row: i32, trait: Trait, otherwise: i32): i32 {
  const attribute = attributeWith(row, trait);
  return attribute === NO_ROW ? otherwise : meaningOf(attribute, trait);
}
