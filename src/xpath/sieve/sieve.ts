import { isWord, NO_ROW } from '../../xml/table.js';
import { isCallOf, isFilter, isNamedAttribute } from '../compile/analysis.js';
import type { Compare, Expression, Step } from '../syntax/expression.js';
import { countAlong, idOf, isWalkable, nameSieve } from './axes.js';
import { byValue, precedingNamesake } from './indexed.js';
import { pointerSieve } from './pointers.js';
import {
  ALWAYS,
  both,
  either,
  type Focus,
  MAYBE,
  NEVER,
  NO,
  opposite,
  type Sieve,
  UNKNOWN,
  YES,
} from './verdict.js';

/** For the effective boolean value of an expression that has been optimized. */
export function testSieve(test: Expression, focus: Focus): Sieve {
  const operand = (index: number): Sieve => testSieve(test.operands[index] as Expression, focus);
  if (test.kind === 'and') return both(operand(0), operand(1));
  if (test.kind === 'or') return either(operand(0), operand(1));
  if (isCallOf(test, 'not')) return opposite(operand(0));
  if (focus.kind === 'attribute') {
    return pointerSieve(test, (step) => stepSieve(step, focus)) ?? twinSieve(test) ?? UNKNOWN;
  }
  return elementSieve(test, focus) ?? byValue(test, focus) ?? UNKNOWN;
}

/** For whether a node matches one branch of a pattern. */
export function patternSieve(pattern: Expression, focus: Focus): Sieve {
  const [before, last] = pattern.kind === 'path' ? pattern.operands : [undefined, pattern];
  if (last.kind !== 'step' || !last.operands.every(isFilter)) return UNKNOWN;
  const { axis, test } = last;
  if (test.kind !== 'element' && test.kind !== 'attribute') return UNKNOWN;
  if (before?.kind === 'root' && axis === 'descendant' && test.kind === 'element') {
    return focus.kind === 'element' ? stepSieve(last, focus) : NEVER;
  }
  if (axis !== (test.kind === 'element' ? 'child' : 'attribute')) return UNKNOWN;
  if (before === undefined) return test.kind === focus.kind ? stepSieve(last, focus) : NEVER;
  if (test.kind !== focus.kind) return UNKNOWN;

  const ofParent = patternSieve(before, { ...focus, kind: 'element' });
  // A pattern that is not understood may be one that is matched by selecting, and fail anywhere.
  if (ofParent === UNKNOWN) return UNKNOWN;
  const below: Sieve = (row, sifting) => {
    const { table } = sifting;
    if (focus.kind === 'element') sifting.isOfForm = false;
    const parent = focus.kind === 'element' ? (table.parents[row] as number) : table.ownerOf(row);
    return parent === NO_ROW ? NO : ofParent(parent, sifting);
  };
  return both(both(nameSieve(test), below), predicatesSieve(last, focus));
}

/** Whether a node passes the step's test and its predicates, wherever it stands. */
function stepSieve(step: Step, focus: Focus): Sieve {
  return both(nameSieve(step.test), predicatesSieve(step, focus));
}

function predicatesSieve({ test, operands }: Step, { compatible }: Focus): Sieve {
  const focus: Focus = { kind: test.kind === 'attribute' ? 'attribute' : 'element', compatible };
  return operands.map((predicate) => testSieve(predicate, focus)).reduce(both, ALWAYS);
}

function elementSieve(test: Expression, focus: Focus): Sieve | undefined {
  if (isNamedAttribute(test)) {
    const id = idOf(test.test);
    return (row, { table }) => (table.attributeOf(row, id) === NO_ROW ? NO : YES);
  }
  if (test.kind === 'step') return atLeast(1, test, focus) ?? precedingNamesake(test, focus);
  if (test.kind === 'general' || test.kind === 'value') return comparisonSieve(test, focus);
  return undefined;
}

/** `. = ../@a`, on an attribute. */
function twinSieve(test: Expression): Sieve | undefined {
  if ((test.kind !== 'general' && test.kind !== 'value') || test.comparison !== 'eq')
    return undefined;
  const [left, right] = test.operands;
  const [up, twin] = right.kind === 'path' ? right.operands : [];
  const isParent = up?.kind === 'step' && up.axis === 'parent' && up.test.kind === 'node';
  if (left.kind !== 'item' || !isParent || up.operands.length > 0) return undefined;
  if (!twin || !isNamedAttribute(twin)) return undefined;
  const id = idOf(twin.test);
  return (row, sifting) => {
    const { table } = sifting;
    if (!isWord(table.attributeValues[row] as number)) sifting.isOfForm = false;
    const other = table.attributeOf(table.ownerOf(row), id);
    if (other === NO_ROW) return NO;
    if (!isWord(table.attributeValues[other] as number)) sifting.isOfForm = false;
    return table.attributeValue(other) === table.attributeValue(row) ? YES : NO;
  };
}

function comparisonSieve({ comparison, operands }: Compare, focus: Focus): Sieve | undefined {
  const [left, right] = operands;
  const [argument] = left.operands;
  if (right.kind !== 'literal') return undefined;
  const { value } = right;
  if (isCallOf(left, 'count') && argument?.kind === 'step' && Number.isInteger(value)) {
    if (comparison !== 'gt' && comparison !== 'ge') return undefined;
    return atLeast((value as number) + (comparison === 'gt' ? 1 : 0), argument, focus, true);
  }
  if (comparison !== 'eq' || typeof value !== 'string') return undefined;
  if (!isCallOf(left, 'local-name') || argument?.kind !== 'item') return undefined;
  return (row, { table }) => (table.nameOf(row).local === value ? YES : NO);
}

/** `exhaustive` is for a count, which looks at every node, and so meets every error. */
function atLeast(wanted: number, step: Step, focus: Focus, exhaustive = false): Sieve | undefined {
  if (!isWalkable(step) || !step.operands.every(isFilter)) return undefined;
  const count = countAlong(step.axis, stepSieve(step, focus));
  const enough = exhaustive ? MOST_COUNTED : wanted;
  return (row, sifting) => {
    sifting.isOfForm = false;
    const found = count(row, sifting, enough);
    return found < 0 ? MAYBE : found >= wanted ? YES : NO;
  };
}

const MOST_COUNTED = 0x3fffffff;
