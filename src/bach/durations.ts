import {
  add,
  divide,
  type Fraction,
  formatFraction,
  fraction,
  InexactFraction,
  multiply,
  ONE,
  parseDecimal,
  subtract,
  toNumber,
} from '../time/fraction.js';
import type { Problems } from './problems.js';
import type { Sum } from './syntax/tree.js';
import { barOf, type Meter } from './timeline.js';

/** What a plain number counts: whole notes, bars, or the meter's units. */
export const MODES = ['trad', 'bar', 'meter'] as const;
export type Mode = (typeof MODES)[number];

const MAX_DURATION = 1024;
const OPERATIONS = { '+': add, '-': subtract, '*': multiply, '/': divide };

/** A length in whole notes, or a plain number that the mode has still to scale. */
interface Quantity {
  readonly amount: Fraction;
  readonly isLength: boolean;
}

/** The value of a sum, or `undefined` once it is reported that there is none. */
export function evaluate(
  sum: Sum,
  meter: Meter,
  mode: Mode,
  problems: Problems,
): Fraction | undefined {
  const scale = mode === 'bar' ? barOf(meter) : mode === 'meter' ? fraction(1, meter.unit) : ONE;
  const lengthOf = ({ amount, isLength }: Quantity): Fraction =>
    isLength || scale === ONE ? amount : multiply(amount, scale);
  const quantityOf = (node: Sum): Quantity => {
    if (node.type === 'arithmetic') {
      const left = quantityOf(node.left);
      const right = quantityOf(node.right);
      const operate = OPERATIONS[node.operator];
      if ('+-'.includes(node.operator) && left.isLength !== right.isLength)
        return { amount: operate(lengthOf(left), lengthOf(right)), isLength: true };
      const isLength =
        node.operator === '/' ? left.isLength !== right.isLength : left.isLength || right.isLength;
      return { amount: operate(left.amount, right.amount), isLength };
    }
    if (node.type === 'unit') {
      const amount =
        node.text === 'bar'
          ? barOf(meter)
          : fraction(1, node.text === 'beat' ? meter.unit : Number.parseInt(node.text, 10));
      return { amount, isLength: true };
    }
    const amount = parseDecimal(node.text);
    if (!amount) throw new InexactFraction('a number has too many digits');
    return { amount, isLength: false };
  };
  try {
    return lengthOf(quantityOf(sum));
  } catch (error) {
    if (!(error instanceof InexactFraction)) throw error;
    problems.error('duration-range', sum, `this has no exact value: ${error.message}`);
    return undefined;
  }
}

export function durationOf(
  sum: Sum,
  meter: Meter,
  mode: Mode,
  problems: Problems,
): Fraction | undefined {
  const duration = evaluate(sum, meter, mode, problems);
  if (!duration || (duration.numerator > 0 && toNumber(duration) <= MAX_DURATION)) return duration;
  problems.error(
    'duration-range',
    sum,
    `this lasts ${formatFraction(duration)} whole notes; use more than 0 and at most ${MAX_DURATION}`,
  );
  return undefined;
}
