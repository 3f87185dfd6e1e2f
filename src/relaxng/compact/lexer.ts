import type { Source, Span } from '../../diagnostics/source.js';
import { quote } from '../../diagnostics/wording.js';
import { isQName } from '../../xml/parse/characters.js';
import { syntaxError } from './error.js';
import { ESCAPED_LINE_FEED, release, resolveEscapes } from './escapes.js';
import { KEYWORDS } from './keywords.js';

type TokenKind =
  | 'keyword'
  | 'identifier'
  /** `xml:id`. */
  | 'prefixed'
  /** `svg:*`; the text is the prefix. */
  | 'wildcard'
  | 'literal'
  /** One `##` line. */
  | 'documentation'
  | 'symbol'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** Without quotes, escapes or the marks of a comment. */
  readonly text: string;
}

interface Lexeme {
  readonly kind: TokenKind | 'space';
  readonly text: string;
  readonly length: number;
}

const SPACE = new RegExp(`[ \\t\\r\\n${ESCAPED_LINE_FEED}]+`, 'y');
const COMMENT = new RegExp(`(#+) ?([^\\r\\n${ESCAPED_LINE_FEED}]*)`, 'y');
const SYMBOL = /[|&]=|>>|[=,&|?*+\-~(){}[\]]/y;
/** Wider than a name, so that a wrong one is reported whole. */
const WORD = /(\\?)([\w\u00B7-\uFFFD][\w.\-\u00B7-\uFFFD]*)(?::(\*|[\w.\-\u00B7-\uFFFD]+))?/y;

/** The tokens of a source. The last one is always `end`. */
export function tokenize(source: Source): Token[] {
  const { text, sourceOffset } = resolveEscapes(source);
  const tokens: Token[] = [];
  let at = 0;
  const fail = (length: number, message: string): never => {
    throw syntaxError({ source, start: sourceOffset(at), end: sourceOffset(at + length) }, message);
  };
  while (at < text.length) {
    const { kind, text: value, length } = scan(text, at, fail);
    if (kind !== 'space') {
      const start = sourceOffset(at);
      tokens.push({ kind, text: value, source, start, end: sourceOffset(at + length) });
    }
    at += length;
  }
  const end = source.text.length;
  tokens.push({ kind: 'end', text: '', source, start: end, end });
  return tokens;
}

type Fail = (length: number, message: string) => never;

function scan(text: string, at: number, fail: Fail): Lexeme {
  const space = matchAt(SPACE, text, at);
  if (space) return { kind: 'space', text: '', length: space[0].length };
  const word = matchAt(WORD, text, at);
  if (word) return scanWord(word, fail);
  const symbol = matchAt(SYMBOL, text, at)?.[0];
  if (symbol) return { kind: 'symbol', text: symbol, length: symbol.length };
  const comment = matchAt(COMMENT, text, at);
  if (comment) {
    const kind = comment[1] === '#' ? 'space' : 'documentation';
    return { kind, text: release(comment[2] ?? ''), length: comment[0].length };
  }
  const character = text.charAt(at);
  if (character === '"' || character === "'") return scanLiteral(text, at, fail);
  const hint = character === '<' ? '; a grammar in the XML syntax needs a name ending in .rng' : '';
  return fail(1, `${quote(release(character))} has no meaning in the compact syntax${hint}`);
}

function scanWord([written, backslash, name = '', local]: RegExpExecArray, fail: Fail): Lexeme {
  const { length } = written;
  const text = local === undefined || local === '*' ? name : `${name}:${local}`;
  if (!isQName(text) || (backslash && local)) {
    fail(length, `${quote(written)} is not a name; a value needs quotes around it`);
  }
  if (local) return { kind: local === '*' ? 'wildcard' : 'prefixed', text, length };
  return { kind: !backslash && KEYWORDS.has(text) ? 'keyword' : 'identifier', text, length };
}

function scanLiteral(text: string, at: number, fail: Fail): Lexeme {
  const single = text.charAt(at);
  const delimiter = text.startsWith(single.repeat(3), at) ? single.repeat(3) : single;
  const close = text.indexOf(delimiter, at + delimiter.length);
  const value = text.slice(at + delimiter.length, close);
  if (close < 0) fail(delimiter.length, `this literal is never closed; end it with ${delimiter}`);
  if (delimiter === single && /[\r\n]/.test(value)) {
    fail(
      1,
      `this literal is not closed on its line; one of several lines needs ${single.repeat(3)}`,
    );
  }
  return { kind: 'literal', text: release(value), length: close + delimiter.length - at };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
