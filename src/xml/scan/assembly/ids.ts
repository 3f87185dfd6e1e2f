import { byteAt } from './window';

/*
 * Builds the hash table of `../../ids.ts`, and follows the pointers, where every id is an ASCII name.
 * The window moves on, so each name is copied to a log. For a very large text it gives up.
 */

@unmanaged
class Entry {
  /** That of the element with an id, or of the attribute with a pointer. */
  row: i32;
  hash: i32;
  length: i32;

  /** Its bytes follow it. */
  get bytes(): usize {
    return changetype<usize>(this) + offsetof<Entry>();
  }

  get end(): usize {
    return (this.bytes + this.length + 3) & ~3;
  }
}

const LOG_SIZE: i32 = 1 << 21;
const IDS: usize = memory.data(LOG_SIZE, 4);
/** In the end it has two cells for each pointer: its attribute's row, and that of its target. */
export const POINTERS: usize = memory.data(LOG_SIZE, 4);
const MOST_SLOTS: i32 = 1 << 18;
export const ID_SLOTS: usize = memory.data(4 * MOST_SLOTS, 4);

const PRIME: i32 = 0x01000193;
const NO_ROW: i32 = -1;

const IN_NAME: u8 = 1;
const STARTS_NAME: u8 = 2;
const CLASSES: usize = memory.data(256);
classify(0x41, 0x5a, IN_NAME | STARTS_NAME); // A to Z
classify(0x61, 0x7a, IN_NAME | STARTS_NAME); // a to z
classify(0x5f, 0x5f, IN_NAME | STARTS_NAME); // _
classify(0x30, 0x39, IN_NAME); // 0 to 9
classify(0x2d, 0x2e, IN_NAME); // - and .

export let idCount: i32 = 0;
export let pointerCount: i32 = 0;
export let hasRepeats: bool = false;
let idsEnd: usize = IDS;
let pointersEnd: usize = POINTERS;
let isComplete: bool = true;
let seed: i32 = 0;
/** Of the bytes that `isName` has last seen. */
let hash: i32 = 0;

function classify(first: i32, last: i32, classes: u8): void {
  memory.fill(CLASSES + first, classes, last - first + 1);
}

export function forgetIds(newSeed: i32): void {
  seed = newSeed;
  idsEnd = IDS;
  pointersEnd = POINTERS;
  isComplete = true;
}

/** Says whether it is a name. */
export function noteId(element: i32, at: usize, length: i32): bool {
  if (!isName(at, length)) return false;
  idsEnd = append(IDS, idsEnd, element, at, length);
  return true;
}

/** The same, for what follows a "#". */
export function notePointer(attribute: i32, at: usize, length: i32): bool {
  if (!isName(at, length)) return false;
  pointersEnd = append(POINTERS, pointersEnd, attribute, at, length);
  return true;
}

export function giveUpIds(): void {
  isComplete = false;
}

function isName(start: usize, length: i32): bool {
  let classes = IN_NAME;
  let sum = seed;
  for (let at = start; at < start + length; at++) {
    classes &= load<u8>(CLASSES + byteAt(at));
    sum = (sum ^ byteAt(at)) * PRIME;
  }
  hash = sum;
  return classes === IN_NAME && (load<u8>(CLASSES + byteAt(start)) & STARTS_NAME) !== 0;
}

/** Gives the log's new end. */
function append(log: usize, end: usize, row: i32, at: usize, length: i32): usize {
  const entry = changetype<Entry>(end);
  if (entry.bytes + length + 16 > log + LOG_SIZE) giveUpIds();
  if (!isComplete) return end;
  entry.row = row;
  entry.hash = hash;
  entry.length = length;
  for (let i = 0; i < length; i += 16) v128.store(entry.bytes + i, v128.load(at + i));
  return entry.end;
}

/** Says whether it could. `capacity` is a power of two, and greater than the number of elements. */
export function indexIds(capacity: i32): bool {
  if (!isComplete || capacity > MOST_SLOTS) return false;
  const mask = capacity - 1;
  memory.fill(ID_SLOTS, 0, 4 * capacity);
  enterIds(mask);
  followPointers(mask);
  // So far a slot has had its entry's address.
  for (let slot = ID_SLOTS; slot < ID_SLOTS + 4 * capacity; slot += 4) {
    if (load<usize>(slot) === 0) continue;
    const entry = changetype<Entry>(load<usize>(slot));
    store<i32>(slot, (entry.hash & ~mask) | (entry.row + 1));
  }
  return true;
}

function enterIds(mask: i32): void {
  idCount = 0;
  hasRepeats = false;
  for (let at = IDS; at < idsEnd; at = changetype<Entry>(at).end) {
    const slot = slotOf(changetype<Entry>(at), mask);
    if (load<usize>(slot) === 0) {
      store<usize>(slot, at);
      idCount++;
    } else {
      hasRepeats = true;
    }
  }
}

/** A pair is shorter than an entry, so it overwrites only what has been read. */
function followPointers(mask: i32): void {
  pointerCount = 0;
  for (let at = POINTERS; at < pointersEnd; pointerCount++) {
    const pointer = changetype<Entry>(at);
    const target = load<usize>(slotOf(pointer, mask));
    at = pointer.end;
    store<i32>(POINTERS + 8 * pointerCount, pointer.row);
    store<i32>(POINTERS + 8 * pointerCount + 4, target ? changetype<Entry>(target).row : NO_ROW);
  }
}

/** The slot that has the name, or else the free one where it belongs. */
function slotOf(name: Entry, mask: i32): usize {
  let slot = (name.hash ^ (name.hash >> 15)) & mask;
  while (true) {
    const taken = load<usize>(ID_SLOTS + 4 * slot);
    if (taken === 0 || areSame(changetype<Entry>(taken), name)) break;
    slot = (slot + 1) & mask;
  }
  return ID_SLOTS + 4 * slot;
}

function areSame(a: Entry, b: Entry): bool {
  if (a.hash !== b.hash || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (byteAt(a.bytes + i) !== byteAt(b.bytes + i)) return false;
  return true;
}
