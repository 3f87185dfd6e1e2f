import { Failure } from '../../diagnostics/failure.js';
import { normalizeSpace, tokens } from '../../xml/navigate.js';
import { isCharacter } from '../../xml/parse/characters.js';
import { translateRegex } from '../../xml/regex.js';
import { XPathError } from '../error.js';
import { type Atom, EMPTY, stringOf } from '../values/item.js';
import { CODEPOINT_COLLATION } from './collations.js';
import { CONVERSIONS, type Definition, define } from './definition.js';

const MAX_REMEMBERED = 1000;
const expressions = new Map<string, RegExp>();

/** Global, so a caller that uses `lastIndex` sets it first. */
export function regex(pattern: string, flags = ''): RegExp {
  const key = flags === '' ? pattern : `${pattern}\0${flags}`;
  let expression = expressions.get(key);
  if (expression) return expression;
  try {
    const translated = translateRegex(pattern, 'xpath', flags);
    expression = new RegExp(translated, `${translated.flags}g`);
  } catch (error) {
    if (error instanceof Failure) throw new XPathError('FORX0002', error.message);
    throw error;
  }
  if (expressions.size >= MAX_REMEMBERED) expressions.clear();
  expressions.set(key, expression);
  return expression;
}

export function separator(pattern: string, flags: string | undefined): RegExp {
  const expression = regex(pattern, flags);
  if (''.search(expression) < 0) return expression;
  throw new XPathError('FORX0003', `the pattern "${pattern}" matches the empty string`);
}

/** Unlike `split`, it leaves out what groups have captured. */
function tokenize(text: string, pattern: string | undefined, flags: string | undefined): string[] {
  if (pattern === undefined) return tokens(text);
  const expression = separator(pattern, flags);
  if (text === '') return [];
  if (text.search(expression) < 0) return [text];
  const parts: string[] = [];
  let start = 0;
  expression.lastIndex = 0;
  for (let match = expression.exec(text); match; match = expression.exec(text)) {
    parts.push(text.slice(start, match.index));
    start = expression.lastIndex;
  }
  parts.push(text.slice(start));
  return parts;
}

function replace(
  text: string,
  pattern: string,
  replacement: string,
  flags: string | undefined,
): string {
  const expression = separator(pattern, flags);
  if (flags?.includes('q')) return text.replace(expression, () => replacement);
  if (/[\\$]/.test(replacement.replace(/\\[\\$]|\$\d/g, ''))) {
    throw new XPathError(
      'FORX0004',
      `in the replacement "${replacement}", write \\$ and \\\\ for those signs`,
    );
  }
  return text.replace(expression, (...match: unknown[]) => {
    const groups = match.slice(
      0,
      match.findIndex((part) => typeof part === 'number'),
    ) as (string | undefined)[];
    return replacement.replace(
      /\\([\\$])|\$(\d+)/g,
      (_, escaped: string | undefined, digits: string) => {
        if (escaped) return escaped;
        // Digits that name no group are text (Functions and Operators, 5.6.4).
        let length = digits.length;
        while (length > 1 && Number(digits.slice(0, length)) >= groups.length) length--;
        return (groups[Number(digits.slice(0, length))] ?? '') + digits.slice(length);
      },
    );
  });
}

const SURROGATE = /[\uD800-\uDFFF]/;

/** XPath counts characters, so a text with surrogates is taken apart first. */
function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

/** The part that `substring` and `subsequence` take: from a rounded position, counted from 1. */
export function window(start: number, length: number | undefined): { from: number; to: number } {
  const from = Math.round(start);
  const to = length === undefined ? Infinity : from + Math.round(length);
  return from < to ? { from: Math.max(0, from - 1), to: Math.max(0, to - 1) } : { from: 0, to: 0 };
}

