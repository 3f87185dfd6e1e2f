import { countOf, type Meter } from '../../../bach/timeline.js';
import { Failure } from '../../../diagnostics/failure.js';
import {
  compare,
  equals,
  type Fraction,
  formatFraction,
  fraction,
  gcd,
  multiply,
  subtract,
} from '../../../time/fraction.js';
import { type NoteValue, noteValueOf, noteValuesOf } from '../../mei/note-value.js';

/** A stretch of a bar that one thing fills. Times count from the start of the bar. */
export interface Stretch<Content> {
  readonly start: Fraction;
  readonly end: Fraction;
  readonly content: Content;
}

export interface Tuplet {
  readonly num: number;
  readonly numbase: number;
}

/** One written note or rest. Those with the same `content` object are tied. */
export interface Written<Content> {
  /** That of the stretch, or of the part of it, that this belongs to. */
  readonly start: Fraction;
  readonly value: NoteValue;
  readonly content: Content;
  /** The same object for the members of one tuplet. */
  readonly tuplet: Tuplet | undefined;
  /** The beat that it starts in. */
  readonly beat: number;
}

/** How many units each beat of a bar has: as the meter groups them, or else as is customary. */
function groupsOf(meter: Meter): readonly number[] {
  const count = countOf(meter);
  if (meter.counts.length > 1) return meter.counts;
  if (count % 3 === 0 && (meter.unit >= 8 || count > 3)) return new Array(count / 3).fill(3);
  if (meter.unit < 8 || count < 4) return new Array(count).fill(1);
  return Array.from({ length: count >> 1 }, (_, i) => (2 * i + 3 === count ? 3 : 2));
}

function oddPart({ denominator }: Fraction): number {
  let odd = denominator;
  while (odd % 2 === 0) odd /= 2;
  return odd;
}

const isDyadic = (time: Fraction): boolean => oddPart(time) === 1;

function tupletFor(times: readonly Fraction[]): Tuplet {
  const num = times.map(oddPart).reduce((multiple, odd) => (multiple / gcd(multiple, odd)) * odd);
  return { num, numbase: 2 ** Math.floor(Math.log2(num)) };
}

/** Writes stretches that fill a bar end to end as note values, so that the beats can be seen. */
export function writeRhythm<Content>(
  stretches: readonly Stretch<Content>[],
  meter: Meter,
): Written<Content>[] {
  const groups = groupsOf(meter);
  let units = 0;
  const beats = [0, ...groups].map((group) => {
    units += group;
    return fraction(units, meter.unit);
  });
  const isSimple = groups.every((group) => group === groups[0] && group < 3);
  const middle = isSimple && groups.length % 2 === 0 ? beats[groups.length / 2] : undefined;
  const onBeat = (time: Fraction): boolean => beats.some((beat) => equals(beat, time));

  /** Where a stretch must be cut, if anywhere. */
  const cutOf = ({ start, end }: Stretch<Content>): Fraction | undefined => {
    const inside = beats.filter((beat) => compare(beat, start) > 0 && compare(beat, end) < 0);
    const length = subtract(end, start);
    if (inside.length === 0) return undefined;
    if (!isDyadic(start) || !isDyadic(end)) {
      const { num, numbase } = tupletFor([start, end]);
      const isPlain = noteValueOf(multiply(length, fraction(num, numbase)), 0) !== undefined;
      return isPlain ? undefined : isDyadic(start) ? inside.at(-1) : inside[0];
    }
    const value = noteValueOf(length, 1);
    if (!onBeat(start))
      return value && isSimple && inside.length === 1 && inside[0] !== middle
        ? undefined
        : inside[0];
    if (value && (isSimple || onBeat(end))) return undefined;
    return inside.findLast((beat) => noteValueOf(subtract(beat, start), 1)) ?? inside[0];
  };

  const parts: Stretch<Content>[] = [];
  for (let rest of stretches) {
    for (let cut = cutOf(rest); cut; cut = cutOf(rest)) {
      parts.push({ ...rest, end: cut });
      rest = { ...rest, start: cut };
    }
    parts.push(rest);
  }

  // A tuplet runs from one time that plain values can reach to the next.
  const written: Written<Content>[] = [];
  for (let from = 0, to = 0; from < parts.length; from = ++to) {
    while (to < parts.length - 1 && !isDyadic((parts[to] as Stretch<Content>).end)) to++;
    const run = parts.slice(from, to + 1);
    const ratio = tupletFor(run.map(({ end }) => end));
    for (const { start, end, content } of run) {
      const length = subtract(end, start);
      const values = noteValuesOf(multiply(length, fraction(ratio.num, ratio.numbase)));
      if (!values)
        throw new Failure(
          `a duration of ${formatFraction(length)} is too short to be written as a note`,
        );
      const beat = beats.findLastIndex(
        (each) => compare(each, (run[0] as Stretch<Content>).start) <= 0,
      );
      for (const value of values)
        written.push({ start, value, content, beat, tuplet: ratio.num > 1 ? ratio : undefined });
    }
  }
  return written;
}
