import type { Diagnostic, Remark, Severity } from '../diagnostics/diagnostic.js';
import { normalizeSpace } from '../xml/navigate.js';
import { diagnoseNode } from '../xml/place.js';
import type { Node } from '../xml/tree.js';
import type { Frame } from '../xpath/frame.js';
import type { StaticContext } from '../xpath/syntax/names.js';
import { isNode, itemsOf, stringOf } from '../xpath/values/item.js';
import { compileTest, compileValue } from '../xpath/xpath.js';
import type { Assertion, Message } from './rule-set.js';
import { lazily } from './scopes.js';

/** Gives a finding, where there is one. */
export type Check = (node: Node, frame: Frame) => Diagnostic | undefined;

/** `rule` is what the finding calls its constraint. */
export function compileAssertion(
  assertion: Assertion,
  rule: string | undefined,
  scope: StaticContext,
): Check {
  const { kind, test, role, subject, annexes = [] } = assertion;
  const holds = lazily(compileTest, test, () => scope);
  const fires = kind === 'report';
  const subjectOf = subject === undefined ? undefined : lazily(compileValue, subject, () => scope);
  const messageOf = compileMessage(assertion.message, scope);
  const remarkers = annexes.map(({ message, ...rest }) => ({
    rest,
    textOf: compileMessage(message, scope),
  }));
  const severity = severityOf(role);
  const code = fires ? 'report' : 'assertion';

  return (node, frame) => {
    if (holds(node, frame) !== fires) return undefined;
    const message =
      messageOf(node, frame) || `${normalizeSpace(test)} ${fires ? 'holds' : 'does not hold'}`;
    const remarks = remarkers.map(
      ({ rest, textOf }): Remark => ({ ...rest, text: textOf(node, frame) }),
    );
    const place = (subjectOf && itemsOf(subjectOf(node, frame)).find(isNode)) ?? node;
    return diagnoseNode(place, { source: 'rules', code, severity, message, rule, remarks });
  };
}

function compileMessage(
  message: Message,
  scope: StaticContext,
): (node: Node, frame: Frame) => string {
  if (message.every((part) => typeof part === 'string')) {
    const text = normalizeSpace(message.join(''));
    return () => text;
  }
  const parts = message.map((part) =>
    typeof part === 'string' ? () => part : lazily(compileValue, part.select, () => scope),
  );
  // `value-of` gives every item in XSLT 2, and only the first in XSLT 1.
  const limit = scope.compatible ? 1 : Infinity;
  return (node, frame) =>
    normalizeSpace(
      parts
        .map((part) => itemsOf(part(node, frame)).slice(0, limit).map(stringOf).join(' '))
        .join(''),
    );
}

/** Schematron leaves roles open. These are the words in use, and any other is an error. */
function severityOf(role = ''): Severity {
  if (/^\s*(warn|non-?fatal|caution)/i.test(role)) return 'warning';
  return /^\s*(info|hint|note)/i.test(role) ? 'info' : 'error';
}
