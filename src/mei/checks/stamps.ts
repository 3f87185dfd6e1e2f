import { compare, toNumber } from '../../time/fraction.js';
import { attribute } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import type { Meter } from '../meter.js';
import { beatNumber, staffOf } from '../time/anchors.js';
import type { Measure, TimedEvent } from '../time/model.js';
import { beatOf } from '../time/onsets.js';
import type { Stamp } from '../time/stamps.js';
import { BEAT_TOLERANCE } from '../tolerances.js';
import { neighbourOf } from './bar-lines.js';
import type { Fault, MeasureScene } from './fault.js';
import { beatName, measureName, meterName, staffName } from './wording.js';

/** A control event, and the measure that its time stamps count from. */
export interface Stamped {
  readonly element: Element;
  readonly measure: Measure;
}

type StampName = 'tstamp' | 'tstamp2';

/** `event` is what the pointer for the same end names. */
export function stampFault(
  scene: MeasureScene,
  control: Stamped,
  name: StampName,
  stamp: Stamp,
  event?: TimedEvent,
): Fault | undefined {
  const { element } = control;
  const measure = neighbourOf(control.measure, stamp.measures);
  if (!measure) return scene.whole ? overrun(control, name, stamp) : undefined;
  const home = event?.layer.staff;
  const staff = home?.measure === measure ? home : staffOf(measure, element);
  const unit = staff && beatOf(staff);
  if (!staff?.barLength || !staff.setting.meter || !unit) return undefined;
  const longest = Math.max(toNumber(staff.barLength), toNumber(measure.length ?? staff.barLength));
  const barLine = longest / toNumber(unit) + 1;
  // A cut sign alone does not say whether time stamps count halves or quarters.
  const isUnitOpen =
    staff.setting.meter.bare === true && unit.denominator === 2 && !statesUnit(staff.setting.meter);
  if (stamp.beat > (isUnitOpen ? 2 * barLine - 1 : barLine) + BEAT_TOLERANCE) {
    const meter = meterName(staff, staff.barLength);
    const limit =
      longest > toNumber(staff.barLength)
        ? `, which is longer than ${meter} and has its bar line at`
        : `; in ${meter} the bar line is at`;
    const message = `<${element.name.local}> is at beat ${beatName(stamp.beat)} of ${measureName(measure)}${limit} ${beatName(barLine)}`;
    return { code: 'tstamp-range', element, attribute: name, message };
  }
  const atBarLine = stamp.beat > barLine - BEAT_TOLERANCE;
  if (!event || event.grace) return undefined;
  const fault = conflict(control, name, stamp, event, atBarLine);
  if (!fault || !isUnitOpen) return fault;
  const inHalves = { ...stamp, beat: (stamp.beat + 1) / 2 };
  return (
    conflict(control, name, inHalves, event, inHalves.beat > barLine - BEAT_TOLERANCE) && fault
  );
}

function statesUnit({ element }: Meter): boolean {
  return (attribute(element, 'unit') ?? attribute(element, 'meter.unit')) !== undefined;
}

/** An excerpt may break off under a slur. A movement with a final bar line does not. */
function overrun({ element, measure }: Stamped, name: StampName, stamp: Stamp): Fault | undefined {
  const last = measure.movement.measures.at(-1);
  if (!last || attribute(last.element, 'right') !== 'end') return undefined;
  if (stamp.beat <= 1 && measure.index + stamp.measures === last.index + 1) return undefined;
  const message = `<${element.name.local}> in ${measureName(measure)} ends after the final bar line`;
  return { code: 'tstamp-range', element, attribute: name, message };
}

function conflict(
  { element, measure }: Stamped,
  name: StampName,
  stamp: Stamp,
  event: TimedEvent,
  atBarLine: boolean,
): Fault | undefined {
  const beat = beatOfEvent(event);
  const home = event.layer.staff;
  if (beat === undefined || home.measure.movement !== measure.movement) return undefined;
  const bars = home.measure.index - measure.index;
  if (bars === stamp.measures && agrees(Math.max(1, stamp.beat), beat, event, name))
    return undefined;
  // With the pointer's note in another measure, it is not clear where the stamp counts from.
  if (bars < 0 || (name === 'tstamp' && bars > 0)) return undefined;
  // The end of one measure and the start of the next are one moment.
  if (stamp.measures === bars + 1 && stamp.beat <= 1) return undefined;
  if (stamp.measures === bars - 1 && beat === 1 && atBarLine) return undefined;
  return stampConflict(element, name, stamp.measures, { bars, beat, home: staffName(home) });
}

/** Where a pointer leads: so many bar lines on, to a beat of the staff with that name. */
interface Pointed {
  readonly bars: number;
  readonly beat: number;
  readonly home: string;
}

/** `stamped` is how many bar lines the time stamp crosses. */
export function stampConflict(
  element: Element,
  name: StampName,
  stamped: number,
  { bars, beat, home }: Pointed,
): Fault {
  const pointer = name === 'tstamp' ? 'startid' : 'endid';
  const cure = name === 'tstamp' ? beatName(beat) : `${bars}m+${beatName(beat)}`;
  const message = `<${element.name.local}> has ${name}="${attribute(element, name)}", but its @${pointer} is at beat ${beatName(beat)} of ${home}${bars === stamped ? '' : `, which is "${cure}"`}`;
  return { code: 'tstamp-conflict', element, attribute: name, message, cure };
}

/**
 * A mark may start anywhere in its note, and end at the note's end too. The beats of an upbeat are
 * counted from either bar line.
 */
function agrees(stamped: number, beat: number, event: TimedEvent, name: StampName): boolean {
  if (Math.abs(stamped - beat) < BEAT_TOLERANCE) return true;
  const { staff, length } = event.layer;
  const unit = beatOf(staff);
  const lacking = length && staff.barLength ? toNumber(staff.barLength) - toNumber(length) : 0;
  const reach = beatsIn(event) + (name === 'tstamp2' ? BEAT_TOLERANCE : -BEAT_TOLERANCE);
  return [beat, beat + (unit ? lacking / toNumber(unit) : 0)].some(
    (onset) => stamped > onset - BEAT_TOLERANCE && stamped < onset + reach,
  );
}

/** A layer that does not fill its measure may have begun late, or be wrong: its onsets prove nothing. */
export function isExact({ layer }: TimedEvent): boolean {
  const { length, guessed, staff } = layer;
  if (!length || guessed || !staff.measure.length) return false;
  return (
    compare(length, staff.measure.length) === 0 && compare(length, staff.barLength ?? length) <= 0
  );
}

export function beatOfEvent(event: TimedEvent): number | undefined {
  const unit = beatOf(event.layer.staff);
  return unit && event.onset && isExact(event) ? beatNumber(event.onset, unit) : undefined;
}

export function beatsIn({ duration, layer }: TimedEvent): number {
  const unit = beatOf(layer.staff);
  return unit && duration ? toNumber(duration) / toNumber(unit) : 0;
}
