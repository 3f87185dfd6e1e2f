import type { SpeltPitch } from '../mei/accidentals.js';

export interface Interval {
  readonly steps: number;
  readonly semitones: number;
}

export const UNISON: Interval = { steps: 0, semitones: 0 };

const STEPS = 'cdefgab';
const SEMITONES = [0, 2, 4, 5, 7, 9, 11];

export function transpose(pitch: SpeltPitch, { steps, semitones }: Interval): SpeltPitch {
  const from = STEPS.indexOf(pitch.step);
  const octaves = Math.floor((from + steps) / 7);
  const to = from + steps - 7 * octaves;
  const natural = (SEMITONES[to] as number) + 12 * octaves - (SEMITONES[from] as number);
  const alter = pitch.alter + semitones - natural;
  return { step: STEPS.charAt(to), alter, octave: pitch.octave + octaves };
}

/** How far the interval moves a key signature. */
export function fifthsOf({ steps, semitones }: Interval): number {
  return 7 * semitones - 12 * steps;
}
