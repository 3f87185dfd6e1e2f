import { remember } from '../maps/remember.js';
import { nameId } from '../xml/name.js';
import type { Document, Element, Node } from '../xml/tree.js';
import type { Trigger } from '../xpath/patterns/triggers.js';
import type { NodeTest } from '../xpath/syntax/expression.js';
import { passes } from '../xpath/values/types.js';

/** Is told of a node, and of the number of a pattern that may have a rule for it. */
export type Visit = (node: Node, pattern: number) => void;

const ANY_OWNER = -1;

/** The numbers of the patterns that one name triggers. */
interface Entry {
  readonly element: number[];
  readonly children: number[];
  readonly attribute: number[];
  /** By the name id of the attribute's element, or `ANY_OWNER`. */
  readonly owner: Map<number, number[]>;
}

/**
 * Walks a document once, and offers each node to the patterns whose triggers it meets. Most nodes
 * meet none, and cost an array look-up.
 */
export class Dispatcher {
  /** By name id. */
  private readonly entries: (Entry | undefined)[] = [];
  private readonly atRoot: number[] = [];
  /** Triggers with a wildcard, and those for other kinds of node. */
  private readonly others: (readonly [Trigger, number])[] = [];
  /** By pattern, the node that it was last offered. A node's offers follow one another. */
  private lastOffered: (Node | undefined)[] = [];
  private visit: Visit = () => {};

  constructor(
    triggersByPattern: Iterable<readonly [pattern: number, triggers: readonly Trigger[]]>,
  ) {
    for (const [pattern, triggers] of triggersByPattern) {
      for (const trigger of triggers) {
        const { kind, uri, local, at, owner } = trigger;
        if (at === 'owner') {
          const owners = this.entryFor(idOf(trigger)).owner;
          const id = owner ? idOf(owner) : ANY_OWNER;
          remember(owners, id, () => []).push(pattern);
        } else if (uri !== undefined && local !== undefined) {
          this.entryFor(idOf(trigger))[at ?? (kind as 'element' | 'attribute')].push(pattern);
        } else if (at === 'children') {
          this.atRoot.push(pattern);
        } else {
          this.others.push([trigger, pattern]);
        }
      }
    }
  }

  walk(document: Document, visit: Visit): void {
    const wants = (...kinds: Trigger['kind'][]): boolean =>
      this.others.some(([{ kind }]) => kind === 'node' || kinds.includes(kind));
    const allElements = wants('element');
    const allAttributes = wants('attribute');
    const leaves = wants('text', 'comment', 'instruction');
    this.visit = visit;
    this.offerToOthers(document);
    if (leaves) this.offerLeaves(document);
    this.offer(document.root, this.atRoot);
    const { elements } = document;
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i] as Element;
      if (allElements) this.offerToOthers(element);
      if (this.offerElement(element) || allAttributes) this.offerAttributes(element, allAttributes);
      if (leaves) this.offerLeaves(element);
    }
    // Lets go of the document.
    this.lastOffered = [];
    this.visit = () => {};
  }

  /** Says whether a pattern wants one of its attributes. */
  private offerElement(element: Element): boolean {
    const { entries } = this;
    const own = entries[element.name.id];
    if (own !== undefined && own.element.length > 0) this.offer(element, own.element);
    const parents = element.index > 0 ? entries[(element.parent as Element).name.id] : undefined;
    if (parents !== undefined && parents.children.length > 0) this.offer(element, parents.children);
    let hasWantedAttribute = false;
    for (let i = 0; i < element.attributeCount; i++) {
      const entry = entries[element.attributeName(i).id];
      if (entry === undefined) continue;
      const ofAny = entry.owner.get(ANY_OWNER);
      if (ofAny !== undefined) this.offer(element, ofAny);
      const ofThis = entry.owner.get(element.name.id);
      if (ofThis !== undefined) this.offer(element, ofThis);
      if (entry.attribute.length > 0) hasWantedAttribute = true;
    }
    return hasWantedAttribute;
  }

  private offerAttributes(element: Element, toOthers: boolean): void {
    for (let i = 0; i < element.attributeCount; i++) {
      const patterns = this.entries[element.attributeName(i).id]?.attribute;
      if (patterns?.length) this.offer(element.attributeAt(i), patterns);
      if (toOthers) this.offerToOthers(element.attributeAt(i));
    }
  }

  private offerLeaves({ children }: Document | Element): void {
    for (const child of children) if (child.kind !== 'element') this.offerToOthers(child);
  }

  private offerToOthers(node: Node): void {
    for (const [trigger, pattern] of this.others)
      if (passes(trigger, node)) this.offer(node, [pattern]);
  }

  private offer(node: Node, patterns: readonly number[]): void {
    for (let i = 0; i < patterns.length; i++) {
      const pattern = patterns[i] as number;
      if (this.lastOffered[pattern] === node) continue;
      this.lastOffered[pattern] = node;
      this.visit(node, pattern);
    }
  }

  private entryFor(id: number): Entry {
    // Filled up to the id, since an array with large gaps becomes a hash table.
    while (this.entries.length <= id) this.entries.push(undefined);
    this.entries[id] ??= { element: [], children: [], attribute: [], owner: new Map() };
    return this.entries[id];
  }
}

function idOf({ uri = '', local = '' }: NodeTest): number {
  return nameId(uri, local);
}
