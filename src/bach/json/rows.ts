import { compare, type Fraction, fraction, min, toNumber } from '../../time/fraction.js';
import type { Problems } from '../problems.js';
import type { Place } from '../syntax/tree.js';
import {
  barOf,
  commonDivisor,
  countOf,
  type Event,
  meterOf,
  type Sound,
  stepsIn,
  type Timeline,
  tempoOf,
} from '../timeline.js';
import { datumToJson, headersToJson, type Json, type JsonObject, pulseTime } from './data.js';

/* The older formats: a row for each bar, of equal cells, with one beat at a time. */

export function toV2(timeline: Timeline, problems: Problems): JsonObject {
  const { headers, events, length } = timeline;
  const meter = meterOf(headers);
  const bar = barOf(meter);
  const shortest =
    events.reduce<Fraction | undefined>(
      (least, { duration }) => min(least ?? duration, duration),
      undefined,
    ) ?? bar;
  const divisor = commonDivisor(shortest, bar);
  const fitsBar = compare(divisor, min(shortest, bar)) === 0;
  const cell = gridOf(
    events,
    commonDivisor(bar, fitsBar ? divisor : min(divisor, fraction(1, meter.unit))),
  );
  const unitTime = pulseTime(tempoOf(headers));
  const item = ({ kind, arguments: args }: Sound): Json => ({
    keyword: kind ?? null,
    arguments: args.map((each) => datumToJson(each, 'v2')),
  });
  return {
    headers: {
      ...headersToJson(headers, 'v2'),
      'beat-unit': 1 / meter.unit,
      'pulse-beat': toNumber(cell),
      'beat-units-per-measure': countOf(meter),
      'pulse-beats-per-measure': stepsIn(bar, cell),
      'total-beats': toNumber(length),
      'total-beat-units': toNumber(length) * meter.unit,
      'total-pulse-beats': stepsIn(length, cell),
      'ms-per-beat-unit': unitTime,
      'ms-per-pulse-beat': unitTime * (toNumber(cell) / (1 / meter.unit)),
    },
    data: rowsOf(timeline, cell, stepsIn(length, cell), problems, (cells, sounds) => ({
      duration: cells,
      items: sounds.map(item),
    })),
  };
}

/** v0 counts durations in bars and tempo in quarter notes. An old track's tempo is taken as such. */
export function toV0(timeline: Timeline, problems: Problems, isOld: boolean): JsonObject {
  const { headers, events, length } = timeline;
  const meter = meterOf(headers);
  const bar = barOf(meter);
  const cell = gridOf(events, bar);
  const perBar = stepsIn(bar, cell);
  const tempo = isOld ? tempoOf(headers) : (tempoOf(headers) * 4) / meter.unit;
  const atom = ({ kind = '~', arguments: args }: Sound): Json => ({
    atom: { keyword: kind, init: { arguments: args.map((each) => datumToJson(each, 'v0')) } },
  });
  const cells = Math.ceil(stepsIn(length, cell) / perBar) * perBar;
  return {
    headers: {
      title: 'Untitled',
      audio: '',
      desc: '',
      link: '',
      tags: [],
      ...headersToJson(headers, 'v0'),
      tempo,
      'lowest-beat': 1 / perBar,
      'total-beats': stepsIn(length, cell) / perBar,
      'ms-per-beat': asFloat((60000 / tempo) * 4 * toNumber(cell)),
    },
    data: rowsOf(timeline, cell, cells, problems, (duration, sounds) => ({
      duration: duration / perBar,
      notes: sounds.length === 1 ? atom(sounds[0] as Sound) : sounds.map(atom),
    })),
  };
}

function gridOf(events: readonly Event[], coarsest: Fraction): Fraction {
  return events.reduce((grid, { duration }) => commonDivisor(grid, duration), coarsest);
}

function rowsOf(
  { headers, events, changes }: Timeline,
  cell: Fraction,
  total: number,
  problems: Problems,
  write: (cells: number, sounds: readonly Sound[]) => Json,
): Json {
  const lose = (place: Place | undefined, what: string): void =>
    problems.add(
      'warning',
      'format-limit',
      place ?? {},
      `this version cannot hold ${what}; use v3`,
    );
  if (changes[0]) lose(changes[0], 'changing headers, which are lost');

  const starting = new Map<number, Event[]>();
  for (const event of events) {
    const index = stepsIn(event.onset, cell);
    starting.set(index, [...(starting.get(index) ?? []), event]);
  }
  const cells = new Array<Json>(total).fill(null);
  let next = total;
  let cut: Event | undefined;
  for (const [index, together] of [...starting].sort(([a], [b]) => b - a)) {
    const lengths = together.map(({ duration }) => stepsIn(duration, cell));
    const duration = lengths.reduce((least, each) => Math.min(least, each), next - index);
    cut = together[lengths.findIndex((each) => each !== duration)] ?? cut;
    cells[index] = write(
      duration,
      together.flatMap(({ sounds }) => sounds),
    );
    next = index;
  }
  if (cut) lose(cut.sounds[0], 'overlapping beats, which are cut');
  const perBar = stepsIn(barOf(meterOf(headers)), cell);
  return Array.from({ length: Math.ceil(total / perBar) }, (_, row) =>
    cells.slice(row * perBar, (row + 1) * perBar),
  );
}

/** A 32-bit float as Java prints it, with the fewest digits that tell it from its neighbours. */
function asFloat(value: number): number {
  const float = Math.fround(value);
  let digits = 1;
  while (Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  return Number(float.toPrecision(digits));
}
