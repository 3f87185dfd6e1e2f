import { nameId } from '../../xml/name.js';
import type { Element, Node } from '../../xml/tree.js';
import { XPathError } from '../error.js';
import type { Evaluate, Frame } from '../frame.js';
import type { Expression, NodeTest, Step } from '../syntax/expression.js';
import {
  asValue,
  describe,
  EMPTY,
  type Item,
  isNode,
  isNumeric,
  isSequence,
  magnitude,
  truthOf,
} from '../values/item.js';
import { passes } from '../values/types.js';
import { conjunctsOf, isFilter } from './analysis.js';
import { Harvest, isReverse, walkAmong, walkOf } from './axes.js';
import { compileCandidates, equationOf } from './candidates.js';
import type { Compiler } from './compiler.js';

/** Below an element with fewer nodes than this, looking at each is cheaper than an index. */
const SMALL_SUBTREE = 512;

export function contextNode(item: Item | undefined): Node {
  if (isNode(item)) return item;
  if (item === undefined) throw new XPathError('XPDY0002', 'there is no context item here');
  throw new XPathError('XPTY0020', `a path needs a node, but starts from ${describe(item)}`);
}

/** Gives where the context element has the attribute that a step such as `@dur` names, or -1. */
export function compileAttributeIndex({ test }: Step): (item: Item | undefined) => number {
  const id = nameId(test.uri as string, test.local as string);
  return (item) => {
    const node = contextNode(item);
    if (node.kind !== 'element') return -1;
    for (let i = 0; i < node.attributeCount; i++) if (node.attributeName(i).id === id) return i;
    return -1;
  };
}

export function compileNodeTest(test: NodeTest): (node: Node) => boolean {
  const { kind, uri, local } = test;
  if (kind !== 'element') return (node) => passes(test, node);
  if (uri === undefined || local === undefined) {
    return (node) =>
      node.kind === 'element' &&
      (uri === undefined || node.name.uri === uri) &&
      (local === undefined || node.name.local === local);
  }
  const id = nameId(uri, local);
  return (node) => node.kind === 'element' && node.name.id === id;
}

/**
 * The leading predicates that judge a node by itself are tested during the walk, which stops as
 * soon as it has enough: at the first node where only existence matters, at the n-th before `[n]`.
 */
export function compileStep(compiler: Compiler, step: Step, onlyExistence = false): Evaluate {
  const { axis, test, operands: predicates } = step;
  const firstCounting = predicates.findIndex((predicate) => !isFilter(predicate));
  const counting = firstCounting < 0 ? [] : predicates.slice(firstCounting);
  const conditions = predicates.slice(0, predicates.length - counting.length).flatMap(conjunctsOf);
  const [next] = counting;
  const place = next?.kind === 'literal' && typeof next.value === 'number' ? next.value : Infinity;
  const wanted = onlyExistence && !next ? 1 : place;

  const hasName = compileNodeTest(test);
  const holds = compiler.all(conditions);
  const accepts: Evaluate<boolean> =
    conditions.length === 0
      ? (node) => hasName(node as Node)
      : (node, frame) => hasName(node as Node) && holds(node, frame);
  const gather = compileGathering(compiler, step, conditions);
  const filters = counting.map((predicate) => compilePredicate(compiler, predicate));
  const reverse = isReverse(axis);

  return (item, frame) => {
    const harvest = new Harvest(accepts, frame, wanted);
    gather(contextNode(item), harvest, frame);
    let nodes: readonly Item[] = harvest.nodes;
    for (let i = 0; i < filters.length; i++) nodes = (filters[i] as Filter)(nodes, frame);
    if (nodes.length === 0) return EMPTY;
    return asValue(reverse && nodes.length > 1 ? nodes.toReversed() : nodes);
  };
}

/** Chooses between walking the tree and asking an index. */
function compileGathering(
  compiler: Compiler,
  { axis, test }: Step,
  conditions: readonly Expression[],
): (origin: Node, harvest: Harvest, frame: Frame) => unknown {
  const walk = walkOf(axis, test);
  const isSibling = axis.endsWith('-sibling') && conditions.some(equationOf);
  const isWide = axis === 'descendant' || axis === 'preceding' || axis === 'following';
  if (test.kind !== 'element' || !(isWide || isSibling)) return walk;

  const candidates = compileCandidates(compiler, test, conditions);
  if (isSibling) {
    const wider = axis === 'preceding-sibling' ? 'preceding' : 'following';
    return (origin, harvest, frame) => {
      const { parent } = origin;
      if (origin.kind !== 'element' || !parent || parent.last - parent.order < SMALL_SUBTREE)
        return walk(origin, harvest);
      const elements = candidates(origin, frame);
      if (elements.length > parent.children.length) return walk(origin, harvest);
      return walkAmong(
        elements.filter((element: Element) => element.parent === parent),
        wider,
        origin,
        harvest,
      );
    };
  }
  return (origin, harvest, frame) => {
    const isSmall =
      axis === 'descendant' &&
      origin.kind === 'element' &&
      origin.last - origin.order < SMALL_SUBTREE;
    return isSmall
      ? walk(origin, harvest)
      : walkAmong(candidates(origin, frame), axis, origin, harvest);
  };
}

type Filter = (items: readonly Item[], frame: Frame) => readonly Item[];

/** A predicate over a sequence, with positions (XPath 3.1, 3.2.1). */
export function compilePredicate(compiler: Compiler, predicate: Expression): Filter {
  if (predicate.kind === 'last') return (items) => items.slice(-1);
  if (predicate.kind === 'literal' && typeof predicate.value === 'number') {
    const place = predicate.value;
    return (items) => (place > 0 ? items.slice(place - 1, place) : EMPTY);
  }
  const evaluate = isFilter(predicate) ? compiler.test(predicate) : compiler.value(predicate);
  return (items, frame) => {
    const inner = { ...frame, size: items.length };
    return items.filter((item, i) => {
      inner.position = i + 1;
      const result = evaluate(item, inner);
      const single = isSequence(result) && result.length === 1 ? (result[0] as Item) : result;
      return !isSequence(single) && isNumeric(single)
        ? magnitude(single) === i + 1
        : truthOf(single);
    });
  };
}
