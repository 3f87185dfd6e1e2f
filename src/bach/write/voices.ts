import {
  add,
  compare,
  type Fraction,
  formatFraction,
  max,
  subtract,
  ZERO,
} from '../../time/fraction.js';
import type { Change, Event, Timeline } from '../timeline.js';

/** A timeline as lists and sets. */
export type Shape =
  | Event
  | Change
  | { readonly voices: readonly (readonly Shape[])[]; readonly overhangs: readonly Event[] };

type Entry = Event | Change;

const endOf = (entry: Entry): Fraction =>
  'duration' in entry ? add(entry.onset, entry.duration) : entry.onset;
const restFrom = (onset: Fraction, end: Fraction): Event => ({
  onset,
  duration: subtract(end, onset),
  sounds: [{ kind: undefined, arguments: [] }],
});

/**
 * In a compiled track every beat starts at 0 or where another ends, so beats chain into voices
 * with no rests added. A rest is made only for a gap, which other sources may have.
 */
export function shapeOf({ events, changes, length }: Timeline): Shape[] {
  const entries: Entry[] = [...changes, ...events].sort((a, b) => compare(a.onset, b.onset));
  const inside = (entry: Entry): boolean => compare(endOf(entry), length) <= 0;
  const shapes = inTurn(entries, ZERO, inside);
  const reached = entries.filter(inside).map(endOf).reduce(max, ZERO);
  return compare(reached, length) < 0 && entries.every(inside)
    ? [...shapes, restFrom(reached, length)]
    : shapes;
}

/** Cuts wherever nothing sounds across. What lies between two cuts is one beat, or a set. */
function inTurn(
  entries: readonly Entry[],
  start: Fraction,
  inside: (entry: Entry) => boolean,
): Shape[] {
  const shapes: Shape[] = [];
  let reached = start;
  for (let from = 0, to = 1; from < entries.length; from = to++) {
    const first = entries[from] as Entry;
    if (compare(first.onset, reached) > 0) shapes.push(restFrom(reached, first.onset));
    reached = endOf(first);
    for (; to < entries.length && compare((entries[to] as Entry).onset, reached) < 0; to++)
      reached = max(reached, endOf(entries[to] as Entry));
    shapes.push(
      to - from === 1 && inside(first) ? first : together(entries.slice(from, to), inside),
    );
  }
  return shapes;
}

/** Each entry joins a voice that has a beat ending where it starts, if it can one not yet continued. */
function together(entries: readonly Entry[], inside: (entry: Entry) => boolean): Shape {
  const { onset: start } = entries[0] as Entry;
  const voices: Entry[][] = [];
  const overhangs: Event[] = [];
  const ending = new Map<string, Entry[][]>();
  for (const entry of entries) {
    const isFirst = compare(entry.onset, start) === 0;
    if (isFirst && !inside(entry)) {
      overhangs.push(entry as Event);
      continue;
    }
    const free = ending.get(formatFraction(entry.onset)) ?? [];
    // Items that start together are listed in the order of their voices, so that order is kept.
    free.sort((a, b) => voices.indexOf(a) - voices.indexOf(b));
    const continues = free.length > 1 && 'duration' in entry;
    let voice = continues ? free.shift() : free[0];
    voice ??= isFirst
      ? undefined
      : voices.find((each) => compare(endOf(each.at(-1) as Entry), entry.onset) <= 0);
    if (!voice) {
      voice = [];
      voices.push(voice);
    }
    voice.push(entry);
    const end = formatFraction(endOf(entry));
    if ('duration' in entry) ending.set(end, [...(ending.get(end) ?? []), voice]);
  }
  return {
    voices: (voices.length > 0 ? voices : [[]]).map((voice) => inTurn(voice, start, inside)),
    overhangs,
  };
}
