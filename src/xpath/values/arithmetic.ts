import { XPathError } from '../error.js';
import { cast, integer } from './cast.js';
import { evaluateForeign, isForeign } from './foreign.js';
import {
  type Atom,
  decimal,
  describe,
  double,
  isNumeric,
  magnitude,
  type Numeric,
  typeOf,
} from './item.js';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

const OPERATIONS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  idiv: (a, b) => a / b,
  mod: (a, b) => a % b,
};

/** An operand of arithmetic. Untyped text counts as a double. */
export function numeric(atom: Atom): Numeric {
  if (isNumeric(atom)) return atom;
  if (typeOf(atom) === 'untypedAtomic') return cast(atom, 'double') as Numeric;
  throw new XPathError('XPTY0004', `${describe(atom)} is not a number`);
}

/** `value` in the type of `model`. */
export function inTypeOf(model: Numeric, value: number): Numeric {
  if (typeof model === 'number') return integer(value);
  return model.kind === 'double' ? double(value) : decimal(value);
}

/** The one whose type the other is promoted to. */
export function wider(a: Numeric, b: Numeric): Numeric {
  return typeof a === 'number' || typeOf(b) === 'double' ? b : a;
}

/** XPath 3.1, 3.5. */
export function calculate(operator: Operator, left: Atom, right: Atom): Atom {
  if (isForeign(left) || isForeign(right)) {
    return evaluateForeign([[left], [right]], (a, b) => `${a} ${operator} ${b}`)[0] as Atom;
  }
  const a = numeric(left);
  const b = numeric(right);
  const model = wider(a, b);
  const isExact = typeOf(model) !== 'double';
  const divides = operator === 'div' || operator === 'mod';
  if (magnitude(b) === 0 && (operator === 'idiv' || (divides && isExact))) {
    throw new XPathError('FOAR0001', 'a number is divided by zero');
  }
  if (!isExact || (typeof model === 'number' && operator !== 'div')) {
    const result = OPERATIONS[operator](magnitude(a), magnitude(b));
    return operator === 'idiv' ? integer(Math.trunc(result)) : inTypeOf(model, result);
  }
  return calculateDecimals(operator, magnitude(a), magnitude(b));
}

/** Scaled to whole numbers first, so that `1.1 - 1` is 0.1 and `0.3 mod 0.1` is 0. */
function calculateDecimals(operator: Operator, a: number, b: number): Numeric {
  if (operator === '*' || operator === 'div') return decimal(OPERATIONS[operator](a, b));
  const placesOf = (value: number): number => /\.(\d+)$/.exec(String(value))?.[1]?.length ?? 0;
  const scale = 10 ** Math.max(placesOf(a), placesOf(b));
  const scaled = (value: number): number =>
    String(value).includes('e') ? value * scale : Math.round(value * scale);
  const result = OPERATIONS[operator](scaled(a), scaled(b));
  return operator === 'idiv' ? integer(Math.trunc(result)) : decimal(result / scale);
}
