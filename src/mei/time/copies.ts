import { attribute } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { meiName, targetOf } from '../elements.js';

/** A chain of copies of copies that is longer than this is taken for a cycle. */
const LONGEST_CHAIN = 64;

export function isCopy(element: Element): boolean {
  return pointerOf(element) !== undefined;
}

function pointerOf(element: Element): string | undefined {
  return attribute(element, 'copyof') ?? attribute(element, 'sameas');
}

/**
 * The element, then what it is a copy of or the same as, and so on. `undefined` where a `@copyof`
 * leads nowhere or in a circle. A `@sameas` may do both: it is often mutual, or in another file.
 */
export function lineageOf(document: Document, element: Element): Element[] | undefined {
  const lineage = [element];
  for (let last = element; lineage.length <= LONGEST_CHAIN; ) {
    const original = targetOf(document, pointerOf(last));
    if (!original || meiName(original) !== meiName(element) || lineage.includes(original)) {
      return attribute(last, 'copyof') === undefined ? lineage : undefined;
    }
    lineage.push(original);
    last = original;
  }
  return undefined;
}

/** The element whose children count: itself, unless it is an empty copy. */
export function contentOf(document: Document, element: Element): Element | undefined {
  if (element.firstElement || !isCopy(element)) return element;
  return lineageOf(document, element)?.find((one) => one.firstElement);
}

/** An attribute of the element, or else of what it is a copy of. */
export function inherited(document: Document, element: Element, name: string): string | undefined {
  const own = attribute(element, name);
  if (own !== undefined || !isCopy(element)) return own;
  const holder = lineageOf(document, element)?.find((one) => attribute(one, name) !== undefined);
  return holder && attribute(holder, name);
}
