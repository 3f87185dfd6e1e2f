import { compare, toNumber } from '../../time/fraction.js';
import { attribute, tokens } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { numberIn, targetOf } from '../elements.js';
import { formatMeter } from '../meter.js';
import { beatNumber, staffNumbered } from '../time/anchors.js';
import type { Measure, Staff, TimedEvent } from '../time/model.js';
import { beatOf } from '../time/onsets.js';
import { BEAT_TOLERANCE, parseStamp, type Stamp } from '../time/stamps.js';
import { isJump, neighbourOf } from './bar-lines.js';
import type { Scene } from './fault.js';
import { definedStaves } from './staves.js';
import { beatName, measureName, staffName } from './wording.js';

/** What a slur, dynamic or other control event says of its place. */
interface Control {
  readonly element: Element;
  readonly measure: Measure;
  staff?: string;
  first?: TimedEvent;
  last?: TimedEvent;
  from?: Stamp;
  to?: Stamp;
}

export function checkControls(scene: Scene, measure: Measure): void {
  const { controls } = measure;
  for (let i = 0; i < controls.length; i++) {
    const element = controls[i] as Element;
    // The marks of a copied measure are checked where they are written.
    if (element.order < measure.element.order || element.order > measure.element.last) return;
    const control = readControl(scene, measure, element);
    if (control.staff !== undefined) checkStaff(scene, control, control.staff);
    if (!measure.barred) continue;
    if (checkDirection(scene, control)) continue;
    if (control.from) checkStamp(scene, control, 'tstamp', control.from, control.first);
    if (control.to) checkStamp(scene, control, 'tstamp2', control.to, control.last);
  }
}

function readControl({ score }: Scene, measure: Measure, element: Element): Control {
  const control: Control = {
    element,
    measure,
    staff: undefined,
    first: undefined,
    last: undefined,
    from: undefined,
    to: undefined,
  };
  for (let i = 0; i < element.attributeCount; i++) {
    const name = element.attributeName(i).qualified;
    if (name === 'staff') control.staff = element.attributeValue(i);
    else if (name === 'tstamp') control.from = parseStamp(element.attributeValue(i));
    else if (name === 'tstamp2') control.to = parseStamp(element.attributeValue(i));
    else if (name === 'startid' || name === 'endid') {
      const event = score.eventOf(targetOf(score.document, element.attributeValue(i)));
      if (name === 'startid') control.first = event;
      else control.last = event;
    }
  }
  return control;
}

