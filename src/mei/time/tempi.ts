import { type Fraction, toNumber, ZERO } from '../../time/fraction.js';
import { attribute } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { meiName } from '../elements.js';
import { plainText } from '../text.js';
import { startOf } from './anchors.js';
import type { Measure, Movement, TimedScore, Value } from './model.js';
import { beatOf } from './onsets.js';
import { noteValue } from './values.js';

export interface Tempo {
  /** A `tempo` or a `scoreDef`. */
  readonly element: Element;
  readonly measure: Measure;
  readonly offset: Fraction;
  /** Its words, or `''`. */
  readonly text: string;
  /** `@mm`, and the value that it counts where `@mm.unit` says so. */
  readonly perMinute: number | undefined;
  readonly unit: Value | undefined;
  /** The speed, from `@mm`, else `@midi.bpm`, else `@midi.mspb`. */
  readonly quartersPerMinute: number | undefined;
}

/** In order of time. */
export function tempiOf(score: TimedScore, { measures, definitions }: Movement): Tempo[] {
  const tempi: Tempo[] = [];
  for (const { element, before } of definitions) {
    const measure = measures[before];
    const tempo = measure && readTempo(element, measure, ZERO, '');
    if (tempo?.quartersPerMinute) tempi.push(tempo);
  }
  for (const measure of measures) {
    for (const control of measure.controls) {
      if (meiName(control) !== 'tempo') continue;
      const start = startOf(score, measure, control);
      const text = plainText(control, score.path);
      tempi.push(readTempo(control, start?.measure ?? measure, start?.offset ?? ZERO, text));
    }
  }
  return tempi.sort(
    (a, b) => a.measure.index - b.measure.index || toNumber(a.offset) - toNumber(b.offset),
  );
}

function readTempo(element: Element, measure: Measure, offset: Fraction, text: string): Tempo {
  const positive = (name: string): number | undefined => {
    const number = Number(attribute(element, name));
    return number > 0 && Number.isFinite(number) ? number : undefined;
  };
  const perMinute = positive('mm');
  const unit = noteValue(attribute(element, 'mm.unit') ?? '', attribute(element, 'mm.dots'));
  // Without `@mm.unit`, a metronome mark counts the meter's unit.
  const beat =
    unit?.length ?? beatOf(measure.staves[0] ?? { measure, setting: measure.inForce.score });
  const microseconds = positive('midi.mspb');
  const played =
    positive('midi.bpm') ?? positive('midi.tempo') ?? (microseconds && 6e7 / microseconds);
  const marked = perMinute && perMinute * (beat ? 4 * toNumber(beat) : 1);
  const quartersPerMinute = unit ? (marked ?? played) : (played ?? marked);
  return { element, measure, offset, text, perMinute, unit, quartersPerMinute };
}
