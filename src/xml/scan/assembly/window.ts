/* The part of the text that is in hand, and the ways to search it sixteen bytes at a time. */

export const WINDOW_SIZE: i32 = 1 << 17;
export const LANES: i32 = 16;
/** Zeros follow the last byte. XML has none, so every search stops there. */
export const WINDOW: usize = memory.data(WINDOW_SIZE + 4 * LANES, LANES);

export const TAB: u8 = 0x09;
export const LINE_FEED: u8 = 0x0a;
export const RETURN: u8 = 0x0d;
export const SPACE: u8 = 0x20;
export const EXCLAMATION: u8 = 0x21;
export const QUOTE: u8 = 0x22;
export const HASH_SIGN: u8 = 0x23;
export const AMPERSAND: u8 = 0x26;
export const APOSTROPHE: u8 = 0x27;
export const SLASH: u8 = 0x2f;
export const LESS: u8 = 0x3c;
export const EQUALS: u8 = 0x3d;
export const GREATER: u8 = 0x3e;
export const QUESTION: u8 = 0x3f;
export const OPENING_BRACKET: u8 = 0x5b;
export const CLOSING_BRACKET: u8 = 0x5d;

/** Where the text's first byte would lie. */
let base: usize = WINDOW;

/** The window now begins at that offset of the text. */
export function moveWindow(offset: i32): void {
  base = WINDOW - offset;
}

export function offsetOf(at: usize): i32 {
  return i32(at - base);
}

export function addressOf(offset: i32): usize {
  return base + offset;
}

export function byteAt(at: usize): u8 {
  return load<u8>(at);
}

export function equalTo(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

/** As signed numbers, so the bytes of wide characters are among them. */
export function below(bytes: v128, byte: u8): v128 {
  return i8x16.lt_s(bytes, i8x16.splat(byte));
}

export function either(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.or(v128.or(a, b), v128.or(c, d));
}

/** The first lane that is set, or `LANES`. */
export function firstOf(lanes: v128): i32 {
  return ctz(i8x16.bitmask(lanes) | (1 << LANES));
}

/** The survey has left no control characters but white space. */
export function isSpace(byte: u8): bool {
  return u32(byte) - 1 < u32(SPACE);
}

export function pastSpaces(start: usize): usize {
  let at = start;
  let length = LANES;
  while (length === LANES) {
    const lessOne = i8x16.sub(v128.load(at), i8x16.splat(1));
    length = firstOf(i8x16.ge_u(lessOne, i8x16.splat(SPACE)));
    at += length;
  }
  return at;
}
