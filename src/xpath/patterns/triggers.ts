import { sourceOf } from '../../diagnostics/source.js';
import { parseXml } from '../../xml/read.js';
import { NO_RESOURCES } from '../../xml/resources.js';
import type { Document } from '../../xml/tree.js';
import {
  contains,
  hasOwnFocus,
  isCallOf,
  isFilter,
  isNamedAttribute,
  isStable,
  namesElement,
} from '../compile/analysis.js';
import { Compiler } from '../compile/compiler.js';
import { XPathError } from '../error.js';
import { createFrame, createRun } from '../frame.js';
import type { Expression, NodeTest } from '../syntax/expression.js';
import { alternativesOf } from './match.js';

/** Where a pattern can match: at the nodes that pass a test, or at elements next to those. */
export interface Trigger extends NodeTest {
  /** The element that has such an attribute, or the child elements of such an element. */
  readonly at?: 'owner' | 'children';
  /** The name that the owner must have, where it must have one. */
  readonly owner?: NodeTest;
}

/**
 * Every node that matches `pattern`, and for which one of `conditions` holds, meets a trigger.
 * So a rule on `*[@staff]` is tried on the elements that have that attribute, and on no others.
 */
export function triggersOf(
  pattern: Expression,
  conditions: readonly Expression[],
  compatible: boolean,
): Trigger[] {
  const needs = (condition: Expression): NodeTest[] | undefined =>
    neededAttributes(condition, compatible);
  return alternativesOf(pattern).flatMap((branch): Trigger[] => {
    if (branch.kind === 'root') return [{ kind: 'document' }];
    const last = branch.kind === 'path' ? branch.operands[1] : branch;
    if (last.kind !== 'step') return [{ kind: 'node' }];
    if (last.test.kind !== 'element') return [last.test];
    const attributes =
      last.operands.filter(isFilter).map(needs).find(Boolean) ?? union(conditions.map(needs));
    const isNamed = namesElement(last.test);
    const owner = isNamed ? last.test : undefined;
    if (attributes) return attributes.map((test) => ({ ...test, at: 'owner', owner }));
    const parent =
      branch.kind === 'path' && last.axis === 'child' ? lastTestOf(branch.operands[0]) : undefined;
    return !isNamed && parent ? [{ ...parent, at: 'children' }] : [last.test];
  });
}

/** The test of a path's last step, where that is for the document or for elements of one name. */
function lastTestOf(path: Expression): NodeTest | undefined {
  const last = path.kind === 'path' ? path.operands[1] : path;
  if (last.kind === 'root') return { kind: 'document' };
  return last.kind === 'step' && namesElement(last.test) ? last.test : undefined;
}

function union(parts: readonly (NodeTest[] | undefined)[]): NodeTest[] | undefined {
  return parts.includes(undefined) ? undefined : (parts as NodeTest[][]).flat();
}

let bare: Document | undefined;

function isDisjunctionOfAttributes(condition: Expression): boolean {
  return condition.kind === 'or'
    ? condition.operands.every(isDisjunctionOfAttributes)
    : isNamedAttribute(condition);
}

/**
 * Attributes of which an element must have one for the condition to hold. Where a condition sees
 * its element only through some attributes, it has one value for all elements that lack them, and
 * running it on a bare element tells which.
 */
function neededAttributes(condition: Expression, compatible: boolean): NodeTest[] | undefined {
  const parts = (): (NodeTest[] | undefined)[] =>
    condition.operands.map((operand) => neededAttributes(operand, compatible));
  if (condition.kind === 'and') return parts().find(Boolean);
  if (condition.kind === 'or') return union(parts());
  if (isNamedAttribute(condition)) return [condition.test];
  const [negated] = isCallOf(condition, 'not') ? condition.operands : [];
  const [affirmed] = negated && isCallOf(negated, 'not') ? negated.operands : [];
  if (affirmed && isDisjunctionOfAttributes(affirmed))
    return neededAttributes(affirmed, compatible);
  const readsMore = contains(
    condition,
    (part) =>
      part.kind === 'external' ||
      part.kind === 'root' ||
      (part.kind === 'call' && !isSelfContained(part)),
  );
  const attributes = isStable(condition) && !readsMore ? attributesSeen(condition) : undefined;
  if (!attributes) return undefined;
  bare ??= parseXml(sourceOf('<bare/>'));
  try {
    const holds = new Compiler(compatible).test(condition)(
      bare.root,
      createFrame(createRun(bare, NO_RESOURCES)),
    );
    return holds ? undefined : attributes;
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}

/** Whether a call gives the same now as it will in a run. */
function isSelfContained(call: Expression & { kind: 'call' }): boolean {
  const { name, readsClock, implicit } = call.definition;
  return !readsClock && implicit !== 'base' && !name.startsWith('Q{') && !isCallOf(call, 'key');
}

/** `undefined` where the expression sees more of its context than attributes by name. */
function attributesSeen(expression: Expression): NodeTest[] | undefined {
  if (expression.kind === 'step')
    return isNamedAttribute({ ...expression, operands: [] }) ? [expression.test] : undefined;
  if (expression.kind === 'item') return undefined;
  return union(
    expression.operands.filter((_, i) => !hasOwnFocus(expression, i)).map(attributesSeen),
  );
}
