import type { IdIndex } from '../../xml/ids.js';
import type { NodeTable } from '../../xml/table.js';
import type { Document } from '../../xml/tree.js';
import type { Datatype, IdType } from '../datatypes/datatype.js';
import type { PatternId } from '../grammar.js';

/*
 * The patterns that derivatives are taken of, after James Clark's "An algorithm for RELAX NG
 * validation". They are interned, so each is also a state of the automaton and holds its steps.
 */

type TermKind =
  | 'empty'
  | 'notAllowed'
  | 'text'
  | 'choice'
  | 'group'
  | 'interleave'
  | 'oneOrMore'
  /** The rest of an element's content, then what follows that element if it ends well. */
  | 'after'
  /** Any one of some elements. */
  | 'element'
  | 'attribute'
  /**
   * Any number of attributes, each optional and with one name. No start tag repeats an attribute,
   * so matching one need not remove it: the state stays the same, and nothing is walked.
   */
  | 'optionalAttributes'
  /** A `data`, `value` or `list` pattern. */
  | 'datum';

export const HOLDS_ELEMENT = 1;
export const HOLDS_ATTRIBUTE = 2;
export const HOLDS_TEXT = 4;
export const HOLDS_DATUM = 8;

/** What a start tag does to a state. */
export interface ElementStep {
  /** The state in which the element's attributes and content begin. */
  readonly content: Term;
  /** The state after the element. */
  readonly next: Term;
  /** Whether `next` is only an upper bound, which the element's content narrows. */
  readonly ambiguous: boolean;
}

/** One way to take an attribute: if its value matches `content`, the state becomes `next`. */
export interface AttributeStep {
  readonly content: PatternId;
  readonly value: {
    readonly idType: IdType | undefined;
    allows: Datatype['allows'];
    allowsAttribute(document: Document, ids: IdIndex, row: number): boolean;
    allowsItsForm(table: NodeTable, row: number): boolean;
  };
  readonly next: Term;
}

const MOST_FILLED = 2048;
const FEW_PARTS = 16;
const NONE: readonly never[] = [];
/** Of the same kind of array as steps that are known, so that code which reads them sees one kind. */
const NO_STEPS: readonly undefined[] = new Array(1).fill(undefined);

/** A state's steps with one more. */
export function withStep<Step>(
  steps: readonly (Step | undefined)[],
  id: number,
  step: Step,
): readonly (Step | undefined)[] {
  const own: (Step | undefined)[] =
    steps === NO_STEPS ? NO_STEPS.slice() : (steps as (Step | undefined)[]);
  // Lengthened first, since an array that is written far past its end becomes a hash table.
  if (own.length <= id && id < MOST_FILLED) own.length = id + 1;
  own[id] = step;
  return own;
}

/** One class for every kind, so that the code that reads them stays monomorphic. */
export class Term {
  /** By `Name.id`. */
  elementSteps: readonly (ElementStep | undefined)[] = NO_STEPS;
  attributeSteps: readonly (readonly AttributeStep[] | undefined)[] = NO_STEPS;
  closed: Term | undefined = undefined;
  closedAnyway: Term | undefined = undefined;
  afterText: Term | undefined = undefined;
  /** The last walk that met it; a set of terms, at no cost. Walks that use it do not nest. */
  mark = 0;
  /** The next interned term with the same hash. */
  collision: Term | undefined = undefined;

  constructor(
    readonly id: number,
    readonly kind: TermKind,
    readonly nullable: boolean,
    readonly holds: number,
    readonly parts: readonly Term[] = NONE,
    /** Where a leaf stands in the grammar. Only `element` and `optionalAttributes` have more than one. */
    readonly patterns: readonly PatternId[] = NONE,
  ) {}
}

/** Makes terms, in a normal form that keeps the number of derivatives finite. */
export class Terms {
  readonly empty = new Term(0, 'empty', true, 0);
  readonly notAllowed = new Term(1, 'notAllowed', false, 0);
  readonly text = new Term(2, 'text', true, HOLDS_TEXT);
  private nextId = 3;
  private readonly interned = new Map<number, Term>();
  private lastMark = 0;

