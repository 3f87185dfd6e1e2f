import type { Fix } from '../../diagnostics/diagnostic.js';
import { splicing } from '../../diagnostics/fix.js';
import { removeElement } from '../../edit/elements.js';
import { remember } from '../../maps/remember.js';
import { XML_ID } from '../../xml/ids.js';
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import {
  attribute,
  descendantElements,
  documentOf,
  rowsNamed,
  textOf,
  tokens,
} from '../../xml/navigate.js';
import { PerDocument } from '../../xml/per-document.js';
import { isWord, NO_ROW, type NodeTable } from '../../xml/table.js';
import type { Document, Element } from '../../xml/tree.js';
import { meiName, numberIn, parentElement } from '../elements.js';
import { isFork } from '../readings.js';
import type { EventKind, Layer, Measure, Staff } from '../time/model.js';
import { MOST_COMPARED } from '../tolerances.js';
import type { Fault, Report } from './fault.js';
import { differInAny, isAlike } from './likeness.js';
import { staffName } from './wording.js';

/* What is written twice: a layer's number, a verse's, a mark. */

const N = nameId('', 'n');
const VERSE = nameId(MEI, 'verse');
const MARKS_IN_NOTES: readonly number[] = [nameId(MEI, 'artic'), nameId(MEI, 'accid')];

export function checkLayerNumbers({ staves, barred }: Measure, report: Report): void {
  for (let i = 0; barred && i < staves.length; i++) {
    const staff = staves[i] as Staff;
    if (staff.layers.length > 1) checkLayersOf(staff, report);
  }
}

function checkLayersOf(staff: Staff, report: Report): void {
  const { layers } = staff;
  for (let i = 1; i < Math.min(layers.length, MOST_COMPARED); i++) {
    const { n } = layers[i] as Layer;
    let earlier = 0;
    while ((layers[earlier] as Layer).n !== n) earlier++;
    if (earlier === i) continue;
    const [first, { element }] = [layers[earlier], layers[i]] as [Layer, Layer];
    if ([element, first.element].some((one) => attribute(one, 'n') === undefined)) continue;
    if (
      differInAny(first.element, element, ['source', 'def']) ||
      first.element.parent !== element.parent
    )
      continue;
    const message = `${staffName(staff)} has layer ${n} twice; renumber one`;
    report({ code: 'layer-duplicate', element, attribute: 'n', message, kin: `${staff.n} ${n}` });
  }
}

/**
 * The elements of a name that have a later sibling of that name, with the same `attribute` if one is
 * given. Few of a score's many marks and verses do, so the others are passed over in the table.
 */
function withTwins(document: Document, name: number, attribute?: number): Element[] {
  const rows = rowsNamed(document, name);
  const found: Element[] = [];
  // The last has no twin.
  for (let i = 0; i < rows.length - 1; i++) {
    const row = rows[i] as number;
    if (hasTwin(document.table, row, rows[i + 1] as number, attribute))
      found.push(document.elementAt(row) as Element);
  }
  return found;
}

/** `next` is the next element of its name anywhere. */
function hasTwin(table: NodeTable, first: number, next: number, attribute?: number): boolean {
  const { names, afters, parents } = table;
  const parent = parents[first] as number;
  const end = parent === NO_ROW ? 0 : (afters[parent] as number);
  if (next >= end) return false;
  const number = attribute === undefined ? undefined : numberIn(table.valueIn(first, attribute));
  let other = afters[first] as number;
  for (let i = 0; other < end && i < MOST_COMPARED; i++, other = afters[other] as number) {
    if (names[other] !== names[first]) continue;
    if (attribute === undefined || numberIn(table.valueIn(other, attribute)) === number)
      return true;
  }
  return false;
}

/** The first later sibling of the same name for which `matches` holds. */
function twinOf(first: Element, matches: (a: Element, b: Element) => boolean): Element | undefined {
  let other = first.nextElement;
  for (let i = 0; other && i < MOST_COMPARED; i++, other = other.nextElement) {
    if (other.name.id === first.name.id && matches(first, other)) return other;
  }
  return undefined;
}

/** A translation, or a text on the other side of the staff, has its own count. */
const OF_A_TEXT: readonly string[] = ['xml:lang', 'place', 'type', 'label', 'source'];

