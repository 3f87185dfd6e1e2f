import { type Fraction, toNumber } from '../../time/fraction.js';
import { type Markup, markup } from '../../xml/write.js';

/** One time signature as it is printed. 7/8 has the one count 7, and (2+2+3)/8 has three. */
export interface TimeSignature {
  readonly counts: readonly number[];
  readonly unit: number;
  readonly symbol?: 'common' | 'cut' | 'open';
}

export function meterSig({ counts, unit, symbol }: TimeSignature): Markup {
  return markup('meterSig', { count: counts.join('+'), unit, sym: symbol });
}

/** The same signature as attributes of a `<scoreDef>` or `<staffDef>`. */
export function meterAttributes({ counts, unit, symbol }: TimeSignature): Markup['attributes'] {
  return { 'meter.count': counts.join('+'), 'meter.unit': unit, 'meter.sym': symbol };
}

/** The value of `@keysig` or `@sig`: "2s" for 2, "3f" for -3. */
export function keySignature(fifths: number): string {
  return fifths === 0 ? '0' : `${Math.abs(fifths)}${fifths > 0 ? 's' : 'f'}`;
}

/** The `@tstamp` of a point `offset` whole notes into a bar: in the meter's unit, from 1. */
export function timeStamp(offset: Fraction, unit: number): number {
  return Number((1 + toNumber(offset) * unit).toFixed(6));
}
