import { groupBy, remember } from '../../maps/remember.js';
import type { ExpandedName } from '../grammar.js';
import { containsName, hasWildcard, listedNames } from '../name-class.js';
import { type Example, example } from './example.js';
import { isNullable, NOTHING, type Transform } from './expression.js';
import { sampleNames } from './names.js';
import {
  childrenIn,
  type Definition,
  type Outline,
  type Outliner,
  type Part,
  TEXT,
  type Term,
} from './outline.js';
import { explore, type Letter, type Reached, WORK_LIMIT, wordTo } from './search.js';
import { type Specimens, type StartTag, startTags } from './start-tag.js';
import { subsumes } from './subsumption.js';

/*
 * Whether every document of one grammar is a document of another: inclusion of tree automata, from
 * the leaves up, with antichains (Bouajjani, Habermehl, Holík, Touili and Vojnar, 2008).
 *
 * For each of its own definitions the search gathers witnesses: elements that match it, each with
 * the definitions of the other grammar that match it too. A witness that fewer of those accept is
 * the better start for a counterexample, so only the minimal ones are kept. Witnesses of children
 * are the letters from which those of their parents are spelt, until no new one turns up.
 */

/** What could not be settled: the value of an attribute, the text, or the whole content. */
export interface Doubt {
  readonly element: ExpandedName;
  readonly about: ExpandedName | 'text' | 'content';
}

export type Inclusion =
  | { readonly verdict: 'yes' }
  | { readonly verdict: 'no'; readonly counterexample: Example }
  | { readonly verdict: 'undecided'; readonly doubt: Doubt };

interface Candidate {
  readonly example: Example;
  readonly acceptedBy: ReadonlySet<Part>;
  /** Set where there may be no such element. `acceptedBy` holds of it all the same. */
  readonly doubt?: Doubt;
}

interface ChildLetter extends Letter<Part> {
  readonly example: Example | string;
  readonly doubt?: Doubt;
}

type Witness = Candidate & ChildLetter;

/** A definition under one of its names, with the other grammar's definitions of that name. */
interface Pairing {
  readonly definition: Definition;
  readonly name: ExpandedName;
  readonly others: readonly Definition[];
  readonly tags: readonly StartTag[] | undefined;
  limit: number;
}

export function decideInclusion(
  algebra: Outliner,
  own: Outline,
  other: Outline,
  specimens: Specimens,
): Inclusion {
  const search = new WitnessSearch(algebra, specimens);
  const pairings = pair(algebra, own, other, specimens);
  const roots: ReadonlySet<Part> = new Set(childrenIn(other.start));
  const findRejectedRoot = (): Candidate | undefined =>
    childrenIn(own.start)
      .flatMap((root) => search.witnessesOf(root))
      .sort(bySize)
      .find(({ acceptedBy }) => ![...acceptedBy].some((part) => roots.has(part)));

  // First with elements known to exist, which may refute; then with all that might, to prove.
  for (const withDoubts of [false, true]) {
    let pending = pairings;
    while (pending.length > 0 && (!withDoubts || search.hasDoubts)) {
      const improved = search.round(pending, withDoubts);
      const rejected = findRejectedRoot();
      if (rejected?.doubt) return { verdict: 'undecided', doubt: rejected.doubt };
      if (rejected) return { verdict: 'no', counterexample: rejected.example };
      pending = pairings.filter(({ definition }) =>
        childrenIn(definition.content).some((child) => improved.has(child)),
      );
    }
  }
  return { verdict: 'yes' };
}

function pair(algebra: Outliner, own: Outline, other: Outline, specimens: Specimens): Pairing[] {
  const otherNames = other.definitions.map(({ name }) => name);
  const namesOf = ({ name }: Definition): readonly ExpandedName[] => {
    if (!hasWildcard(name)) return listedNames(name);
    const { listed, unlisted } = sampleNames([name, ...otherNames]);
    return [...unlisted, ...listed].filter(({ uri, local }) => containsName(name, uri, local));
  };
  return own.definitions.flatMap((definition) => {
    const named = namesOf(definition).map((name) => ({
      name,
      others: other.definitions.filter((rival) => containsName(rival.name, name.uri, name.local)),
    }));
    const alike = groupBy(named, ({ others }) => others.map(({ id }) => id).join());
    return [...alike.values()].flatMap((group) =>
      group.slice(0, 1).map(({ name, others }) => {
        const tags = startTags(algebra, definition, others, specimens);
        return { definition, name, others, tags, limit: WORK_LIMIT };
      }),
    );
  });
}

class WitnessSearch {
  hasDoubts = false;
  readonly #witnesses = new Map<Part, Witness[]>();
  readonly #text: ChildLetter;
  readonly #ownSteps = new Map<Definition, Transform<Part>>();

  constructor(
    private readonly algebra: Outliner,
    private readonly specimens: Specimens,
  ) {
    const step = algebra.derivative((part) => part === TEXT);
    this.#text = { example: 'text', own: step, other: step };
  }

