import type { AttList, AttributeDef } from '../model.js';
import { keyOf, type Parent } from './inheritance.js';

type Items = AttList['items'];

/** The shape of a spec's own `attList`, with the key of each attribute. */
export interface Outline {
  readonly org: AttList['org'];
  readonly items: readonly (Outline | string)[];
}

/** For a spec that only adds to what it inherits, from classes that have nothing in common. */
export function arrangeAdditions(
  parents: readonly Parent[],
  added: readonly AttributeDef[],
): AttList {
  const classes = parents.map(({ spec }) => spec).filter(({ attributes }) => attributes.length > 0);
  return { kind: 'attList', org: 'group', items: [...classes, ...added] };
}

/** Gives each attribute one place. A class stands for itself where it comes through untouched. */
export function arrange(
  byKey: ReadonlyMap<string, AttributeDef>,
  parents: readonly Parent[],
  outlines: readonly Outline[],
): AttList {
  const unplaced = new Set(byKey.values());
  const place = (key: string): Items => {
    const attribute = byKey.get(key);
    return attribute && unplaced.delete(attribute) ? [attribute] : [];
  };
  const inherited = (item: Items[number]): Items => {
    if (item.kind === 'attribute') return place(keyOf(item));
    if (item.kind === 'attList') return listOf(item.org, item.items.map(inherited));
    if (!item.attributes.every((one) => unplaced.has(one))) return inherited(item.attList);
    for (const attribute of item.attributes) unplaced.delete(attribute);
    return item.attributes.length > 0 ? [item] : [];
  };
  const own = (item: Outline | string): Items =>
    typeof item === 'string' ? place(item) : listOf(item.org, item.items.map(own));

  // An attribute that the spec makes an alternative must leave the place where it stood before.
  const choices = outlines.toReversed().flatMap(choicesIn).flatMap(own);
  const items = [
    ...parents.flatMap(({ spec }) => inherited(spec)),
    ...outlines.flatMap(own),
    ...choices,
  ];
  return { kind: 'attList', org: 'group', items };
}

/** A group melts into the list around it, and so does a choice that has one alternative left. */
function listOf(org: AttList['org'], parts: readonly Items[]): Items {
  const present = parts.filter((part) => part.length > 0);
  if (org === 'group' || present.length < 2) return present.flat();
  const items = present.flatMap(
    (part): Items => (part.length === 1 ? part : [{ kind: 'attList', org: 'group', items: part }]),
  );
  return [{ kind: 'attList', org, items }];
}

function choicesIn(item: Outline | string): Outline[] {
  if (typeof item === 'string') return [];
  return item.org === 'choice' ? [item] : item.items.flatMap(choicesIn);
}
