import { remember } from '../maps/remember.js';
import { NO_FORM, PerForm } from '../xml/forms.js';
import { type Name, nameId } from '../xml/name.js';
import { NO_ROW, type NodeTable } from '../xml/table.js';
import type { Document, Element, Node } from '../xml/tree.js';
import type { Trigger } from '../xpath/patterns/triggers.js';
import { type Reach, THE_FORM, THIS_NODE } from '../xpath/sieve/verdict.js';
import { passes } from '../xpath/values/types.js';
import type { RuleSet } from './rule-set.js';

/** Is told of a node, and of the number of a pattern that may have a rule for it. */
export interface Visitor {
  /** These say for which other tags the pattern is sure to be silent. */
  element(row: number, pattern: number): Reach;
  attribute(row: number, pattern: number): Reach;
  /** The document, or a leaf. */
  other(node: Node, pattern: number): void;
}

/** A pattern that is to see an element, or the attribute at that place in its tag. */
interface Offer {
  readonly pattern: number;
  readonly place: number;
  /** It need not be made in the walks up to this one. */
  settledThrough: number;
}

const ITSELF = -1;
const NO_PATTERNS: readonly number[] = [];
const NO_OFFERS: readonly Offer[] = [];
const ALL_WALKS = 0x3fffffff;

type Triggered = readonly [Trigger, pattern: number];

/** The numbers of the patterns that one name triggers. */
interface Entry {
  readonly element: number[];
  readonly children: number[];
  readonly attribute: number[];
  /** For whatever element has such an attribute. */
  readonly owner: number[];
  /** For such an element, by the name id of an attribute that it has. */
  byAttribute: Map<number, number[]> | undefined;
  /** Those whose trigger has a wildcard that the name meets. */
  readonly anyElement: number[];
}

/**
 * Walks a document's table once, and offers each node to the patterns whose triggers it meets. Most
 * tags have the form of an earlier one, on which every pattern was silent, and cost an array look-up.
 */
export class Dispatcher {
  /** Patterns, by a local name that they wait for. A large schema has many names that no document brings. */
  private readonly named = new Map<string, number[]>();
  private readonly atRoot: number[] = [];
  /** Triggers with a wildcard, and those for other kinds of node. */
  private readonly others: Triggered[] = [];
  /** By name id, for the names that documents have brought; `null` where one triggers nothing. */
  private readonly entries: (Entry | null | undefined)[] = [];
  private readonly wantsLeaves: boolean;
  private readonly offers = new PerForm<readonly Offer[]>();
  private walks = 0;

  /** For the patterns of those numbers. */
  constructor(
    private readonly triggers: RuleSet['triggers'],
    patterns: readonly number[],
  ) {
    for (let i = 0; i < patterns.length; i++) this.enlist(patterns[i] as number);
    this.wantsLeaves = this.others.some(([{ kind }]) => /node|text|comment|instruction/.test(kind));
  }

  private enlist(pattern: number): void {
    const triggers = this.triggers[pattern] ?? [];
    for (let i = 0; i < triggers.length; i++) {
      const trigger = triggers[i] as Trigger;
      const { uri, local } = trigger.owner ?? trigger;
      if (uri !== undefined && local !== undefined) {
        const waiting = this.named.get(local);
        if (!waiting) this.named.set(local, [pattern]);
        else if (waiting.at(-1) !== pattern) waiting.push(pattern);
      } else if (trigger.at === 'children') {
        this.atRoot.push(pattern);
      } else {
        this.others.push([trigger, pattern]);
      }
    }
  }

  walk(document: Document, visitor: Visitor): void {
    const { table } = document;
    const { entries, wantsLeaves } = this;
    const { size, names, forms, parents } = table;
    this.admit(table.spellings);
    this.offerOther(document, visitor);
    if (wantsLeaves) this.offerLeaves(document, visitor);
    const byForm = this.offers.in(table);
    const walk = ++this.walks;
    for (let element = 0; element < size; element++) {
      const parent = parents[element] as number;
      const fromAbove =
        parent === NO_ROW ? this.atRoot : entries[names[parent] as number]?.children;
      const form = fromAbove?.length ? NO_FORM : (forms[element] as number);
      let offers = byForm[form];
      if (offers === undefined) {
        offers = this.offersTo(table, element);
        if (form !== NO_FORM) byForm[form] = offers;
      }
      for (let i = 0; i < offers.length; i++) {
        const offer = offers[i] as Offer;
        if (offer.settledThrough >= walk) continue;
        const reach = make(offer, table, element, visitor);
        if (reach !== THIS_NODE) offer.settledThrough = reach === THE_FORM ? ALL_WALKS : walk;
      }
      if (wantsLeaves) this.offerLeaves(document.elementAt(element) as Element, visitor);
    }
  }

