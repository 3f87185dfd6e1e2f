import type Big from 'big.js';
import { XPathError } from '../error.js';
import { derivesFrom, primitiveOf } from './atomic-types.js';
import { cast } from './cast.js';
import { decimal, exact, exactOf, quotient, rounded, wholeQuotient } from './decimals.js';
import { dayTimeDuration, duration } from './durations.js';
import { integer } from './integer.js';
import {
  type Atom,
  type Duration,
  describe,
  double,
  float,
  isKind,
  isNumeric,
  magnitude,
  type Numeric,
  typeOf,
} from './item.js';
import { instantOf, moved } from './moments.js';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

/** In the order in which one is promoted to another. */
const NUMBER_TYPES = ['integer', 'decimal', 'float', 'double'] as const;
export type NumberType = (typeof NUMBER_TYPES)[number];

const OPERATIONS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  idiv: (a, b) => a / b,
  mod: (a, b) => a % b,
};

const EXACT_OPERATIONS: Readonly<Record<Operator, (a: Big, b: Big) => Big>> = {
  '+': (a, b) => a.plus(b),
  '-': (a, b) => a.minus(b),
  '*': (a, b) => a.times(b),
  div: quotient,
  idiv: wholeQuotient,
  mod: (a, b) => a.mod(b),
};

/** Untyped text counts as a double in arithmetic. */
export function operand(atom: Atom): Atom {
  return isKind(atom, 'untyped') ? cast(atom, 'double') : atom;
}

export function numeric(atom: Atom): Numeric {
  const number = operand(atom);
  if (isNumeric(number)) return number;
  throw new XPathError('XPTY0004', `${describe(atom)} is not a number`);
}

export function numberTypeOf(number: Numeric): NumberType {
  if (typeof number === 'number') return 'integer';
  return number.kind === 'decimal' && number.type !== 'decimal' ? 'integer' : number.kind;
}

/** The type that the other is promoted to. */
export function wider(a: NumberType, b: NumberType): NumberType {
  return a === b || NUMBER_TYPES.indexOf(a) > NUMBER_TYPES.indexOf(b) ? a : b;
}

/** An operation that keeps the type of a number, in its two forms. */
export function mapNumber(
  number: Numeric,
  onBinary: (value: number) => number,
  onExact: (value: Big) => Big,
): Numeric {
  if (typeof number === 'number') return integer(onBinary(number));
  if (number.kind !== 'decimal')
    return (number.kind === 'double' ? double : float)(onBinary(number.value));
  const result = onExact(number.exact);
  return number.type === 'decimal' ? decimal(result) : integer(result);
}

/** XPath 3.1, 3.5. */
export function calculate(operator: Operator, left: Atom, right: Atom): Atom {
  const a = operand(left);
  const b = operand(right);
  if (isNumeric(a) && isNumeric(b)) return calculateNumbers(operator, a, b);
  const result =
    calculateTimes(operator, a, b) ??
    (operator === '+' || operator === '*' ? calculateTimes(operator, b, a) : undefined);
  if (result !== undefined) return result;
  throw new XPathError('XPTY0004', `"${operator}" cannot take ${describe(a)} and ${describe(b)}`);
}

function divisionByZero(): XPathError {
  return new XPathError('FOAR0001', 'a number is divided by zero');
}

function calculateNumbers(operator: Operator, a: Numeric, b: Numeric): Numeric {
  const type = wider(numberTypeOf(a), numberTypeOf(b));
  if (type === 'double' || type === 'float') return calculateBinary(operator, a, b, type);
  const divides = operator === 'div' || operator === 'idiv';
  if (typeof a === 'number' && typeof b === 'number' && !divides) {
    const result = OPERATIONS[operator](a, b);
    if (Number.isSafeInteger(result)) return result + 0;
  }
  if ((divides || operator === 'mod') && exactOf(b).eq(0)) throw divisionByZero();
  const result = EXACT_OPERATIONS[operator](exactOf(a), exactOf(b));
  const isWhole = operator === 'idiv' || (type === 'integer' && operator !== 'div');
  return isWhole ? integer(result) : decimal(result);
}

function calculateBinary(operator: Operator, a: Numeric, b: Numeric, type: NumberType): Numeric {
  const held = type === 'double' ? double : float;
  const divisor = held(magnitude(b)).value;
  const result = held(OPERATIONS[operator](held(magnitude(a)).value, divisor));
  if (operator !== 'idiv') return result;
  if (divisor === 0) throw divisionByZero();
  if (Number.isFinite(result.value)) return cast(result, 'integer') as Numeric;
  throw new XPathError('FOAR0002', `${describe(a)} divided by ${describe(b)} is no integer`);
}

/** Only durations that are all months, or all seconds, can be added and ordered. */
export function isOrderedDuration(atom: Atom): atom is Duration {
  return isKind(atom, 'duration') && atom.type !== 'duration';
}

/** In months or in seconds. */
export function lengthOf({ months, seconds }: Duration): Big {
  return seconds.plus(months);
}

/** Functions and Operators, 8.4 and 9.7. */
function calculateTimes(operator: Operator, a: Atom, b: Atom): Atom | undefined {
  if (isOrderedDuration(a)) return calculateDuration(operator, a, b);
  if (!isKind(a, 'moment') || a.type.startsWith('g')) return undefined;
  if (operator === '-' && isKind(b, 'moment') && derivesFrom(b.type, primitiveOf(a.type)))
    return dayTimeDuration(instantOf(a).minus(instantOf(b)));
  const fits = isOrderedDuration(b) && (a.type !== 'time' || b.type === 'dayTimeDuration');
  if (!fits || (operator !== '+' && operator !== '-')) return undefined;
  return moved(a, b, operator === '+' ? 1 : -1);
}

function calculateDuration(operator: Operator, a: Duration, b: Atom): Atom | undefined {
  const lasting = (length: Big): Duration =>
    duration(a.type, rounded(length, 'half up').toNumber(), length);
  if (isOrderedDuration(b) && typeOf(b) === a.type) {
    if (operator === '+' || operator === '-')
      return lasting(EXACT_OPERATIONS[operator](lengthOf(a), lengthOf(b)));
    if (operator !== 'div') return undefined;
    return calculateNumbers(operator, decimal(lengthOf(a)), decimal(lengthOf(b)));
  }
  if (!isNumeric(b) || (operator !== '*' && operator !== 'div')) return undefined;
  const factor = magnitude(b);
  if (Number.isNaN(factor)) throw new XPathError('FOCA0005', 'a duration is scaled by NaN');
  if (operator === '*' ? !Number.isFinite(factor) : factor === 0)
    throw new XPathError('FODT0002', 'a duration is made endless');
  if (!Number.isFinite(factor)) return lasting(exact(0));
  // A double is taken as it is written, so that a tenth of a second is 0.1 seconds.
  return lasting(EXACT_OPERATIONS[operator](lengthOf(a), exact(factor)));
}
