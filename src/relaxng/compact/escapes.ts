import type { Source } from '../../diagnostics/source.js';
import { codePointName, findForbidden, isCharacter } from '../../xml/parse/characters.js';
import { syntaxError } from './error.js';

/*
 * `\x{41}` stands for its character anywhere, even inside a keyword, so escapes go before tokens
 * are found. An escaped line end does not end a line: until it is read as part of a literal it is
 * held as one of two characters that no source can contain.
 */
export const ESCAPED_LINE_FEED = '\u0001';
const ESCAPED_RETURN = '\u0002';

export interface Unescaped {
  readonly text: string;
  /** The offset in the source of an offset in `text`. Offsets must be asked for in order. */
  sourceOffset(offset: number): number;
}

export function resolveEscapes(source: Source): Unescaped {
  const forbidden = findForbidden(source.text);
  if (forbidden >= 0) {
    const name = codePointName(source.text.charCodeAt(forbidden));
    const span = { source, start: forbidden, end: forbidden + 1 };
    throw syntaxError(span, `the character ${name} cannot stand in a grammar; remove it`);
  }

  const shifts: { readonly from: number; readonly by: number }[] = [];
  let removed = 0;
  const replace = (written: string, digits: string, brace: string, start: number): string => {
    const span = { source, start, end: start + written.length };
    if (!digits || !brace) {
      throw syntaxError(span, 'an escape is hexadecimal digits in braces, such as \\x{A0}');
    }
    const code = Number.parseInt(digits, 16);
    if (!isCharacter(code)) throw syntaxError(span, `${written} is not a character of XML`);
    const character = held(String.fromCodePoint(code));
    removed += written.length - character.length;
    shifts.push({ from: span.end - removed, by: removed });
    return character;
  };
  const text = source.text.replace(/\\x+\{([0-9A-Fa-f]*)(\}?)/g, replace);

  let passed = 0;
  const sourceOffset = (offset: number): number => {
    while ((shifts[passed]?.from ?? Number.POSITIVE_INFINITY) <= offset) passed++;
    return offset + (shifts[passed - 1]?.by ?? 0);
  };
  return { text, sourceOffset };
}

function held(character: string): string {
  if (character === '\n') return ESCAPED_LINE_FEED;
  return character === '\r' ? ESCAPED_RETURN : character;
}

/** The characters that a stretch of unescaped text stands for. */
export function release(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replaceAll(ESCAPED_LINE_FEED, '\n')
    .replaceAll(ESCAPED_RETURN, '\r');
}