function substring(text: string, start: number, length: number | undefined): string {
  const { from, to } = window(start, length);
  const part = characters(text).slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

function translate(text: string, from: string, to: string): string {
  const sources = [...from];
  const targets = [...to];
  return Array.from(text, (character) =>
    sources.includes(character) ? (targets[sources.indexOf(character)] ?? '') : character,
  ).join('');
}

function character(atom: Atom): string {
  const code = CONVERSIONS.integer(atom, 'a code point');
  if (isCharacter(code)) return String.fromCodePoint(code);
  throw new XPathError('FOCH0001', `${code} is not the number of a character`);
}

function normalizeUnicode(text: string, form = 'NFC'): string {
  const name = form.trim().toUpperCase();
  if (/^(NFK?[CD])?$/.test(name)) return name === '' ? text : text.normalize(name);
  throw new XPathError('FOCH0003', `"${form}" is not a normalization form`);
}

function percentEncode(text: string, unsafe: RegExp): string {
  const encode = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(unsafe, (found) =>
    Array.from(new TextEncoder().encode(found), encode).join(''),
  );
}

function compare(a: Atom | undefined, b: Atom | undefined): number | typeof EMPTY {
  if (a === undefined || b === undefined) return EMPTY;
  return Number(stringOf(a) > stringOf(b)) - Number(stringOf(a) < stringOf(b));
}

const OF_CONTEXT = { implicit: 'item' } as const;

export const stringFunctions = (): Definition[] => [
  define('string', ['item?'], 'string', (item) => stringOf(item ?? ''), OF_CONTEXT),
  define(
    'string-length',
    ['item?'],
    'any',
    (item) => characters(stringOf(item ?? '')).length,
    OF_CONTEXT,
  ),
  define(
    'normalize-space',
    ['item?'],
    'string',
    (item) => normalizeSpace(stringOf(item ?? '')),
    OF_CONTEXT,
  ),
  define(
    'concat',
    ['atom?', 'atom?'],
    'string',
    (...atoms) => atoms.map((atom) => stringOf(atom ?? '')).join(''),
    { variadic: true },
  ),
  define(
    'string-join',
    ['atoms', 'text'],
    'string',
    (atoms, glue = '') => atoms.map(stringOf).join(glue),
    { required: 1 },
  ),
  define('substring', ['text', 'double', 'double'], 'string', substring, { required: 2 }),
  define('substring-before', ['text', 'text'], 'string', (text, part) =>
    text.slice(0, Math.max(0, text.indexOf(part))),
  ),
  define('substring-after', ['text', 'text'], 'string', (text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  define('contains', ['text', 'text'], 'boolean', (text, part) => text.includes(part)),
  define('starts-with', ['text', 'text'], 'boolean', (text, part) => text.startsWith(part)),
  define('ends-with', ['text', 'text'], 'boolean', (text, part) => text.endsWith(part)),
  define('contains-token', ['atoms', 'text'], 'boolean', (atoms, token) =>
    atoms.some((atom) => tokens(stringOf(atom)).includes(normalizeSpace(token))),
  ),
  define('upper-case', ['text'], 'string', (text) => text.toUpperCase()),
  define('lower-case', ['text'], 'string', (text) => text.toLowerCase()),
  define('translate', ['text', 'text', 'text'], 'string', translate),
  define('normalize-unicode', ['text', 'text'], 'string', normalizeUnicode, { required: 1 }),
  define('compare', ['atom?', 'atom?'], 'any', compare),
  define('default-collation', [], 'string', () => CODEPOINT_COLLATION),
  define('codepoint-equal', ['atom?', 'atom?'], 'boolean', (a, b) =>
    a === undefined || b === undefined ? EMPTY : compare(a, b) === 0,
  ),
  define('string-to-codepoints', ['text'], 'any', (text) =>
    Array.from(text, (each) => each.codePointAt(0) as number),
  ),
  define('codepoints-to-string', ['atoms'], 'string', (atoms) => atoms.map(character).join('')),
  define('encode-for-uri', ['text'], 'string', (text) => percentEncode(text, /[^\w.~-]+/g)),
  define('iri-to-uri', ['text'], 'string', (text) =>
    percentEncode(text, /(?:[^!-~]|[<>"{}|\\^`])+/g),
  ),
  define('escape-html-uri', ['text'], 'string', (text) => percentEncode(text, /[^ -~]+/g)),
  define(
    'matches',
    ['text', 'text', 'text'],
    'boolean',
    (text, pattern, flags) => text.search(regex(pattern, flags)) >= 0,
    { required: 2 },
  ),
  define('replace', ['text', 'text', 'text', 'text'], 'string', replace, { required: 3 }),
  define('tokenize', ['text', 'text', 'text'], 'string', tokenize, { required: 1 }),
];
