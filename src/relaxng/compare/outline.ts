import { remember } from '../../maps/remember.js';
import {
  type DatatypeUse,
  type ExpandedName,
  type Grammar,
  type NameClass,
  namedPatternAt,
  type Pattern,
  type PatternId,
  patternAt,
} from '../grammar.js';
import { Algebra, EMPTY, type Expression, leavesIn, NOTHING } from './expression.js';

/* A grammar as expressions, in a form in which two grammars can be held side by side. */

export type Term = Expression<Part>;
export type Part = Definition | AttributePart | Atom;

/** One element pattern. A name may have several. */
export interface Definition {
  readonly kind: 'element';
  readonly id: PatternId;
  readonly name: NameClass;
  /** The attributes that come and go whatever else the element has, by `nameKey`. */
  readonly free: ReadonlyMap<string, FreeAttribute>;
  /** The rest: children, text, and attributes that are alternatives or wildcards. */
  readonly content: Term;
}

interface FreeAttribute {
  readonly part: AttributePart;
  readonly required: boolean;
}

export interface AttributePart {
  readonly kind: 'attribute';
  readonly name: Exclude<NameClass, { readonly kind: 'choice' }>;
  readonly value: Term;
}

/** A set of strings. `text` stands for one run of text, and is always repeated. */
export type Atom =
  | { readonly kind: 'text' }
  | (Pattern & { readonly kind: 'value' })
  | { readonly kind: 'data'; readonly datatype: DatatypeUse; readonly except: Term }
  | { readonly kind: 'list'; readonly items: Term };

export interface Outline {
  readonly start: Term;
  /** Those that can occur in a valid document. */
  readonly definitions: readonly Definition[];
}

export const TEXT: Atom = { kind: 'text' };

export function nameKey({ uri, local }: Omit<ExpandedName, 'kind'>): string {
  return `{${uri}}${local}`;
}

export function isAtom(part: Part): part is Atom {
  return part.kind !== 'element' && part.kind !== 'attribute';
}

export function childrenIn(term: Term): Definition[] {
  return leavesIn(term).filter((part) => part.kind === 'element');
}

export function attributesIn(term: Term): AttributePart[] {
  return leavesIn(term).filter((part) => part.kind === 'attribute');
}

/** The alternatives of a name class, none of them a choice. */
export function alternativesOf(name: NameClass): AttributePart['name'][] {
  return name.kind === 'choice' ? name.members.flatMap(alternativesOf) : [name];
}

/** Outlines grammars. They share their attributes and values wherever these are alike. */
export class Outliner extends Algebra<Part> {
  readonly #parts = new Map<string, Part>();
  readonly text = this.zeroOrMore(this.leaf(TEXT));
  /** What is left of a content model once the start tag has closed. */
  readonly closeStartTag = this.replacing((part) => part.kind === 'attribute', NOTHING);
  readonly ignoreAttributes = this.replacing((part) => part.kind === 'attribute', EMPTY);
  /** What a content model allows of an element that has no child elements. */
  readonly withoutChildren = this.replacing((part) => part.kind === 'element', NOTHING);

