import { LONGEST_WORD } from '../../word-limits';
import { A_POINTER, AN_ID, addToForm, spoilForm } from './forms';
import { bind, decline, newWord, otherValue } from './host';
import { giveUpIds, noteId, notePointer } from './ids';
import { addWord, findWord, keyOf, UNKNOWN } from './lexicon';
import { Spelling, spellingAt } from './names';
import { addAttribute, attributeCount, elementCount } from './rows';
import {
  AMPERSAND,
  APOSTROPHE,
  below,
  byteAt,
  EQUALS,
  either,
  equalTo,
  firstOf,
  HASH_SIGN,
  LANES,
  LESS,
  offsetOf,
  pastSpaces,
  QUOTE,
  SPACE,
} from './window';

const EMPTY_WORD: i32 = 0;
const NO_WORD: i32 = -1;

/** How many namespace declarations there have been. They are no rows. */
export let declarationCount: i32 = 0;

/** Reads one, and gives the address past it. Its name is left as the number of its spelling. */
export function attribute(start: usize): usize {
  const spelling = spellingAt(start);
  const equals = start + spelling.length;
  const mark = byteAt(equals + 1);
  if (byteAt(equals) !== EQUALS || !isQuote(mark) || spelling.isDeclaration) {
    return otherAttribute(spelling, start);
  }
  const value = equals + 2;
  const end = pastPlain(value, mark);
  if (byteAt(end) !== mark) return otherAttribute(spelling, start);
  addAttribute(spelling.number, codeOf(spelling, value, i32(end - value)), offsetOf(start));
  return end + 1;
}

function isQuote(byte: u8): bool {
  return byte === QUOTE || byte === APOSTROPHE;
}

/** Past the bytes that stand for themselves. */
function pastPlain(start: usize, mark: u8): usize {
  let at = start;
  for (let length = LANES; length === LANES; at += length) {
    const bytes = v128.load(at);
    const unplain = below(bytes, SPACE);
    length = firstOf(
      either(unplain, equalTo(bytes, mark), equalTo(bytes, LESS), equalTo(bytes, AMPERSAND)),
    );
  }
  return at;
}

/** The `ValueCode` of a plain value. */
function codeOf(spelling: Spelling, at: usize, length: i32): i32 {
  if (spelling.isId) {
    if (noteId(elementCount, at, length)) addToForm(spelling.number, AN_ID);
    else spoilId();
  } else if (byteAt(at) === HASH_SIGN) {
    if (notePointer(attributeCount, at + 1, length - 1)) addToForm(spelling.number, A_POINTER);
    else spoilForm();
  } else {
    const word = length > LONGEST_WORD ? NO_WORD : wordAt(spelling, at, length);
    if (word !== NO_WORD) {
      addToForm(spelling.number, word);
      return word;
    }
    spoilForm();
  }
  return -length;
}

function spoilId(): void {
  spoilForm();
  giveUpIds();
}

function wordAt(spelling: Spelling, at: usize, length: i32): i32 {
  if (length === 0) return EMPTY_WORD;
  const key = keyOf(v128.load(at), length);
  const known = findWord(key);
  if (known !== UNKNOWN) return known;
  if (!spelling.takesWords) return NO_WORD;
  const word = newWord(spelling.number, offsetOf(at), offsetOf(at + length));
  if (word === NO_WORD) spelling.takesWords = false;
  else addWord(key, word);
  return word;
}

/** One with space round its "=", with something to replace or decode, or that is a namespace. */
function otherAttribute(spelling: Spelling, start: usize): usize {
  const equals = pastSpaces(start + spelling.length);
  if (byteAt(equals) !== EQUALS) decline();
  const opening = pastSpaces(equals + 1);
  const mark = byteAt(opening);
  if (!isQuote(mark)) decline();
  let end = pastPlain(opening + 1, mark);
  while (byteAt(end) !== mark) {
    if (byteAt(end) === LESS || byteAt(end) === 0) decline();
    end = pastPlain(end + 1, mark);
  }

  if (spelling.isDeclaration) {
    bind(spelling.number, offsetOf(opening + 1), offsetOf(end));
    declarationCount++;
    return end + 1;
  }
  if (spelling.isId) spoilId();
  else spoilForm();
  const code = otherValue(spelling.number, offsetOf(opening + 1), offsetOf(end));
  addAttribute(spelling.number, code, offsetOf(start));
  return end + 1;
}
