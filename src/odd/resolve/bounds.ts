import { quote } from '../../diagnostics/wording.js';
import type { Element } from '../../xml/tree.js';
import { at, type Findings } from '../findings.js';
import { word } from '../vocabulary.js';

/** RELAX NG cannot count, so a pattern is written out once for each time that it may occur. */
const MAX_OCCURRENCES = 1000;

export interface Bounds {
  readonly minOccurs: number;
  readonly maxOccurs: number;
}

const ONCE: Bounds = { minOccurs: 1, maxOccurs: 1 };

/** How many times `repeated` writes its pattern out. */
export function copiesFor({ minOccurs, maxOccurs }: Bounds): number {
  return Math.max(1, Number.isFinite(maxOccurs) ? maxOccurs : minOccurs);
}

/** `outerCopies` is how often the element is already written out by the bounds around it. */
export function boundsOf(element: Element, findings: Findings, outerCopies = 1): Bounds {
  const minOccurs = countIn(element, 'minOccurs', findings);
  const maxOccurs = countIn(element, 'maxOccurs', findings);
  if (minOccurs > maxOccurs) {
    const max = word(element, 'maxOccurs') ?? '1 unless it is stated';
    const message = `@minOccurs is ${minOccurs}, but @maxOccurs is ${max}`;
    findings.error(at(element, 'minOccurs'), 'bounds', message);
    return ONCE;
  }
  const bounds = { minOccurs, maxOccurs };
  if (copiesFor(bounds) * outerCopies <= MAX_OCCURRENCES) return bounds;
  const message = `a grammar counts up to ${MAX_OCCURRENCES}, bounds within bounds multiplied; use maxOccurs="unbounded", and a rule for the count`;
  const place = at(element, Number.isFinite(maxOccurs) ? 'maxOccurs' : 'minOccurs');
  findings.error(place, 'bounds', message);
  return ONCE;
}

function countIn(element: Element, name: 'minOccurs' | 'maxOccurs', findings: Findings): number {
  const written = word(element, name);
  if (written === undefined) return 1;
  if (/^\+?\d+$/.test(written)) return Number(written);
  if (name === 'maxOccurs' && written === 'unbounded') return Number.POSITIVE_INFINITY;
  const expected = name === 'maxOccurs' ? 'a whole number or "unbounded"' : 'a whole number';
  findings.error(at(element, name), 'bounds', `@${name} is ${quote(written)}; use ${expected}`);
  return name === 'maxOccurs' ? Number.POSITIVE_INFINITY : 1;
}
