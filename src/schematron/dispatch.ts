import { nameId } from '../xml/name.js';
import type { Document, Element, Node } from '../xml/tree.js';
import type { Trigger } from '../xpath/patterns/triggers.js';
import { passes } from '../xpath/values/types.js';

/** Is told of a node, and of the number of a pattern that may have a rule for it. */
export type Visit = (node: Node, pattern: number) => void;

/** By name id, the numbers of patterns. */
type Table = (number[] | undefined)[];

/**
 * Walks a document once, and offers each node to the patterns whose triggers it meets. Most nodes
 * meet none, and cost one array look-up.
 */
export class Dispatcher {
  private readonly byElement: Table = [];
  private readonly byAttribute: Table = [];
  /** Patterns for an element, by an attribute that it must have. */
  private readonly byOwnedAttribute: Table = [];
  /** Triggers with a wildcard, and those for other kinds of node. */
  private readonly others: (readonly [Trigger, number])[] = [];

  constructor(
    triggersByPattern: Iterable<readonly [pattern: number, triggers: readonly Trigger[]]>,
  ) {
    for (const [pattern, triggers] of triggersByPattern) {
      for (const trigger of triggers) {
        const { kind, uri, local, owner } = trigger;
        if (uri === undefined || local === undefined) {
          this.others.push([trigger, pattern]);
          continue;
        }
        const table =
          kind === 'element' ? this.byElement : owner ? this.byOwnedAttribute : this.byAttribute;
        const id = nameId(uri, local);
        table[id] = [...(table[id] ?? []), pattern];
      }
    }
  }

  /** No node is offered to a pattern twice, as long as its offers follow one another. */
  walk(document: Document, visit: Visit): void {
    const lastOffered: (Node | undefined)[] = [];
    const offer = (node: Node, patterns: readonly number[]): void => {
      for (let i = 0; i < patterns.length; i++) {
        const pattern = patterns[i] as number;
        if (lastOffered[pattern] === node) continue;
        lastOffered[pattern] = node;
        visit(node, pattern);
      }
    };
    const offerToOthers = (node: Node): void => {
      for (const [trigger, pattern] of this.others)
        if (passes(trigger, node)) offer(node, [pattern]);
    };
    const kinds = new Set(this.others.map(([{ kind }]) => kind));
    const wantsElements = kinds.has('element') || kinds.has('node');
    const wantsAttributes = kinds.has('attribute') || kinds.has('node');
    const wantsLeaves =
      kinds.has('text') || kinds.has('comment') || kinds.has('instruction') || kinds.has('node');
    const offerLeaves = ({ children }: Document | Element): void => {
      for (const child of children) if (child.kind !== 'element') offerToOthers(child);
    };

    offerToOthers(document);
    if (wantsLeaves) offerLeaves(document);
    const { elements } = document;
    const { byElement, byAttribute, byOwnedAttribute } = this;
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i] as Element;
      const named = byElement[element.name.id];
      if (named !== undefined) offer(element, named);
      if (wantsElements) offerToOthers(element);
      let hasWantedAttribute = wantsAttributes;
      for (let j = 0; j < element.attributeCount; j++) {
        const { id } = element.attributeName(j);
        const owning = byOwnedAttribute[id];
        if (owning !== undefined) offer(element, owning);
        if (byAttribute[id] !== undefined) hasWantedAttribute = true;
      }
      if (hasWantedAttribute) {
        for (const attribute of element.attributes) {
          offer(attribute, byAttribute[attribute.name.id] ?? []);
          if (wantsAttributes) offerToOthers(attribute);
        }
      }
      if (wantsLeaves) offerLeaves(element);
    }
  }
}
