import { LONGEST_WORD, MOST_WORDS } from './word-limits.js';

/*
 * Most attribute values are short, and a score has few different ones: "4", "up", "1m+2". Those are
 * numbered, once for all documents of a thread, so that what was worked out for a value can be kept
 * in an array. Being a word is a matter of speed alone: any value may also turn up as something else.
 */

/** A place in `WORDS`. It holds within one thread, and must never be stored. */
export type Word = number;

export const NO_WORD = -1;
/** So that an attribute whose values never recur, such as a coordinate, leaves room for the others. */
const MOST_WORDS_OF_A_NAME = 1024;

const words: string[] = [''];
const numbers = new Map<string, Word>([['', 0]]);
const addedByName = new Map<string, number>();

export const WORDS: readonly string[] = words;

/** Whether new values of an attribute can still become words. Ids never recur. */
function takesWords(attribute: string): boolean {
  const added = addedByName.get(attribute) ?? 0;
  return attribute !== 'xml:id' && added < MOST_WORDS_OF_A_NAME && words.length < MOST_WORDS;
}

/** The number of a value of that attribute, or `NO_WORD`. */
export function wordOf(attribute: string, value: string): Word {
  if (value.length > LONGEST_WORD || value.startsWith('#')) return NO_WORD;
  const known = numbers.get(value);
  if (known !== undefined) return known;
  if (!takesWords(attribute)) return NO_WORD;
  addedByName.set(attribute, (addedByName.get(attribute) ?? 0) + 1);
  numbers.set(value, words.length);
  return words.push(value) - 1;
}
