import { toNumber } from '../../time/fraction.js';
import { attribute } from '../../xml/navigate.js';
import { meiName } from '../elements.js';
import { isMensural } from '../mensural/recognize.js';
import { timeMensural } from '../mensural/score.js';
import { startOf } from '../time/anchors.js';
import type { Measure, Movement, TimedScore } from '../time/model.js';
import { pitchesOf } from '../time/pitches.js';
import type { Ties } from '../time/ties.js';
import { LayerPlayer } from './layers.js';
import type { Shortfalls } from './model.js';
import { stavesUnder } from './places.js';
import type { Players } from './players.js';
import type { Strike } from './strike.js';

/** What is played in a measure, each time that it is played. */
export interface PlayedMeasure {
  readonly length: number;
  /** In order of time. */
  readonly strikes: readonly Strike[];
  readonly pedal: readonly PedalChange[];
}

interface PedalChange {
  readonly staff: string;
  readonly offset: number;
  readonly down: boolean;
}

/** What the damper pedal does for each `@dir`. */
const PEDALLING: ReadonlyMap<string | undefined, readonly boolean[]> = new Map([
  ['down', [true]],
  ['half', [true]],
  ['up', [false]],
  ['bounce', [false, true]],
]);

/** By the index of each measure. */
export function playMeasures(
  score: TimedScore,
  movement: Movement,
  ties: Ties,
  players: Players,
  shortfalls: Shortfalls,
): PlayedMeasure[] {
  const layers = new LayerPlayer(score, pitchesOf(score, movement, ties), players, shortfalls);
  const sections = isMensural(movement) ? timeMensural(score, movement).sections : [];
  let time = 0;
  return movement.measures.map((measure) => {
    players.advanceTo(measure);
    reportUnplayed(measure, shortfalls);
    const strikes: Strike[] = [];
    let length = measure.length ? toNumber(measure.length) : 0;
    const section = sections[measure.index];
    const voices = section && new Map(section.voices.map((voice) => [voice.layer, voice]));
    for (const staff of measure.staves) {
      for (const layer of staff.layers) {
        const own = layers.play(layer, voices?.get(layer), time, strikes);
        if (!layer.length && (section || !measure.length || !measure.barred))
          length = Math.max(length, own);
      }
    }
    time += length;
    strikes.sort((a, b) => a.start - b.start);
    return { length, strikes, pedal: pedalIn(measure, score) };
  });
}

function reportUnplayed(measure: Measure, shortfalls: Shortfalls): void {
  const empty =
    measure.staves.length === 0 ? [measure] : measure.staves.filter((s) => s.layers.length === 0);
  for (const { element } of empty) {
    if (attribute(element, 'copyof') !== undefined)
      shortfalls.lose(element, 'a copy whose original cannot be followed is not played');
  }
  for (const control of measure.controls) {
    if (meiName(control) === 'cpMark')
      shortfalls.lose(control, 'the notes that a <cpMark> stands for are not played');
  }
}

function pedalIn(measure: Measure, score: TimedScore): PedalChange[] {
  const changes: PedalChange[] = [];
  for (const control of measure.controls) {
    if (meiName(control) !== 'pedal' || (attribute(control, 'func') ?? 'sustain') !== 'sustain')
      continue;
    const start = startOf(score, measure, control);
    if (!start?.offset) continue;
    const offset = toNumber(start.offset);
    for (const staff of stavesUnder(control, start)) {
      for (const down of PEDALLING.get(attribute(control, 'dir')) ?? [])
        changes.push({ staff, offset, down });
    }
  }
  return changes;
}
