import { MOST_WORDS } from '../../word-limits';
import { LANES } from './window';

/*
 * The names and the words that any text of this thread has had. Each is shorter than a vector, so it
 * is its own key. The host has judged it once, and so its bytes need not be looked at one by one.
 */

export const MOST_NAMES: i32 = 0x2000;
export const UNKNOWN: i32 = 0;

/** At most half of the slots are ever taken. Each has a number, by which its key is found. */
const WORD_BITS: i32 = 16;
const NAME_BITS: i32 = 14;
const WORD_SLOTS: usize = memory.data(2 << WORD_BITS, 2);
const NAME_SLOTS: usize = memory.data(2 << NAME_BITS, 2);
const WORD_KEYS: usize = memory.data(LANES * MOST_WORDS, LANES);
const NAME_KEYS: usize = memory.data(LANES * MOST_NAMES, LANES);

/** A vector that is loaded from within it has so many ones first. */
const ONES_THEN_ZEROS: usize = memory.data<i64>([-1, -1, 0, 0]);

/** They differ from run to run, so that no file can be made to collide. */
let lowFactor: u64 = 1;
let highFactor: u64 = 1;

/** Takes two random numbers below 1. */
export function seedLexicon(low: f64, high: f64): void {
  lowFactor = u64(low * f64(u64.MAX_VALUE)) | 1;
  highFactor = u64(high * f64(u64.MAX_VALUE)) | 1;
}

export function forgetNames(): void {
  memory.fill(NAME_SLOTS, 0, 2 << NAME_BITS);
}

/** The first `length` of the bytes, and then zeros. */
export function keyOf(bytes: v128, length: i32): v128 {
  return v128.and(bytes, v128.load(ONES_THEN_ZEROS + LANES - length));
}

export function findName(key: v128): i32 {
  return load<u16>(slotOf(key, NAME_SLOTS, NAME_BITS, NAME_KEYS));
}

export function findWord(key: v128): i32 {
  return load<u16>(slotOf(key, WORD_SLOTS, WORD_BITS, WORD_KEYS));
}

export function addName(key: v128, number: i32): void {
  store<u16>(slotOf(key, NAME_SLOTS, NAME_BITS, NAME_KEYS), number);
  v128.store(NAME_KEYS + LANES * number, key);
}

export function addWord(key: v128, word: i32): void {
  store<u16>(slotOf(key, WORD_SLOTS, WORD_BITS, WORD_KEYS), word);
  v128.store(WORD_KEYS + LANES * word, key);
}

/** The slot that has the key, or else the free one where it belongs. */
function slotOf(key: v128, slots: usize, bits: i32, keys: usize): usize {
  const low = u64(i64x2.extract_lane(key, 0));
  const high = u64(i64x2.extract_lane(key, 1));
  let slot = i32((low * lowFactor + high * highFactor) >> (64 - bits));
  while (true) {
    const number = i32(load<u16>(slots + 2 * slot));
    if (number === UNKNOWN) break;
    if (!v128.any_true(v128.xor(key, v128.load(keys + LANES * number)))) break;
    slot = (slot + 1) & ((1 << bits) - 1);
  }
  return slots + 2 * slot;
}
