import { groupBy, remember } from '../../maps/remember.js';
import { normalizeSpace } from '../../xml/navigate.js';
import type { DatatypeUse } from '../grammar.js';
import { type Regex, Regexes } from './characters.js';
import { keyOf, leavesIn, NOTHING } from './expression.js';
import { fewValues } from './few-values.js';
import { isNumberType, isStringType, type LexicalSpace, lexicalSpace } from './lexical-space.js';
import {
  acceptsAnything,
  atomAccepts,
  atomsOf,
  ignoresSpace,
  implies,
  needsContext,
  termAccepts,
} from './membership.js';
import { type Atom, isAtom, type Outliner, type Part, type Term } from './outline.js';
import { trialStrings } from './samples.js';
import { shortestExcess } from './search.js';
import type { Specimen } from './start-tag.js';

type Of<Kind> = Atom & { readonly kind: Kind };

/** Either a proof that all of an atom is accepted, or strings that may show it is not. */
type Coverage = 'proved' | readonly string[];

const COLLAPSED = '(\\S+( \\S+)*)?';
const ONE_TOKEN = '\\S+';
const ANY_STRING: DatatypeUse = { library: '', type: 'string', parameters: [] };

/** Compares the sets of strings that attributes and text may be. What it proves is so. */
export class Values {
  readonly #regexes = new Regexes();
  readonly #specimens = new Map<string, readonly Specimen[]>();
  readonly #samples = new Map<Atom, readonly string[]>();

  constructor(private readonly algebra: Outliner) {}

  readonly specimens = (own: Term, others: readonly Term[]): readonly Specimen[] =>
    remember(this.#specimens, keyOf([own, ...others]), () => {
      const all = atomsOf(own).flatMap((atom) => this.#specimensOf(atom, others));
      const kinds = groupBy(all, (one) => `${keyOf([...one.acceptedBy])} ${one.doubtful ?? ''}`);
      return [...kinds.values()].flatMap((kind) => kind.slice(0, 1));
    });

  #specimensOf(atom: Atom, others: readonly Term[]): Specimen[] {
    const coverages = others.map((other) => this.#cover(atomsOf(other), atom, false));
    const proved = new Set(others.filter((_, index) => coverages[index] === 'proved'));
    const open = others.filter((other) => !proved.has(other));
    const hints = coverages.flatMap((coverage) => (coverage === 'proved' ? [] : coverage));
    const hasContext = [atom, ...open.flatMap(atomsOf)].some(needsContext);
    const strings = hasContext ? [] : this.#members(atom, [...this.#samplesOf(atom), ...hints]);

    const found: Specimen[] = [];
    for (const value of strings) {
      const also = open.filter((other) => termAccepts(this.algebra, other, value));
      const isId = open.length === 0 && isPlainId(atom);
      found.push({ value, isId, acceptedBy: new Set([...proved, ...also]) });
      // No value can be accepted by fewer.
      if (also.length === 0) return found.slice(-1);
    }
    return [...found, { value: '', acceptedBy: proved, doubtful: true }];
  }