function hasNumberOf(verse: Element, other: Element): boolean {
  const n = numberIn(attribute(verse, 'n'));
  return (
    n !== undefined &&
    n === numberIn(attribute(other, 'n')) &&
    !differInAny(verse, other, OF_A_TEXT)
  );
}

export function checkNoteParts(document: Document, report: Report): void {
  for (const verse of withTwins(document, VERSE, N)) {
    const element = twinOf(verse, hasNumberOf);
    const holder = element && parentElement(element);
    if (!element || !holder || isFork(meiName(holder))) continue;
    const n = attribute(element, 'n');
    const message = `the <${holder.name.local}> has verse ${n} twice; renumber one, or put both syllables in one verse`;
    report({ code: 'verse-duplicate', element, attribute: 'n', message, kin: n });
  }
  for (const name of MARKS_IN_NOTES) {
    for (const mark of withTwins(document, name)) {
      const element = twinOf(mark, isAlike);
      const holder = element && parentElement(element);
      if (element && holder && isStruckOnce(holder))
        report(doubled(element, `the <${holder.name.local}>`));
    }
  }
}

/** A tremolo has a dot for each of its strokes. */
function isStruckOnce(event: Element): boolean {
  const isRepeated = (one: Element | undefined): boolean =>
    one !== undefined && (meiName(one) === 'bTrem' || attribute(one, 'stem.mod') !== undefined);
  return (
    /^(?:note|chord)$/.test(meiName(event)) &&
    !isRepeated(event) &&
    !isRepeated(parentElement(event))
  );
}

/** One of these serves a whole chord. Ties, ornaments and fingerings may be one for each note. */
const OF_THE_MOMENT =
  /^(?:dynam|hairpin|dir|tempo|harm|pedal|octave|reh|breath|caesura|repeatMark)$/;
const OF_THE_NOTE =
  /^(?:slur|tie|phrase|lv|gliss|fermata|trill|mordent|turn|ornam|fing|arpeg|beamSpan)$/;

/**
 * Whether two control events that are at one place in time say the same of the same thing. `on` is
 * the kind of event that they start on.
 */
export function repeatsMark(
  element: Element,
  earlier: Element,
  on: EventKind | undefined,
): boolean {
  if (element.name.id !== earlier.name.id) return false;
  const name = meiName(element);
  const isOnOne = on !== undefined && (on !== 'chord' || name === 'fermata');
  if (!OF_THE_MOMENT.test(name) && !(isOnOne && OF_THE_NOTE.test(name))) return false;
  // Exporters write the fingerings of a chord as directions of one figure each.
  if (name === 'dir' && !/\p{L}{2}/u.test(textOf(element))) return false;
  // Marks in two readings are not both read.
  return element.parent === earlier.parent && isAlike(element, earlier);
}

export function doubled(element: Element, place: string): Fault {
  const name = element.name.local;
  const message = `${place} has this <${name}> twice, alike in all but the id; remove one`;
  return { code: 'mark-duplicate', element, message, kin: name, mend: () => removal(element) };
}

/** What points at the mark would be left pointing at nothing. */
function removal(mark: Element): Fix | undefined {
  const ids = [mark, ...descendantElements(mark)].flatMap((one) => attribute(one, 'xml:id') ?? []);
  const named = ids.length > 0 ? namedIn(documentOf(mark)) : undefined;
  if (ids.some((id) => named?.has(id.trim()))) return undefined;
  return splicing(`Remove the second <${mark.name.local}>`, removeElement(mark), 'safe');
}

const namedByDocument = new PerDocument<ReadonlySet<string>>();

/** Every word in an attribute that might be a pointer, without its file and its "#". */
function namedIn(document: Document): ReadonlySet<string> {
  return remember(namedByDocument, document, () => {
    const named = new Set<string>();
    const { table } = document;
    const words = new Set<number>();
    for (let row = 0; row < table.attributeCount; row++) {
      const code = table.attributeValues[row] as number;
      if (table.attributeNames[row] === XML_ID || words.has(code)) continue;
      if (isWord(code)) words.add(code);
      for (const word of tokens(table.attributeValue(row)))
        named.add(word.slice(word.indexOf('#') + 1));
    }
    return named;
  });
}
