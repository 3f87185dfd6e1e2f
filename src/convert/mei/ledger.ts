import { attribute } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import type { Losses } from '../losses.js';

const UNSEEN = 0;
/** Only something inside it was carried over. */
const ENTERED = 1;
const KEPT = 2;
const SETTLED = 3;

/** These name or locate an element, and say nothing of the music. */
const ADDRESSES = new Set(['xml:id', 'xml:base', 'xml:space', 'meiversion', 'xsi:schemaLocation']);

/**
 * The account of what a converter took from an MEI document. Whatever it did not take is a loss,
 * so an element or attribute that no one has thought of is still reported.
 */
export class Ledger {
  readonly #states: Uint8Array;
  /** By `Node.order`, in which an element's attributes follow it. */
  readonly #taken: Uint8Array;

  constructor(private readonly document: Document) {
    this.#states = new Uint8Array(document.elements.length);
    this.#taken = new Uint8Array(document.last + 1);
  }

  /** The element and these attributes are carried over. Its children answer for themselves. */
  keep(element: Element, ...attributes: readonly string[]): void {
    this.#raise(element, KEPT);
    for (let i = 0; i < element.attributeCount; i++) {
      const { qualified } = element.attributeName(i);
      if (attributes.includes(qualified)) this.#taken[element.order + 1 + i] = 1;
    }
  }

  /** The value of an attribute that is carried over whatever it says. */
  take(element: Element, name: string): string | undefined {
    this.keep(element, name);
    return attribute(element, name)?.trim();
  }

  /** What the table makes of an attribute. A value that the table lacks stays a loss. */
  translate<T>(element: Element, name: string, table: Readonly<Record<string, T>>): T | undefined {
    const value = attribute(element, name)?.trim();
    if (value === undefined || !Object.hasOwn(table, value)) return undefined;
    this.keep(element, name);
    return table[value];
  }

  /** Whether the element itself was carried over. */
  has(element: Element): boolean {
    return (this.#states[element.index] as number) >= KEPT;
  }

  /** Nothing more is to be said of the element: all of it is carried over, or already reported. */
  settle(element: Element): void {
    this.#raise(element, SETTLED);
  }

  /** Reports all that was not taken. `target` ends the sentence "<pedal> is left out of …". */
  close(losses: Losses, target: string): void {
    const visit = (element: Element): void => {
      const state = this.#states[element.index];
      const name = element.name.qualified;
      if (state === SETTLED) return;
      if (state === UNSEEN) {
        if (!isHollow(element)) losses.lose(element, `<${name}> is left out of ${target}`);
        return;
      }
      for (let i = 0; i < element.attributeCount; i++) {
        const { qualified } = element.attributeName(i);
        if (this.#taken[element.order + 1 + i] || ADDRESSES.has(qualified)) continue;
        const message = `@${qualified} of <${name}> is left out of ${target}`;
        losses.lose(element.attributeAt(i), message);
      }
      if (state === ENTERED && !STRUCTURE.has(name)) {
        losses.lose(element, `<${name}> is left out of ${target}, though not all that it holds`);
      }
      for (const child of element.children) {
        if (child.kind === 'element') visit(child);
        else if (child.kind === 'comment') losses.lose(child, `a comment is left out of ${target}`);
      }
    };
    visit(this.document.root);
  }

  #raise(element: Element, state: number): void {
    if ((this.#states[element.index] as number) >= state) return;
    this.#states[element.index] = state;
    if (element.parent.kind === 'element') this.#raise(element.parent, ENTERED);
  }
}

/** The frame that every MEI file has, which means nothing apart from what it holds. */
const STRUCTURE = new Set(
  'mei meiHead fileDesc titleStmt title respStmt pubStmt music body mdiv score section'.split(' '),
);

function isHollow(element: Element): boolean {
  if (!STRUCTURE.has(element.name.qualified) || element.hasText) return false;
  for (let i = 0; i < element.attributeCount; i++) {
    if (!ADDRESSES.has(element.attributeName(i).qualified)) return false;
  }
  for (let child = element.firstElement; child; child = child.nextElement) {
    if (!isHollow(child)) return false;
  }
  return true;
}
