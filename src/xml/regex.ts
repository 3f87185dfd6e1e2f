import { Failure } from '../diagnostics/failure.js';
import { isAscii } from './regex/characters.js';
import { nativeOf, staysLinear } from './regex/native.js';
import { type Dialect, parseRegex, type Regex } from './regex/parse.js';
import { bitsOf, compileProgram, type Program } from './regex/program.js';
import { Search } from './regex/search.js';

/** The start and end of a match, and then of each group. Both are -1 where a group took no part. */
export type Match = readonly number[];

/**
 * A pattern of XML Schema, which matches whole texts, or of XPath with its flags `s`, `m`, `i`, `x`
 * and `q`. Texts come from untrusted documents, and a pattern as plain as `(\w+\s?)+` can keep a
 * backtracking engine busy for years. So the platform's engine gets a text only where its worst
 * case is proved to be small, and `Search` gets the rest.
 *
 * Throws a `Failure` for a pattern that is wrong, and a `PatternLimit` for a search that is too long.
 */
export class Pattern {
  readonly syntax: Regex;
  readonly #written: string;
  readonly #flags: string;
  readonly #isWhole: boolean;
  /** Both by the number of bits in a text's length. */
  readonly #suitsPlatform: (boolean | undefined)[] = [];
  readonly #programs: (Program | undefined)[] = [];
  #native: RegExp | undefined;
  #nativeForAscii: RegExp | undefined;

  constructor(written: string, dialect: Dialect, flags = '') {
    const unknown = /[^smixq]/u.exec(flags);
    if (unknown) throw new Failure(`"${unknown[0]}" is not a flag; use s, m, i, x or q`);
    const regex = parseRegex(spelledOut(written, flags), dialect);
    this.#written = written;
    this.#flags = flags;
    this.#isWhole = dialect === 'xsd';
    this.syntax = this.#isWhole
      ? { kind: 'sequence', items: [{ kind: 'start' }, regex, { kind: 'end' }] }
      : regex;
  }

  test(text: string): boolean {
    const native = this.#nativeFor(text);
    return native ? text.search(native) >= 0 : this.search(text).next() !== undefined;
  }

  /** Each match in turn, of a pattern that does not match the empty text. Groups may be left out. */
  matchesIn(text: string, withGroups: boolean): Match[] {
    const matches: Match[] = [];
    // The platform forgets a group when the repeat around it goes round, and XPath does not.
    const native = withGroups ? null : this.#nativeFor(text);
    if (native) {
      native.lastIndex = 0;
      for (let found = native.exec(text); found; found = native.exec(text))
        matches.push([found.index, native.lastIndex]);
    } else {
      const search = this.search(text);
      for (let found = search.next(); found; found = search.next()) matches.push(found);
    }
    return matches;
  }

  search(text: string): Search {
    const bits = bitsOf(text);
    this.#programs[bits] ??= compileProgram(this.#written, this.syntax, this.#flags, text);
    return new Search(this.#programs[bits], text);
  }

  #nativeFor(text: string): RegExp | null {
    const bits = bitsOf(text);
    // The platform's `i` flag would let `\p{Lu}` match small letters.
    this.#suitsPlatform[bits] ??=
      !this.#flags.includes('i') && staysLinear(this.syntax, 2 ** bits, this.#isWhole);
    if (!this.#suitsPlatform[bits]) return null;
    if (isAscii(text)) {
      this.#nativeForAscii ??= nativeOf(this.syntax, this.#flags, true);
      return this.#nativeForAscii;
    }
    this.#native ??= nativeOf(this.syntax, this.#flags, false);
    return this.#native;
  }
}

/** The same pattern for when the flags `q` and `x` are not given. */
function spelledOut(pattern: string, flags: string): string {
  if (flags.includes('q')) return pattern.replace(/[\\|.?*+(){}[\]^$]/g, '\\$&');
  return flags.includes('x') ? withoutSpace(pattern) : pattern;
}

/** The `x` flag drops white space, except inside square brackets. */
function withoutSpace(pattern: string): string {
  let text = '';
  let depth = 0;
  let escaped = false;
  for (const character of pattern) {
    if (depth === 0 && ' \t\r\n'.includes(character)) continue;
    if (!escaped && character === '[') depth++;
    if (!escaped && character === ']') depth--;
    escaped = !escaped && character === '\\';
    text += character;
  }
  return text;
}
