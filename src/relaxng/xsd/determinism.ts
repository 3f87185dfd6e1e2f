import { groupBy, remember } from '../../maps/remember.js';
import { type Algebra, EMPTY, type Expression, leavesIn, NOTHING } from '../compare/expression.js';
import { wordLetters } from '../compare/search.js';

/*
 * XML Schema has no interleave, and wants each child to match one particle of a model without
 * looking ahead ("unique particle attribution"). Models here are over the names of children.
 */

export type Model = Expression<string>;

/** Past these, an exact model would be too long to read. */
const MAX_STATES = 40;
const MAX_PARTICLES = 1500;

/** A model that XML Schema can state and that allows all that `model` does, and little more. */
export function deterministicModel(models: Algebra<string>, model: Model): Model {
  if (isDeterministic(model)) return model;
  return unfold(models, model) ?? loosen(models, model);
}

/** Whether no two occurrences of a name compete in the Glushkov automaton. */
function isDeterministic(model: Model): boolean {
  interface Occurrence {
    readonly name: string;
    readonly follow: Set<Occurrence>;
  }
  interface Ends {
    readonly first: readonly Occurrence[];
    readonly last: readonly Occurrence[];
  }
  const occurrences: Occurrence[] = [];
  let hasInterleave = false;
  const link = (from: readonly Occurrence[], to: readonly Occurrence[]): void => {
    for (const { follow } of from) for (const next of to) follow.add(next);
  };
  const endsOf = (part: Model): Ends => {
    if (part.kind === 'leaf') {
      const occurrence = { name: part.leaf, follow: new Set<Occurrence>() };
      occurrences.push(occurrence);
      return { first: [occurrence], last: [occurrence] };
    }
    hasInterleave ||= part.kind === 'interleave';
    let first: Occurrence[] = [];
    let last: Occurrence[] = [];
    let isOpen = true;
    for (const member of 'members' in part ? part.members : []) {
      const ends = endsOf(member);
      const inSequence = part.kind === 'group';
      if (inSequence) link(last, ends.first);
      if (isOpen) first = [...first, ...ends.first];
      last = inSequence && !member.nullable ? [...ends.last] : [...last, ...ends.last];
      isOpen &&= !inSequence || member.nullable;
    }
    if (part.kind === 'oneOrMore') link(last, first);
    return { first, last };
  };
  const isUnique = (next: readonly Occurrence[]): boolean =>
    new Set(next.map(({ name }) => name)).size === next.length;
  const { first } = endsOf(model);
  return (
    !hasInterleave && isUnique(first) && occurrences.every(({ follow }) => isUnique([...follow]))
  );
}

/**
 * The same language, read off its minimal automaton, where every cycle of that is a loop on one
 * state: what may repeat here, then a choice of the ways on.
 */
function unfold(models: Algebra<string>, model: Model): Model | undefined {
  const transitions = minimalAutomaton(models, model);
  if (!transitions) return undefined;
  const unfolded = new Map<Model, Model>();
  const open = new Set<Model>();
  let isCyclic = false;
  const from = (state: Model): Model => {
    isCyclic ||= open.has(state);
    if (isCyclic) return NOTHING;
    return remember(unfolded, state, () => {
      open.add(state);
      const ways = groupBy(transitions.get(state) ?? [], ([, target]) => target);
      const namesTo = (target: Model): Model =>
        models.choice((ways.get(target) ?? []).map(([name]) => models.leaf(name)));
      const onward = [...ways.keys()].filter((target) => target !== state);
      const exits = onward.map((target) => models.group([namesTo(target), from(target)]));
      open.delete(state);
      const leave = models.choice(state.nullable ? [EMPTY, ...exits] : exits);
      return models.group([models.zeroOrMore(namesTo(state)), leave]);
    });
  };
  const result = from(model);
  return isCyclic || particlesIn(result, new Map()) > MAX_PARTICLES ? undefined : result;
}

type Transitions = ReadonlyMap<Model, readonly (readonly [name: string, target: Model])[]>;

/** Derivatives give an automaton, and Moore's refinement merges its equivalent states. */
function minimalAutomaton(models: Algebra<string>, model: Model): Transitions | undefined {
  const letters = wordLetters(models, model);
  const rows = new Map<Model, [string, Model][]>([[model, []]]);
  for (const [state, row] of rows) {
    if (rows.size > MAX_STATES) return undefined;
    for (const { leaf: name, own: step } of letters) {
      const target = step(state);
      if (target === NOTHING) continue;
      row.push([name, target]);
      remember(rows, target, () => []);
    }
  }

  let leaders = new Map<Model, Model>();
  for (let before = -1, classes = 0; before < classes; ) {
    const signature = (state: Model): string =>
      `${state.nullable} ${rows.get(state)?.map(([name, to]) => [name, leaders.get(to)?.id])}`;
    const groups = [...groupBy(rows.keys(), signature).values()];
    leaders = new Map(groups.flatMap((group) => group.map((state) => [state, group[0] as Model])));
    before = classes;
    classes = groups.length;
  }
  const merged = [...rows].map(([state, row]) => {
    const targets = row.map(([name, target]) => [name, leaders.get(target) as Model] as const);
    return [state, targets] as const;
  });
  return new Map(merged);
}

function particlesIn(model: Model, known: Map<Model, number>): number {
  if (!('members' in model)) return 1;
  const { members } = model;
  return remember(known, model, () => members.reduce((sum, m) => sum + particlesIn(m, known), 1));
}

/** Lets the children of the shortest troublesome stretch come in any order and number. */
function loosen(models: Algebra<string>, model: Model): Model {
  const anyOrder = (part: Model): Model => {
    const repeated = models.oneOrMore(models.choice(leavesIn(part).map((n) => models.leaf(n))));
    return part.nullable ? models.optional(repeated) : repeated;
  };
  const parts = model.kind === 'group' ? model.members : [];
  const members = parts.map((part) => deterministicModel(models, part));
  for (let length = 0; length < members.length; length++) {
    for (let start = 0; start + length <= members.length; start++) {
      const stretch = models.group(members.slice(start, start + length));
      const loose = length === 0 ? EMPTY : anyOrder(stretch);
      const candidate = models.group(members.toSpliced(start, length, loose));
      if (isDeterministic(candidate)) return candidate;
      if (length === 0) break;
    }
  }
  return anyOrder(model);
}
