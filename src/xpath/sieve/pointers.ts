import { NO_ROW } from '../../xml/table.js';
import { isCallOf, ownersOfIds } from '../compile/analysis.js';
import type { Expression, Step } from '../syntax/expression.js';
import { MAYBE, NO, type Sieve, type Sifting, THIS_NODE, YES } from './verdict.js';

/*
 * Rules on an attribute mostly ask whether it is empty, and whether each of its pointers leads to an
 * element. Nearly every such value is one pointer, and for that the answers are in the index of ids.
 */

/** `sieveOf` tells whether an element passes a step's test and predicates. */
export function pointerSieve(test: Expression, sieveOf: (step: Step) => Sieve): Sieve | undefined {
  if (isEmptinessTest(test))
    return (row, sifting) => (targetOf(row, sifting) === NO_ROW ? MAYBE : NO);
  const targets = targetsOf(test);
  if (!targets) return undefined;
  const isTarget = sieveOf(targets);
  return (row, sifting) => {
    const target = sifting.ids.areNames ? targetOf(row, sifting) : NO_ROW;
    // A no proves nothing: there may be several pointers, or several elements with the id.
    return target !== NO_ROW && isTarget(target, sifting) === YES ? YES : MAYBE;
  };
}

function targetOf(attribute: number, sifting: Sifting): number {
  sifting.reach = THIS_NODE;
  return sifting.ids.targetOf(attribute);
}

/** `normalize-space(.) = ''`. */
function isEmptinessTest(test: Expression): boolean {
  if ((test.kind !== 'general' && test.kind !== 'value') || test.comparison !== 'eq') return false;
  const [left, right] = test.operands;
  return isCallOn(left, 'normalize-space', isItem) && isLiteral('')(right);
}

/** The step `a[p]` in `every $i in tokenize(., '\s+') satisfies substring($i, 2) = //a[p]/@xml:id`. */
function targetsOf(test: Expression): Step | undefined {
  if (test.kind !== 'every') return undefined;
  const [range, body] = test.operands;
  let first = body;
  // Where the first of several alternatives holds, the others are not looked at.
  while (first.kind === 'or') first = first.operands[0];
  if (first.kind !== 'general' || first.comparison !== 'eq') return undefined;
  const [probe, values] = first.operands;
  const isBound = (part: Expression): boolean => part.kind === 'local' && part.slot === test.slot;
  const fits =
    isCallOn(range, 'tokenize', isItem, isLiteral('\\s+')) &&
    isCallOn(probe, 'substring', isBound, isLiteral(2));
  return fits ? ownersOfIds(values) : undefined;
}

type Form = (expression: Expression) => boolean;

const isItem: Form = ({ kind }) => kind === 'item';

function isLiteral(value: string | number): Form {
  return (expression) => expression.kind === 'literal' && expression.value === value;
}

function isCallOn(expression: Expression, name: string, ...forms: readonly Form[]): boolean {
  const { operands } = expression;
  return (
    isCallOf(expression, name) &&
    operands.length === forms.length &&
    forms.every((fits, i) => fits(operands[i] as Expression))
  );
}
