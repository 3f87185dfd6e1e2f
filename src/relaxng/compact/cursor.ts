import type { Failure } from '../../diagnostics/failure.js';
import { positionAt, type Span } from '../../diagnostics/source.js';
import { quote } from '../../diagnostics/wording.js';
import { syntaxError } from './error.js';
import type { Token } from './lexer.js';

/** A level takes about ten frames of the stack. Real grammars stay under twenty levels. */
const MAX_DEPTH = 250;
const CLOSERS = { '(': ')', '{': '}', '[': ']' } as const;

/** A parser's place in the tokens. It never moves past the `end` token. */
export class Cursor {
  #index = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.#index + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.#index++;
    return token;
  }

  /** Whether that symbol or keyword is there. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === 'symbol' || token.kind === 'keyword');
  }

  /** Whether a name is there, with or without a prefix. */
  seesName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'identifier' || kind === 'keyword' || kind === 'prefixed';
  }

  accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.#index++;
    return seen;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  /** A name without a prefix, where a keyword is as good as any other word. */
  word(expected: string): Token {
    if (!this.seesName() || this.peek().kind === 'prefixed') throw this.unexpected(expected);
    return this.next();
  }

  /** A literal, with the segments that `~` joins to it. */
  literal(): Token {
    const first = this.peek();
    let text = '';
    do {
      if (this.peek().kind !== 'literal') throw this.unexpected('text in quotes');
      text += this.next().text;
    } while (this.accept('~'));
    return { ...first, text, end: this.since(first).end };
  }

  /** What `read` finds between a pair of brackets. All recursion passes through here. */
  within<T>(opener: keyof typeof CLOSERS, read: () => T): T {
    const open = this.peek();
    this.expect(opener);
    if (++this.#depth > MAX_DEPTH) {
      throw syntaxError(open, `brackets are nested more than ${MAX_DEPTH} deep`);
    }
    const inside = read();
    if (!this.accept(CLOSERS[opener])) {
      const { line } = positionAt(open.source, open.start);
      throw this.unexpected(`"${CLOSERS[opener]}" to close the "${opener}" of line ${line}`);
    }
    this.#depth--;
    return inside;
  }

  /** From `first` to the last token taken. */
  since(first: Span): Span {
    const { end } = this.tokens[this.#index - 1] ?? first;
    return { source: first.source, start: first.start, end };
  }

  unexpected(expected: string): Failure {
    const token = this.peek();
    return syntaxError(token, `expected ${expected}, but found ${describe(token)}`);
  }
}

function describe({ kind, text, source, start, end }: Token): string {
  if (kind === 'end') return 'the end of the file';
  if (kind === 'documentation') return 'documentation (##), which goes before what it describes';
  return kind === 'literal' ? `the text ${quote(text)}` : quote(source.text.slice(start, end));
}
