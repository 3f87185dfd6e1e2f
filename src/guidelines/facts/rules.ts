import type { Constraint } from '../../odd/model.js';
import { SCHEMATRON } from '../../xml/namespaces.js';
import {
  ancestorElement,
  attribute,
  descendantElements,
  isElement,
  normalizeSpace,
  textOf,
} from '../../xml/navigate.js';
import type { ChildNode, Element } from '../../xml/tree.js';

/** An `assert` or a `report`, as a reader wants it. */
export interface Assertion {
  readonly message: string;
  readonly role: string | undefined;
  readonly context: string;
  /** The variables of its rule, each as `$name := value`. */
  readonly variables: readonly string[];
  readonly test: string;
  readonly isReport: boolean;
}

export function assertionsOf(constraint: Pick<Constraint, 'body' | 'context'>): Assertion[] {
  return constraint.body
    .flatMap((part) => [part, ...descendantElements(part)])
    .filter((part) => isElement(part, SCHEMATRON) && /^(assert|report)$/.test(part.name.local))
    .map((assertion) => {
      const rule = ancestorElement(assertion, SCHEMATRON, 'rule');
      const lets = rule ? descendantElements(rule, SCHEMATRON, 'let') : [];
      return {
        message: normalizeSpace(assertion.children.map(messagePart).join('')),
        role: stated(assertion, 'role') || stated(rule, 'role') || undefined,
        context: stated(rule, 'context') || constraint.context,
        variables: lets.map((one) => `$${stated(one, 'name')} := ${stated(one, 'value')}`),
        test: stated(assertion, 'test'),
        isReport: assertion.name.local === 'report',
      };
    });
}

function stated(element: Element | undefined, name: string): string {
  return normalizeSpace((element && attribute(element, name)) ?? '');
}

/** What is filled in when the rule fires has nothing to show here. */
function messagePart(node: ChildNode): string {
  if (node.kind === 'text') return node.value;
  if (node.kind !== 'element') return '';
  return /^(value-of|name)$/.test(node.name.local) ? '…' : textOf(node);
}

/** The local names of the elements at which a context ends, with `*` where it may be any. */
export function subjectsOf(context: string): string[] {
  let path = context.replace(/"[^"]*"|'[^']*'/g, '');
  while (/\[[^[\]]*\]/.test(path)) path = path.replace(/\[[^[\]]*\]/g, '');
  return path.split('|').map((branch) => {
    const step = branch.split('/').findLast((one) => !/^\s*@/.test(one)) ?? '';
    return /^[\s(]*(?:[^\s()]*:)?([^\s:()*]+)[\s)]*$/.exec(step)?.[1] ?? '*';
  });
}

/** The attribute without which a rule never fires, where its context makes that plain. */
function triggerOf(context: string): string | undefined {
  return /^[^|[]*?(?:@([\w.:-]+)|\[@([\w.:-]+)\])$/.exec(context)?.slice(1).find(Boolean);
}

/** Whether an assertion can apply to something that has just these attributes. */
export function canFire({ context }: Assertion, attributes: readonly { name: string }[]): boolean {
  const trigger = triggerOf(context);
  return trigger === undefined || attributes.some(({ name }) => name === trigger);
}

/** Whether it holds for an attribute on whatever element that stands. */
export function isGeneral({ context }: Assertion): boolean {
  return triggerOf(context) !== undefined && subjectsOf(context).includes('*');
}
