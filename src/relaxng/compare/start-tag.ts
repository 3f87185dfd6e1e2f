import type { ExpandedName } from '../grammar.js';
import { containsName } from '../name-class.js';
import type { ExampleAttribute } from './example.js';
import { NOTHING, type Transform } from './expression.js';
import { sampleNames } from './names.js';
import {
  type AttributePart,
  attributesIn,
  type Definition,
  nameKey,
  type Outliner,
  type Part,
  type Term,
} from './outline.js';
import { type State, stateKey } from './search.js';

/** A value that stands for others like it, and the value patterns that are sure to accept them. */
export interface Specimen {
  readonly value: string;
  readonly isId?: boolean;
  readonly acceptedBy: ReadonlySet<Term>;
  /** Set where it is not known that such a value exists. */
  readonly doubtful?: boolean;
}

/** For every value of `own`, a specimen that no more of `others` accept. */
export type Specimens = (own: Term, others: readonly Term[]) => readonly Specimen[];

/** Attributes, and what each definition has left to match after them. */
export interface StartTag extends State<Part> {
  readonly attributes: readonly ExampleAttribute[];
  /** The first attribute whose value was doubtful. */
  readonly doubt?: ExpandedName;
}

type Content = Pick<Definition, 'free' | 'content'>;

const MAX_START_TAGS = 2000;

/**
 * Every way in which the attributes that `own` allows can leave it and `others`, or `undefined` if
 * there are too many. Attributes have no order, so it is enough to settle one name after another:
 * absent, or present with each kind of value. Mostly all of these lead to the same state, and a
 * hundred optional attributes cost a hundred steps.
 */
export function startTags(
  algebra: Outliner,
  own: Content,
  others: readonly Content[],
  specimens: Specimens,
): StartTag[] | undefined {
  const all = [own, ...others];
  const bound = all.map(({ content }) => attributesIn(content));
  const free = all.flatMap((definition) => [...definition.free.values()]);
  const { listed, unlisted } = sampleNames(
    [...free.map(({ part }) => part), ...bound.flat()].map(({ name }) => name),
  );

  /** One step for each kind of value that `own` allows under the name. */
  const present = (name: ExpandedName): ((tag: StartTag, as: ExpandedName) => StartTag)[] => {
    const key = nameKey(name);
    const [ownParts = [], ...otherParts] = all.map((definition, index): AttributePart[] => {
      const slot = definition.free.get(key);
      return slot ? [slot.part] : (bound[index] ?? []).filter((part) => hasName(part, name));
    });
    const otherValues = [...new Set(otherParts.flat().map(({ value }) => value))];
    const take = (definition: Content, matches: (part: Part) => boolean): Transform<Part> => {
      const slot = definition.free.get(key);
      if (!slot) return algebra.derivative(matches, true);
      return (term) => (matches(slot.part) ? term : NOTHING);
    };
    return ownParts.flatMap((ownPart) =>
      specimens(ownPart.value, otherValues).map(({ value, isId, acceptedBy, doubtful }) => {
        const accepts = (part: Part): boolean => hasName(part, name) && acceptedBy.has(part.value);
        const steps = [
          take(own, (part) => part === ownPart),
          ...others.map((other) => take(other, accepts)),
        ];
        return (tag, as) => ({
          ...advance(tag, steps),
          attributes: [...tag.attributes, { name: as, value, isId }],
          doubt: tag.doubt ?? (doubtful ? name : undefined),
        });
      }),
    );
  };

  let tags: StartTag[] = [
    { own: [own.content], others: others.map(({ content }) => content), attributes: [] },
  ];
  for (const name of listed) {
    const key = nameKey(name);
    const absent = all.map(({ free }): Transform<Part> => {
      return (term) => (free.get(key)?.required ? NOTHING : term);
    });
    const steps = present(name);
    const next = tags.flatMap((tag) => [
      advance(tag, absent),
      ...steps.map((step) => step(tag, name)),
    ]);
    // The name cannot come again. Forgetting it lets states that differ only in it fall together.
    const isSpent = (part: Part): boolean => hasName(part, name) && part.name.kind === 'name';
    const isBound = bound.some((parts) => parts.some(isSpent));
    tags = distinct(isBound ? everywhere(next, algebra.replacing(isSpent, NOTHING)) : next);
    if (tags.length > MAX_START_TAGS) return undefined;
  }

  // A wildcard takes any number of names.
  const repeatable = unlisted.flatMap((name) => present(name).map((step) => ({ name, step })));
  for (let before = 0, round = 1; before < tags.length; round++) {
    before = tags.length;
    const longer = tags.flatMap((tag) =>
      repeatable.map(({ name, step }) => step(tag, { ...name, local: `${name.local}${round}` })),
    );
    tags = distinct([...tags, ...longer]);
    if (tags.length > MAX_START_TAGS) return undefined;
  }
  return distinct(everywhere(tags, algebra.closeStartTag));
}

function hasName(part: Part, { uri, local }: ExpandedName): part is AttributePart {
  return part.kind === 'attribute' && containsName(part.name, uri, local);
}

/** `steps` has one for `own`, then one for each of the others. */
function advance(tag: StartTag, steps: readonly Transform<Part>[]): StartTag {
  const terms = [...tag.own, ...tag.others];
  const after = steps.map((step, index) => step(terms[index] as Term));
  return { ...tag, own: after.slice(0, 1), others: after.slice(1) };
}

function everywhere(tags: readonly StartTag[], step: Transform<Part>): StartTag[] {
  return tags.map((tag) => ({ ...tag, own: tag.own.map(step), others: tag.others.map(step) }));
}

/** One tag for each state that `own` can go on from: a sure one if there is one, and short. */
function distinct(tags: readonly StartTag[]): StartTag[] {
  const cost = ({ doubt, attributes }: StartTag): number => attributes.length + (doubt ? 1e6 : 0);
  const best = new Map<string, StartTag>();
  for (const tag of tags) {
    if (tag.own.includes(NOTHING)) continue;
    const key = stateKey(tag);
    const rival = best.get(key);
    if (!rival || cost(tag) < cost(rival)) best.set(key, tag);
  }
  return [...best.values()];
}
