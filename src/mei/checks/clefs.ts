import { MEI } from '../../xml/namespaces.js';
import { ancestorElement, attribute } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { integerOf, meiElements } from '../elements.js';
import type { Report } from './fault.js';
import { staffFacts } from './staff-facts.js';

/** On fewer lines there is percussion or no staff at all, and a clef's line is only its height. */
const FEWEST_LINES = 3;

function lineOf(clef: Element): number {
  return integerOf(clef, 'line') ?? 0;
}

/** MEI's rules hold the clefs of definitions against the staff, but not those in the music. */
export function checkClefs(document: Document, report: Report): void {
  const clefs = meiElements(document, 'clef').filter(
    (clef) => lineOf(clef) > FEWEST_LINES && ancestorElement(clef, MEI, 'layer'),
  );
  if (clefs.length === 0) return;
  const linesAt = staffFacts(document, (definition) => integerOf(definition, 'lines'));
  for (const element of linesAt ? clefs : []) {
    const line = lineOf(element);
    const lines = linesAt?.(element) ?? 0;
    if (line <= lines || lines < FEWEST_LINES || attribute(element, 'staff') !== undefined)
      continue;
    const message = `the clef is on line ${line}, but its staff has ${lines} lines, counted from the bottom`;
    report({ code: 'clef-line', element, attribute: 'line', message });
  }
}
