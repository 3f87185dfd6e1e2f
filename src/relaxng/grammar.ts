/*
 * A simplified grammar (RELAX NG, section 4) that meets the restrictions of section 7. It is plain
 * data and mostly one array of integers, so reading it from a cache costs next to nothing.
 *
 * Walk it with `patternAt`, from `grammar.start` or from `grammar.elements`:
 *
 *     for (const id of grammar.elements) {
 *       const { name, content } = namedPatternAt(grammar, id);
 *       const attributes = leavesOf(grammar, content, 'attribute');
 *     }
 *
 * Patterns are shared, and every cycle passes through an element. What is optional is a choice
 * with `EMPTY` as a member. Choices, groups and interleaves have two members or more, and may nest.
 * `NOT_ALLOWED` stands only as the start or as the whole content of an element.
 */

/** Where a pattern stands in `Grammar.table`. */
export type PatternId = number;

export const EMPTY: PatternId = 0;
export const NOT_ALLOWED: PatternId = 2;
export const TEXT: PatternId = 4;

export interface ExpandedName {
  readonly kind: 'name';
  readonly uri: string;
  readonly local: string;
}

export type NameClass =
  | ExpandedName
  | { readonly kind: 'anyName'; readonly except?: NameClass }
  | { readonly kind: 'nsName'; readonly uri: string; readonly except?: NameClass }
  | { readonly kind: 'choice'; readonly members: readonly NameClass[] };

/** A datatype with its facets. The library of the built-in `string` and `token` is `''`. */
export interface DatatypeUse {
  readonly library: string;
  readonly type: string;
  readonly parameters: readonly { readonly name: string; readonly value: string }[];
}

export interface NamedPattern {
  readonly kind: 'element' | 'attribute';
  readonly name: NameClass;
  readonly content: PatternId;
}

export type Pattern =
  | { readonly kind: 'empty' | 'notAllowed' | 'text' }
  | { readonly kind: 'choice' | 'group' | 'interleave'; readonly members: readonly PatternId[] }
  | { readonly kind: 'oneOrMore' | 'list'; readonly content: PatternId }
  | NamedPattern
  | { readonly kind: 'data'; readonly datatype: DatatypeUse; readonly except?: PatternId }
  | {
      readonly kind: 'value';
      readonly datatype: DatatypeUse;
      readonly value: string;
      /** The namespace that the value is in, where it is a QName. */
      readonly uri?: string;
    };

export type PatternKind = Pattern['kind'];

export interface Grammar {
  readonly start: PatternId;
  /** Every element pattern that the start reaches. Several may have one name. */
  readonly elements: readonly PatternId[];
  /** For each pattern: its kind, the number of its operands, and the operands. */
  readonly table: Int32Array;
  /** Of a plain name, only the local part. */
  readonly names: readonly (string | NameClass)[];
  /** For each plain name, the index of its namespace in `strings`. */
  readonly namespaces: readonly number[];
  readonly datatypes: readonly DatatypeUse[];
  readonly strings: readonly string[];
}

/** What the author said of a pattern. Validation needs none of it, so it is kept apart. */
export interface PatternNote {
  /** The name of the first `define` that stands for the pattern. */
  readonly define?: string;
  readonly documentation?: string;
  readonly defaultValue?: string;
}

/** In the order of their numbers in the table. */
export const PATTERN_KINDS: readonly PatternKind[] = [
  'empty',
  'notAllowed',
  'text',
  'choice',
  'group',
  'interleave',
  'oneOrMore',
  'list',
  'element',
  'attribute',
  'data',
  'value',
];

export function kindAt({ table }: Grammar, id: PatternId): PatternKind {
  return PATTERN_KINDS[table[id] as number] as PatternKind;
}

export function patternAt(grammar: Grammar, id: PatternId): Pattern {
  const { table, datatypes, strings } = grammar;
  const kind = kindAt(grammar, id);
  const count = table[id + 1] as number;
  const first = table[id + 2] as number;
  const second = table[id + 3] as number;
  switch (kind) {
    case 'choice':
    case 'group':
    case 'interleave':
      return { kind, members: operandsAt(grammar, id) };
    case 'oneOrMore':
    case 'list':
      return { kind, content: first };
    case 'element':
    case 'attribute':
      return { kind, name: nameClassAt(grammar, first), content: second };
    case 'data': {
      const datatype = datatypes[first] as DatatypeUse;
      return count > 1 ? { kind, datatype, except: second } : { kind, datatype };
    }
    case 'value': {
      const datatype = datatypes[first] as DatatypeUse;
      const value = strings[second] as string;
      if (count === 2) return { kind, datatype, value };
      return { kind, datatype, value, uri: strings[table[id + 4] as number] as string };
    }
    default:
      return { kind };
  }
}

/** Of a choice, group or interleave its members, and of a repetition or list its content. */
export function operandsAt({ table }: Grammar, id: PatternId): PatternId[] {
  const members = new Array<PatternId>(table[id + 1] as number);
  for (let i = 0; i < members.length; i++) members[i] = table[id + 2 + i] as PatternId;
  return members;
}

/** For an id that is known to be an element's or an attribute's. */
export function namedPatternAt(grammar: Grammar, id: PatternId): NamedPattern {
  return patternAt(grammar, id) as NamedPattern;
}

/**
 * The patterns of one kind that `id` is made of, each once and in the author's order. The walk
 * goes through choices, groups, interleaves, repetitions and lists, and into no element, attribute
 * or exception.
 */
export function leavesOf(
  grammar: Grammar,
  id: PatternId,
  kind: 'element' | 'attribute' | 'data' | 'value' | 'text',
): PatternId[] {
  const found: PatternId[] = [];
  const seen = new Set<PatternId>();
  const visit = (current: PatternId): void => {
    if (seen.has(current)) return;
    seen.add(current);
    const pattern = patternAt(grammar, current);
    if (pattern.kind === kind) found.push(current);
    else if ('members' in pattern) pattern.members.forEach(visit);
    else if (pattern.kind === 'oneOrMore' || pattern.kind === 'list') visit(pattern.content);
  };
  visit(id);
  return found;
}

/** How far into an element or attribute the index of its name stands. */
export const NAME_OPERAND = 2;

/** Of an element or attribute. Two patterns have one index if their name classes are written alike. */
export function nameIndexAt({ table }: Grammar, id: PatternId): number {
  return table[id + NAME_OPERAND] as number;
}

/** Of an element or attribute. */
export function contentAt({ table }: Grammar, id: PatternId): PatternId {
  return table[id + 3] as PatternId;
}

/** Of an element or attribute: whether its name class is one name. */
export function hasPlainName(grammar: Grammar, id: PatternId): boolean {
  return typeof grammar.names[nameIndexAt(grammar, id)] === 'string';
}

function nameClassAt({ names, namespaces, strings }: Grammar, index: number): NameClass {
  const entry = names[index] as Grammar['names'][number];
  if (typeof entry !== 'string') return entry;
  return { kind: 'name', uri: strings[namespaces[index] as number] as string, local: entry };
}
