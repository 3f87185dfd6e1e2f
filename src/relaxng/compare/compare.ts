import { groupBy, remember } from '../../maps/remember.js';
import type { Grammar } from '../grammar.js';
import {
  type Difference,
  type GrammarComparison,
  missingFrom,
  type Restriction,
} from './difference.js';
import { ElementComparer } from './element-changes.js';
import { writeExample } from './example.js';
import { type Doubt, decideInclusion } from './inclusion.js';
import { homeNamespace, Spelling } from './names.js';
import { alternativesOf, childrenIn, type Definition, type Outline, Outliner } from './outline.js';
import { Values } from './values.js';

const MAX_EXAMPLE_NODES = 10_000;

type ByName = ReadonlyMap<string, readonly Definition[]>;

/** The definitions that a name has in each grammar, in the parents where it has these. */
interface Pair {
  readonly element: string;
  readonly before: readonly Definition[];
  readonly after: readonly Definition[];
  readonly parents: Set<string>;
}

/** How the documents that `second` allows differ from those that `first` does. */
export function compareGrammars(first: Grammar, second: Grammar): GrammarComparison {
  const algebra = new Outliner();
  const values = new Values(algebra);
  const before = algebra.outline(first);
  const after = algebra.outline(second);
  const spelling = new Spelling(homeNamespace(before.definitions.length > 0 ? before : after));

  const decide = (own: Outline, other: Outline): Restriction => {
    const inclusion = decideInclusion(algebra, own, other, values.specimens);
    if (inclusion.verdict === 'yes') return inclusion;
    if (inclusion.verdict === 'undecided') {
      return { verdict: 'undecided', reason: explain(inclusion.doubt, spelling) };
    }
    if (inclusion.counterexample.size > MAX_EXAMPLE_NODES) return { verdict: 'no' };
    return { verdict: 'no', counterexample: writeExample(inclusion.counterexample) };
  };
  const verdicts = { restricts: decide(after, before), extends: decide(before, after) };
  if (verdicts.restricts.verdict === 'yes' && verdicts.extends.verdict === 'yes') {
    return { differences: [], ...verdicts };
  }

  const comparer = new ElementComparer(algebra, values, spelling);
  const differences = localDifferences(before, after, comparer, spelling);
  if (differences.length > 0) return { differences, ...verdicts };
  const remaining = [
    ...wholeDifference('added', verdicts.restricts),
    ...wholeDifference('removed', verdicts.extends),
  ];
  return { differences: remaining, ...verdicts };
}

function localDifferences(
  before: Outline,
  after: Outline,
  comparer: ElementComparer,
  spelling: Spelling,
): Difference[] {
  const byName = (definitions: readonly Definition[]): ByName => {
    const named = new Map<string, Definition[]>();
    for (const definition of new Set(definitions)) {
      for (const name of alternativesOf(definition.name)) {
        remember(named, spelling.element(name), () => []).push(definition);
      }
    }
    return named;
  };
  const elements = [byName(before.definitions), byName(after.definitions)] as const;
  const roots = [byName(childrenIn(before.start)), byName(childrenIn(after.start))] as const;
  const pairs = groupBy(pairDefinitions(roots, elements, byName), ({ element }) => element);

  const changes = [...pairs.keys()].sort().flatMap((element) => {
    const contexts = pairs.get(element) ?? [];
    const found = contexts.flatMap((pair) =>
      comparer.compare(pair.before, pair.after).map((change) => ({ change, pair })),
    );
    const alike = groupBy(found, ({ change }) => JSON.stringify(change));
    return [...alike.values()].flatMap((group): Difference[] => {
      const parents = [...new Set(group.flatMap(({ pair }) => [...pair.parents]))].sort();
      const place = group.length < contexts.length ? { element, parents } : { element };
      return group.slice(0, 1).map(({ change }) => ({ ...place, ...change }));
    });
  });
  return [...namesChanged('element', ...elements), ...namesChanged('root', ...roots), ...changes];
}

function namesChanged(kind: 'element' | 'root', before: ByName, after: ByName): Difference[] {
  const only = (change: 'added' | 'removed', own: ByName, other: ByName): Difference[] =>
    missingFrom(other.keys(), own.keys())
      .sort()
      .map((element) => ({ kind, change, element }));
  return [...only('added', after, before), ...only('removed', before, after)];
}

/** Walks down both grammars in step, so that definitions meet those of the same context. */
function pairDefinitions(
  roots: readonly [ByName, ByName],
  elements: readonly [ByName, ByName],
  byName: (definitions: readonly Definition[]) => ByName,
): Pair[] {
  const pairs = new Map<string, Pair>();
  const paired = new Set<string>();
  const ids = (side: readonly Definition[]): string => `${side.map(({ id }) => id).sort()}`;
  const meet = (sides: readonly [ByName, ByName], parent: string | undefined): void => {
    for (const [element, before] of sides[0]) {
      const after = sides[1].get(element);
      if (!after || (parent === undefined && paired.has(element))) continue;
      const key = `${element} ${ids(before)} ${ids(after)}`;
      const pair = remember(pairs, key, () => ({
        element,
        before,
        after,
        parents: new Set<string>(),
      }));
      if (parent !== undefined) pair.parents.add(parent);
      paired.add(element);
    }
  };
  const children = (side: readonly Definition[]): ByName =>
    byName(side.flatMap(({ content }) => childrenIn(content)));

  meet(roots, '/');
  for (const { element, before, after } of pairs.values()) {
    meet([children(before), children(after)], element);
  }
  // An element that has moved shares no context with its former self.
  meet(elements, undefined);
  return [...pairs.values()];
}

function wholeDifference(change: 'added' | 'removed', restriction: Restriction): Difference[] {
  if (restriction.verdict === 'yes') return [];
  if (restriction.verdict === 'undecided') {
    return [{ kind: 'undecided', reason: restriction.reason }];
  }
  return [{ kind: 'document', change, example: restriction.counterexample }];
}

function explain({ element, about }: Doubt, spelling: Spelling): string {
  const tag = `<${spelling.element(element)}>`;
  if (about === 'content') return `the content of ${tag} has too many arrangements to compare`;
  const what = about === 'text' ? 'the text' : `@${spelling.attribute(about)}`;
  return `the datatypes of ${what} in ${tag} could not be compared`;
}