  /** Those for the element come before those for its attributes. */
  private offersTo(table: NodeTable, element: number): readonly Offer[] {
    const { entries } = this;
    const { names, attributeNames, firstAttributes } = table;
    const own = entries[names[element] as number];
    const parent = table.parents[element] as number;
    let offers = NO_OFFERS;
    if (parent === NO_ROW) offers = withOffers(offers, this.atRoot);
    if (own) offers = withOffers(withOffers(offers, own.anyElement), own.element);
    if (parent !== NO_ROW) offers = withOffers(offers, entries[names[parent] as number]?.children);

    const first = firstAttributes[element] as number;
    const count = (firstAttributes[element + 1] as number) - first;
    for (let place = 0; place < count; place++) {
      const id = attributeNames[first + place] as number;
      offers = withOffers(withOffers(offers, entries[id]?.owner), own?.byAttribute?.get(id));
    }
    for (let place = 0; place < count; place++) {
      const id = attributeNames[first + place] as number;
      offers = withOffers(offers, entries[id]?.attribute, place);
    }
    return offers;
  }

  private offerLeaves({ children }: Document | Element, visitor: Visitor): void {
    for (const child of children) if (child.kind !== 'element') this.offerOther(child, visitor);
  }

  private offerOther(node: Node, visitor: Visitor): void {
    const met = this.others.filter(([trigger]) => passes(trigger, node));
    for (const pattern of new Set(met.map(([, each]) => each))) visitor.other(node, pattern);
  }

  /** Makes the entries for a document's names. */
  private admit(spellings: readonly (Name | undefined)[]): void {
    const { entries } = this;
    // Filled up, since an array with large gaps becomes a hash table.
    while (entries.length < spellings.length) entries.push(undefined);
    for (let id = 0; id < spellings.length; id++) {
      const name = spellings[id];
      if (name !== undefined && entries[id] === undefined) entries[id] = this.entryOf(name);
    }
  }

  private entryOf({ uri, local }: Name): Entry | null {
    const named = this.named.get(local) ?? NO_PATTERNS;
    const wild = this.others.filter(
      ([test]) =>
        /node|container|element|attribute/.test(test.kind) &&
        (test.uri ?? uri) === uri &&
        (test.local ?? local) === local,
    );
    if (named.length === 0 && wild.length === 0) return null;

    const entry: Entry = {
      element: [],
      children: [],
      attribute: [],
      owner: [],
      byAttribute: undefined,
      anyElement: [],
    };
    const add = (patterns: number[], pattern: number): void => {
      if (!patterns.includes(pattern)) patterns.push(pattern);
    };
    const patternsFor = (trigger: Trigger): number[] => {
      if (!trigger.owner) return entry[trigger.at ?? (trigger.kind as 'element' | 'attribute')];
      entry.byAttribute ??= new Map();
      return remember(entry.byAttribute, nameId(trigger.uri ?? '', trigger.local ?? ''), () => []);
    };
    for (const pattern of named) {
      for (const trigger of this.triggers[pattern] ?? []) {
        const awaited = trigger.owner ?? trigger;
        if (awaited.uri === uri && awaited.local === local) add(patternsFor(trigger), pattern);
      }
    }
    for (const [{ kind }, pattern] of wild) {
      if (kind !== 'attribute') add(entry.anyElement, pattern);
      if (kind === 'attribute' || kind === 'node') add(entry.attribute, pattern);
    }
    return entry;
  }
}

/** An element may meet several triggers of one pattern, and is offered to it once. */
function withOffers(
  offers: readonly Offer[],
  patterns: readonly number[] | undefined,
  place = ITSELF,
): readonly Offer[] {
  if (patterns === undefined || patterns.length === 0) return offers;
  const more = offers === NO_OFFERS ? [] : (offers as Offer[]);
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i] as number;
    if (place !== ITSELF || !offersPattern(more, pattern))
      more.push({ pattern, place, settledThrough: 0 });
  }
  return more;
}

function offersPattern(offers: readonly Offer[], pattern: number): boolean {
  for (let i = 0; i < offers.length; i++) if (offers[i]?.pattern === pattern) return true;
  return false;
}

function make(
  { pattern, place }: Offer,
  table: NodeTable,
  element: number,
  visitor: Visitor,
): Reach {
  if (place === ITSELF) return visitor.element(element, pattern);
  return visitor.attribute((table.firstAttributes[element] as number) + place, pattern);
}
