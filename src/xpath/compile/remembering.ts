import type { Name } from '../../xml/name.js';
import type { Element } from '../../xml/tree.js';
import type { Evaluate } from '../frame.js';
import { ATOMIZING } from '../functions/definition.js';
import type { Expression, Step } from '../syntax/expression.js';
import { isNode } from '../values/item.js';
import { contains, hasOwnFocus, isCallOf, isNamedAttribute, isStable } from './analysis.js';
import type { Compiler } from './compiler.js';
import { oncePerDocument } from './hoisting.js';
import { compileAttributeIndex } from './steps.js';

/*
 * Many tests see an element only through its name, or through the value of one attribute. In one
 * document such a test has one answer for each name or value, and those are few.
 */

/** What is seen of the context item: its name, the value of an attribute, or anything more. */
type Glimpse = 'name' | Step | 'more';
type Key = Name | string | undefined;

/** Values that never recur, such as pointers, would only fill the table. */
const MOST_ANSWERS = 256;

const NAMING = ['name', 'local-name', 'namespace-uri'];
/** They take a node, and see only its text or that it is there. */
const READING = ['string', 'normalize-space', 'string-length', 'not', 'exists', 'empty'];

/** `evaluate`, or where that is sound and pays, a form of it that remembers its answers. */
export function remembering(
  compiler: Compiler,
  test: Expression,
  evaluate: Evaluate<boolean>,
): Evaluate<boolean> {
  const keyOf = isStable(test) ? compileKey(test) : undefined;
  if (!keyOf) return evaluate;
  const answersFor = oncePerDocument(compiler, 'answers', test, () => new Map<Key, boolean>());
  return (item, frame) => {
    if (!isNode(item) || item.kind !== 'element') return evaluate(item, frame);
    const answers = answersFor(item, frame);
    const key = keyOf(item);
    let answer = answers.get(key);
    if (answer === undefined) {
      answer = evaluate(item, frame);
      if (answers.size < MOST_ANSWERS) answers.set(key, answer);
    }
    return answer;
  };
}

function compileKey(test: Expression): ((element: Element) => Key) | undefined {
  const glimpses = glimpsesOf(test);
  if (glimpses.length > 1 && glimpses.every((each) => each === 'name')) return ({ name }) => name;
  const [attribute, another] = attributesSeenBy(test);
  if (!attribute || another || !contains(test, isCostly)) return undefined;
  const indexIn = compileAttributeIndex(attribute);
  return (element) => {
    const index = indexIn(element);
    return index < 0 ? undefined : element.attributeValue(index);
  };
}

/** The attributes, where a test sees its element only through their values. Otherwise none. */
export function attributesSeenBy(test: Expression): Step[] {
  const steps = new Map<string, Step>();
  for (const glimpse of glimpsesOf(test)) {
    if (typeof glimpse !== 'object') return [];
    steps.set(`${glimpse.test.local} ${glimpse.test.uri}`, glimpse);
  }
  return [...steps.values()];
}

function isCostly(part: Expression): boolean {
  return isCallOf(part, 'tokenize') || isCallOf(part, 'matches');
}

function glimpsesOf(expression: Expression): Glimpse[] {
  if (expression.kind === 'item' || expression.kind === 'step') return ['more'];
  return expression.operands.flatMap((operand, i): Glimpse[] => {
    if (hasOwnFocus(expression, i)) return [];
    if (isNamedAttribute(operand) && seesNoNode(expression, i)) return [operand];
    const isNamed = operand.kind === 'item' && NAMING.some((name) => isCallOf(expression, name));
    return isNamed ? ['name'] : glimpsesOf(operand);
  });
}

/** Whether two nodes with one text are all the same to an expression, as that operand. */
function seesNoNode(expression: Expression, operand: number): boolean {
  if (expression.kind !== 'call')
    return ['general', 'value', 'and', 'or'].includes(expression.kind);
  const { name, parameters } = expression.definition;
  return READING.includes(name) || ATOMIZING.some((kind) => kind === parameters[operand]);
}
