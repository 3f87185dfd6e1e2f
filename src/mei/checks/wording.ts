import { count } from '../../diagnostics/wording.js';
import { equals, type Fraction, formatFraction, ONE, toNumber } from '../../time/fraction.js';
import { nameId } from '../../xml/name.js';
import { valueAt } from '../elements.js';
import { formatMeter } from '../meter.js';
import { formatPitch } from '../pitch.js';
import type { Accidentals } from '../time/accidentals.js';
import type { Layer, Measure, Staff, TimedEvent } from '../time/model.js';

const N = nameId('', 'n');
const LABEL = nameId('', 'label');

export function measureName({ element, inForce, barred }: Measure): string {
  if (!barred) return 'this section';
  return `measure ${(valueAt(element, N) ?? valueAt(element, LABEL))?.slice(0, 20) ?? inForce.bars + 1}`;
}

export function staffName({ measure, n }: Pick<Staff, 'measure' | 'n'>): string {
  return measure.barred ? `${measureName(measure)}, staff ${n}` : `staff ${n}`;
}

export function layerName({ staff, n }: Layer): string {
  return `${staffName(staff)}, layer ${n}`;
}

/** The meter that gives a staff a bar of that length. */
export function meterName({ setting: { meter } }: Staff, bar: Fraction): string {
  if (!meter) return 'the meter';
  if (!meter.bare || equals(bar, ONE)) return formatMeter(meter);
  const sign = meter.signatures[0]?.symbol === 'cut' ? 'cut' : 'common';
  return `${sign} time barred by the ${valueName(bar)}`;
}

export function noteName(note: TimedEvent, accidentals: Accidentals): string {
  const { step, octave } = note;
  if (step === undefined || octave === undefined) return 'the note';
  return formatPitch({ step, octave, alter: accidentals.alterationOf(note) });
}

const VALUE_NAMES: Readonly<Record<string, string>> = {
  '4': 'long',
  '2': 'breve',
  '1': 'whole note',
  '1/2': 'half note',
  '1/4': 'quarter note',
  '1/8': 'eighth note',
  '1/32': '32nd note',
};

export function valueName(value: Fraction): string {
  const written = formatFraction(value);
  const plain = value.numerator === 1 && value.denominator % 2 === 0;
  return VALUE_NAMES[written] ?? `${plain ? `${value.denominator}th` : written} note`;
}

/** "4", "4 1/2", "2/3". */
export function mixedNumber({ numerator, denominator }: Fraction): string {
  const whole = Math.floor(numerator / denominator);
  const rest = numerator % denominator;
  if (rest === 0) return String(whole);
  return `${whole > 0 ? `${whole} ` : ''}${rest}/${denominator}`;
}

/** "5 quarter notes", "1/2 of a quarter note". */
export function amountOf(units: Fraction, unit: Fraction): string {
  const name = valueName(unit);
  if (units.denominator === 1) return count(units.numerator, name);
  const article = name.startsWith('eighth') ? 'an' : 'a';
  return `${mixedNumber(units)} ${toNumber(units) < 1 ? `of ${article} ${name}` : `${name}s`}`;
}

/** As a time stamp would have it. */
export function beatName(beat: number): string {
  return String(Number(beat.toFixed(3)));
}