  outline(grammar: Grammar): Outline {
    const definitions = new Map<PatternId, { -readonly [K in keyof Definition]: Definition[K] }>();
    for (const id of satisfiableElements(grammar)) {
      const { name } = namedPatternAt(grammar, id);
      definitions.set(id, { kind: 'element', id, name, free: new Map(), content: NOTHING });
    }
    const convert = this.converter(grammar, definitions);
    for (const [id, definition] of definitions) {
      Object.assign(definition, this.#split(convert(namedPatternAt(grammar, id).content)));
    }
    const start = convert(grammar.start);
    const reached = new Set(childrenIn(start));
    for (const { content } of reached) {
      for (const child of childrenIn(content)) reached.add(child);
    }
    return { start, definitions: [...reached] };
  }

  /** Turns patterns into terms. An element that is not among `definitions` is not allowed. */
  converter(
    grammar: Grammar,
    definitions: ReadonlyMap<PatternId, Definition> = new Map(),
  ): (id: PatternId) => Term {
    const terms = new Map<PatternId, Term>();
    const convert = (id: PatternId): Term => remember(terms, id, () => build(id));
    const build = (id: PatternId): Term => {
      const pattern = patternAt(grammar, id);
      switch (pattern.kind) {
        case 'empty':
          return EMPTY;
        case 'notAllowed':
          return NOTHING;
        case 'text':
          return this.text;
        case 'choice':
        case 'group':
        case 'interleave':
          return this.combine(pattern.kind, pattern.members.map(convert));
        case 'oneOrMore':
          return this.oneOrMore(convert(pattern.content));
        case 'element': {
          const definition = definitions.get(id);
          return definition ? this.leaf(definition) : NOTHING;
        }
        case 'attribute': {
          const value = convert(pattern.content);
          const names = alternativesOf(pattern.name);
          return this.choice(names.map((name) => this.#part({ kind: 'attribute', name, value })));
        }
        case 'list':
          return this.#part({ kind: 'list', items: convert(pattern.content) });
        case 'data':
          return this.#data(pattern.datatype, pattern.except ? convert(pattern.except) : NOTHING);
        case 'value':
          return this.#part(pattern);
      }
    };
    return convert;
  }

  #data(datatype: DatatypeUse, except: Term): Term {
    if (datatype.type !== 'NMTOKENS' || datatype.parameters.length > 0 || except !== NOTHING) {
      return this.#part({ kind: 'data', datatype, except });
    }
    const item = this.#data({ ...datatype, type: 'NMTOKEN' }, NOTHING);
    return this.#part({ kind: 'list', items: this.oneOrMore(item) });
  }

  #part(part: AttributePart | Atom): Term {
    const key = JSON.stringify(part, (_, value) => value?.id ?? value);
    return this.leaf(remember(this.#parts, key, () => part));
  }

  /** By section 7.3, no other member of the group can match the name of a free attribute. */
  #split(whole: Term): Pick<Definition, 'free' | 'content'> {
    const free = new Map<string, FreeAttribute>();
    const strip = (term: Term): Term => {
      if (term.kind === 'group' || term.kind === 'interleave') {
        return this.combine(term.kind, term.members.map(strip));
      }
      const members = term.kind === 'choice' ? term.members : [term];
      const [only, another] = members.filter((member) => member !== EMPTY);
      const part = only?.kind === 'leaf' && !another ? only.leaf : undefined;
      if (part?.kind !== 'attribute' || part.name.kind !== 'name') return term;
      free.set(nameKey(part.name), { part, required: !term.nullable });
      return EMPTY;
    };
    return { content: strip(whole), free };
  }
}

/** The elements that do not need, however indirectly, one that is not allowed or themselves. */
function satisfiableElements(grammar: Grammar): PatternId[] {
  const satisfiable = new Set<PatternId>();
  const holds = (id: PatternId, refuted: Set<PatternId>): boolean => {
    if (satisfiable.has(id)) return true;
    if (refuted.has(id)) return false;
    const pattern = patternAt(grammar, id);
    const inner = (member: PatternId): boolean => holds(member, refuted);
    let verdict = pattern.kind !== 'element' && pattern.kind !== 'notAllowed';
    if (pattern.kind === 'choice') verdict = pattern.members.some(inner);
    else if ('members' in pattern) verdict = pattern.members.every(inner);
    else if (pattern.kind === 'oneOrMore') verdict = inner(pattern.content);
    (verdict ? satisfiable : refuted).add(id);
    return verdict;
  };
  for (let found = true; found; ) {
    const refuted = new Set<PatternId>();
    const waiting = grammar.elements.filter((id) => !satisfiable.has(id));
    const ready = waiting.filter((id) => holds(namedPatternAt(grammar, id).content, refuted));
    for (const id of ready) satisfiable.add(id);
    found = ready.length > 0;
  }
  return grammar.elements.filter((id) => satisfiable.has(id));
}

export function allAttributes({ free, content }: Definition): AttributePart[] {
  return [...[...free.values()].map(({ part }) => part), ...attributesIn(content)];
}

/** Whether every element that matches the definition has one of these attributes. */
export function requires(
  algebra: Outliner,
  { free, content }: Definition,
  parts: readonly AttributePart[],
): boolean {
  const name = parts[0]?.name;
  const slot = name?.kind === 'name' ? free.get(nameKey(name)) : undefined;
  if (slot) return slot.required;
  const without = algebra.replacing((part) => parts.includes(part as AttributePart), NOTHING);
  return without(content) === NOTHING;
}
