import { compare, type Fraction } from '../../time/fraction.js';
import { attribute, tokens } from '../../xml/navigate.js';
import { integerIn, meiName, numberIn } from '../elements.js';
import { type Pitch, stepNumber, transpose } from '../pitch.js';
import { Accidentals, printedOn } from './accidentals.js';
import { type Anchor, endOf, startOf } from './anchors.js';
import { inherited } from './copies.js';
import { displacementOf } from './definitions.js';
import type { Measure, Movement, TimedEvent, TimedScore } from './model.js';
import { type Ties, tiesOf } from './ties.js';

export interface NotePitch {
  /** As the player reads it, with the accidental that key, bar and tie give it. */
  readonly written: Pitch;
  /** After octave lines, `@oct.ges`, `@pname.ges` and the staff's transposition. */
  readonly sounding: Pitch;
}

interface OctaveLine {
  readonly staves: readonly (string | undefined)[];
  readonly layer: string | undefined;
  readonly start: Anchor;
  readonly end: Anchor;
  readonly octaves: number;
}

/** The pitches of a movement's notes. A note without `@pname` or an octave has none. */
export function pitchesOf(
  score: TimedScore,
  movement: Movement,
  ties: Ties = tiesOf(score, movement),
): Map<TimedEvent, NotePitch> {
  const accidentals = new Accidentals(movement, ties);
  const lines = octaveLines(score, movement);
  const pitches = new Map<TimedEvent, NotePitch>();
  for (const note of movement.notes) {
    const { step, octave, element, layer } = note;
    if (step === undefined || stepNumber(step) < 0 || octave === undefined) continue;
    const alter = accidentals.alterationOf(note) || 0;
    const playedStep = inherited(score.document, element, 'pname.ges') ?? step;
    const line = lines.get(layer.staff.measure)?.find((one) => isUnder(note, one));
    const played = {
      step: stepNumber(playedStep) < 0 ? step : playedStep,
      alter,
      octave:
        integerIn(inherited(score.document, element, 'oct.ges')) ?? octave + (line?.octaves ?? 0),
    };
    const { transposition } = layer.staff.setting;
    const sounding = transposition ? transpose(played, transposition) : played;
    pitches.set(note, { written: { step, alter, octave }, sounding });
  }
  return pitches;
}

/** By each measure that they touch. */
function octaveLines(score: TimedScore, { measures }: Movement): Map<Measure, OctaveLine[]> {
  const lines = new Map<Measure, OctaveLine[]>();
  for (const measure of measures) {
    for (const control of measure.controls) {
      // "coll'ottava" adds an octave, and moves nothing.
      if (meiName(control) !== 'octave' || attribute(control, 'coll') !== undefined) continue;
      const start = startOf(score, measure, control);
      const end = endOf(score, measure, control);
      if (!start || !end) continue;
      const named = tokens(attribute(control, 'staff')).map(numberIn);
      const staves = named.length > 0 ? named : [start.event && printedOn(start.event).n];
      const layer = numberIn(attribute(control, 'layer'));
      const line = { staves, layer, start, end, octaves: displacementOf(control) };
      for (const touched of measures.slice(start.measure.index, end.measure.index + 1)) {
        lines.set(touched, [...(lines.get(touched) ?? []).slice(-63), line]);
      }
    }
  }
  return lines;
}

function isUnder(note: TimedEvent, { staves, layer, start, end }: OctaveLine): boolean {
  if (!staves.includes(printedOn(note).n) || (layer ?? note.layer.n) !== note.layer.n) return false;
  const { measure } = note.layer.staff;
  return (
    (measure !== start.measure || notAfter(start.offset, note.onset)) &&
    (measure !== end.measure || notAfter(note.onset, end.offset))
  );
}

function notAfter(a: Fraction | undefined, b: Fraction | undefined): boolean {
  return !a || !b || compare(a, b) <= 0;
}
