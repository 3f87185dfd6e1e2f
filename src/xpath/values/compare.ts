import { XPathError } from '../error.js';
import { cast, numberOf } from './cast.js';
import { evaluateForeign, isForeign } from './foreign.js';
import {
  type Atom,
  atomsOf,
  describe,
  double,
  EMPTY,
  isNumeric,
  isSequence,
  keyOf,
  magnitude,
  textual,
  truthOf,
  typeOf,
  type Value,
} from './item.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

function holds<Operand extends number | string | boolean>(
  comparison: Comparison,
  a: Operand,
  b: Operand,
): boolean {
  switch (comparison) {
    case 'eq':
      return a === b;
    case 'ne':
      return a !== b;
    case 'lt':
      return a < b;
    case 'le':
      return a <= b;
    case 'gt':
      return a > b;
    case 'ge':
      return a >= b;
  }
}

/** A value comparison (XPath 3.1, 3.7.1). Strings compare by code unit. */
export function compareAtoms(comparison: Comparison, a: Atom, b: Atom): boolean {
  const left = textual(a);
  const right = textual(b);
  if (left !== undefined && right !== undefined) return holds(comparison, left, right);
  if (isNumeric(a) && isNumeric(b)) return holds(comparison, magnitude(a), magnitude(b));
  if (typeof a === 'boolean' && typeof b === 'boolean') return holds(comparison, a, b);
  if (isForeign(a) && isForeign(b)) {
    return evaluateForeign([[a], [b]], (x, y) => `${x} ${comparison} ${y}`)[0] === true;
  }
  const areNames = typeOf(a) === 'QName' && typeOf(b) === 'QName';
  if (areNames && (comparison === 'eq' || comparison === 'ne'))
    return holds(comparison, keyOf(a), keyOf(b));
  throw new XPathError('XPTY0004', `${describe(a)} cannot be compared with ${describe(b)}`);
}

/** A general comparison (3.7.2): whether it holds for any pair. */
export function compareValues(comparison: Comparison, a: Value, b: Value): boolean {
  if (typeof a === 'number' && typeof b === 'number') return holds(comparison, a, b);
  const x = isSequence(a) ? undefined : textual(a);
  const y = isSequence(b) ? undefined : textual(b);
  return x !== undefined && y !== undefined
    ? holds(comparison, x, y)
    : comparePairs(comparison, a, b);
}

function comparePairs(comparison: Comparison, a: Value, b: Value): boolean {
  if (a === EMPTY || b === EMPTY) return false;
  const rights = atomsOf(b);
  return atomsOf(a).some((left) =>
    rights.some((right) => compareAtoms(comparison, like(left, right), like(right, left))),
  );
}

/** An untyped value takes the type of what it is compared with. */
function like(atom: Atom, other: Atom): Atom {
  if (typeOf(atom) !== 'untypedAtomic' || textual(other) !== undefined || typeOf(other) === 'QName')
    return atom;
  return cast(atom, isNumeric(other) ? 'double' : typeOf(other));
}

/** The same in XPath 1.0's manner, which orders only numbers and never fails. */
export function compareCompatibly(comparison: Comparison, a: Value, b: Value): boolean {
  if (typeof a === 'boolean' || typeof b === 'boolean')
    return holds(comparison, truthOf(a), truthOf(b));
  const orders = comparison !== 'eq' && comparison !== 'ne';
  const rights = atomsOf(b);
  const pair = (left: Atom, right: Atom): boolean =>
    orders || isNumeric(left) || isNumeric(right)
      ? compareAtoms(comparison, double(numberOf(left)), double(numberOf(right)))
      : compareValues(comparison, left, right);
  return atomsOf(a).some((left) => rights.some((right) => pair(left, right)));
}
