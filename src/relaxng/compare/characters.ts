import { groupBy, remember } from '../../maps/remember.js';
import { isCharacter } from '../../xml/parse/characters.js';
import { characterSource } from '../../xml/regex/characters.js';
import { parseRegex, type Regex as RegexSyntax } from '../../xml/regex/parse.js';
import { isSchemaNcName } from '../datatypes/names.js';
import { Algebra, EMPTY, type Expression, leavesIn } from './expression.js';
import { NAME_PATTERNS, NAME_TOKEN, NC_NAME } from './lexical-space.js';
import { explore, type Letter, type State, wordTo } from './search.js';

/* The regular expressions of XML Schema as automata, so that two patterns can be compared. */

interface CharacterClass {
  has(character: string): boolean;
  /** Every code point at which membership may change. */
  readonly edges: readonly number[];
}

export type Regex = Expression<CharacterClass>;

interface Character extends Letter<CharacterClass> {
  readonly character: string;
}

/** Counted repetition is spelt out, up to this many characters in a pattern. */
const MAX_SIZE = 600;
/** Where each run of the characters of XML starts. */
const XML_EDGES = [0x20, 0x09, 0x0a, 0x0d, 0xe000, 0x10000];
/** The characters that read best in an example come first. */
const FAVOURITES = 'abcxyz1230ABC-._#';
/** The planes between these are unassigned, and those after them private. */
const ASSIGNED = [
  [0, 0x40000],
  [0xe0000, 0xe0200],
] as const;
const PLANE_EDGES = [0x40000, 0xe0200, 0xf0000, 0xffffe, 0x100000, 0x10fffe];

export class Regexes extends Algebra<CharacterClass> {
  readonly #classes = new Map<string, CharacterClass>();
  readonly #patterns = new Map<string, Regex | 'too large'>();
  readonly #alphabets = new Map<string, Character[]>();

  /** `pattern` is known to be correct. */
  parse(pattern: string): Regex | undefined {
    const regex = remember(this.#patterns, pattern, () => {
      if (NAME_PATTERNS.includes(pattern)) return this.#name(pattern);
      const syntax = parseRegex(pattern, 'xsd');
      return unrolledSize(syntax) > MAX_SIZE ? 'too large' : this.#convert(syntax);
    });
    return regex === 'too large' ? undefined : regex;
  }

  exactly(text: string): Regex {
    const sources = [...text].map((character) => characterSource(character.codePointAt(0) ?? 0));
    return this.group(sources.map((source) => this.#class(source)));
  }

  /**
   * A few of the shortest strings that match all of `all`, and that match no one of `unless` in
   * all of its parts. `complete` says that none was missed for the work limit.
   */
  excess(
    all: readonly Regex[],
    unless: readonly (readonly Regex[])[],
  ): { strings: string[]; complete: boolean } {
    const isExcess = ({ others }: State<CharacterClass>): boolean => {
      let next = 0;
      return !unless.some(({ length }) => {
        next += length;
        return others.slice(next - length, next).every(({ nullable }) => nullable);
      });
    };
    const start = { own: all, others: unless.flat() };
    let wanted = 8;
    const { accepting, complete } = explore<CharacterClass, Character>(
      [start],
      this.#alphabet([...start.own, ...start.others]),
      { until: (state) => isExcess(state) && --wanted === 0 },
    );
    const words = accepting.filter(isExcess).map(wordTo);
    return { strings: words.map((word) => word.map((c) => c.character).join('')), complete };
  }

  /** One character for each way of being in some of the classes and not in the others. */
  #alphabet(regexes: readonly Regex[]): Character[] {
    const classes = [...new Set(regexes.flatMap((regex) => leavesIn(regex)))];
    const key = classes.map((member) => this.leaf(member).id).sort();
    return remember(this.#alphabets, key.join(), () => {
      const edges = new Set([0x21, ...XML_EDGES]);
      for (const edge of classes.flatMap((member) => member.edges)) edges.add(edge);
      const characters = [...edges].filter(isCharacter).map((code) => String.fromCodePoint(code));
      const alike = groupBy([...FAVOURITES, ...characters], (character) =>
        classes.map((member) => (member.has(character) ? '1' : '0')).join(''),
      );
      return [...alike.values()].map(([character = '']) => {
        const step = this.derivative((member) => member.has(character));
        return { character, own: step, other: step };
      });
    });
  }

  #convert(syntax: RegexSyntax): Regex {
    switch (syntax.kind) {
      case 'characters':
        return this.#class(syntax.source);
      case 'sequence':
        return this.group(syntax.items.map((item) => this.#convert(item)));
      case 'choice':
        return this.choice(syntax.items.map((item) => this.#convert(item)));
      case 'group':
        return this.#convert(syntax.body);
      case 'repeat':
        return this.#repeat(this.#convert(syntax.body), syntax.min, syntax.max);
      default:
        // Of the other kinds, XML Schema has only the dot.
        return this.#class('[^\\u{a}\\u{d}]');
    }
  }

  #repeat(piece: Regex, min: number, max: number): Regex {
    const isOpen = max === Number.POSITIVE_INFINITY;
    let tail = isOpen ? this.zeroOrMore(piece) : EMPTY;
    for (let count = min; !isOpen && count < max; count++) {
      tail = this.optional(this.group([piece, tail]));
    }
    return this.group([...Array.from({ length: min }, () => piece), tail]);
  }

  #name(pattern: string): Regex {
    const after = (prefix: string): Regex => {
      const has = (character: string): boolean => isSchemaNcName(prefix + character);
      const make = (): CharacterClass => ({ has, edges: scanEdges(has) });
      const letters = this.leaf(remember(this.#classes, `after ${prefix}`, make));
      return pattern === NC_NAME ? letters : this.choice([letters, this.exactly(':')]);
    };
    return this.group([after(pattern === NAME_TOKEN ? '_' : ''), this.zeroOrMore(after('_'))]);
  }

  #class(source: string): Regex {
    return this.leaf(remember(this.#classes, source, () => characterClass(source)));
  }
}

function unrolledSize(syntax: RegexSyntax): number {
  if ('items' in syntax) return syntax.items.reduce((sum, item) => sum + unrolledSize(item), 1);
  if (syntax.kind === 'group') return unrolledSize(syntax.body);
  if (syntax.kind !== 'repeat') return 1;
  return unrolledSize(syntax.body) * (Number.isFinite(syntax.max) ? syntax.max : syntax.min + 1);
}

/** `source` is a native expression for one character. */
function characterClass(source: string): CharacterClass {
  const native = new RegExp(`^${source}$`, 'u');
  const has = (character: string): boolean => native.test(character);
  if (/\\p/i.test(source)) return { has, edges: scanEdges(has) };
  // Any other class changes only at the characters that it spells.
  const codes = [...source.matchAll(/\\u\{(\w+)\}|\w/g)].map(([character, digits]) =>
    digits ? Number.parseInt(digits, 16) : character.charCodeAt(0),
  );
  return { has, edges: codes.flatMap((code) => [code, code + 1]) };
}

function scanEdges(has: (character: string) => boolean): number[] {
  const edges = [...PLANE_EDGES];
  for (const [from, to] of ASSIGNED) {
    let last: boolean | undefined;
    for (let code = from; code < to; code++) {
      const now = isCharacter(code) ? has(String.fromCodePoint(code)) : undefined;
      if (now !== last) edges.push(code);
      last = now;
    }
  }
  return edges;
}
