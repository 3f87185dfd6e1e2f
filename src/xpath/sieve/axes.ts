import { nameId } from '../../xml/name.js';
import { NO_ROW } from '../../xml/table.js';
import type { Axis, NodeTest, Step } from '../syntax/expression.js';
import { ALWAYS, MAYBE, NO, type Sieve, type Sifting, YES } from './verdict.js';

/** A wider search is left to the compiled expression, which has indexes. */
const MOST_DESCENDANTS = 256;
export const UNSURE = -1;

/** How many elements along an axis pass, stopping at `enough`; or `UNSURE`. */
type Count = (origin: number, sifting: Sifting, enough: number) => number;

/** For a test with a whole name. */
export function idOf({ uri = '', local = '' }: NodeTest): number {
  return nameId(uri, local);
}

/** For a row that is known to be of the test's kind. */
export function nameSieve(test: NodeTest): Sieve {
  const { kind, uri, local } = test;
  if (uri === undefined && local === undefined) return ALWAYS;
  if (uri !== undefined && local !== undefined) {
    const id = idOf(test);
    return kind === 'element'
      ? (row, { table }) => (table.names[row] === id ? YES : NO)
      : (row, { table }) => (table.attributeNames[row] === id ? YES : NO);
  }
  return (row, { table }) => {
    const name = kind === 'element' ? table.nameOf(row) : table.attributeName(row);
    return name.uri === uri || name.local === local ? YES : NO;
  };
}

export function isWalkable({ axis, test }: Step): boolean {
  const axes: readonly Axis[] = ['child', 'descendant', 'parent', 'ancestor', 'self'];
  return test.kind === 'element' && axes.includes(axis);
}

export function countAlong(axis: Axis, passes: Sieve): Count {
  if (axis === 'child' || axis === 'descendant') return countBelow(axis === 'descendant', passes);
  return (origin, sifting, enough) => {
    const { parents } = sifting.table;
    let found = 0;
    let row = axis === 'self' ? origin : (parents[origin] as number);
    while (row !== NO_ROW && found < enough) {
      const verdict = passes(row, sifting);
      if (verdict === MAYBE) return UNSURE;
      found += verdict;
      row = axis === 'ancestor' ? (parents[row] as number) : NO_ROW;
    }
    return found;
  };
}

function countBelow(deep: boolean, passes: Sieve): Count {
  return (origin, sifting, enough) => {
    const { afters } = sifting.table;
    const end = afters[origin] as number;
    if (deep && end - origin > MOST_DESCENDANTS) return UNSURE;
    let found = 0;
    let row = origin + 1;
    while (row < end && found < enough) {
      const verdict = passes(row, sifting);
      if (verdict === MAYBE) return UNSURE;
      found += verdict;
      row = deep ? row + 1 : (afters[row] as number);
    }
    return found;
  };
}
