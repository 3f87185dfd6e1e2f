import { remember } from '../../maps/remember.js';
import { countWhile } from '../../maps/sorted.js';
import { add, type Fraction, fraction, multiply, toNumber, ZERO } from '../../time/fraction.js';
import { nameId } from '../../xml/name.js';
import { attribute, tokens } from '../../xml/navigate.js';
import { WithinDocument } from '../../xml/per-document.js';
import type { Element } from '../../xml/tree.js';
import { integerIn, numberIn, valueAt } from '../elements.js';
import { exactly } from '../exactly.js';
import { BEAT_TOLERANCE } from '../tolerances.js';
import type { Measure, Staff, TimedEvent, TimedScore } from './model.js';
import { beatOf } from './onsets.js';
import { parseStamp, type Stamp } from './stamps.js';

const STAFF = nameId('', 'staff');

/** A time stamp is looked for in this many layers of its staff, which keeps the work linear. */
const MOST_LAYERS = 32;

/** Where a control event starts or ends. */
export interface Anchor {
  readonly measure: Measure;
  /** From the start of the measure. */
  readonly offset: Fraction | undefined;
  /** The event that it points at, or the one that its time stamp falls on. */
  readonly event: TimedEvent | undefined;
}

/** By `@startid`, else `@tstamp`. `measure` is the one that holds the control event. */
export function startOf(score: TimedScore, measure: Measure, control: Element): Anchor | undefined {
  return anchorOf(score, measure, control, 'startid', 'tstamp');
}

/** By `@endid`, else `@tstamp2`. */
export function endOf(score: TimedScore, measure: Measure, control: Element): Anchor | undefined {
  return anchorOf(score, measure, control, 'endid', 'tstamp2');
}

function anchorOf(
  score: TimedScore,
  measure: Measure,
  control: Element,
  pointer: 'startid' | 'endid',
  stamp: string,
): Anchor | undefined {
  const event = score.pointedAt(control, pointer);
  if (event) return { measure: event.layer.staff.measure, offset: event.onset, event };
  const parsed = parseStamp(attribute(control, stamp));
  return parsed && stamped(measure, control, parsed);
}

function stamped(from: Measure, control: Element, { measures, beat }: Stamp): Anchor | undefined {
  const measure = from.movement.measures[from.index + measures];
  if (!measure) return undefined;
  const staff = staffOf(measure, control);
  const unit = beatOf(staff ?? { measure, setting: measure.inForce.score });
  if (!unit) return { measure, offset: beat <= 1 ? ZERO : undefined, event: undefined };
  const layer = numberIn(attribute(control, 'layer'));
  const event = staff?.layers
    .slice(0, MOST_LAYERS)
    .filter(({ n }) => layer === undefined || n === layer)
    .map(({ events }) => eventAt(events, beat, unit))
    .find((one) => one !== undefined);
  // A stamp is a rounded decimal. 6720 has every division of a beat up to eight as a factor.
  const beats = fraction(Math.round(Math.max(0, beat - 1) * 6720), 6720);
  return { measure, offset: event?.onset ?? exactly(() => multiply(beats, unit)), event };
}

function eventAt(
  events: readonly TimedEvent[],
  beat: number,
  unit: Fraction,
): TimedEvent | undefined {
  const beatAt = (index: number): number => {
    const onset = events[index]?.onset;
    return onset ? beatNumber(onset, unit) : Number.POSITIVE_INFINITY;
  };
  // The last event up to there, which is the main note where grace notes share its onset.
  const last = countWhile(events.length, (index) => beatAt(index) < beat + BEAT_TOLERANCE) - 1;
  return Math.abs(beatAt(last) - beat) < BEAT_TOLERANCE ? events[last] : undefined;
}

/** An offset as a time stamp. */
export function beatNumber(offset: Fraction, unit: Fraction): number {
  return toNumber(offset) / toNumber(unit) + 1;
}

/** The first staff that a control event names, or the measure's first where it names none. */
export function staffOf(measure: Measure, control: Element): Staff | undefined {
  const n = firstNumberIn(valueAt(control, STAFF));
  return n === undefined ? measure.staves[0] : staffNumbered(measure, n);
}

function firstNumberIn(list: string | undefined): string | undefined {
  return list === undefined || integerIn(list)?.toString() === list
    ? list
    : numberIn(tokens(list)[0]);
}

const stavesByList = new WithinDocument<readonly Staff[], ReadonlyMap<string, Staff>>();

export function staffNumbered(measure: Measure, n: string): Staff | undefined {
  const { staves } = measure;
  const usual = staves[Number(n) - 1];
  if (usual?.n === n) return usual;
  return remember(
    stavesByList.in(measure.document),
    staves,
    () => new Map(staves.map((one) => [one.n, one])),
  ).get(n);
}

/** From the start of the movement. */
export function timeOf({
  measure,
  offset,
}: Pick<Anchor, 'measure' | 'offset'>): Fraction | undefined {
  const { onset } = measure;
  return onset && offset && exactly(() => add(onset, offset));
}
