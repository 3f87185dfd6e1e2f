import { MOST_WORDS } from '../../word-limits';

/*
 * Numbers the forms of start tags, which `../../forms.ts` describes. A tag's key is a list of cells:
 * one for each attribute, one for the element's name, and one for the scope.
 */

const NO_FORM: i32 = 0;
/** In place of a word. */
export const AN_ID: i32 = MOST_WORDS;
export const A_POINTER: i32 = MOST_WORDS + 1;

/** Repeats are found by comparing each pair, so a tag with more is left to the general parser. */
export const MOST_ATTRIBUTES: i32 = 128;

const LONGEST_KEY: usize = 4 * (MOST_ATTRIBUTES + 2);
const KEYS_SIZE: i32 = 1 << 20;
const KEYS: usize = memory.data(KEYS_SIZE, 4);
const SLOT_BITS: i32 = 16;
const MOST_FORMS: i32 = 1 << (SLOT_BITS - 1);
/** Each has a form, or `NO_FORM`. */
const SLOTS: usize = memory.data(2 << SLOT_BITS, 2);
/** By form, the address of its key. The next form's begins where it ends. */
const PLACES: usize = memory.data(4 * (MOST_FORMS + 1), 4);
/** A search gives up after so many slots, so that a file made to collide costs little. */
const MOST_PROBES: i32 = 16;

export let formSeries: i32 = 0;
/** With `NO_FORM`. */
export let formCount: i32 = 1;
/** The key of the tag in hand is written after the others, and stays if it is new. */
let draft: usize = KEYS;
let draftEnd: usize = KEYS;
let hash: u32 = 0;
let isFormless: bool = false;

/** Whether the next text would have less than a quarter of the room. */
export function hasManyForms(): bool {
  return 4 * formCount > 3 * MOST_FORMS || 4 * i32(draft - KEYS) > 3 * KEYS_SIZE;
}

export function forgetForms(): void {
  memory.fill(SLOTS, 0, 2 << SLOT_BITS);
  formSeries++;
  formCount = 1;
  draft = KEYS;
}

export function beginForm(): void {
  draftEnd = draft;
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
  const first = i32(hash >> (32 - SLOT_BITS));
  for (let probe = first; probe < first + MOST_PROBES; probe++) {
    const slot = SLOTS + 2 * (probe & ((1 << SLOT_BITS) - 1));
    const form = i32(load<u16>(slot));
    if (form === NO_FORM) return keep(slot);
    if (isDraft(placeOf(form), placeOf(form + 1))) return form;
  }
  return NO_FORM;
}

function addCell(cell: i32): void {
  store<i32>(draftEnd, cell);
  draftEnd += 4;
  hash = (rotl<u32>(hash, 5) ^ cell) * 0x9e3779b1;
}

function placeOf(form: i32): usize {
  return load<usize>(PLACES + 4 * form);
}

function isDraft(start: usize, end: usize): bool {
  if (end - start !== draftEnd - draft) return false;
  for (let known = start, own = draft; known < end; known += 4, own += 4) {
    if (load<i32>(known) !== load<i32>(own)) return false;
  }
  return true;
}

function keep(slot: usize): i32 {
  if (formCount === MOST_FORMS || draftEnd + LONGEST_KEY > KEYS + KEYS_SIZE) return NO_FORM;
  store<u16>(slot, formCount);
  store<usize>(PLACES + 4 * formCount, draft);
  store<usize>(PLACES + 4 * (formCount + 1), draftEnd);
  draft = draftEnd;
  return formCount++;
}
