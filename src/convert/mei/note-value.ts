import { compare, type Fraction, fraction, multiply, subtract } from '../../time/fraction.js';

/** A length that one note head can show. */
export interface NoteValue {
  /** In whole notes: a power of two, from a long (4) to a 2048th. */
  readonly base: Fraction;
  readonly dots: number;
}

const BASES = /* @__PURE__ */ Array.from({ length: 14 }, (_, step) => fraction(4, 2 ** step));

export function lengthOf({ base, dots }: NoteValue): Fraction {
  return multiply(base, fraction(2 ** (dots + 1) - 1, 2 ** dots));
}

/** The one value with that length in whole notes, if there is one. */
export function noteValueOf(length: Fraction, mostDots = 2): NoteValue | undefined {
  const values = noteValuesOf(length, mostDots);
  return values?.length === 1 ? values[0] : undefined;
}

/** Values that add up to the length, longest first, or `undefined` where it takes a tuplet. */
export function noteValuesOf(length: Fraction, mostDots = 2): NoteValue[] | undefined {
  const values: NoteValue[] = [];
  let rest = length;
  for (const base of BASES) {
    while (compare(base, rest) <= 0) {
      let dots = 0;
      while (dots < mostDots && compare(lengthOf({ base, dots: dots + 1 }), rest) <= 0) dots++;
      values.push({ base, dots });
      rest = subtract(rest, lengthOf({ base, dots }));
    }
  }
  return rest.numerator === 0 ? values : undefined;
}

/** `@dur` and `@dots`. */
export function durationAttributes({ base, dots }: NoteValue): { dur: string; dots?: number } {
  const dur = base.numerator === 4 ? 'long' : base.numerator === 2 ? 'breve' : base.denominator;
  return { dur: String(dur), dots: dots || undefined };
}
