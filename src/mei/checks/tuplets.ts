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
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { rowsNamed } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { contains, integerIn } from '../elements.js';
import type { Path } from '../readings.js';
import type { Layer, Tuplet } from '../time/model.js';
import { spansOf } from '../time/spans.js';
import { type Span, sameRatio } from '../time/tuplets.js';
import type { Fault, Report } from './fault.js';
import { amountOf, layerName } from './wording.js';

const TUPLETS: readonly number[] = [nameId(MEI, 'tuplet'), nameId(MEI, 'tupletSpan')];
const NUM = nameId('', 'num');
const NUMBASE = nameId('', 'numbase');

/** What is wrong with a tuplet whatever it holds. */
export function checkTuplets(document: Document, path: Path, report: Report): void {
  for (const name of TUPLETS) {
    if (!document.table.hasName(name)) continue;
    for (const row of rowsNamed(document, name)) checkRatio(document, row, report);
  }
  for (const spans of spansOf(document).values()) {
    if (spans.length === 1) continue;
    const present = spans.filter(({ element }) => path.has(element));
    for (const span of present) {
      const first = present.find((one) => one.last === span.last && sameRatio(one, span));
      if (first === span || !span.last) continue;
      const message = `an earlier <tupletSpan> already makes these notes a tuplet of ${span.num}:${span.numbase}; remove one`;
      report({ code: 'tuplet-duplicate', element: span.element, message });
    }
  }
}

function checkRatio(document: Document, row: number, report: Report): void {
  const num = integerIn(document.table.valueIn(row, NUM)) ?? 1;
  const numbase = integerIn(document.table.valueIn(row, NUMBASE)) ?? 1;
  if (num > 0 && numbase > 0) return;
  const [attribute, value] = num > 0 ? ['numbase', numbase] : ['num', num];
  const message = `a tuplet cannot have ${attribute}="${value}"; a triplet has num="3" numbase="2"`;
  report({ code: 'tuplet-ratio', element: document.elementAt(row) as Element, attribute, message });
}

/** What one tuplet holds in one layer. */
interface Content {
  /** How many tuplets are round it. */
  readonly depth: number;
  /** The value of its first event, to word the finding in. */
  readonly unit: Fraction;
  /** As it is written, and as it sounds. */
  written: Fraction;
  real: Fraction;
  events: number;
}

function contentsOf({ events }: Layer): Map<Tuplet, Content> {
  const contents = new Map<Tuplet, Content>();
  for (const { tuplets, duration, value, grace } of events) {
    if (!duration || !value || grace) continue;
    let written = duration;
    for (const [depth, tuplet] of tuplets.entries()) {
      const content = contents.get(tuplet) ?? {
        depth,
        unit: value.base,
        written: ZERO,
        real: ZERO,
        events: 0,
      };
      contents.set(tuplet, content);
      written = multiply(written, fraction(tuplet.num, tuplet.numbase));
      content.written = add(content.written, written);
      content.real = add(content.real, duration);
      content.events++;
    }
  }
  return contents;
}

/**
 * The tuplet that explains why a layer is not as long as its bar, if there is one. `misfit` says
 * that the length is wrong for certain; otherwise the layer may be one that rightly stops early.
 */
export function blameTuplet(layer: Layer, allowed: Fraction, misfit: boolean): Fault | undefined {
  const { length = ZERO, events } = layer;
  if (events.every(({ tuplets }) => tuplets.length === 0)) return undefined;
  const innermostFirst = [...contentsOf(layer)].sort(([, a], [, b]) => b.depth - a.depth);
  for (const [tuplet, { unit, written, real, events: size }] of innermostFirst) {
    const { element, num, numbase } = tuplet;
    const units = divide(written, unit);
    const blame = (reason: string): Fault => {
      const message = `the ${num}:${numbase} tuplet in ${layerName(layer)} holds ${amountOf(units, unit)}, ${reason}`;
      return { code: 'tuplet-ratio', element, attribute: 'num', message };
    };
    const swapped = multiply(real, fraction(num * num, numbase * numbase));
    const fillsIfSwapped = equals(add(subtract(length, real), swapped), allowed);
    const countsNumbase = num < numbase && size === numbase && equals(units, fraction(numbase));
    if (num !== numbase && (fillsIfSwapped || countsNumbase)) {
      return blame(`which fit ${numbase}:${num}; swap @num and @numbase`);
    }
    // Two incomplete tuplets may make a whole, and one may go on in another layer or measure.
    const mayGoOn =
      element.name.local === 'tupletSpan'
        ? !isWhole(tuplet, layer)
        : events.at(-1)?.tuplets.includes(tuplet);
    if (isBinary(length) || (mayGoOn && !misfit)) continue;
    if (!isBinary(multiply(written, fraction(numbase, num)))) {
      return blame(`which do not divide by ${num}; check the ratio, and which notes are in it`);
    }
  }
  return undefined;
}

function isWhole(span: Tuplet | Span, { element }: Layer): boolean {
  return 'first' in span && [span.first, span.last].every((end) => end && contains(element, end));
}

/** Whether plain note values can add up to it. */
function isBinary({ denominator }: Fraction): boolean {
  return Number.isInteger(Math.log2(denominator));
}
