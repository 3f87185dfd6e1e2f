import { attribute } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { integerOf, meiElements, meiName, parentElement } from '../elements.js';
import type { Report } from './fault.js';

/** The origin of an image is its top left corner. */
const AXES = [
  { low: 'ulx', high: 'lrx', beyond: 'left of' },
  { low: 'uly', high: 'lry', beyond: 'above' },
] as const;

export function checkZones(document: Document, report: Report): void {
  for (const element of meiElements(document, 'zone')) {
    const problem = problemOf(element);
    if (problem) report({ code: 'zone-invalid', element, ...problem });
  }
}

function problemOf(zone: Element): { attribute?: string; message: string } | undefined {
  const parent = parentElement(zone);
  const surface = parent && meiName(parent) === 'surface' ? parent : undefined;
  let flat = 0;
  for (const { low, high, beyond } of AXES) {
    const [from, to] = [integerOf(zone, low), integerOf(zone, high)];
    if (from === undefined || to === undefined) continue;
    if (to < from) {
      const message = `the zone's lower right corner is ${beyond} its upper left: ${high}="${to}" is less than ${low}="${from}"`;
      return { attribute: high, message };
    }
    if (to === from) flat++;
    const edge = surface && integerOf(surface, high);
    const start = (surface && integerOf(surface, low)) ?? 0;
    if (edge !== undefined && edge > start && (from > edge || to < start)) {
      const message = `the zone lies off its surface: it runs from ${low}="${from}" to ${high}="${to}", and the surface from ${start} to ${edge}`;
      return { attribute: low, message };
    }
  }
  // A line or a point may mark a place, but not the origin, which is what an empty form gives.
  const atOrigin = flat === 2 && AXES.every(({ low }) => integerOf(zone, low) === 0);
  return atOrigin
    ? { message: "the zone's coordinates are all zero, so it marks nothing" }
    : undefined;
}

/** Optical recognition and its editors leave these behind. */
export function checkNeumes(document: Document, report: Report): void {
  for (const element of [...meiElements(document, 'syllable'), ...meiElements(document, 'neume')]) {
    const standsFor = ['copyof', 'sameas', 'type', 'name', 'glyph.name', 'glyph.num', 'altsym'];
    if (element.firstElement || standsFor.some((name) => attribute(element, name) !== undefined))
      continue;
    const lacks = meiName(element) === 'neume' ? '<nc>' : 'text and no neume';
    const message = `<${element.name.local}> has no ${lacks}; fill it in or remove it`;
    report({ code: 'neume-empty', element, message });
  }
}
