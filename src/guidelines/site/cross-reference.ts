import { quote } from '../../diagnostics/wording.js';
import { groupBy, remember } from '../../maps/remember.js';
import { type AttributeDef, ownAttributes } from '../../odd/model.js';
import type { Element } from '../../xml/tree.js';
import { sortedBy } from '../facts/order.js';
import type { Reference, Topic } from '../facts/reference.js';
import { type Content, html } from './html.js';
import type { Place } from './places.js';
import type { View } from './view.js';

/** Any other scheme may run a script, or open something on the reader's machine. */
const WEB_ADDRESS = /^(https?:\/\/|mailto:|ftp:\/\/)\S+$/i;

export function isWebAddress(address: string): boolean {
  return WEB_ADDRESS.test(address);
}

/** One target of a `ref` or `ptr`. Without a `label`, what it points to gives the words. */
export function linkToTarget(view: View, node: Element, target: string, label?: Content): Content {
  const { outline, reference, assets } = view.site;
  if (isWebAddress(target))
    return html`<a href="${target}" rel="noreferrer">${label ?? target}</a>`;
  const id = target.replace(/^#/, '');
  const found = outline.find(id, node);
  if (found && 'title' in found) {
    return view.to(found.place, label ?? `${found.number} ${found.title}`);
  }
  if (reference.named(id)) return view.linkNamed(id, label);
  if (found) return view.to(found, label ?? id);
  if (!reference.model.omitted.has(id)) {
    const cause = target.startsWith('#') ? 'is nowhere in the guidelines' : 'is no web address';
    const message = `${quote(target)} ${cause}, so the link is shown as plain text`;
    assets.warn(node, 'target', 'link-dropped', message);
  }
  return label ?? id;
}

const definitions = new WeakMap<Reference, ReadonlyMap<string, readonly AttributeDef[]>>();

/** Every definition of an attribute, under its name, in alphabetical order. */
export function attributesByName(
  reference: Reference,
): ReadonlyMap<string, readonly AttributeDef[]> {
  return remember(definitions, reference, () => {
    const carried = new Set(reference.elements.flatMap(({ attributes }) => attributes));
    const all = reference.specs.flatMap(ownAttributes).filter((one) => carried.has(one));
    const nameOf = ({ name }: AttributeDef): string => name;
    return groupBy(sortedBy(all, nameOf), nameOf);
  });
}

export function placeInAttributeIndex(name: string): Place {
  return { page: 'attributes', anchor: `att-${name}` };
}

/** An attribute in prose: that of the page's subject, else its one definition, else the index. */
export function linkToAttribute(view: View, name: string, subject: Topic | undefined): Content {
  const label = `@${name}`;
  const attributes = subject && 'attributes' in subject ? subject.attributes : [];
  const own = attributes.find((one) => one.name === name);
  if (own) return view.linkAttribute(own, subject, label);
  const [first, second] = attributesByName(view.site.reference).get(name) ?? [];
  if (!first) return label;
  return second
    ? view.to(placeInAttributeIndex(name), label)
    : view.linkAttribute(first, undefined, label);
}
