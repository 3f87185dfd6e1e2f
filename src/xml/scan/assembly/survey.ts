import { decline, wideRun } from './host';
import {
  addressOf,
  below,
  byteAt,
  firstOf,
  LANES,
  LINE_FEED,
  offsetOf,
  RETURN,
  SPACE,
  TAB,
  WINDOW_SIZE,
} from './window';

/* A first pass, which knows nothing of markup. It finds the lines and the wide characters. */

export const LINE_STARTS: usize = memory.data(4 * WINDOW_SIZE, 4);
/** How many the last call has found. */
export let lineCount: i32 = 0;

const FIRST_WIDE: u8 = 0x80;

/** Declines what is not UTF-8, or no character of XML. Gives the offset that it has reached. */
export function survey(start: i32, end: i32): i32 {
  const last = addressOf(end);
  let at = addressOf(start);
  lineCount = 0;
  while (at < last) {
    const plain = firstOf(below(v128.load(at), SPACE));
    at += plain;
    if (at >= last) return end;
    if (plain === LANES) continue;
    const byte = byteAt(at);
    if (byte >= FIRST_WIDE) {
      at = wideCharacters(at, last);
      continue;
    }
    at++;
    if (byte === LINE_FEED || (byte === RETURN && byteAt(at) !== LINE_FEED)) {
      store<i32>(LINE_STARTS + 4 * lineCount++, offsetOf(at));
    } else if (byte !== TAB && byte !== RETURN) {
      decline();
    }
  }
  return offsetOf(at);
}

function wideCharacters(start: usize, last: usize): usize {
  let at = start;
  let codeUnits = 0;
  while (at < last && byteAt(at) >= FIRST_WIDE) {
    // The first byte begins with as many ones as the character has bytes.
    const length = clz(~(i32(byteAt(at)) << 24));
    if (length < 2 || length > 4 || !isCharacter(codePointAt(at, length), length)) decline();
    codeUnits += length === 4 ? 2 : 1;
    at += length;
  }
  wideRun(offsetOf(start), offsetOf(at), codeUnits);
  return at;
}

function codePointAt(at: usize, length: i32): i32 {
  let code = i32(byteAt(at)) & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    const next = i32(byteAt(at + i));
    if ((next & 0xc0) !== 0x80) decline();
    code = (code << 6) | (next & 0x3f);
  }
  return code;
}

/** XML 1.0, 2.2, in its shortest form. U+FFFD is left out, as an editor puts it for bad bytes. */
function isCharacter(code: i32, length: i32): bool {
  if (length === 2) return code >= 0x80;
  if (length === 4) return code >= 0x10000 && code <= 0x10ffff;
  return (code >= 0x800 && code <= 0xd7ff) || (code >= 0xe000 && code < 0xfffd);
}
