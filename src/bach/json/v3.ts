import { type Fraction, toNumber } from '../../time/fraction.js';
import {
  barOf,
  countOf,
  type Headers,
  meterOf,
  type Sound,
  sectionsOf,
  stepsIn,
  type Timeline,
  tempoOf,
} from '../timeline.js';
import { datumToJson, headersToJson, type Json, type JsonObject, pulseTime } from './data.js';
import { uidOf } from './ids.js';

type Item = { readonly duration: number; readonly elements: readonly string[] };
type Beat = {
  readonly items: Item[];
  readonly id: number;
  readonly duration: number;
  readonly index: number;
};

export function toV3(timeline: Timeline): JsonObject {
  const { headers, step, iterations } = timeline;
  const elements = new Elements();
  const beats = beatsOf(timeline, elements);
  const total = stepsIn(timeline.length, step);
  const durations = beats
    .flatMap(({ items }) => items.map(({ duration }) => duration))
    .sort((a, b) => a - b);
  const json = {
    iterations,
    headers: headersToJson(headers, 'v3'),
    units: unitsOf(headers, step),
    metrics: { min: durations[0] ?? null, max: durations.at(-1) ?? null, total },
    elements: elements.toJson(),
    steps: stepsOf(beats, total),
    beats,
  };
  return timeline.changes.length === 0 ? json : { ...json, ...timesOf(timeline, beats, total) };
}

function unitsOf(
  headers: Headers,
  grid: Fraction,
): JsonObject & { time: { step: number; pulse: number; bar: number } } {
  const meter = meterOf(headers);
  const beat = { step: toNumber(grid), pulse: 1 / meter.unit };
  const bar = { step: stepsIn(barOf(meter), grid), pulse: countOf(meter) };
  const pulse = pulseTime(tempoOf(headers));
  const step = pulse * (beat.step / beat.pulse);
  return { beat, bar, time: { step, pulse, bar: step * bar.step } };
}

/** Gives out ids, and a longer one to an element whose hash another already has. */
class Elements {
  readonly #ids = new Map<Sound, string>();
  readonly #byKind = new Map<string, Map<string, JsonObject>>();

  idOf(sound: Sound): string {
    let id = this.#ids.get(sound);
    if (id === undefined) {
      const kind = sound.kind?.toLowerCase() ?? 'rest';
      const [first = '', ...props] = sound.arguments.map((argument) => datumToJson(argument, 'v3'));
      const entry = { value: String(first), props };
      const known = this.#byKind.get(kind) ?? new Map<string, JsonObject>();
      const hashed = uidOf(sound);
      let uid = hashed;
      for (
        let n = 1;
        known.has(uid) && JSON.stringify(known.get(uid)) !== JSON.stringify(entry);
        n++
      )
        uid = hashed + n;
      this.#byKind.set(kind, known.set(uid, entry));
      id = `${kind}.${uid}`;
      this.#ids.set(sound, id);
    }
    return id;
  }

  toJson(): Json {
    return Object.fromEntries(
      [...this.#byKind].map(([kind, entries]) => [kind, Object.fromEntries(entries)]),
    );
  }
}

function beatsOf({ events, step }: Timeline, elements: Elements): Beat[] {
  const byIndex = new Map<number, Map<string, Item>>();
  for (const { onset, duration, sounds } of events) {
    const item = {
      duration: stepsIn(duration, step),
      elements: [...new Set(sounds.map((sound) => elements.idOf(sound)))].sort(),
    };
    const index = stepsIn(onset, step);
    byIndex.set(
      index,
      (byIndex.get(index) ?? new Map<string, Item>()).set(
        `${item.duration} ${item.elements}`,
        item,
      ),
    );
  }
  return [...byIndex]
    .sort(([a], [b]) => a - b)
    .map(([index, distinct], id) => {
      const items = [...distinct.values()].sort((a, b) => a.duration - b.duration);
      return { items, id, duration: (items[0] as Item).duration, index };
    });
}

/** For each step, what sounds, what starts and what stops. Only stopping wraps round the end. */
function stepsOf(beats: readonly Beat[], total: number): Json {
  const steps = Array.from({ length: total }, (): [(string | number)[], string[], string[]] => [
    [],
    [],
    [],
  ]);
  for (const { items, index } of beats) {
    for (const { duration, elements } of items) {
      for (const id of elements) {
        for (let at = index; at < Math.min(index + duration, total); at++) steps[at]?.[0].push(id);
        steps[index]?.[1].push(id);
        steps[(index + duration) % total]?.[2].push(id);
      }
    }
  }
  let latest = 0;
  for (const [at, triple] of steps.entries()) {
    if (beats[latest + 1]?.index === at) latest++;
    for (const ids of triple) if (ids.length > 1) ids.sort();
    triple[0].unshift(latest);
    if (triple[2].length > 1) triple[2] = [...new Set(triple[2])];
  }
  return steps;
}

/** Where headers change, steps differ in length, so the times in milliseconds are spelt out. */
function timesOf(timeline: Timeline, beats: readonly Beat[], total: number): JsonObject {
  const sections: {
    index: number;
    time: number;
    headers: JsonObject;
    units: ReturnType<typeof unitsOf>;
  }[] = [];
  const timeAt = (index: number, section = sections.at(-1)): number =>
    section ? section.time + (index - section.index) * section.units.time.step : 0;
  for (const { onset, headers, changes } of sectionsOf(timeline)) {
    const index = stepsIn(onset, timeline.step);
    const changed = new Map(changes.map(({ name, value }) => [name, value]));
    sections.push({
      index,
      time: timeAt(index),
      headers: headersToJson(changed, 'v3'),
      units: unitsOf(headers, timeline.step),
    });
  }
  let current = 0;
  const timed = beats.map((beat) => {
    while ((sections[current + 1]?.index ?? Infinity) <= beat.index) current++;
    return { ...beat, time: timeAt(beat.index, sections[current]) };
  });
  return { beats: timed, changes: sections.slice(1), time: timeAt(total) };
}