  witnessesOf(part: Part): readonly Witness[] {
    return this.#witnesses.get(part) ?? [];
  }

  /** Gives the definitions that gained a witness. They are used from the next round on. */
  round(pairings: readonly Pairing[], withDoubts: boolean): Set<Definition> {
    const found = pairings.map((pairing) => ({
      definition: pairing.definition,
      candidates: [...this.#childless(pairing), ...this.#withChildren(pairing)].sort(bySize),
    }));
    const improved = new Set<Definition>();
    for (const { definition, candidates } of found) {
      for (const candidate of candidates) {
        if (candidate.doubt && !withDoubts) this.hasDoubts = true;
        else if (this.#offer(definition, candidate)) improved.add(definition);
      }
    }
    return improved;
  }

  #offer(definition: Definition, candidate: Candidate): boolean {
    const { algebra } = this;
    const { acceptedBy } = candidate;
    const known = this.witnessesOf(definition);
    if (known.some((witness) => isSubset(witness.acceptedBy, acceptedBy))) return false;
    const own = remember(this.#ownSteps, definition, () =>
      algebra.derivative((part) => part === definition),
    );
    const other = algebra.derivative((part) => acceptedBy.has(part));
    const kept = known.filter((witness) => !isSubset(acceptedBy, witness.acceptedBy));
    this.#witnesses.set(definition, [...kept, { ...candidate, own, other }]);
    return true;
  }

  /** An element without child elements has one string, which data and lists may match. */
  #childless({ name, others, tags = [] }: Pairing): Candidate[] {
    return tags.flatMap((tag) => {
      const [own = NOTHING] = tag.own.map(this.algebra.withoutChildren);
      const values = tag.others.map(this.algebra.withoutChildren);
      return this.specimens(own, values).map(({ value, acceptedBy, doubtful }) => {
        const about = tag.doubt ?? (doubtful ? 'text' : undefined);
        return {
          example: example(name, tag.attributes, value === '' ? [] : [value]),
          acceptedBy: new Set(others.filter((_, index) => acceptedBy.has(values[index] as Term))),
          doubt: about && { element: name, about },
        };
      });
    });
  }

  #withChildren(pairing: Pairing): Candidate[] {
    const { definition, name, others, tags } = pairing;
    if (!tags) return [this.#unsettled(pairing, [])];
    const children = childrenIn(definition.content).flatMap((child) => this.witnessesOf(child));
    const letters: ChildLetter[] = [...children.sort(bySize), this.#text];
    return tags.flatMap((tag) => {
      const surely = others.filter((_, index) => this.#subsumes(tag.others[index] as Term, tag));
      const { accepting, complete } = explore(afterFirstChild(tag, children, this.#text), letters, {
        limit: pairing.limit,
        // No content can be accepted by fewer.
        until: (state) => state.others.filter(isNullable).length === surely.length,
      });
      const candidates = accepting.map((state): Candidate => {
        const word = wordTo(state);
        const content = word.map((letter) => letter.example);
        const childDoubt = word.find((letter) => letter.doubt)?.doubt;
        return {
          example: example(name, tag.attributes, content),
          acceptedBy: new Set(others.filter((_, index) => isNullable(state.others[index] as Term))),
          doubt: tag.doubt ? { element: name, about: tag.doubt } : childDoubt,
        };
      });
      if (complete) return candidates;
      // A model that was too large once will be so again.
      pairing.limit = WORK_LIMIT / 100;
      return [...candidates, this.#unsettled(pairing, surely)];
    });
  }

  #subsumes(wide: Term, tag: StartTag): boolean {
    const isCovered = (by: Part, part: Part): boolean =>
      by === part ||
      (part.kind === 'element' &&
        this.witnessesOf(part).every(({ acceptedBy }) => acceptedBy.has(by)));
    return tag.own.every((narrow) => subsumes(wide, narrow, isCovered));
  }

  #unsettled({ name }: Pairing, acceptedBy: readonly Definition[]): Candidate {
    const doubt: Doubt = { element: name, about: 'content' };
    return { example: example(name, [], []), acceptedBy: new Set(acceptedBy), doubt };
  }
}

/** The states after one child element, with or without text before it. */
function afterFirstChild(
  tag: StartTag,
  children: readonly ChildLetter[],
  text: ChildLetter,
): Reached<Part, ChildLetter>[] {
  type Step = Reached<Part, ChildLetter>;
  const after = (state: Step, letter: ChildLetter): Step[] => {
    const own = state.own.map(letter.own);
    if (own.includes(NOTHING)) return [];
    return [{ own, others: state.others.map(letter.other), from: { state, letter } }];
  };
  return [tag, ...after(tag, text)].flatMap((state) =>
    children.flatMap((child) => after(state, child)),
  );
}

function isSubset(a: ReadonlySet<Part>, b: ReadonlySet<Part>): boolean {
  return [...a].every((part) => b.has(part));
}

function bySize(a: Candidate, b: Candidate): number {
  return a.example.size - b.example.size;
}
