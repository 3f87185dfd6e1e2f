import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { ancestorElement, descendantElements } from '../../xml/navigate.js';
import type { Document } from '../../xml/tree.js';
import { meiName } from '../elements.js';
import type { Path } from '../readings.js';
import type { Fault } from './fault.js';

/** The mistakes that a scribe can make. The others only an encoder can. */
const OF_THE_SCRIBE: ReadonlySet<Fault['code']> = new Set([
  'measure-overfull',
  'measure-underfull',
  'tuplet-ratio',
  'tie-pitch',
  'tie-unpaired',
  'tie-gap',
  'tie-end',
  'beam-duration',
  'accid-conflict',
  'accid-missing',
  'mark-duplicate',
  'mensural-voices',
  'mensural-sign',
  'ligature-invalid',
  'custos-pitch',
  'tab-course',
  'tab-course-twice',
]);

export function isScribal({ code }: Fault): boolean {
  return OF_THE_SCRIBE.has(code);
}

const SIC = nameId(MEI, 'sic');

export function marksMistakes(document: Document): boolean {
  return document.table.hasName(SIC);
}

/** Whether an editor has marked the place with `sic`, and so knows that the source is wrong. */
export function isKnown(fault: Fault, path: Path): boolean {
  const { element } = fault;
  if (!isScribal(fault) || !marksMistakes(element.document)) return false;
  if (ancestorElement(element, MEI, 'sic')) return true;
  return descendantElements(element).some((one) => meiName(one) === 'sic' && path.has(one));
}
