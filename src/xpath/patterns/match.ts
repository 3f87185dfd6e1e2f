import type { Node } from '../../xml/tree.js';
import { isCallOf, isFilter, isInvariant } from '../compile/analysis.js';
import { Compiler } from '../compile/compiler.js';
import { oncePerDocument } from '../compile/hoisting.js';
import { joinPath, optimize } from '../compile/rewrite.js';
import { compileNodeTest } from '../compile/steps.js';
import type { Evaluate, Frame } from '../frame.js';
import { ANY_DEPTH, type Expression, path, ROOT, type Step } from '../syntax/expression.js';
import type { StaticContext } from '../syntax/names.js';
import { parseXPath } from '../syntax/parser.js';
import { itemsOf } from '../values/item.js';

/* XSLT's patterns: a node matches `P` where `//(P)` selects it (XSLT 3.0, 5.5.3). */

const MAX_BRANCHES = 64;

export type Matcher = (node: Node, frame: Frame) => boolean;

/** The branches of a pattern, each with its steps nested to the left. */
export function alternativesOf(pattern: Expression): Expression[] {
  if (isCallOf(pattern, 'union')) return pattern.operands.flatMap(alternativesOf);
  if (pattern.kind !== 'path') return [pattern];
  const lefts = alternativesOf(pattern.operands[0]);
  const rights = alternativesOf(pattern.operands[1]);
  // Unions in a row multiply. Past a few, selecting their nodes once is cheaper.
  if (lefts.length * rights.length > MAX_BRANCHES) return [pattern];
  return lefts.flatMap((left) => rights.map((right) => joinPath(left, right)));
}

export function compilePattern(text: string, context: StaticContext): Matcher {
  const compiler = new Compiler(context.compatible ?? false);
  const matchers = alternativesOf(optimize(parseXPath(text, context))).map(
    (branch) => fromTheRight(compiler, branch) ?? bySelection(compiler, branch),
  );
  return matchers.reduce((a, b) => (node, frame) => a(node, frame) || b(node, frame));
}

/** Gives all the nodes of the context item's document that match. */
export function compileSelection(text: string, context: StaticContext): Evaluate {
  return new Compiler(context.compatible ?? false).value(
    everywhere(optimize(parseXPath(text, context))),
  );
}

function everywhere(pattern: Expression): Expression {
  return joinPath(path(ROOT, ANY_DEPTH), pattern);
}

/** Tests the last step on the node and the steps before it on its ancestors, where that can be done. */
function fromTheRight(compiler: Compiler, pattern: Expression): Matcher | undefined {
  if (pattern.kind === 'root') return (node) => node.kind === 'document';
  const [before, last] = pattern.kind === 'path' ? pattern.operands : [undefined, pattern];
  if (last.kind !== 'step' || !last.operands.every(isFilter)) return undefined;
  const origin = before ? fromTheRight(compiler, before) : () => true;
  const reached = origin && reachedBy(last, origin, before === undefined);
  if (!reached) return undefined;
  const hasName = compileNodeTest(last.test);
  const holds = compiler.all(last.operands);
  return (node, frame) => hasName(node) && reached(node, frame) && holds(node, frame);
}

/** Whether the step's axis leads to a node from one that `origin` matches. */
function reachedBy({ axis, test }: Step, origin: Matcher, isFirst: boolean): Matcher | undefined {
  const fromAbove: Matcher = (node, frame) => {
    if (node.kind === 'attribute') return false;
    for (let above = node.parent; above; above = above.parent)
      if (origin(above, frame)) return true;
    return false;
  };
  switch (axis) {
    case 'child':
      // `document-node()` alone matches the document, though that is nobody's child.
      if (isFirst && test.kind === 'document') return origin;
      return (node, frame) =>
        node.kind !== 'attribute' && node.parent !== undefined && origin(node.parent, frame);
    case 'attribute':
      return (node, frame) => node.kind === 'attribute' && origin(node.parent, frame);
    case 'self':
      return origin;
    case 'descendant':
      return fromAbove;
    case 'descendant-or-self':
      return (node, frame) => origin(node, frame) || fromAbove(node, frame);
    default:
      return undefined;
  }
}

/** For a pattern that counts siblings, or starts from a function or a variable. */
function bySelection(compiler: Compiler, pattern: Expression): Matcher {
  const selection = everywhere(pattern);
  const select = compiler.value(selection);
  const gather: Evaluate<Set<unknown>> = (node, frame) => new Set(itemsOf(select(node, frame)));
  const selected = isInvariant(selection)
    ? oncePerDocument(compiler, 'matches', selection, gather)
    : gather;
  return (node, frame) => selected(node, frame).has(node);
}
