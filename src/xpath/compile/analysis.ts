import { XML } from '../../xml/namespaces.js';
import type { ResultKind } from '../functions/definition.js';
import type { Expression, NodeTest, Step } from '../syntax/expression.js';

/** What an expression's value depends on. */
export interface Uses {
  /** The context item itself. */
  readonly item: boolean;
  /** Only the document that the context item is in. */
  readonly root: boolean;
  /** The context position or size. */
  readonly position: boolean;
  /** `current()`, or a variable of the host's that changes with it. */
  readonly current: boolean;
  /** The variables that are bound around it. */
  readonly slots: readonly number[];
}

const NOTHING: Uses = { item: false, root: false, position: false, current: false, slots: [] };
const known = new WeakMap<Expression, Uses>();

export function usesOf(expression: Expression): Uses {
  let uses = known.get(expression);
  if (!uses) {
    uses = expression.operands
      .map((operand, i) => seenFromOutside(expression, usesOf(operand), i))
      .reduce(join, ownUses(expression));
    known.set(expression, uses);
  }
  return uses;
}

function ownUses(expression: Expression): Uses {
  switch (expression.kind) {
    case 'item':
    case 'step':
      return { ...NOTHING, item: true };
    case 'root':
      return { ...NOTHING, root: true };
    case 'position':
    case 'last':
      return { ...NOTHING, position: true };
    case 'current':
      return { ...NOTHING, current: true };
    case 'external':
      return { ...NOTHING, current: !expression.variable.constant };
    case 'local':
      return { ...NOTHING, slots: [expression.slot] };
    default:
      return NOTHING;
  }
}

/** An expression supplies the focus or a variable to some operands, which then don't need it. */
function seenFromOutside(parent: Expression, uses: Uses, index: number): Uses {
  if (hasOwnFocus(parent, index)) return { ...uses, item: false, root: false, position: false };
  const bound = parent.kind === 'function' ? parent.slots : 'slot' in parent ? [parent.slot] : [];
  return bound.length === 0
    ? uses
    : { ...uses, slots: uses.slots.filter((slot) => !bound.includes(slot)) };
}

export function hasOwnFocus({ kind }: Expression, operand: number): boolean {
  return (
    kind === 'step' || (operand === 1 && (kind === 'path' || kind === 'map' || kind === 'filter'))
  );
}

function join(a: Uses, b: Uses): Uses {
  return {
    item: a.item || b.item,
    root: a.root || b.root,
    position: a.position || b.position,
    current: a.current || b.current,
    slots: a.slots.concat(b.slots),
  };
}

/** Whether it has the same value for the same context item, all through a run. */
export function isStable(expression: Expression): boolean {
  const { position, current, slots } = usesOf(expression);
  return !position && !current && slots.length === 0;
}

/** Whether it has one value for a whole document. */
export function isInvariant(expression: Expression): boolean {
  return isStable(expression) && !usesOf(expression).item;
}

export function resultOf(expression: Expression): ResultKind {
  switch (expression.kind) {
    case 'step':
    case 'root':
      return 'nodes';
    case 'path':
    case 'map':
    case 'let':
      return resultOf(expression.operands[1]);
    case 'filter':
      return resultOf(expression.operands[0]);
    case 'call':
      return expression.definition.result;
    case 'literal':
      return typeof expression.value === 'string' ? 'string' : 'any';
    default:
      return ['and', 'or', 'general', 'value', 'some', 'every'].includes(expression.kind)
        ? 'boolean'
        : 'any';
  }
}

/** Whether a predicate judges each item by itself: it cannot be a number, and asks for no position. */
export function isFilter(predicate: Expression): boolean {
  return resultOf(predicate) !== 'any' && !usesOf(predicate).position;
}

/** Whether a test is for elements of one name, with no wildcard. */
export function namesElement({ kind, uri, local }: NodeTest): boolean {
  return kind === 'element' && uri !== undefined && local !== undefined;
}

/** The parts of `a and b and c`. */
export function conjunctsOf(expression: Expression): Expression[] {
  return expression.kind === 'and' ? expression.operands.flatMap(conjunctsOf) : [expression];
}

export function isCallOf(expression: Expression, name: string): boolean {
  return expression.kind === 'call' && expression.definition.name === name;
}

/** A step such as `@dur`: one attribute by its name, with no predicate. */
export function isNamedAttribute(
  expression: Expression,
): expression is Step & { readonly axis: 'attribute' } {
  if (
    expression.kind !== 'step' ||
    expression.axis !== 'attribute' ||
    expression.operands.length > 0
  )
    return false;
  const { kind, uri, local } = expression.test;
  return kind === 'attribute' && uri !== undefined && local !== undefined;
}

export function contains(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || expression.operands.some((operand) => contains(operand, test));
}

/** The step `a[p]` in `//a[p]/@xml:id`. */
export function ownersOfIds(values: Expression): Step | undefined {
  const [owners, last] = values.kind === 'path' ? values.operands : [];
  const [origin, step] = owners?.kind === 'path' ? owners.operands : [];
  const isOfIds =
    last && isNamedAttribute(last) && last.test.uri === XML && last.test.local === 'id';
  if (!isOfIds || origin?.kind !== 'root' || step?.kind !== 'step') return undefined;
  const fits = step.axis === 'descendant' && step.test.kind === 'element';
  return fits && step.operands.every(isFilter) ? step : undefined;
}
