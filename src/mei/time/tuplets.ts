import { nameId } from '../../xml/name.js';
import { tokens } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { endsOf, integerIn, meiName, parentElement, targetOf, valueAt } from '../elements.js';
import { inherited } from './copies.js';
import { NONE, type Tuplet } from './model.js';

export interface StatedTuplet extends Tuplet {
  /** Whether the ratio is only the customary one. */
  readonly guessed: boolean;
}

/** A `tupletSpan` that points at its events. */
export interface Span extends StatedTuplet {
  readonly first: Element;
  readonly last: Element | undefined;
}

const NUM = nameId('', 'num');
const NUMBASE = nameId('', 'numbase');
const PLIST = nameId('', 'plist');

export function readTuplet(document: Document, element: Element): StatedTuplet {
  const num = integerIn(valueAt(element, NUM) ?? inherited(document, element, 'num'));
  const numbase = integerIn(valueAt(element, NUMBASE) ?? inherited(document, element, 'numbase'));
  if (num === undefined) return { element, num: 3, numbase: 2, guessed: true };
  if (num <= 0 || (numbase ?? 1) <= 0) return { element, num: 1, numbase: 1, guessed: true };
  return { element, num, numbase: numbase ?? customaryBase(num), guessed: numbase === undefined };
}

/** Duplets and quadruplets stand for three; the others for the power of two below them. */
function customaryBase(num: number): number {
  return num === 2 || num === 4 ? 3 : 1 << (31 - Math.clz32(num));
}

export function readSpan(document: Document, element: Element): Span | undefined {
  const ends = endsOf(document);
  const plist = valueAt(element, PLIST);
  const members = plist === undefined ? NONE : tokens(plist);
  const first = eventElement(ends.of(element, 'startid') ?? targetOf(document, members[0]));
  const last = eventElement(ends.of(element, 'endid') ?? targetOf(document, members.at(-1)));
  const { num, numbase, guessed } = readTuplet(document, element);
  return first && { element, num, numbase, guessed, first, last };
}

/** A span may point at one note of a chord, and means the chord. */
function eventElement(target: Element | undefined): Element | undefined {
  const parent = target && parentElement(target);
  return parent && meiName(parent) === 'chord' ? parent : target;
}

export function sameRatio(a: Tuplet, b: Tuplet): boolean {
  return a.num * b.numbase === b.num * a.numbase;
}
