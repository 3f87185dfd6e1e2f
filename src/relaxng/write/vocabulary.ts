import { groupBy, remember } from '../../maps/remember.js';
import { EMPTY } from '../compare/expression.js';
import { homeNamespace } from '../compare/names.js';
import {
  type AttributePart,
  allAttributes,
  attributesIn,
  childrenIn,
  type Definition,
  nameKey,
  Outliner,
  requires,
  type Term,
} from '../compare/outline.js';
import {
  type ExpandedName,
  kindAt,
  leavesOf,
  type NameClass,
  namedPatternAt,
  type PatternId,
} from '../grammar.js';
import { containsName, listedNames } from '../name-class.js';
import type { LoadedGrammar } from '../simplify.js';

/*
 * A grammar as languages see it that have one declaration for a name, as XML Schema's global
 * elements and TypeScript's interfaces do. Where a name has several definitions, its entry allows
 * what any of them does.
 */

export interface Vocabulary {
  readonly algebra: Outliner;
  /** The namespace of the root element. */
  readonly home: string;
  readonly roots: readonly NameClass[];
  /** In alphabetical order. */
  readonly elements: readonly ElementEntry[];
  /** What the author's definitions call sets of values. */
  readonly valueNames: ReadonlyMap<Term, string>;
}

export interface ElementEntry {
  readonly name: ExpandedName;
  readonly documentation: string | undefined;
  readonly definitions: readonly Definition[];
  /** Elements that have an attribute alike share one entry. */
  readonly attributes: readonly AttributeEntry[];
  readonly hasAttributeWildcard: boolean;
  /** Its children and text. */
  readonly content: Term;
}

export interface AttributeEntry {
  readonly name: ExpandedName;
  readonly value: Term;
  readonly required: boolean;
  readonly documentation: string | undefined;
}

export function vocabularyOf({ grammar, notes }: LoadedGrammar): Vocabulary {
  const algebra = new Outliner();
  const outline = algebra.outline(grammar);
  const documentationOf = (ids: readonly PatternId[]): string | undefined =>
    ids.map((id) => notes.get(id)?.documentation).find(Boolean);
  const shared = new Map<string, AttributeEntry>();

  const attributesOf = (definitions: readonly Definition[]): AttributeEntry[] => {
    const patterns = definitions
      .flatMap(({ id }) => leavesOf(grammar, namedPatternAt(grammar, id).content, 'attribute'))
      .flatMap((id) => listedNames(namedPatternAt(grammar, id).name).map((name) => ({ id, name })));
    const patternsByName = groupBy(patterns, ({ name }) => nameKey(name));
    const all = definitions.flatMap(allAttributes);
    const wildcards = all.filter(isWildcard);
    return byName(all).map(([name, parts]) => {
      const covering = wildcards.filter((part) => containsName(part.name, name.uri, name.local));
      const value = algebra.choice([...parts, ...covering].map((part) => part.value));
      const required = definitions.every((definition) => requires(algebra, definition, parts));
      const documentation = documentationOf(
        (patternsByName.get(nameKey(name)) ?? []).map(({ id }) => id),
      );
      const key = `${nameKey(name)} ${value.id} ${required} ${documentation}`;
      return remember(shared, key, () => ({ name, value, required, documentation }));
    });
  };

  const elements = byName(outline.definitions).map(([name, definitions]) => ({
    name,
    documentation: documentationOf(definitions.map(({ id }) => id)),
    definitions,
    attributes: attributesOf(definitions),
    hasAttributeWildcard: definitions.some(({ content }) => attributesIn(content).some(isWildcard)),
    content: algebra.choice(definitions.map(({ content }) => algebra.ignoreAttributes(content))),
  }));

  const convert = algebra.converter(grammar);
  const valueNames = new Map<Term, string>();
  for (const [id, { define }] of notes) {
    if (define === undefined || !['choice', 'data', 'list'].includes(kindAt(grammar, id))) continue;
    const isValue = (['element', 'attribute'] as const).every(
      (kind) => leavesOf(grammar, id, kind).length === 0,
    );
    if (isValue && convert(id) !== EMPTY) remember(valueNames, convert(id), () => define);
  }
  const roots = childrenIn(outline.start).map(({ name }) => name);
  return { algebra, home: homeNamespace(outline), roots, elements, valueNames };
}

/** The attributes that go together on the same elements, with those elements. */
export function attributeSets(
  elements: readonly ElementEntry[],
): { attributes: AttributeEntry[]; elements: ElementEntry[] }[] {
  const users = new Map<AttributeEntry, ElementEntry[]>();
  for (const element of elements) {
    for (const attribute of element.attributes) remember(users, attribute, () => []).push(element);
  }
  const sets = groupBy(users, ([, using]) => using.map(({ name }) => nameKey(name)).join());
  return [...sets.values()].map((set) => ({
    attributes: set.map(([attribute]) => attribute),
    elements: set[0]?.[1] ?? [],
  }));
}

/** Hands out names for declarations, each once. */
export class UniqueNames {
  readonly #taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.#taken = new Set(reserved);
  }

  claim(wish: string): string {
    let name = wish;
    for (let n = 2; this.#taken.has(name); n++) name = `${wish}${n}`;
    this.#taken.add(name);
    return name;
  }
}

function isWildcard({ name }: AttributePart): boolean {
  return name.kind !== 'name';
}

/** Each name that the items spell out, in alphabetical order, with the items that do. */
function byName<Item extends { readonly name: NameClass }>(
  items: readonly Item[],
): [ExpandedName, Item[]][] {
  const named = new Map<string, [ExpandedName, Item[]]>();
  for (const item of items) {
    for (const name of listedNames(item.name)) {
      const start = (): [ExpandedName, Item[]] => [name, []];
      remember(named, `${name.local} ${name.uri}`, start)[1].push(item);
    }
  }
  return [...named].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}
