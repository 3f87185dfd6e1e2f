import { operatorNamed } from '../functions/operators.js';
import {
  type Compare,
  call,
  type Expression,
  local,
  path,
  type Step,
  step,
  withOperands,
} from '../syntax/expression.js';
import {
  contains,
  isCallOf,
  isFilter,
  isInvariant,
  isNamedAttribute,
  resultOf,
  usesOf,
} from './analysis.js';

/** Rewrites an expression, from its leaves up, into one of the same value that is cheaper. */
export function optimize(whole: Expression): Expression {
  let lastSlot: number | undefined;
  const newSlot = (): number => {
    lastSlot = (lastSlot ?? highestSlot(whole)) + 1;
    return lastSlot;
  };
  const rewrite = (original: Expression): Expression => {
    const expression = withOperands(original, original.operands.map(rewrite));
    if (expression.kind === 'path') return joinPath(...expression.operands);
    if (expression.kind === 'filter') return pushDown(...expression.operands) ?? expression;
    if (expression.kind === 'general') return asSemiJoin(expression, newSlot) ?? expression;
    return expression;
  };
  return rewrite(whole);
}

function highestSlot(expression: Expression): number {
  const own =
    expression.kind === 'function'
      ? expression.slots
      : 'slot' in expression
        ? [expression.slot]
        : [];
  return expression.operands.reduce(
    (highest, operand) => Math.max(highest, highestSlot(operand)),
    Math.max(-1, ...own),
  );
}

/** `(a | b)[p]` is `a[p] | b[p]`, where `p` judges each node by itself. */
function pushDown(nodes: Expression, predicate: Expression): Expression | undefined {
  if (!isFilter(predicate)) return undefined;
  if (!isCallOf(nodes, 'union')) return filtered(nodes, predicate);
  const branches = nodes.operands.map((branch) => pushDown(branch, predicate));
  return branches.includes(undefined) ? undefined : withOperands(nodes, branches as Expression[]);
}

function isAnyDepth(expression: Expression): boolean {
  if (expression.kind !== 'step' || expression.operands.length > 0) return false;
  return expression.axis === 'descendant-or-self' && expression.test.kind === 'node';
}

/** `left/right`, nested to the left, with `//` turned into steps that visit no text nodes. */
export function joinPath(left: Expression, right: Expression): Expression {
  if (right.kind === 'path' && !usesOf(right).position && !usesOf(right.operands[1]).position) {
    return joinPath(joinPath(left, right.operands[0]), right.operands[1]);
  }
  if (left.kind === 'item' && right.kind === 'step') return right;

  const [origin, last] = left.kind === 'path' ? left.operands : [undefined, left];
  if (!isAnyDepth(last) || usesOf(right).position) return path(left, right);
  const from = (next: Expression): Expression => (origin ? path(origin, next) : next);
  if (isCallOf(right, 'union')) {
    return call(
      operatorNamed('union'),
      ...right.operands.map((operand) => joinPath(left, operand)),
    );
  }
  // Every node of a document has the same root.
  if (right.kind === 'root' && origin?.kind === 'root') return right;
  if (right.kind !== 'step' || (right.axis !== 'child' && right.axis !== 'attribute'))
    return path(left, right);
  // `//a[p]` is `/descendant::a[p]`, unless `p` counts among siblings.
  if (right.axis === 'child' && right.operands.every(isFilter))
    return from({ ...right, axis: 'descendant' });
  return path(from(step('descendant-or-self', { kind: 'container' })), right);
}

/**
 * `x = //a[p]/@b` becomes `let $x := x return //a[p][@b = $x]`, which an index answers. It is left
 * alone where the path is invariant, since it is then computed once anyway.
 */
function asSemiJoin(compare: Compare, newSlot: () => number): Expression | undefined {
  if (compare.comparison !== 'eq') return undefined;
  const isWide = (part: Expression): boolean =>
    part.kind === 'root' || (part.kind === 'step' && /^(preceding|following)$/.test(part.axis));
  const [a, b] = compare.operands;
  for (const [probe, values] of [
    [a, b],
    [b, a],
  ] as const) {
    if (values.kind !== 'path' || isInvariant(values) || resultOf(probe) !== 'string') continue;
    const [owners, attribute] = values.operands;
    if (!isNamedAttribute(attribute) || !contains(owners, isWide)) continue;
    const slot = newSlot();
    const search = filtered(owners, { ...compare, operands: [attribute, local(slot)] });
    if (!search) return undefined;
    const found: Expression = {
      kind: 'and',
      operands: [search, { kind: 'literal', value: true, operands: [] }],
    };
    return { kind: 'let', slot, operands: [probe, found] };
  }
  return undefined;
}

/** The path with one more predicate on its last step, if it ends in a step. */
export function filtered(nodes: Expression, predicate: Expression): Expression | undefined {
  const last = nodes.kind === 'path' ? nodes.operands[1] : nodes;
  if (last.kind !== 'step') return undefined;
  const narrowed: Step = withOperands(last, [...last.operands, predicate]);
  return nodes.kind === 'path' ? path(nodes.operands[0], narrowed) : narrowed;
}
