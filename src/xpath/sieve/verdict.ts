import type { IdIndex } from '../../xml/ids.js';
import type { NodeTable } from '../../xml/table.js';
import type { Document } from '../../xml/tree.js';
import type { Run } from '../frame.js';
import type { Step } from '../syntax/expression.js';

/*
 * A sieve is a test that reads the table, and makes no nodes, strings or sequences. It knows only the
 * commonest forms of expression, and may always answer `MAYBE`. Where it answers `YES` or `NO`, the
 * compiled expression would give the same, and no error. Property tests hold it to that.
 */

export const NO = 0;
export const YES = 1;
export const MAYBE = 2;
export type Verdict = typeof NO | typeof YES | typeof MAYBE;

/** It rests on another element, or on the name in an id or a pointer. */
export const THIS_NODE = 0;
/** It holds for the later tags of that form in this document. */
export const THIS_DOCUMENT = 1;
/** It holds for every tag of that form. */
export const THE_FORM = 2;
export type Reach = typeof THIS_NODE | typeof THIS_DOCUMENT | typeof THE_FORM;

export function narrow(sifting: Sifting, reach: Reach): void {
  if (reach < sifting.reach) sifting.reach = reach;
}

/** What holds while one document is sifted. */
export interface Sifting {
  readonly run: Run;
  readonly document: Document;
  readonly table: NodeTable;
  readonly ids: IdIndex;
  /** What each sieve has worked out for this document, by its number from `memoNumber`. */
  readonly memos: unknown[];
  /** How far the verdict holds, as yet. A sieve narrows it by what it looks at. */
  reach: Reach;
}

/** The row is an element's or an attribute's, as the `Focus` said that it was compiled for. */
export type Sieve = (row: number, sifting: Sifting) => Verdict;

export interface Focus {
  readonly kind: 'element' | 'attribute';
  readonly compatible: boolean;
  /** By id, the variables that stand for an attribute of the context element. */
  readonly aliases?: ReadonlyMap<string, Step>;
}

export const UNKNOWN: Sieve = () => MAYBE;
export const ALWAYS: Sieve = () => YES;
export const NEVER: Sieve = () => NO;

/* These stop where the compiled expression does, since what it goes on to may fail. */

export function both(first: Sieve, second: Sieve): Sieve {
  if (first === ALWAYS) return second;
  if (first === NEVER || second === ALWAYS) return first;
  return (row, sifting) => {
    const verdict = first(row, sifting);
    return verdict === YES ? second(row, sifting) : verdict;
  };
}

export function either(first: Sieve, second: Sieve): Sieve {
  if (first === NEVER) return second;
  if (second === NEVER) return first;
  return (row, sifting) => {
    const verdict = first(row, sifting);
    return verdict === NO ? second(row, sifting) : verdict;
  };
}

export function opposite(sieve: Sieve): Sieve {
  return (row, sifting) => {
    const verdict = sieve(row, sifting);
    return verdict === MAYBE ? MAYBE : verdict === YES ? NO : YES;
  };
}
