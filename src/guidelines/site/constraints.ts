import type { Constraint } from '../../odd/model.js';
import { assertionsOf } from '../facts/rules.js';
import { codeBlock } from './code.js';
import { badge, type Content, type Html, html } from './html.js';
import { Prose } from './prose.js';
import type { View } from './view.js';

export function constraintList(view: View, constraints: readonly Constraint[]): Content {
  const items = constraints.map((one) => view.once(one, () => constraintItem(view, one)));
  return items.some(({ text }) => text !== '') && html`<ul class="constraints">${items}</ul>`;
}

function constraintItem(view: View, constraint: Constraint): Html {
  const assertions = assertionsOf(constraint);
  if (assertions.length === 0) return html``;
  const messages = assertions.map(
    ({ message, role }) => html`<p>${message}${role && badge('role', role)}</p>`,
  );
  const tests = assertions.map(({ context, variables, test, isReport }) =>
    [`context ${context}`, ...variables, `${isReport ? 'report ' : 'assert '} ${test}`].join('\n'),
  );
  const description = new Prose(view).blocks(constraint.desc);
  const name = html`<code>${constraint.ident}</code>${view.mark(constraint)}`;
  const home =
    constraint.spec &&
    html`<p class="facts">From <code>${view.linkNamed(constraint.spec)}</code></p>`;
  return html`<li>${description}${messages}<details><summary>${name}</summary>${codeBlock(tests.join('\n\n'))}${home}</details></li>`;
}
