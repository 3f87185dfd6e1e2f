import { normalizeSpace } from '../../xml/navigate.js';
import { XPathError } from '../error.js';
import { evaluateForeign } from './foreign.js';
import {
  type Atom,
  decimal,
  describe,
  double,
  isNumeric,
  magnitude,
  stringOf,
  textual,
  untyped,
} from './item.js';

/** The types that casting needs no help for. */
export const NATIVE_TYPES: readonly string[] = [
  'string',
  'untypedAtomic',
  'boolean',
  'integer',
  'decimal',
  'double',
];

const NUMERALS: Readonly<Record<string, RegExp>> = {
  integer: /^[+-]?\d+$/,
  decimal: /^[+-]?(\d+(\.\d*)?|\.\d+)$/,
  double: /^([+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|[+-]?INF|NaN)$/,
};

/** Functions and Operators, 19. `type` is a local name in the XML Schema namespace. */
export function cast(atom: Atom, type: string): Atom {
  const result = tryCast(atom, type);
  if (result !== undefined) return result;
  throw new XPathError(
    'FORG0001',
    `${describe(atom)} is not ${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`,
  );
}

export function tryCast(atom: Atom, type: string): Atom | undefined {
  if (type === 'string') return stringOf(atom);
  if (type === 'untypedAtomic') return untyped(stringOf(atom));
  if (type === 'boolean') return toBoolean(atom);
  if (!NATIVE_TYPES.includes(type)) return toForeign(atom, type);
  const number = toNumber(atom, type);
  if (number === undefined) return undefined;
  if (type === 'double') return double(number);
  if (!Number.isFinite(number)) return undefined;
  return type === 'decimal' ? decimal(number) : integer(Math.trunc(number));
}

/** What `fn:number` gives. */
export function numberOf(atom: Atom | undefined): number {
  return (atom === undefined ? undefined : toNumber(atom, 'double')) ?? Number.NaN;
}

/** Refuses a result that could only be held rounded. */
export function integer(value: number): number {
  if (Number.isSafeInteger(value)) return value + 0;
  throw new XPathError('FOAR0002', 'an integer is too large; the limit is 2^53');
}

function toNumber(atom: Atom, type: string): number | undefined {
  if (isNumeric(atom)) return magnitude(atom);
  if (typeof atom === 'boolean') return Number(atom);
  const text = normalizeSpace(textual(atom) ?? '');
  return NUMERALS[type]?.test(text) ? Number(text.replace('INF', 'Infinity')) : undefined;
}

function toBoolean(atom: Atom): boolean | undefined {
  if (typeof atom === 'boolean') return atom;
  if (isNumeric(atom)) return Boolean(magnitude(atom));
  const text = normalizeSpace(textual(atom) ?? '');
  return /^(true|false|0|1)$/.test(text) ? text === 'true' || text === '1' : undefined;
}

function toForeign(atom: Atom, type: string): Atom | undefined {
  try {
    return evaluateForeign([[atom]], (operand) => `${operand} cast as xs:${type}`)[0];
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}
