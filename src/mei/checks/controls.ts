import type { Fix } from '../../diagnostics/diagnostic.js';
import { splicing } from '../../diagnostics/fix.js';
import { moveElement } from '../../edit/elements.js';
import { compare } from '../../time/fraction.js';
import { nameId } from '../../xml/name.js';
import { attribute, tokens } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import {
  contains,
  ENDID,
  integerIn,
  meiName,
  numberIn,
  parentElement,
  STARTID,
} from '../elements.js';
import { staffNumbered } from '../time/anchors.js';
import { listsStaves } from '../time/definitions.js';
import type { Measure, TimedEvent } from '../time/model.js';
import { parseStamp, type Stamp } from '../time/stamps.js';
import { BEAT_TOLERANCE, MOST_COMPARED } from '../tolerances.js';
import { isJump, neighbourOf } from './bar-lines.js';
import type { Fault, MeasureScene } from './fault.js';
import { doubled, repeatsMark } from './repeats.js';
import { beatOfEvent, beatsIn, isExact, type Stamped, stampFault } from './stamps.js';
import { definedStaves } from './staves.js';
import { tieEndFault } from './ties.js';
import { measureName } from './wording.js';

const STAFF = nameId('', 'staff');
const TSTAMP = nameId('', 'tstamp');
const TSTAMP2 = nameId('', 'tstamp2');

/** What a slur, dynamic or other control event says of its place. */
interface Control extends Stamped {
  staff?: string;
  first?: TimedEvent;
  last?: TimedEvent;
  from?: Stamp;
  to?: Stamp;
}

export function checkControls(scene: MeasureScene, measure: Measure): void {
  const { controls } = measure;
  if (controls.length === 0) return;
  const end = measure.document.table.afters[measure.row] as number;
  const earlier: Control[] = [];
  for (let i = 0; i < controls.length; i++) {
    const element = controls[i] as Element;
    // The marks of a copied measure are checked where they are written.
    if (element.index < measure.row || element.index >= end) return;
    const control = readControl(scene, measure, element);
    if (isRepeat(control, earlier)) scene.report(doubled(element, measureName(measure)));
    earlier.push(control);
    checkPlace(scene, control);
  }
}

/** One control event of a measure, for all but being doubled. */
export function checkControl(scene: MeasureScene, measure: Measure, element: Element): void {
  checkPlace(scene, readControl(scene, measure, element));
}

function checkPlace(scene: MeasureScene, control: Control): void {
  const { element, measure } = control;
  if (control.staff !== undefined) checkStaff(scene, control, control.staff);
  const untied = element.name.local === 'tie' && tieEndFault(element, control.first, control.last);
  if (untied) scene.report(untied);
  if (untied || !measure.barred) return;
  if (checkDirection(scene, control)) return;
  const fault =
    (control.from && stampFault(scene, control, 'tstamp', control.from, control.first)) ??
    (control.to && stampFault(scene, control, 'tstamp2', control.to, control.last));
  if (fault) scene.report(fault);
}

/** Only marks that begin at one place are read in full. */
function isRepeat(
  { element, first, last, from, staff }: Control,
  earlier: readonly Control[],
): boolean {
  if (!first && !from) return false;
  for (let i = Math.max(0, earlier.length - MOST_COMPARED); i < earlier.length; i++) {
    const other = earlier[i] as Control;
    if (other.first !== first || other.last !== last || other.from?.beat !== from?.beat) continue;
    if (other.staff === staff && repeatsMark(element, other.element, first?.kind)) return true;
  }
  return false;
}

function readControl({ score }: MeasureScene, measure: Measure, element: Element): Control {
  const control: Control = {
    element,
    measure,
    staff: undefined,
    first: undefined,
    last: undefined,
    from: undefined,
    to: undefined,
  };
  const { table } = score.document;
  const end = table.firstAttributes[element.index + 1] as number;
  for (let row = table.firstAttributes[element.index] as number; row < end; row++) {
    const name = table.attributeNames[row];
    if (name === STAFF) control.staff = table.attributeValue(row);
    else if (name === TSTAMP) control.from = parseStamp(table.attributeValue(row));
    else if (name === TSTAMP2) control.to = parseStamp(table.attributeValue(row));
    else if (name === STARTID) control.first = score.pointedAt(element, 'startid');
    else if (name === ENDID) control.last = score.pointedAt(element, 'endid');
  }
  return control;
}

function checkStaff(
  { report }: MeasureScene,
  { element, measure, first, last }: Control,
  value: string,
): void {
  if (first ? first.layer.staff.n === value : measure.inForce.staves.has(value)) return;
  const named = integerIn(value) === undefined ? numbersIn(value) : [numberIn(value) ?? ''];
  const { inForce } = measure;
  const unknown = named.find((n) => !inForce.staves.has(n) && !staffNumbered(measure, n));
  if (unknown !== undefined && listsStaves(inForce)) {
    const message = `<${element.name.local}> in ${measureName(measure)} is on staff ${unknown}, which has no <staffDef>; ${definedStaves(inForce)}`;
    report({ code: 'staff-undefined', element, attribute: 'staff', message, kin: unknown });
    return;
  }
  if (!first || named.length === 0 || isOn(named, first) || (last && isOn(named, last))) return;
  if (!isOnTheNote(element.name.local)) return;
  const mismatch = mismatchOf(value, named.join(' '), first.layer.staff.n);
  report(staffMismatch(element, measureName(measure), mismatch));
}

