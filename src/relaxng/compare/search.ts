import {
  type Algebra,
  type Expression,
  keyOf,
  leavesIn,
  NOTHING,
  type Transform,
} from './expression.js';

/** What a letter does to the expressions on either side of a comparison. */
export interface Letter<Leaf> {
  readonly own: Transform<Leaf>;
  readonly other: Transform<Leaf>;
}

/** Where a word leads: in expressions that must all match it, and in others that may. */
export interface State<Leaf> {
  readonly own: readonly Expression<Leaf>[];
  readonly others: readonly Expression<Leaf>[];
}

export interface Reached<Leaf, L> extends State<Leaf> {
  readonly from?: { readonly state: Reached<Leaf, L>; readonly letter: L };
}

export interface Exploration<Leaf, L> {
  /** The states in which all of `own` match, each by a shortest word, the shortest first. */
  readonly accepting: readonly Reached<Leaf, L>[];
  /** False where the limit cut the search short. */
  readonly complete: boolean;
}

/** Steps in one search: about a hundred times what the richest model in MEI needs. */
export const WORK_LIMIT = 100_000;

export interface SearchOptions<Leaf> {
  readonly limit?: number;
  /** Ends the search at the first accepting state that passes. */
  readonly until?: (state: State<Leaf>) => boolean;
}

/** Walks the product of the automata breadth first, building it by derivatives on the way. */
export function explore<Leaf, L extends Letter<Leaf>>(
  starts: readonly Reached<Leaf, L>[],
  letters: readonly L[],
  { limit = WORK_LIMIT, until }: SearchOptions<Leaf> = {},
): Exploration<Leaf, L> {
  const seen = new Set<string>();
  const queue: Reached<Leaf, L>[] = [];
  const enqueue = (state: Reached<Leaf, L>): void => {
    const key = stateKey(state);
    if (!seen.has(key)) queue.push(state);
    seen.add(key);
  };
  starts.forEach(enqueue);

  const accepting: Reached<Leaf, L>[] = [];
  let work = 0;
  for (const state of queue) {
    if (state.own.every(({ nullable }) => nullable)) {
      accepting.push(state);
      if (until?.(state)) break;
    }
    if (work > limit) return { accepting, complete: false };
    for (const letter of letters) {
      const own = state.own.map(letter.own);
      if (own.includes(NOTHING)) continue;
      work++;
      enqueue({ own, others: state.others.map(letter.other), from: { state, letter } });
    }
  }
  return { accepting, complete: true };
}

/** A letter for each leaf of an expression, where a leaf matches only itself. */
export function wordLetters<Leaf>(
  algebra: Algebra<Leaf>,
  expression: Expression<Leaf>,
): (Letter<Leaf> & { readonly leaf: Leaf })[] {
  return leavesIn(expression).map((leaf) => {
    const step = algebra.derivative((other) => other === leaf);
    return { leaf, own: step, other: step };
  });
}

export function stateKey({ own, others }: State<unknown>): string {
  return `${keyOf(own)}/${keyOf(others)}`;
}

export function wordTo<Leaf, L>(state: Reached<Leaf, L>): L[] {
  const word: L[] = [];
  for (let step = state.from; step; step = step.state.from) word.push(step.letter);
  return word.reverse();
}

/**
 * A shortest word that all of `start.own` match and that `isCovered` does not account for;
 * `none` where there is no such word, and `undecided` past the work limit.
 */
export function shortestExcess<Leaf, L extends Letter<Leaf>>(
  start: State<Leaf>,
  letters: readonly L[],
  isCovered = ({ others }: State<Leaf>): boolean => others.some(({ nullable }) => nullable),
): L[] | 'none' | 'undecided' {
  const { accepting, complete } = explore<Leaf, L>([start], letters, {
    until: (state) => !isCovered(state),
  });
  const last = accepting.at(-1);
  if (last && !isCovered(last)) return wordTo(last);
  return complete ? 'none' : 'undecided';
}
