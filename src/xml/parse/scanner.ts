import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { quote } from '../../diagnostics/wording.js';
import type { XmlCode } from '../codes.js';
import { MAX_EXPANSION, MAX_REFERENCE_DEPTH } from '../limits.js';
import { malformed, xmlError } from '../malformed.js';
import { codePointName, findForbidden, isSpace } from './characters.js';
import { type Spelling, spellingAt } from './spellings.js';

/** More errors than this follow from one another, and help nobody. */
const MAX_ERRORS = 20;

/** The ASCII characters that may stand in a name. Others are judged once a name is complete. */
const IN_NAME = new Uint8Array(128);
for (let code = 0; code < 128; code++) {
  if (/[\w.:-]/.test(String.fromCharCode(code))) IN_NAME[code] = 1;
}

/** A position in the text being read, which is a file or the replacement text of an entity. */
export class Scanner {
  text: string;
  offset = 0;
  source: Source;
  /** Inside an internal entity, the reference to it: the only place that a user can be shown. */
  reference: Span | undefined = undefined;
  readonly errors: Diagnostic[] = [];
  readonly #tolerant: boolean;
  readonly #openEntities: string[] = [];
  #allowance = MAX_EXPANSION;

  constructor(source: Source, tolerant: boolean) {
    this.source = source;
    this.text = source.text;
    this.#tolerant = tolerant;
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  span(start: number, end = start + 1): Span {
    const limit = this.text.length;
    return (
      this.reference ?? {
        source: this.source,
        start: Math.min(start, limit),
        end: Math.min(end, limit),
      }
    );
  }

  /** Ends a strict reading. In a tolerant one it returns, and the caller recovers. */
  error(code: XmlCode, span: Span, message: string): void {
    if (!this.#tolerant) throw malformed(code, span, message);
    if (this.errors.length < MAX_ERRORS) this.errors.push(xmlError(code, span, message));
  }

  /** Reports what stands at the offset, where `wanted` should. */
  expected(wanted: string): void {
    const code = this.text.codePointAt(this.offset);
    const found = code === undefined ? 'the end of the file' : describe(code);
    this.error('syntax', this.span(this.offset), `expected ${wanted}, but found ${found}`);
  }

  /** Call once for each file. Its length adds to what entities may expand to. */
  admit(source: Source): void {
    this.#allowance += source.text.length;
    const start = findForbidden(source.text);
    if (start < 0) return;
    const character = codePointName(source.text.charCodeAt(start));
    const span = { source, start, end: start + 1 };
    this.error('syntax', span, `XML does not allow the character ${character}; remove it`);
  }

  /** Accounts for text that is not written where it is used. */
  spend(characters: number, span: Span): void {
    this.#allowance -= characters;
    if (this.#allowance >= 0) return;
    const limit = MAX_EXPANSION.toLocaleString('en');
    throw malformed('limit', span, `entities and defaults expand to more than ${limit} characters`);
  }

  /** Runs `read` on an entity's replacement text or file, and comes back to the present place. */
  within(entity: string, reference: Span, content: string | Source, read: () => void): void {
    if (this.#openEntities.includes(entity)) {
      throw malformed('entity', reference, `the entity ${entity} refers to itself`);
    }
    if (this.#openEntities.length >= MAX_REFERENCE_DEPTH) {
      throw malformed('limit', reference, `entities nest more than ${MAX_REFERENCE_DEPTH} deep`);
    }
    const outer = {
      text: this.text,
      offset: this.offset,
      source: this.source,
      reference: this.reference,
    };
    const inner =
      typeof content === 'string'
        ? { text: content, offset: 0, source: reference.source, reference }
        : { text: content.text, offset: 0, source: content, reference: undefined };
    // An empty entity takes time too, so each use costs some characters.
    this.spend(inner.text.length + 4, reference);
    this.#openEntities.push(entity);
    Object.assign(this, inner);
    read();
    Object.assign(this, outer);
    this.#openEntities.pop();
  }

  /** Says whether there was any. */
  skipSpace(): boolean {
    const { text, offset: start } = this;
    let offset = start;
    while (offset < text.length && isSpace(text.charCodeAt(offset))) offset++;
    this.offset = offset;
    return offset > start;
  }

  skip(literal: string): boolean {
    if (!this.text.startsWith(literal, this.offset)) return false;
    this.offset += literal.length;
    return true;
  }

  /** Passes what a sticky pattern matches at the offset. */
  match(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.offset;
    const match = sticky.exec(this.text);
    if (match) this.offset = sticky.lastIndex;
    return match ?? undefined;
  }

  /** The text up to `closer`, which is passed too. `start` is where the construct began. */
  until(closer: string, construct: string, start: number): string {
    const from = this.offset;
    const end = this.text.indexOf(closer, from);
    if (end < 0) {
      this.error('syntax', this.span(start, from), `this ${construct} never ends; add "${closer}"`);
    }
    this.offset = end < 0 ? this.text.length : end + closer.length;
    return this.withLineFeeds(this.text.slice(from, end < 0 ? undefined : end));
  }

  /** XML 1.0, 2.11. A carriage return in replacement text was asked for by number, and stays. */
  withLineFeeds(text: string): string {
    return this.reference === undefined && text.includes('\r')
      ? text.replace(/\r\n?/g, '\n')
      : text;
  }

  /** The name at the offset, if one starts there. */
  name(): Spelling | undefined {
    const { text, offset: start } = this;
    let end = start;
    let hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 128 && IN_NAME[code] === 0) break;
      hash = (hash * 31 + code) & 0xffffff;
    }
    if (end === start) return undefined;
    this.offset = end;
    const spelling = spellingAt(text, start, end, hash);
    if (!spelling.legal) this.#illegalName(spelling.text, start);
    return spelling;
  }

  #illegalName(name: string, start: number): void {
    // Text pasted from a page or a word processor brings spaces and quotes that only look right.
    const lookalike = name.search(/[\s\u200B\u2018-\u201F]/);
    const cause = lookalike < 0 ? '' : `, as it holds ${describe(name.charCodeAt(lookalike))}`;
    const span = this.span(start, start + name.length);
    this.error('syntax', span, `${quote(name)} is not a legal XML name${cause}`);
  }
}

function describe(code: number): string {
  const character = String.fromCodePoint(code);
  if (isSpace(code)) return code === 0x20 || code === 0x09 ? 'a space' : 'the end of the line';
  if (/[\u2018-\u201F]/.test(character)) return `the typographic quote ${character}`;
  if (/[\p{Z}\p{C}]/u.test(character)) return `the invisible character ${codePointName(code)}`;
  return character === '"' ? `'"'` : `"${character}"`;
}
