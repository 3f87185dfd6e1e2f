import Big from 'big.js';
import { XPathError } from '../error.js';
import type { Decimal, Numeric } from './item.js';

/* Decimals are exact, and so are the integers that are too large for a JavaScript number. */

/** On either side of the point. It is enough for every double. */
const MAX_DIGITS = 2000;
/** As in Saxon, whose findings ours are to equal. */
const PLACES_OF_A_QUOTIENT = 18;

function placesOf({ c: digits, e: exponent }: Big): number {
  return digits.length - 1 - exponent;
}

/** A number, a numeral or the result of an operation. Refuses one of too many digits. */
export function exact(value: Big.BigSource): Big {
  const number = new Big(typeof value === 'string' ? value.replace(/^\+/, '') : value);
  if (number.e >= MAX_DIGITS || placesOf(number) > MAX_DIGITS) {
    const message = `a number has more than ${MAX_DIGITS} digits before or after its point`;
    throw new XPathError('FOAR0002', message);
  }
  // There is no negative zero among decimals.
  return number.c[0] === 0 ? number.abs() : number;
}

/** `type` is `decimal`, or one that is derived from it. */
export function decimal(value: Big.BigSource, type = 'decimal'): Decimal {
  const number = exact(value);
  return { kind: 'decimal', type, value: number.toNumber(), exact: number };
}

/** The very value of a finite number, which for 0.1e0 is a little more than 0.1. */
export function exactOf(number: Numeric): Big {
  if (typeof number === 'number') return exact(number);
  if (number.kind === 'decimal') return number.exact;
  let whole = number.value;
  let halvings = 0;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return exact(`${BigInt(whole) * 5n ** BigInt(halvings)}e-${halvings}`);
}

/** `divisor` is not zero. */
export function quotient(dividend: Big, divisor: Big): Big {
  const places = PLACES_OF_A_QUOTIENT + Math.max(0, placesOf(dividend) - placesOf(divisor));
  const whole = wholeQuotient(shifted(dividend, places + 1), divisor);
  return shifted(whole, -places - 1).round(places, Big.roundHalfUp);
}

/** Towards zero. */
export function wholeQuotient(dividend: Big, divisor: Big): Big {
  return dividend.minus(dividend.mod(divisor)).div(divisor);
}

/** Times ten to the power of `places`. */
export function shifted(number: Big, places: number): Big {
  return number.times(`1e${places}`);
}

export type Rounding = 'floor' | 'ceiling' | 'truncate' | 'half up' | 'half to even';

/** Up is towards positive infinity. Negative `places` round to tens, hundreds and so on. */
export function rounded(number: Big, rounding: Rounding, places = 0): Big {
  if (places >= placesOf(number)) return number;
  const kept = Math.max(places, -MAX_DIGITS);
  const isNegative = number.lt(0);
  switch (rounding) {
    case 'floor':
      return number.round(kept, isNegative ? Big.roundUp : Big.roundDown);
    case 'ceiling':
      return number.round(kept, isNegative ? Big.roundDown : Big.roundUp);
    case 'truncate':
      return number.round(kept, Big.roundDown);
    case 'half up':
      return rounded(number.plus(`5e${-kept - 1}`), 'floor', kept);
    case 'half to even':
      return number.round(kept, Big.roundHalfEven);
  }
}
