import { equals, type Fraction, fraction, gcd } from '../time/fraction.js';
import type { Place } from './syntax/tree.js';

/* A track laid out in time, in whole notes. Every output is made from this, and read back into it. */

export interface Meter {
  /** `[2, 2, 3]` for `2+2+3|8`, and `[6]` for `6|8`. */
  readonly counts: readonly number[];
  readonly unit: number;
}

/** A value in a header or an argument. */
export type Datum =
  | string
  | number
  | boolean
  | ({ readonly type: 'meter' } & Meter)
  | { readonly type: 'color'; readonly value: string }
  | { readonly type: 'list' | 'set'; readonly members: readonly Datum[] }
  | { readonly type: 'attribute'; readonly name: string; readonly value: Datum };

/** An element, or with no kind, the rest. */
export interface Sound extends Place {
  /** As written. */
  readonly kind: string | undefined;
  readonly arguments: readonly Datum[];
}

/** A beat where it is played. */
export interface Event {
  readonly onset: Fraction;
  readonly duration: Fraction;
  /** In the order of the source, with repeats. */
  readonly sounds: readonly Sound[];
}

/** A header that takes effect during the track. */
export interface Change extends Place {
  readonly onset: Fraction;
  readonly name: string;
  readonly value: Datum;
}

/** By their names in lower case. `tempo` and `meter` are always there. */
export type Headers = ReadonlyMap<string, Datum>;

export interface Timeline {
  /** As they are at the start. */
  readonly headers: Headers;
  /** In the order of the source. One may sound on past `length`. */
  readonly events: readonly Event[];
  /** In the order of time. */
  readonly changes: readonly Change[];
  readonly length: Fraction;
  /** How often the whole is played, where it is a loop. */
  readonly iterations: number | null;
  /** What divides every bar and every duration, also those that are written and not played. */
  readonly step: Fraction;
}

/** What is played, and what is exported by name. */
export interface Piece extends Timeline {
  readonly refs: ReadonlyMap<string, Timeline>;
  /** Whether it was written in the old dialect. */
  readonly isOld?: boolean;
}

export const DEFAULT_HEADERS: Headers = new Map<string, Datum>([
  ['tempo', 120],
  ['meter', { type: 'meter', counts: [4], unit: 4 }],
]);

export const tempoOf = (headers: Headers): number => headers.get('tempo') as number;
export const meterOf = (headers: Headers): Meter => headers.get('meter') as Meter;
export const countOf = ({ counts }: Meter): number => counts.reduce((sum, count) => sum + count);
export const barOf = (meter: Meter): Fraction => fraction(countOf(meter), meter.unit);

/** The longest duration of which both are whole multiples. */
export function commonDivisor(a: Fraction, b: Fraction): Fraction {
  return fraction(
    gcd(a.numerator, b.numerator),
    (a.denominator / gcd(a.denominator, b.denominator)) * b.denominator,
  );
}

export function stepsIn(duration: Fraction, step: Fraction): number {
  return Math.round(
    (duration.numerator * step.denominator) / (duration.denominator * step.numerator),
  );
}

/** The headers after each onset at which some change. */
export function sectionsOf({
  headers,
  changes,
}: Timeline): { onset: Fraction; headers: Headers; changes: Change[] }[] {
  const sections = [{ onset: fraction(0), headers: new Map(headers), changes: [] as Change[] }];
  for (const change of changes) {
    let last = sections.at(-1) as (typeof sections)[number];
    if (!equals(last.onset, change.onset)) {
      last = { onset: change.onset, headers: new Map(last.headers), changes: [] };
      sections.push(last);
    }
    last.headers.set(change.name, change.value);
    last.changes.push(change);
  }
  return sections;
}