  #members(atom: Atom, strings: readonly string[]): string[] {
    return [...new Set(strings)].filter((text) => atomAccepts(this.algebra, atom, text));
  }

  #samplesOf(atom: Atom): readonly string[] {
    return remember(this.#samples, atom, () => this.#members(atom, this.#trials(atom)));
  }

  #trials(atom: Atom): readonly string[] {
    switch (atom.kind) {
      case 'text':
        return ['text', ...trialStrings(ANY_STRING)];
      case 'value': {
        const { value } = atom;
        return [value, `+${value}`, `0${value}`, `${value}.0`, ` ${value}`, 'true', '1', '0'];
      }
      case 'data': {
        const hasPattern = atom.datatype.parameters.some(({ name }) => name === 'pattern');
        const matching = hasPattern ? this.#coverData([], atom, false) : [];
        return [...trialStrings(atom.datatype), ...(matching === 'proved' ? [] : matching)];
      }
      case 'list': {
        const shortest = this.#coverList([], atom);
        const strings = shortest === 'proved' ? [] : shortest;
        return [...strings, ...leavesIn(atom.items).filter(isAtom).flatMap(this.#listsOf)];
      }
    }
  }

  readonly #listsOf = (item: Atom): string[] =>
    this.#samplesOf(item).flatMap((text) => [text, `${text} ${text}`]);

  /** In a list, strings have no white space, and types that treat it differently agree. */
  #cover(wide: readonly Atom[], atom: Atom, inList: boolean): Coverage {
    if (wide.includes(atom) || wide.some(acceptsAnything)) return 'proved';
    switch (atom.kind) {
      case 'text':
        return this.#coverData(
          wide,
          { kind: 'data', datatype: ANY_STRING, except: NOTHING },
          false,
        );
      case 'value':
        return this.#coverValue(wide, atom, inList);
      case 'data': {
        const coverage = this.#coverData(wide, atom, inList);
        const values = coverage === 'proved' ? undefined : fewValues(atom.datatype);
        const rivals = [...wide, ...atomsOf(atom.except)];
        const open = values?.find((value) => this.#coverValue(rivals, value, inList) !== 'proved');
        if (open) return [...this.#trials(open), ...coverage];
        return values ? 'proved' : coverage;
      }
      case 'list':
        return this.#coverList(wide, atom);
    }
  }

  #coverValue(wide: readonly Atom[], atom: Of<'value'>, inList: boolean): Coverage {
    const { datatype, value } = atom;
    if (needsContext(atom)) return [];
    const accepting = wide.filter(
      (other) => !needsContext(other) && atomAccepts(this.algebra, other, value),
    );
    // Such a value has many spellings, which only the same type is sure to take alike.
    const judgesByValue = (other: Atom): boolean =>
      other.kind === 'value' &&
      (other.datatype.type === datatype.type || [datatype, other.datatype].every(isIntegerType));
    if (accepting.some(judgesByValue)) return 'proved';
    if (isStringType(datatype.type)) {
      const isOneString = inList || datatype.type === 'string';
      return accepting.some((other) => isOneString || ignoresSpace(other)) ? 'proved' : [];
    }
    const edges = isNumberType(datatype.type) ? ['minInclusive', 'maxInclusive'] : [];
    const parameters = edges.map((name) => ({ name, value }));
    const data = { kind: 'data', datatype: { ...datatype, parameters }, except: NOTHING } as const;
    return this.#coverData(accepting, data, inList);
  }

  #coverData(wide: readonly Atom[], atom: Of<'data'>, inList: boolean): Coverage {
    const space = lexicalSpace(atom.datatype);
    const shape = inList ? [ONE_TOKEN] : space.collapses ? [COLLAPSED] : [];
    // Leaving out a pattern that is too large only widens what has to be covered.
    const all = this.#parse([...space.patterns, ...shape]).filter((regex) => regex !== undefined);
    const rivals = [...wide, ...atomsOf(atom.except)];
    const covers = rivals.flatMap((other) => this.#sureParts(other, atom, space, inList));
    const literals = covers.filter((cover) => cover.length === 1).flat();
    const unless = [[this.#regexes.choice(literals)], ...covers.filter((c) => c.length !== 1)];
    // Alike but for bounds or conditions: the common case, and it needs no search.
    if (covers.some((cover) => cover.every((regex) => all.includes(regex)))) return 'proved';
    const { strings, complete } = this.#regexes.excess(all, unless);
    if (complete && strings.length === 0) return 'proved';
    const edges = wide.flatMap((other) => this.#edgesOf(other));
    return [...strings, ...edges];
  }

  #edgesOf(atom: Atom): string[] {
    if (atom.kind !== 'data') return [];
    const excepted = atomsOf(atom.except).flatMap((other) => this.#samplesOf(other));
    return [...excepted, ...trialStrings(atom.datatype)];
  }

  /** Lists of patterns, such that `other` accepts any string of `atom` that matches a whole list. */
  #sureParts(other: Atom, atom: Of<'data'>, space: LexicalSpace, inList: boolean): Regex[][] {
    if (other.kind === 'text') return [[]];
    if (needsContext(other) || (space.collapses && !inList && !ignoresSpace(other))) return [];
    const parsed = (patterns: readonly string[]): Regex[][] => {
      const regexes = this.#parse(patterns);
      return regexes.every((regex) => regex !== undefined) ? [regexes] : [];
    };
    if (other.kind === 'value') {
      const isExact = !ignoresSpace(other);
      return [[this.#regexes.exactly(isExact ? other.value : normalizeSpace(other.value))]];
    }
    if (other.kind === 'list') {
      const alone = (item: Atom): boolean =>
        this.algebra.derivative((part) => part === item)(other.items).nullable;
      const items = leavesIn(other.items).filter(isAtom).filter(alone);
      const parts = items.flatMap((item) => this.#sureParts(item, atom, space, true));
      return parts.map((part) => [...part, ...parsed([ONE_TOKEN]).flat()]);
    }

    const isAvoided = (excepted: Atom): boolean =>
      excepted.kind === 'value' &&
      isStringType(excepted.datatype.type) &&
      ignoresSpace(atom) &&
      !atomAccepts(this.algebra, atom, excepted.value);
    if (!atomsOf(other.except).every(isAvoided)) return [];
    const { collapses, patterns, bounds, conditions, surely } = lexicalSpace(other.datatype);
    const own = collapses && !space.collapses && !inList ? [...patterns, COLLAPSED] : patterns;
    const isImplied =
      bounds.every((loose) => space.bounds.some((tight) => implies(tight, loose))) &&
      conditions.every((condition) => space.conditions.includes(condition));
    if (isImplied) return parsed(own);
    return surely === undefined ? [] : parsed([...own, surely]);
  }

  #parse(patterns: readonly string[]): (Regex | undefined)[] {
    return patterns.map((pattern) => this.#regexes.parse(pattern));
  }

  #coverList(wide: readonly Atom[], atom: Of<'list'>): Coverage {
    const { algebra } = this;
    const lists = algebra.choice(
      wide.map((other) => (other.kind === 'list' ? other.items : this.#asItem(other))),
    );
    const hints: string[] = [];
    const letters = leavesIn(atom.items)
      .filter(isAtom)
      .map((item) => ({
        item,
        own: algebra.derivative((part: Part) => part === item),
        other: (items: Term): Term => this.#afterItem(items, item, hints),
      }));
    const word = shortestExcess({ own: [atom.items], others: [lists] }, letters);
    if (word === 'none') return 'proved';
    if (word === 'undecided') return [];
    const choices = word.map(({ item }) =>
      this.#members(item, [...this.#samplesOf(item), ...hints]).filter((s) => /^\S+$/.test(s)),
    );
    const plain = choices.map(([first = '']) => first);
    const varied = choices.flatMap((strings, at) => strings.map((text) => plain.with(at, text)));
    return [plain, ...varied].map((items) => items.join(' '));
  }

  /** What ignores white space accepts a list of one item if it accepts the item. */
  #asItem(atom: Atom): Term {
    return ignoresSpace(atom) ? this.algebra.leaf(atom) : NOTHING;
  }

  /** What is sure to be left of a list after any string of `item`. */
  #afterItem(items: Term, item: Atom, hints: string[]): Term {
    const after = (first: Atom): Term => this.algebra.derivative((part) => part === first)(items);
    const ways = [...groupBy(leavesIn(items).filter(isAtom), after)].filter(([rest, firsts]) => {
      const coverage = rest === NOTHING ? [] : this.#cover(firsts, item, true);
      if (coverage !== 'proved') hints.push(...coverage);
      return coverage === 'proved';
    });
    return this.algebra.choice(ways.map(([rest]) => rest));
  }
}

/** The integer types all spell a number in the same ways. */
function isIntegerType({ type }: DatatypeUse): boolean {
  return isNumberType(type) && type !== 'decimal';
}

function isPlainId(atom: Atom): boolean {
  return atom.kind === 'data' && atom.datatype.type === 'ID' && !atom.datatype.parameters.length;
}
