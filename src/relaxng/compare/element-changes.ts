import { groupBy, remember } from '../../maps/remember.js';
import {
  type ContentChange,
  type ElementChange,
  type Examples,
  missingFrom,
  TEXT_NAME,
  type ValueChange,
} from './difference.js';
import { Algebra, EMPTY, type Expression, keyOf, leavesIn, NOTHING } from './expression.js';
import { atomsOf } from './membership.js';
import type { Spelling } from './names.js';
import { notateAtom } from './notation.js';
import {
  type Atom,
  allAttributes,
  alternativesOf,
  attributesIn,
  type Definition,
  isAtom,
  type Outliner,
  type Part,
  requires,
  type Term,
} from './outline.js';
import { shortestExcess, wordLetters } from './search.js';
import { startTags } from './start-tag.js';
import { subsumes } from './subsumption.js';
import type { Values } from './values.js';

/** A content model over the names of children. */
type Model = Expression<string>;
type Definitions = readonly Definition[];
/** An example that one side has and the other lacks. */
type Excess<Example> = { readonly example: Example } | 'none' | 'undecided';

/** Compares what two grammars say of one element, with its children known by name only. */
export class ElementComparer {
  readonly #models = new Algebra<string>();
  readonly #contentChanges = new Map<string, readonly ContentChange[]>();
  readonly #valueChanges = new Map<string, readonly ValueChange[]>();
  readonly #byName = this.#models.substitution((part: Part): Model => {
    const models = this.#models;
    if (part.kind === 'attribute') return EMPTY;
    if (part.kind !== 'element') return models.zeroOrMore(models.leaf(TEXT_NAME));
    const names = alternativesOf(part.name).map((name) => this.spelling.element(name));
    return models.choice(names.map((name) => models.leaf(name)));
  });

  constructor(
    private readonly algebra: Outliner,
    private readonly values: Values,
    private readonly spelling: Spelling,
  ) {}

  /** Each side is the union of its definitions. */
  compare(before: Definitions, after: Definitions): ElementChange[] {
    const model = (side: Definitions): Model =>
      this.#models.choice(side.map(({ content }) => this.#byName(content)));
    const content = this.#compareContent(model(before), model(after));
    return [
      ...this.#compareAttributes(before, after),
      ...content.map((change) => ({ kind: 'content' as const, ...change })),
      ...this.#compareText(before, after),
    ];
  }

  #compareAttributes(before: Definitions, after: Definitions): ElementChange[] {
    const was = this.#attributesOf(before);
    const is = this.#attributesOf(after);
    const changes: ElementChange[] = [];
    const steady = new Set<string>();
    for (const attribute of new Set([...was.keys(), ...is.keys()])) {
      const old = was.get(attribute);
      const current = is.get(attribute);
      const required = Boolean((current ?? old)?.required);
      if (!old || !current) {
        changes.push({ kind: 'attribute', change: old ? 'removed' : 'added', attribute, required });
        continue;
      }
      if (old.required === required) steady.add(attribute);
      else changes.push({ kind: 'usage', attribute, required });
      for (const change of this.#compareValues(old.value, current.value)) {
        changes.push({ kind: 'values', attribute, ...change });
      }
    }
    return [...changes, ...this.#compareCombinations(before, after, steady)];
  }

  #attributesOf(side: Definitions): Map<string, { value: Term; required: boolean }> {
    const named = groupBy(side.flatMap(allAttributes), ({ name }) => this.spelling.attribute(name));
    const attributes = [...named].map(([name, parts]) => {
      const value = this.algebra.choice(parts.map((part) => part.value));
      const required = side.every((definition) => requires(this.algebra, definition, parts));
      return [name, { value, required }] as const;
    });
    return new Map(attributes);
  }

  /** Among the attributes that have not changed by themselves. */
  #compareCombinations(
    before: Definitions,
    after: Definitions,
    steady: ReadonlySet<string>,
  ): ElementChange[] {
    const isPlain = ([only, another]: Definitions): boolean =>
      !another && attributesIn(only?.content ?? EMPTY).length === 0;
    if (isPlain(before) && isPlain(after)) return [];
    const { algebra } = this;
    const counts = (part: Part): boolean =>
      part.kind === 'attribute' && steady.has(this.spelling.attribute(part.name));
    const project = algebra.replacing((part) => !counts(part), EMPTY);
    const attributesOnly = ({
      free,
      content,
    }: Definition): Omit<Definition, 'kind' | 'id' | 'name'> => ({
      free: new Map([...free].filter(([, { part }]) => counts(part))),
      content: project(content),
    });
    const anyValue = (_: Term, others: readonly Term[]) => [
      { value: '', acceptedBy: new Set(others) },
    ];
    const excess = (own: Definitions, others: Definitions): Excess<string[]> => {
      const found = own.map((definition) =>
        startTags(algebra, attributesOnly(definition), others.map(attributesOnly), anyValue),
      );
      const tag = found
        .flatMap((tags) => tags ?? [])
        .find((candidate) => candidate.others.every((rest) => rest === NOTHING));
      if (tag) return { example: tag.attributes.map(({ name }) => this.spelling.attribute(name)) };
      return found.includes(undefined) ? 'undecided' : 'none';
    };
    const examples = examplesOf(excess(after, before), excess(before, after));
    return examples ? [{ kind: 'combination', ...examples }] : [];
  }

  /** Only where one side gives the text a datatype; that it allows text is part of the content. */
  #compareText(before: Definitions, after: Definitions): ElementChange[] {
    const { algebra } = this;
    const [was = NOTHING, is = NOTHING] = [before, after].map((side) =>
      algebra.withoutChildren(algebra.ignoreAttributes(algebra.choice(side.map((d) => d.content)))),
    );
    const isTyped = [was, is].some((term) => leavesIn(term).some(({ kind }) => kind !== 'text'));
    if (!isTyped) return [];
    return this.#compareValues(was, is).map((change) => ({ kind: 'values', ...change }));
  }

  #compareValues(before: Term, after: Term): readonly ValueChange[] {
    if (before === after) return [];
    const excess = (own: Term, other: Term): Excess<string> => {
      const rejected = this.values.specimens(own, [other]).filter((s) => s.acceptedBy.size === 0);
      const sure = rejected.find(({ doubtful }) => !doubtful);
      if (sure) return { example: sure.value };
      return rejected.length > 0 ? 'undecided' : 'none';
    };
    const onlyIn = (own: Term, other: Term): string[] => {
      const lacking = atomsOf(own).filter((a) => excess(this.algebra.leaf(a), other) !== 'none');
      const [mine = [], theirs = []] = [own, other].map(listItems);
      // Of two lists it says more to name the items that differ.
      const areLists = mine.length > 0 && theirs.length > 0;
      const items = areLists ? missingFrom(theirs, mine) : [];
      const isToldByItems = areLists && items.length + missingFrom(mine, theirs).length > 0;
      const told = lacking.flatMap((a) => (a.kind === 'list' && isToldByItems ? items : [a]));
      return [...new Set(told.map(notateAtom))];
    };
    return remember(this.#valueChanges, keyOf([before, after]), () => {
      const examples = examplesOf(excess(after, before), excess(before, after));
      if (!examples) return [];
      return [{ added: onlyIn(after, before), removed: onlyIn(before, after), ...examples }];
    });
  }

  #compareContent(before: Model, after: Model): readonly ContentChange[] {
    if (before === after) return [];
    return remember(this.#contentChanges, keyOf([before, after]), () => {
      const added = missingFrom(leavesIn(before), leavesIn(after));
      const removed = missingFrom(leavesIn(after), leavesIn(before));
      const changed = new Set([...added, ...removed]);
      const common = this.#models.replacing((name) => changed.has(name), NOTHING);
      const rearrangement = this.#contentExamples(common(before), common(after));
      const whole = changed.size > 0 ? this.#contentExamples(before, after) : rearrangement;
      if (!whole) return [];
      // A change of order is the harder to see, so its examples are the ones to show.
      return [{ added, removed, rearranged: Boolean(rearrangement), ...whole, ...rearrangement }];
    });
  }

  #contentExamples(before: Model, after: Model): Examples<string[]> | undefined {
    const excess = (own: Model, other: Model): Excess<string[]> => {
      if (own === other || subsumes(other, own, (a, b) => a === b)) return 'none';
      const letters = wordLetters(this.#models, own);
      const word = shortestExcess({ own: [own], others: [other] }, letters);
      return typeof word === 'string' ? word : { example: word.map(({ leaf }) => leaf) };
    };
    return examplesOf(excess(after, before), excess(before, after));
  }
}

function examplesOf<Example>(
  gained: Excess<Example>,
  lost: Excess<Example>,
): Examples<Example> | undefined {
  if (gained === 'none' && lost === 'none') return undefined;
  return {
    ...(typeof gained === 'object' && { gained: gained.example }),
    ...(typeof lost === 'object' && { lost: lost.example }),
    ...((gained === 'undecided' || lost === 'undecided') && { undecided: true }),
  };
}

function listItems(term: Term): Atom[] {
  return atomsOf(term).flatMap((a) => (a.kind === 'list' ? leavesIn(a.items).filter(isAtom) : []));
}
