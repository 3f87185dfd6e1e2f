import type { Node } from '../../xml/tree.js';
import { XPathError } from '../error.js';
import type { SequenceType } from '../syntax/expression.js';
import { calculate, inTypeOf, numeric, type Operator } from '../values/arithmetic.js';
import { cast, NATIVE_TYPES, tryCast } from '../values/cast.js';
import { type Atom, EMPTY, magnitude, optionalAtom, stringOf, type Value } from '../values/item.js';
import { compareNodes, inDocumentOrder } from '../values/order.js';
import { isInstance } from '../values/types.js';
import { CONVERSIONS, type Definition, define, type ResultKind } from './definition.js';

const MAX_RANGE = 10_000_000;

function arithmetic(operator: Operator): Definition {
  return define(operator, ['operand?', 'operand?'], 'any', (a, b) =>
    a === undefined || b === undefined ? EMPTY : calculate(operator, a, b),
  );
}

function sign(name: string, factor: number): Definition {
  return define(name, ['operand?'], 'any', (atom) => {
    if (atom === undefined) return EMPTY;
    const operand = numeric(atom);
    return inTypeOf(operand, factor * magnitude(operand));
  });
}

function nodeComparison(name: string, holds: (difference: number) => boolean): Definition {
  return define(name, ['node?', 'node?'], 'boolean', (a, b) =>
    a && b ? holds(compareNodes(a, b)) : EMPTY,
  );
}

function setOperation(name: string, keepsShared: boolean): Definition {
  return define(name, ['nodes', 'nodes'], 'nodes', (a, b) => {
    const others = new Set<Node>(b);
    return inDocumentOrder(a.filter((node) => others.has(node) === keepsShared));
  });
}

function range(from: Atom | undefined, to: Atom | undefined): Value {
  if (from === undefined || to === undefined) return EMPTY;
  const first = CONVERSIONS.integer(from, 'the start of a range');
  const length = CONVERSIONS.integer(to, 'the end of a range') - first + 1;
  if (length > MAX_RANGE)
    throw new XPathError('XPDY0130', `a range of ${length} numbers is too long`);
  return Array.from({ length }, (_, i) => first + i);
}

const OPERATORS: readonly Definition[] = [
  ...(['+', '-', '*', 'div', 'idiv', 'mod'] as const).map(arithmetic),
  sign('negate', -1),
  sign('affirm', 1),
  nodeComparison('is', (difference) => difference === 0),
  nodeComparison('<<', (difference) => difference < 0),
  nodeComparison('>>', (difference) => difference > 0),
  setOperation('intersect', true),
  setOperation('except', false),
  define('union', ['nodes', 'nodes'], 'nodes', (a, b) => inDocumentOrder(a.concat(b))),
  define('||', ['atom?', 'atom?'], 'string', (a, b) => stringOf(a ?? '') + stringOf(b ?? '')),
  define('to', ['atom?', 'atom?'], 'any', range),
];

export function operatorNamed(name: string): Definition {
  return OPERATORS.find((operator) => operator.name === name) as Definition;
}

export function castTo(keyword: 'cast' | 'castable', type: string, optional: boolean): Definition {
  const name = `${keyword} as xs:${type}${optional ? '?' : ''}`;
  const traits = { foreign: !NATIVE_TYPES.includes(type) };
  if (keyword === 'castable') {
    const castable = ([atom, other]: readonly Atom[]): boolean =>
      atom === undefined ? optional : other === undefined && tryCast(atom, type) !== undefined;
    return define(name, ['atoms'], 'boolean', castable, traits);
  }
  const result: ResultKind = type === 'string' || type === 'boolean' ? type : 'any';
  const casting = (atoms: readonly Atom[]): Value => {
    const atom = (optional ? optionalAtom : CONVERSIONS.atom)(atoms, `what is made an xs:${type}`);
    return atom === undefined ? EMPTY : cast(atom, type);
  };
  return define(name, ['atoms'], result, casting, traits);
}

export function instanceOf(type: SequenceType): Definition {
  return define(`instance of ${JSON.stringify(type)}`, ['value'], 'boolean', (value) =>
    isInstance(value, type),
  );
}

export function treatAs(type: SequenceType): Definition {
  return define(`treat as ${JSON.stringify(type)}`, ['value'], 'any', (value) => {
    if (isInstance(value, type)) return value;
    throw new XPathError('XPDY0050', `a value is not of the type ${type.text}`);
  });
}
