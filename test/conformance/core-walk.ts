import {
  type ContentPattern,
  type ElementSpec,
  type Model,
  specNamed,
} from '../../src/odd/model.js';
import { MEI } from '../../src/xml/namespaces.js';
import type { Element } from '../../src/xml/tree.js';
import { type Markup, markup, writeXml } from '../../src/xml/write.js';

/* A random walk through the valid documents of a schema, by small edits that its model suggests. */

export interface Draft {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly children: (Draft | string)[];
}

/** Tried on every attribute that has no list of values. The schema sorts out those that fit. */
const LITERALS = [
  ...['0', '1', '2', '3', '6', '12', '200', '-1', '+1', '01', ' 1 ', '1 2', '1.5', '', '2+3'],
  ...['1m+2', '2s', 'mixed', '#A', '#A #B', 'de', '50%', '#c00000', '1824', 'Composer', 'a b'],
];

export function draftOf({ name, attributes, children }: Element): Draft {
  return {
    name: name.local,
    attributes: Object.fromEntries(attributes.map(({ name, value }) => [name.qualified, value])),
    children: children.flatMap((child): (Draft | string)[] => {
      if (child.kind === 'element') return [draftOf(child)];
      return child.kind === 'text' && !child.blank ? [child.value] : [];
    }),
  };
}

export function elementsIn(draft: Draft): Draft[] {
  return [
    draft,
    ...draft.children.flatMap((one) => (typeof one === 'string' ? [] : elementsIn(one))),
  ];
}

export function textOfDraft(root: Draft): string {
  const toMarkup = ({ name, attributes, children }: Draft): Markup =>
    markup(
      name,
      attributes,
      children.map((one) => (typeof one === 'string' ? one : toMarkup(one))),
    );
  return writeXml(toMarkup({ ...root, attributes: { xmlns: MEI, ...root.attributes } }));
}

export class Editor {
  readonly #leaves = new Map<ContentPattern, ContentPattern[]>();

  constructor(
    private readonly model: Model,
    private seed: number,
  ) {}

  /** A copy with one edit. Elements that are rare in `seen` are the likelier to be chosen. */
  edit(root: Draft, seen: ReadonlyMap<string, number>): Draft {
    const rarest = <Item>(items: readonly Item[], nameOf: (item: Item) => string): Item =>
      [this.pick(items), this.pick(items), this.pick(items)].sort(
        (a, b) => (seen.get(nameOf(a)) ?? 0) - (seen.get(nameOf(b)) ?? 0),
      )[0] as Item;
    const copy = structuredClone(root);
    const target = rarest(elementsIn(copy), ({ name }) => name);
    const spec = this.model.elements.get(target.name) as ElementSpec;
    const names = this.#childNames(spec);
    const place = this.#below(target.children.length + 1);
    const kind = this.#below(10);
    if (kind < 1) target.children.splice(place, 1);
    else if (kind < 3) delete target.attributes[this.pick(Object.keys(target.attributes))];
    else if (kind < 6 || names.length === 0) this.#setAttribute(target, this.pick(spec.attributes));
    else target.children.splice(place, 0, this.#invent(rarest(names, String), 2));
    return copy;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.#below(items.length)] as Item;
  }

  #below(limit: number): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed % Math.max(1, limit);
  }

  #invent(name: string, depth: number): Draft | string {
    const spec = this.model.elements.get(name);
    if (!spec) return 'text';
    const draft: Draft = { name, attributes: {}, children: [] };
    for (const attribute of spec.attributes) {
      if (attribute.usage === 'req') this.#setAttribute(draft, attribute);
      // Without these, few events and marks would get past the rules.
      const usual = {
        dur: '4',
        pname: 'c',
        oct: '4',
        tstamp: '1',
        tstamp2: '0m+2',
        num: '3',
        numbase: '2',
      }[attribute.name];
      if (usual && this.#below(5) > 0) draft.attributes[attribute.name] = usual;
    }
    const names = depth > 0 ? this.#childNames(spec) : [];
    for (let n = names.length > 0 ? this.#below(3) : 0; n > 0; n--) {
      draft.children.push(this.#invent(this.pick(names), depth - 1));
    }
    return draft;
  }

  #setAttribute(draft: Draft, { name, content }: ElementSpec['attributes'][number]): void {
    const leaf = this.pick(this.#leavesOf(content));
    draft.attributes[name] = leaf.kind === 'value' ? leaf.value : this.pick(LITERALS);
  }

  #childNames({ content }: ElementSpec): string[] {
    return this.#leavesOf(content).flatMap((leaf) => {
      if (leaf.kind === 'ref') return [leaf.name];
      return leaf.kind === 'text' ? ['#text'] : [];
    });
  }

  /** The values, datatypes and references to elements that a pattern comes down to. */
  #leavesOf(pattern: ContentPattern): ContentPattern[] {
    const known = this.#leaves.get(pattern);
    if (known) return known;
    const spec = pattern.kind === 'ref' ? specNamed(this.model, pattern.name) : undefined;
    let parts: readonly ContentPattern[] | undefined;
    if (spec?.kind === 'modelClass') parts = spec.members.map((name) => ({ kind: 'ref', name }));
    else if (spec?.kind === 'macro' || spec?.kind === 'datatype') parts = [spec.content];
    else if ('members' in pattern) parts = pattern.members;
    else if ('content' in pattern) parts = [pattern.content];
    const leaves = parts?.flatMap((part) => this.#leavesOf(part)) ?? [pattern];
    this.#leaves.set(pattern, leaves);
    return leaves;
  }
}
