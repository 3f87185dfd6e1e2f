import { isWord, NO_ROW } from '../../xml/table.js';
import { isCallOf, isFilter, isNamedAttribute } from '../compile/analysis.js';
import type { Compare, Expression, Step } from '../syntax/expression.js';
import { compareAtoms } from '../values/compare.js';
import { countAlong, idOf, isWalkable, nameSieve, UNSURE } from './axes.js';
import { byName, byValue, precedingNamesake } from './indexed.js';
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
  type Sifting,
  THIS_NODE,
  UNKNOWN,
  YES,
} from './verdict.js';

/** For the effective boolean value of an expression that has been optimized. */
export function testSieve(test: Expression, focus: Focus): Sieve {
  const operand = (index: number): Sieve => testSieve(test.operands[index] as Expression, focus);
  if (test.kind === 'and') return both(operand(0), operand(1));
  if (test.kind === 'or') {
    const sieve = either(operand(0), operand(1));
    return focus.kind === 'element' && isListOfNames(test) ? byName(sieve) : sieve;
  }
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
    if (focus.kind === 'element') sifting.reach = THIS_NODE;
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
  if (test.kind === 'step') return existenceSieve(test, focus) ?? precedingNamesake(test, focus);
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
    if (!isWord(table.attributeValues[row] as number)) sifting.reach = THIS_NODE;
    const other = table.attributeOf(table.ownerOf(row), id);
    if (other === NO_ROW) return NO;
    if (!isWord(table.attributeValues[other] as number)) sifting.reach = THIS_NODE;
    return table.attributeValue(other) === table.attributeValue(row) ? YES : NO;
  };
}

function comparisonSieve(test: Compare, focus: Focus): Sieve | undefined {
  const local = localNameIn(test);
  if (local !== undefined)
    return (row, { table }) => (table.nameOf(row).local === local ? YES : NO);
  const [left, right] = test.operands.map((operand) => tallyOf(operand, focus));
  if (!left || !right) return undefined;
  return (row, sifting) => {
    const first = left(row, sifting);
    const second = right(row, sifting);
    if (first === UNSURE || second === UNSURE) return MAYBE;
    return compareAtoms(test.comparison, first, second) ? YES : NO;
  };
}

/** The `a` of `local-name() = 'a'`. */
function localNameIn(test: Expression): string | undefined {
  if ((test.kind !== 'general' && test.kind !== 'value') || test.comparison !== 'eq')
    return undefined;
  const [left, right] = test.operands;
  const isOwnName = isCallOf(left, 'local-name') && left.operands[0]?.kind === 'item';
  return isOwnName && right.kind === 'literal' && typeof right.value === 'string'
    ? right.value
    : undefined;
}

function isListOfNames(test: Expression): boolean {
  return test.kind === 'or' ? test.operands.every(isListOfNames) : localNameIn(test) !== undefined;
}

function existenceSieve(step: Step, focus: Focus): Sieve | undefined {
  const count = countOf(step, focus, 1);
  if (!count) return undefined;
  return (row, sifting) => {
    const found = count(row, sifting);
    return found === UNSURE ? MAYBE : found > 0 ? YES : NO;
  };
}

/** A number of elements, or `UNSURE`. */
type Tally = (row: number, sifting: Sifting) => number;

const MOST_COUNTED = 0x3fffffff;

/** For a sum of counts and whole numbers. A count looks at every node, and so meets every error. */
function tallyOf(sum: Expression, focus: Focus): Tally | undefined {
  if (sum.kind === 'literal') {
    const { value } = sum;
    return typeof value === 'number' && value >= 0 && value < MOST_COUNTED
      ? () => value
      : undefined;
  }
  const [counted] = sum.operands;
  if (isCallOf(sum, 'count') && counted?.kind === 'step')
    return countOf(counted, focus, MOST_COUNTED);
  const [left, right] = isCallOf(sum, '+') ? sum.operands.map((each) => tallyOf(each, focus)) : [];
  if (!left || !right) return undefined;
  return (row, sifting) => {
    const first = left(row, sifting);
    const second = right(row, sifting);
    return first === UNSURE || second === UNSURE ? UNSURE : first + second;
  };
}

function countOf(step: Step, focus: Focus, enough: number): Tally | undefined {
  if (!isWalkable(step) || !step.operands.every(isFilter)) return undefined;
  const count = countAlong(step.axis, stepSieve(step, focus));
  return (row, sifting) => {
    sifting.reach = THIS_NODE;
    return count(row, sifting, enough);
  };
}
