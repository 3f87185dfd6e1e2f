import { blockRanges } from './blocks.js';

/* Sets of characters, as what stands between the brackets of a native class with the `u` flag. */

const SPACE = '9-A D 20';
const NAME_START =
  '3A 41-5A 5F 61-7A C0-D6 D8-F6 F8-2FF 370-37D 37F-1FFF 200C-200D 2070-218F 2C00-2FEF ' +
  '3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF';
const NAME =
  '2D-2E 30-3A 41-5A 5F 61-7A B7 C0-D6 D8-F6 F8-37D 37F-1FFF 200C-200D 203F-2040 2070-218F ' +
  '2C00-2FEF 3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF';

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** The members of each category that lie within ASCII. */
const ASCII_MEMBERS: Readonly<Record<string, string>> = {
  Cc: '\\x00-\\x1f\\x7f',
  Ll: 'a-z',
  Lu: 'A-Z',
  Nd: '0-9',
  Pc: '_',
  Pd: '\\-',
  Pe: ')\\]}',
  Po: '!"#%&\'*,./:;?@\\\\',
  Ps: '(\\[{',
  Sc: '$',
  Sk: '\\^`',
  Sm: '+<=>|~',
  Zs: ' ',
};

export function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 0x7f) return false;
  return true;
}

/**
 * A native expression that does the same on texts in ASCII. The platform takes a millisecond to
 * compile a category, which has hundreds of ranges.
 */
export function narrowedToAscii(source: string): string {
  return source.replace(/\\([pP])\{(\w+)\}/g, (_, letter: string, name: string) =>
    Object.entries(ASCII_MEMBERS)
      .filter(([category]) => category.startsWith(name) === (letter === 'p'))
      .map(([, members]) => members)
      .join(''),
  );
}

export function characterSource(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

/** What `\s`, `\d` and their kin stand for. */
export function multiCharacterEscape(letter: string): string | undefined {
  switch (letter) {
    case 's':
    case 'S':
      return rangeSource(SPACE, letter === 'S');
    case 'i':
    case 'I':
      return rangeSource(NAME_START, letter === 'I');
    case 'c':
    case 'C':
      return rangeSource(NAME, letter === 'C');
    case 'd':
    case 'D':
      return propertyEscape('Nd', letter === 'D');
    case 'w':
      return '\\p{L}\\p{M}\\p{N}\\p{S}';
    case 'W':
      return '\\p{P}\\p{Z}\\p{C}';
    default:
      return undefined;
  }
}

/** What `\p{name}` stands for, or `\P{name}`. */
export function propertyEscape(name: string, negated: boolean): string | undefined {
  if (CATEGORY.test(name)) return `\\${negated ? 'P' : 'p'}{${name}}`;
  const ranges = name.startsWith('Is') ? blockRanges(name.slice(2)) : undefined;
  return ranges && rangeSource(ranges, negated);
}

/** `ranges` are hexadecimal, such as `9-A D 20`, and in rising order. */
export function rangeSource(ranges: string, negated: boolean): string {
  const span = (low: number, high: number): string =>
    low <= high ? `${characterSource(low)}-${characterSource(high)}` : '';
  let source = '';
  let next = 0;
  for (const range of ranges.trim().split(/\s/)) {
    const [low = 0, high = low] = range.split('-').map((digits) => Number.parseInt(digits, 16));
    source += negated ? span(next, low - 1) : span(low, high);
    next = high + 1;
  }
  return negated ? source + span(next, 0x10ffff) : source;
}
