import { add, compare, equals, fraction, multiply } from '../../time/fraction.js';
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { attribute, descendantElements } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { meiName, parentElement, valueAt } from '../elements.js';
import type { Path } from '../readings.js';
import { plainText } from '../text.js';
import { staffNumbered } from '../time/anchors.js';
import type { Layer, Measure } from '../time/model.js';
import { hasHiddenBarLine, neighbourOf } from './bar-lines.js';

/* Why a layer may rightly be longer or shorter than its bar, though no `@metcon` says so. */

const BAR_LINE = nameId(MEI, 'barLine');
const TYPE = nameId('', 'type');
const LABEL = nameId('', 'label');

export function mayRunOver(path: Path, layer: Layer): boolean {
  const { measure } = layer.staff;
  return (
    isFree(measure) ||
    isFlourish(layer) ||
    hasHiddenBarLine(measure) ||
    hasInnerBarLine(path, layer) ||
    isMarked(layer, IN_THE_MAKING) ||
    (straddles(layer) && isLentTo(layer, voiceIn(neighbourOf(measure, 1), layer)))
  );
}

export function mayFallShort(layer: Layer): boolean {
  const { measure } = layer.staff;
  if (isFree(measure) || isMarked(layer, IN_THE_MAKING) || isMarked(layer, INCOMPLETE)) return true;
  if (measure.controls.some((one) => meiName(one) === 'cpMark' || meiName(one) === 'gap'))
    return true;
  const before = voiceIn(neighbourOf(measure, -1), layer);
  return before !== undefined && straddles(before) && isLentTo(before, layer);
}

function hasInnerBarLine(path: Path, { document, element }: Layer): boolean {
  if (!document.table.hasName(BAR_LINE)) return false;
  return path
    .children(element)
    .slice(0, -1)
    .some(({ name }) => name.id === BAR_LINE);
}

const FREE =
  /\bcaden[zc]a\b|\bkadenz\b|\bad\.? ?lib|\ba piacere|\bsenza (?:tempo|misura)|\bnon mesur/i;

function isFree({ element, controls }: Measure): boolean {
  return (
    isLabelledFree(element) || isLabelledFree(parentElement(element)) || controls.some(saysFree)
  );
}

function isLabelledFree(element: Element | undefined): boolean {
  return (
    element !== undefined &&
    (meansFree(valueAt(element, TYPE)) || meansFree(valueAt(element, LABEL)))
  );
}

function saysFree(control: Element): boolean {
  const name = meiName(control);
  return (name === 'dir' || name === 'tempo') && meansFree(plainText(control));
}

function meansFree(text: string | undefined): boolean {
  return text !== undefined && FREE.test(text);
}

/** A run of this many notes past the bar line, under a fermata, is a cadenza. */
const SHORTEST_RUN = 4;

function isFlourish({ events, staff: { barLength, measure } }: Layer): boolean {
  const beyond = events.filter(({ onset }) => onset && barLength && compare(onset, barLength) >= 0);
  if (beyond.length < SHORTEST_RUN) return false;
  return (
    measure.controls.some((control) => meiName(control) === 'fermata') ||
    events.some(({ element }) => attribute(element, 'fermata') !== undefined)
  );
}

/** A sketch has the notes of several stages side by side, of which a text is only a guess. */
const IN_THE_MAKING = ['add', 'del', 'restore', 'metaMark'].map((name) => nameId(MEI, name));
/** The source has less than the music needs, and the editor says so. */
const INCOMPLETE = ['abbr', 'damage', 'unclear'].map((name) => nameId(MEI, name));

/** Whether such markup is in the layer or round it. A `subst` leaves no doubt what replaces what. */
function isMarked(layer: Layer, markup: readonly number[]): boolean {
  if (!markup.some((name) => layer.document.table.hasName(name))) return false;
  const { element, staff } = layer;
  const around: Element[] = [];
  for (let outer = parentElement(element); outer; outer = parentElement(outer)) around.push(outer);
  const inside = descendantElements(element).filter((one) => holdsTime(one, staff.measure));
  return [...around, ...inside].some(
    (one) => markup.includes(one.name.id) && meiName(parentElement(one) ?? one) !== 'subst',
  );
}

/** Markup in a note is about its accidental or its text. */
function holdsTime(element: Element, { element: bar }: Measure): boolean {
  for (let outer = parentElement(element); outer && outer !== bar; outer = parentElement(outer)) {
    if (/^(?:note|chord|verse)$/.test(meiName(outer))) return false;
  }
  return true;
}

function voiceIn(measure: Measure | undefined, { staff, n }: Layer): Layer | undefined {
  return measure && staffNumbered(measure, staff.n)?.layers.find((layer) => layer.n === n);
}

/** Editions of early music let a note reach over the bar line. */
function straddles({ staff: { barLength }, events, length }: Layer): boolean {
  const onset = events.at(-1)?.onset;
  if (!barLength || !onset || !length) return false;
  return compare(onset, barLength) < 0 && compare(length, barLength) > 0;
}

/** They shorten the next bar by as much. */
function isLentTo({ staff: { barLength }, length }: Layer, after: Layer | undefined): boolean {
  if (!barLength || !length || !after?.length) return false;
  return equals(add(length, after.length), multiply(barLength, fraction(2)));
}