  newMark(): number {
    return ++this.lastMark;
  }

  /** Not interned: the caller makes one for each pattern. */
  leaf(kind: TermKind, holds: number, patterns: readonly PatternId[]): Term {
    return new Term(this.nextId++, kind, kind === 'optionalAttributes', holds, NONE, patterns);
  }

  choice(alternatives: readonly Term[]): Term {
    if (alternatives.length === 1) return alternatives[0] as Term;
    const mark = this.newMark();
    this.notAllowed.mark = mark;
    const parts: Term[] = [];
    for (let i = 0; i < alternatives.length; i++) {
      const alternative = alternatives[i] as Term;
      if (alternative.mark === mark) continue;
      alternative.mark = mark;
      if (alternative.kind === 'choice') addUnmarked(parts, alternative.parts, mark);
      else parts.push(alternative);
    }
    if (parts.length <= 1) return parts[0] ?? this.notAllowed;
    sortById(parts);
    return this.intern('choice', parts, parts.some(isNullable));
  }

  /** The choice of two. In a derivative, one of them is mostly `notAllowed`. */
  either(first: Term, second: Term): Term {
    if (first === this.notAllowed) return second;
    return second === this.notAllowed ? first : this.choice([first, second]);
  }

  pair(kind: 'group' | 'interleave', first: Term, second: Term): Term {
    if (first === this.notAllowed || second === this.empty) return first;
    if (second === this.notAllowed || first === this.empty) return second;
    return this.intern(kind, [first, second], first.nullable && second.nullable);
  }

  /** A balanced tree of pairs, so that the longest sequence needs little stack. */
  sequence(
    kind: 'group' | 'interleave',
    members: readonly Term[],
    start = 0,
    end = members.length,
  ): Term {
    if (end - start <= 1) return members[start] ?? this.empty;
    const middle = (start + end) >> 1;
    const first = this.sequence(kind, members, start, middle);
    return this.pair(kind, first, this.sequence(kind, members, middle, end));
  }

  oneOrMore(content: Term): Term {
    if (content === this.notAllowed || content === this.empty) return content;
    return this.intern('oneOrMore', [content], content.nullable);
  }

  after(content: Term, next: Term): Term {
    if (content === this.notAllowed) return content;
    return this.intern('after', [content, next], content.nullable);
  }

  private intern(kind: TermKind, parts: readonly Term[], nullable: boolean): Term {
    let hash = kind.length;
    let holds = 0;
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i] as Term;
      // Thirty bits, so that the engine keeps it a small integer.
      hash = (Math.imul(hash, 0x01000193) + part.id) & 0x3fffffff;
      holds |= part.holds;
    }
    const first = this.interned.get(hash);
    for (let known = first; known; known = known.collision) {
      if (known.kind === kind && areSame(known.parts, parts)) return known;
    }
    if (kind === 'after') holds = (parts[0] as Term).holds;
    const term = new Term(this.nextId++, kind, nullable, holds, parts);
    term.collision = first;
    this.interned.set(hash, term);
    return term;
  }
}

function addUnmarked(found: Term[], terms: readonly Term[], mark: number): void {
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i] as Term;
    if (term.mark !== mark) found.push(term);
    term.mark = mark;
  }
}

function areSame(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The built-in sort takes a kilobyte to start, and most choices have two or three parts. */
function sortById(terms: Term[]): void {
  if (terms.length > FEW_PARTS) {
    terms.sort((a, b) => a.id - b.id);
    return;
  }
  for (let i = 1; i < terms.length; i++) {
    const term = terms[i] as Term;
    let place = i;
    for (; place > 0 && (terms[place - 1] as Term).id > term.id; place--)
      terms[place] = terms[place - 1] as Term;
    terms[place] = term;
  }
}

function isNullable(term: Term): boolean {
  return term.nullable;
}
