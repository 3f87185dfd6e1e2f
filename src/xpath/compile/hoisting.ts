import { documentOf } from '../../xml/navigate.js';
import { type Evaluate, memoNumber, memosOf } from '../frame.js';
import type { Expression } from '../syntax/expression.js';
import { isInvariant, usesOf } from './analysis.js';
import type { Compiler } from './compiler.js';
import { contextNode } from './steps.js';

/** Whether an expression has one value for a document, and does more than fetch it. */
export function isWorthHoisting(expression: Expression): boolean {
  return (
    expression.operands.length > 0 && expression.kind !== 'function' && isInvariant(expression)
  );
}

/**
 * Runs `evaluate` on first use in each document, so that an error still comes only where the
 * expression is reached. `purpose` tells apart the things that are made from one expression.
 */
export function oncePerDocument<Result>(
  compiler: Compiler,
  purpose: string,
  expression: Expression,
  evaluate: Evaluate<Result>,
): Evaluate<Result> {
  const memo = memoNumber([purpose, compiler.compatible, expression]);
  const { root } = usesOf(expression);
  return (item, frame) => {
    const { run } = frame;
    const memos = memosOf(run, root ? documentOf(contextNode(item)) : run.document);
    if (memos[memo] === undefined) memos[memo] = evaluate(item, frame);
    return memos[memo] as Result;
  };
}
