import { MEI } from '../../xml/namespaces.js';
import { attribute } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import type { Completion } from './completion.js';

export const MOST_POINTERS = 200;

const EVENTS =
  /^(note|chord|rest|space|mRest|mSpace|multiRest|tabGrp|nc|clef|barLine|keySig|meterSig|beatRpt|halfmRpt|mRpt)$/;

/** What MEI means these attributes to point at. Any other may point at anything. */
const TARGETS: Readonly<Record<string, RegExp>> = {
  startid: EVENTS,
  endid: EVENTS,
  source: /^(source|manifestation)$/,
  facs: /^(zone|surface)$/,
  resp: /^(persName|corpName|name|application|editor)$/,
  hand: /^hand$/,
  class: /^category$/,
  def: /^(staffDef|layerDef)$/,
  when: /^when$/,
  altsym: /^symbolDef$/,
  state: /^genState$/,
  instr: /^instrDef$/,
};

/** The ids that start as typed, the nearest to the cursor first. */
export function pointersFor(
  document: Document,
  name: string,
  typed: string,
  offset: number,
): Completion[] {
  const { elements } = document;
  const wanted =
    document.root.name.uri === MEI && Object.hasOwn(TARGETS, name) ? TARGETS[name] : undefined;
  const prefix = typed.replace(/^#/, '');
  const found: Completion[] = [];
  let before = elements.findLastIndex(({ start }) => start < offset);
  let after = before + 1;
  while (found.length < MOST_POINTERS && (before >= 0 || after < elements.length)) {
    const [earlier, later] = [elements[before], elements[after]];
    const goesBack = earlier && (!later || offset - earlier.start <= later.start - offset);
    const element = elements[goesBack ? before-- : after++] as Element;
    const id = attribute(element, 'xml:id');
    if (id?.startsWith(prefix) && wanted?.test(element.name.local) !== false)
      found.push({ label: `#${id}`, kind: 'pointer', detail: describe(element) });
  }
  return found;
}

function describe(element: Element): string {
  const pitch = `${attribute(element, 'pname') ?? ''}${attribute(element, 'oct') ?? ''}`;
  return [element.name.local, attribute(element, 'n'), pitch, attribute(element, 'label')]
    .filter(Boolean)
    .join(' ');
}
