import {
  add,
  divide,
  equals,
  type Fraction,
  fraction,
  multiply,
  subtract,
  ZERO,
} from '../../time/fraction.js';
import type { Document } from '../../xml/tree.js';
import { integerOf, meiElements } from '../elements.js';
import type { Path } from '../readings.js';
import type { Layer, Tuplet } from '../time/model.js';
import { spansOf } from '../time/spans.js';
import { sameRatio } from '../time/tuplets.js';
import type { Fault, Report } from './fault.js';
import { amountOf, layerName } from './wording.js';

/** What is wrong with a tuplet whatever it holds. */
export function checkTuplets(document: Document, path: Path, report: Report): void {
  for (const element of [
    ...meiElements(document, 'tuplet'),
    ...meiElements(document, 'tupletSpan'),
  ]) {
    for (const attribute of ['num', 'numbase']) {
      const value = integerOf(element, attribute);
      if (value === undefined || value > 0) continue;
      const message = `a tuplet cannot have ${attribute}="${value}"; a triplet has num="3" numbase="2"`;
      report({ code: 'tuplet-ratio', element, attribute, message });
      break;
    }
  }
  for (const spans of spansOf(document).values()) {
    const present = spans.length > 1 ? spans.filter(({ element }) => path.has(element)) : [];
    for (const span of present) {
      const first = present.find((one) => one.last === span.last && sameRatio(one, span));
      if (first === span || !span.last) continue;
      const message = `an earlier <tupletSpan> already makes these notes a tuplet of ${span.num}:${span.numbase}; remove one`;
      report({ code: 'tuplet-duplicate', element: span.element, message });
    }
  }
}

/** The tuplet that explains why a layer does not fit its bar, if there is one. */
export function blameTuplet(layer: Layer, allowed: Fraction): Fault | undefined {
  const lengths = new Map<Tuplet, Fraction>();
  const units = new Map<Tuplet, Fraction>();
  for (const { tuplets, duration, value, grace } of layer.events) {
    const [tuplet] = tuplets;
    if (!tuplet || !duration || !value || grace || tuplets.length > 1) {
      if (tuplets.length > 1) return undefined;
      continue;
    }
    lengths.set(tuplet, add(lengths.get(tuplet) ?? ZERO, duration));
    if (!units.has(tuplet)) units.set(tuplet, value.base);
  }
  for (const [tuplet, length] of lengths) {
    const { element, num, numbase } = tuplet;
    const written = multiply(length, fraction(num, numbase));
    const unit = units.get(tuplet) ?? written;
    const held = `the ${num}:${numbase} tuplet in ${layerName(layer)} holds ${amountOf(divide(written, unit), unit)}`;
    const others = subtract(layer.length ?? ZERO, length);
    if (equals(add(others, multiply(written, fraction(num, numbase))), allowed)) {
      const message = `${held}, and the bar is full only as ${numbase}:${num}; swap @num and @numbase`;
      return { code: 'tuplet-ratio', element, attribute: 'num', message };
    }
    if (!isBinary(length) && isBinary(others)) {
      const message = `${held}, which do not divide by ${num}; check the ratio, and which notes are in it`;
      return { code: 'tuplet-ratio', element, attribute: 'num', message };
    }
  }
  return undefined;
}

/** Whether plain note values can add up to it. */
function isBinary({ denominator }: Fraction): boolean {
  return Number.isInteger(Math.log2(denominator));
}