function checkStaff(
  { report }: Scene,
  { element, measure, first, last }: Control,
  value: string,
): void {
  if (first ? first.layer.staff.n === value : measure.inForce.staves.has(value)) return;
  const named = tokens(value).flatMap((n) => (/^\d+$/.test(n) ? (numberIn(n) ?? []) : []));
  const { inForce } = measure;
  const unknown = named.find((n) => !inForce.staves.has(n) && !staffNumbered(measure, n));
  if (unknown !== undefined && inForce.staves.size > 0) {
    const message = `<${element.name.local}> in ${measureName(measure)} is on staff ${unknown}, which has no <staffDef>; ${definedStaves(inForce)}`;
    report({ code: 'staff-undefined', element, attribute: 'staff', message });
    return;
  }
  const isOnNamed = (event: TimedEvent | undefined): boolean =>
    event !== undefined &&
    [event, ...event.notes].some(
      ({ layer, crossStaff = '' }) => named.includes(layer.staff.n) || named.includes(crossStaff),
    );
  if (!first || named.length === 0 || isOnNamed(first) || isOnNamed(last)) return;
  // Words and dynamics may be printed at one staff and timed by a note of another.
  if (!ON_THE_NOTE.includes(element.name.local)) return;
  const { n } = first.layer.staff;
  const message = `<${element.name.local}> in ${measureName(measure)} says staff ${named.join(' ')}, but starts on a note of staff ${n}`;
  report({ code: 'staff-mismatch', element, attribute: 'staff', message, cure: n });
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

/** Says whether it reported the control event. */
function checkDirection({ report }: Scene, control: Control): boolean {
  const { element, measure, first, last } = control;
  const name = element.name.local;
  const start = first?.layer.staff.measure ?? measure;
  const end = last?.layer.staff.measure ?? start;
  if (start.movement !== measure.movement || end.movement !== measure.movement) return false;
  if (
    end.index < start.index
      ? !isJump(start, neighbourOf(start, 1)) || !isJump(neighbourOf(end, -1), end)
      : end === start && isReversed(control)
  ) {
    if (name === 'line' || name === 'curve' || name === 'arpeg') return false;
    const where = end === start ? '' : `, in ${measureName(end)}`;
    const message = `<${name}> in ${measureName(start)} ends before it starts${where}; swap its ends, or correct one`;
    report({ code: 'span-reversed', element, attribute: last ? 'endid' : 'tstamp2', message });
    return true;
  }
  if (start.index >= measure.index || !last || (name !== 'slur' && name !== 'tie')) return false;
  const message = `<${name}> starts in ${measureName(start)} but is stored in ${measureName(measure)}; move it to the measure of its first note`;
  report({ code: 'span-misplaced', element, attribute: 'startid', message });
  return true;
}

function isReversed({ first, last, from, to }: Control): boolean {
  if (first && last) {
    if (first.layer === last.layer) {
      return (last.chord ?? last).element.order < (first.chord ?? first).element.order;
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

/** A layer that does not fill its measure may have begun late, or be wrong: its onsets prove nothing. */
function isExact({ layer }: TimedEvent): boolean {
  const { length, guessed, staff } = layer;
  if (!length || guessed || !staff.measure.length) return false;
  return (
    compare(length, staff.measure.length) === 0 && compare(length, staff.barLength ?? length) <= 0
  );
}

function beatOfEvent(event: TimedEvent): number | undefined {
  const unit = beatOf(event.layer.staff);
  return unit && event.onset && isExact(event) ? beatNumber(event.onset, unit) : undefined;
}

function beatsIn({ duration, layer }: TimedEvent): number {
  const unit = beatOf(layer.staff);
  return unit && duration ? toNumber(duration) / toNumber(unit) : 0;
}

function checkStamp(
  scene: Scene,
  control: Control,
  name: string,
  stamp: Stamp,
  event?: TimedEvent,
): void {
  const { element } = control;
  const measure = neighbourOf(control.measure, stamp.measures);
  if (!measure) {
    const justPast = stamp.beat <= 1 && neighbourOf(control.measure, stamp.measures - 1);
    if (justPast || !scene.whole || control.measure.inForce.staves.size === 0) return;
    const message = `<${element.name.local}> in ${measureName(control.measure)} ends after the last measure of the movement`;
    scene.report({ code: 'tstamp-range', element, attribute: name, message });
    return;
  }
  const n = event?.layer.staff.n ?? numberIn(tokens(control.staff)[0]);
  const staff = n === undefined ? measure.staves[0] : staffNumbered(measure, n);
  const unit = staff && beatOf(staff);
  if (!staff?.barLength || !staff.setting.meter || !unit) return;
  const longest = Math.max(
    toNumber(staff.barLength),
    measure.length ? toNumber(measure.length) : 0,
  );
  const barLine = longest / toNumber(unit) + 1;
  if (stamp.beat > barLine + BEAT_TOLERANCE) {
    const message = `<${element.name.local}> is at beat ${beatName(stamp.beat)} of ${measureName(measure)}; in ${formatMeter(staff.setting.meter)} the bar line is at ${beatName(barLine)}`;
    scene.report({ code: 'tstamp-range', element, attribute: name, message });
  } else if (event && !event.grace) {
    checkAgreement(scene, control, name, stamp, staff, event);
  }
}

function checkAgreement(
  { report }: Scene,
  { element, measure }: Control,
  name: string,
  stamp: Stamp,
  staff: Staff,
  event: TimedEvent,
): void {
  const beat = beatOfEvent(event);
  const home = event.layer.staff;
  if (beat === undefined || home.measure.movement !== measure.movement) return;
  const bars = home.measure.index - measure.index;
  if (
    home.measure === staff.measure
      ? agrees(Math.max(1, stamp.beat), beat, event)
      : bars < 0 || (name === 'tstamp' && bars !== 0) || isAtBarLine(stamp, bars, beat)
  )
    return;
  if (attribute(element, name === 'tstamp' ? 'startto' : 'endto') !== undefined) return;
  const pointer = name === 'tstamp' ? 'startid' : 'endid';
  const cure = name === 'tstamp' ? beatName(beat) : `${bars}m+${beatName(beat)}`;
  const message = `<${element.name.local}> has ${name}="${attribute(element, name)}", but its @${pointer} is at beat ${beatName(beat)} of ${staffName(home)}`;
  report({ code: 'tstamp-conflict', element, attribute: name, message, cure });
}

/** A mark may stand anywhere in its note. The beats of an upbeat are counted from either end. */
function agrees(stamped: number, beat: number, event: TimedEvent): boolean {
  if (Math.abs(stamped - beat) < BEAT_TOLERANCE) return true;
  const { staff, length } = event.layer;
  const unit = beatOf(staff);
  const missing =
    unit && length && staff.barLength
      ? (toNumber(staff.barLength) - toNumber(length)) / toNumber(unit)
      : 0;
  return [beat, beat + missing].some(
    (onset) =>
      stamped > onset - BEAT_TOLERANCE && stamped < onset + beatsIn(event) - BEAT_TOLERANCE,
  );
}

/** The end of one measure and the start of the next are one moment. */
function isAtBarLine(stamp: Stamp, bars: number, beat: number): boolean {
  return (
    (stamp.measures === bars + 1 && stamp.beat <= 1) ||
    (stamp.measures === bars - 1 && beat === 1 && Number.isInteger(stamp.beat) && stamp.beat > 2)
  );
}
