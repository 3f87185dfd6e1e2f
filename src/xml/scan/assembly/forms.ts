import { MOST_WORDS } from './lexicon';

/*
 * Numbers the forms of start tags, which `../../table.ts` describes. A tag's key is a list of cells:
 * one for each attribute, one for the element's name, and one for the scope.
 */

const NO_FORM: i32 = 0;
/** In place of a word. */
export const AN_ID: i32 = MOST_WORDS;
export const A_POINTER: i32 = MOST_WORDS + 1;

/** Repeats are found by comparing each pair, so a tag with more is left to the general parser. */
export const MOST_ATTRIBUTES: i32 = 128;

@unmanaged
class Key {
  form: i32;
  size: i32;
}

const HEAD: usize = offsetof<Key>();
const LONGEST_KEY: usize = HEAD + 4 * (MOST_ATTRIBUTES + 2);
const KEYS_SIZE: i32 = 1 << 20;
const KEYS: usize = memory.data(KEYS_SIZE, 4);
const MOST_SLOTS: i32 = 1 << 15;
const BYTES_PER_SLOT: i32 = 32;
/** Each has the address of a key, or 0. At most half are taken. */
const SLOTS: usize = memory.data(4 * MOST_SLOTS, 4);
/** A search gives up after so many slots, so that a file made to collide costs little. */
const MOST_PROBES: i32 = 16;

/** With `NO_FORM`. */
export let formCount: i32 = 0;
let slotCount: i32 = 0;
/** The key of the tag in hand is written after the others, and stays if it is new. */
let draft: usize = KEYS;
let size: i32 = 0;
let hash: u32 = 0;
let isFormless: bool = false;

export function forgetForms(length: i32): void {
  slotCount = min(1 << (32 - clz((length / BYTES_PER_SLOT) | 63)), MOST_SLOTS);
  memory.fill(SLOTS, 0, 4 * slotCount);
  formCount = 1;
  draft = KEYS;
}

export function beginForm(): void {
  size = 0;
  hash = 0;
  isFormless = false;
}

export function addToForm(spelling: i32, word: i32): void {
  addCell((spelling << 16) | word);
}

/** The tag has a value that is no word, id or pointer. */
export function spoilForm(): void {
  isFormless = true;
}

export function endForm(element: i32, scope: i32): i32 {
  if (isFormless) return NO_FORM;
  addCell(element);
  addCell(scope);
  let slot = i32(hash >> 17);
  for (let probes = 0; probes < MOST_PROBES; probes++) {
    const address = SLOTS + 4 * (slot++ & (slotCount - 1));
    const known = load<usize>(address);
    if (known === 0) return keep(address);
    if (isDraft(known)) return changetype<Key>(known).form;
  }
  return NO_FORM;
}

function addCell(cell: i32): void {
  store<i32>(draft + HEAD + 4 * size++, cell);
  hash = (rotl<u32>(hash, 5) ^ cell) * 0x9e3779b1;
}

function isDraft(known: usize): bool {
  if (changetype<Key>(known).size !== size) return false;
  for (let cell = HEAD; cell < HEAD + 4 * size; cell += 4) {
    if (load<i32>(known + cell) !== load<i32>(draft + cell)) return false;
  }
  return true;
}

function keep(slot: usize): i32 {
  if (2 * formCount > slotCount || draft + 2 * LONGEST_KEY > KEYS + KEYS_SIZE) return NO_FORM;
  const key = changetype<Key>(draft);
  key.form = formCount++;
  key.size = size;
  store<usize>(slot, draft);
  draft += HEAD + 4 * size;
  return key.form;
}
