import { quote } from '../../diagnostics/wording.js';
import type { Problems } from '../problems.js';
import { lex, type Token } from './lexer.js';
import type { Commented, Place } from './tree.js';

/** Unwinds to the statement or member that is being read. The error is reported by then. */
export const GIVE_UP = Symbol();

/** The parser's place among the tokens, with the comments that it has passed. */
export interface Cursor {
  peek(ahead?: number): Token;
  next(): Token;
  offset(): number;
  skip(text: string): boolean;
  expect(text: string, purpose: string): void;
  expected(wanted: string): never;
  complain(place: Place, message: string): void;
  fail(place: Place, message: string): never;
  recover(start: number): void;
  commented<Node extends Commented>(read: () => Node, isFirst: boolean): Node;
  commentsAhead(isFirst: boolean): string[];
}

export function createCursor(problems: Problems): Cursor {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  let index = 0;
  let nextComment = 0;
  /** Where the last token or comment that was taken ends. */
  let taken = 0;
  let lastError = -1;
  for (const token of lex(problems.source.text)) {
    const { kind, start } = token;
    if (kind === 'stray')
      problems.error('bach-syntax', { start, end: start + 1 }, 'a comment starts with "##"', '##');
    (kind === 'comment' || kind === 'stray' ? comments : tokens).push(token);
  }

  /** Past the last token there is an `end`, at that token's place. */
  function peek(ahead = 0): Token {
    const last = tokens.at(-1);
    return (
      tokens[index + ahead] ?? {
        kind: 'end',
        text: '',
        start: last?.start ?? 0,
        end: last?.end ?? 0,
      }
    );
  }

  function next(): Token {
    const token = peek();
    if (token.kind !== 'end') index++;
    taken = token.end;
    return token;
  }

  function offset(): number {
    return taken;
  }

  function skip(text: string): boolean {
    return peek().text === text && Boolean(next());
  }

  function expect(text: string, purpose: string): void {
    if (!skip(text)) expected(`"${text}" ${purpose}`);
  }

  function expected(wanted: string): never {
    const token = peek();
    if (token.kind === 'unclosed')
      fail(token, `this string is not closed on its line; end it with ${token.text[0]}`);
    fail(
      token,
      `expected ${wanted}, but found ${token.kind === 'end' ? 'the end of the track' : quote(token.text)}`,
    );
  }

  /** An error with no token read since the last one follows from that one, and is not reported. */
  function complain(place: Place, message: string): void {
    if (index !== lastError) problems.error('bach-syntax', place, message);
    lastError = index;
  }

  function fail(place: Place, message: string): never {
    complain(place, message);
    throw GIVE_UP;
  }

  /** Passes the rest of the line, but not a closing bracket that belongs to something before it. */
  function recover(start: number): void {
    let depth = 0;
    for (let token = peek(); token.kind !== 'end'; token = peek()) {
      const hasMoved = taken > start;
      if (hasMoved && depth === 0 && (']}'.includes(token.text) || breaksBefore(token) > 0)) break;
      if ('[{'.includes(token.text)) depth++;
      else if (']}'.includes(token.text) && depth > 0) depth--;
      next();
    }
    lastError = index;
  }

  /** Reads a node with the comments above it, within it and beside it. */
  function commented<Node extends Commented>(read: () => Node, isFirst: boolean): Node {
    const above = commentsAhead(isFirst);
    const node = read();
    while (commentBefore(taken)) above.push(takeComment());
    const following = comments[nextComment];
    if (following && commentBefore(nextStart()) && breaksBefore(following) === 0)
      node.beside = takeComment();
    if (above.length > 0) node.above = above;
    return node;
  }

  /** The comments before the next token, with `''` for each empty line that sets things apart. */
  function commentsAhead(isFirst: boolean): string[] {
    const lines: string[] = [];
    const noteGap = (before: Token): void => {
      if (breaksBefore(before) > 1 && !(isFirst && lines.length === 0)) lines.push('');
    };
    while (commentBefore(nextStart())) {
      noteGap(comments[nextComment] as Token);
      lines.push(takeComment());
    }
    if (!']}'.includes(peek().text)) noteGap(peek());
    return lines;
  }

  function nextStart(): number {
    return tokens[index]?.start ?? Infinity;
  }

  function commentBefore(offset: number): boolean {
    return (comments[nextComment]?.start ?? Infinity) < offset;
  }

  function takeComment(): string {
    const { text, end } = comments[nextComment++] as Token;
    taken = Math.max(taken, end);
    return text.trimEnd();
  }

  function breaksBefore({ start }: Token): number {
    return problems.source.text.slice(taken, start).match(/\r\n?|\n/g)?.length ?? 0;
  }

  return {
    peek,
    next,
    offset,
    skip,
    expect,
    expected,
    complain,
    fail,
    recover,
    commented,
    commentsAhead,
  };
}