/** What the findings have in common for all control events that mistake one staff for another. */
export interface Mismatch {
  readonly words: string;
  readonly cure: string;
  readonly kin: string;
}

/** `value` is their `@staff`, `named` the numbers in that, and `n` the staff of their first notes. */
export function mismatchOf(value: string, named: string, n: string): Mismatch {
  const words = ` says staff ${named}, but starts on a note of staff ${n}`;
  return { words, cure: n, kin: `${value} ${n}` };
}

export function staffMismatch(
  element: Element,
  place: string,
  { words, cure, kin }: Mismatch,
): Fault {
  const message = `<${element.name.local}> in ${place}${words}`;
  return { code: 'staff-mismatch', element, attribute: 'staff', message, cure, kin };
}

function numbersIn(list: string): string[] {
  return tokens(list).flatMap((n) => integerIn(n)?.toString() ?? []);
}

function isOn(staves: readonly string[], { layer, crossStaff = '', notes }: TimedEvent): boolean {
  if (staves.includes(layer.staff.n) || staves.includes(crossStaff)) return true;
  return notes.length > 0 && notes.slice(0, 64).some((note) => isOn(staves, note));
}

const ON_THE_NOTE: readonly string[] = [
  'slur',
  'tie',
  'phrase',
  'lv',
  'gliss',
  'bend',
  'trill',
  'mordent',
  'turn',
  'ornam',
  'fermata',
  'fing',
  'tupletSpan',
  'beamSpan',
  'octave',
];

/** Words and dynamics may be printed at one staff and timed by a note of another. These may not. */
export function isOnTheNote(name: string): boolean {
  return ON_THE_NOTE.includes(name);
}

/** Says whether it reported the control event. */
function checkDirection({ report }: MeasureScene, control: Control): boolean {
  const { element, measure, first, last } = control;
  const name = element.name.local;
  const start = first?.layer.staff.measure ?? measure;
  const end = last?.layer.staff.measure ?? start;
  if (start.movement !== measure.movement || end.movement !== measure.movement) return false;
  const reversed = end === start ? isReversed(control) : end.index < start.index;
  if (reversed && !leadsBack(start, end)) {
    if (name === 'line' || name === 'curve' || name === 'arpeg') return false;
    const where = end === start ? '' : `, in ${measureName(end)}`;
    const message = `<${name}> in ${measureName(start)} ends before it starts${where}; swap its ends, or correct one`;
    report({ code: 'span-reversed', element, attribute: last ? 'endid' : 'tstamp2', message });
    return true;
  }
  if (start.index >= measure.index || !last || (name !== 'slur' && name !== 'tie')) return false;
  const message = `<${name}> starts in ${measureName(start)} but is stored in ${measureName(measure)}; move it to the measure of its first note`;
  const mend = (): Fix | undefined => moving(control, start);
  report({ code: 'span-misplaced', element, attribute: 'startid', message, mend });
  return true;
}

/** A mark stays in its reading. A time stamp counts from the measure, so a move may change what it says. */
function moving({ element, measure, first, from, to }: Control, start: Measure): Fix | undefined {
  const isFree = element.parent === measure.element && textOf(measure) === textOf(start);
  if (!isFree || !first || !contains(start.element, first.element)) return undefined;
  const splices = moveElement(element, { where: 'in', element: start.element });
  return splicing(`Move it to ${measureName(start)}`, splices, from || to ? 'guess' : 'safe');
}

/** The score, part or reading that a measure is in. */
function textOf({ element }: Measure): Element | undefined {
  let outer = parentElement(element);
  while (outer && /^(?:section|ending)$/.test(meiName(outer))) outer = parentElement(outer);
  return outer;
}

/** A tie or slur may lead over a repeat sign to where the music goes on. */
function leadsBack(start: Measure, end: Measure): boolean {
  const repeats = /^rpt(?:end|both)$/.test(attribute(start.element, 'right') ?? '');
  return repeats && end !== start && isJump(neighbourOf(end, -1), end);
}

function isReversed({ first, last, from, to }: Control): boolean {
  if (first && last) {
    if (first.layer === last.layer) {
      return (last.chord ?? last).row < (first.chord ?? first).row;
    }
    if (!first.onset || !last.onset || !isExact(first) || !isExact(last)) return false;
    return compare(last.onset, first.onset) < 0;
  }
  const start = first ? beatOfEvent(first) : from?.beat;
  const end = last ? beatOfEvent(last) : to?.measures === 0 ? to.beat : undefined;
  if (start === undefined || end === undefined) return false;
  // A time stamp may lie anywhere in the note at the other end.
  return Math.max(end, 1) + (last ? beatsIn(last) : 0) < start - BEAT_TOLERANCE;
}
