import { groupBy } from '../../maps/remember.js';
import type { AttributeClass, AttributeDef, ElementSpec } from '../../odd/model.js';
import { inLanguage, summaryOf } from '../../odd/prose.js';
import { TEI } from '../../xml/namespaces.js';
import { descendantElements } from '../../xml/navigate.js';
import { notate } from '../facts/notation.js';
import { requiredFirst } from '../facts/order.js';
import { alternativesOf } from '../facts/reference.js';
import { type Allowed, allowedBy, describeAllowed, digestOf, typeOf } from '../facts/values.js';
import { badge, type Content, type Html, html, separated } from './html.js';
import { anchorOf } from './places.js';
import { Prose } from './prose.js';
import type { View } from './view.js';

/** A longer list, such as that of the colours, is on its datatype's page and not on hundreds. */
const MAX_INHERITED_VALUES = 40;
const USAGES = { req: 'required', rec: 'recommended', opt: undefined } as const;

export function attributeList(view: View, spec: ElementSpec | AttributeClass): Content {
  if (spec.attributes.length === 0) return undefined;
  const alternatives = [...new Set(alternativesOf(spec.attList))].map(
    (set) => html`<p class="aside">Only one of these may be given: ${set}.</p>`,
  );
  const all = requiredFirst(spec.attributes);
  if (!view.addresses.isOnePage) {
    const rows = all.map((one) => view.once(one, () => attributeRow(view, one)));
    return html`${alternatives}<div class="attributes">${rows}</div>`;
  }
  const byOwner = groupBy(all, ({ owner }) => owner);
  const own = byOwner.get(spec.ident)?.map((one) => attributeRow(view, one));
  byOwner.delete(spec.ident);
  const inherited = [...byOwner].map(([owner, attributes]) => {
    const names = attributes.map(({ name, usage }) =>
      usage === 'req' ? `${name}, required` : name,
    );
    return html`${view.linkNamed(owner)} (${names.join('; ')})`;
  });
  return html`${alternatives}${own}${inherited.length > 0 && html`<p class="inherited">From ${separated(inherited, ', ')}</p>`}`;
}

function attributeRow(view: View, attribute: AttributeDef): Html {
  const { reference } = view.site;
  const { model } = reference;
  const { name, owner, definedIn, defaultValue, datatype } = attribute;
  const holder = reference.named(owner);
  const usage = USAGES[attribute.usage];
  const allowed = allowedBy(attribute, model);
  const isClosed = attribute.valueList?.type === 'closed';
  const type =
    datatype && !isClosed && datatype.content.kind !== 'data' && notate(datatype.content);
  const prose = new Prose(view, holder);
  // The description is the control that unfolds the row, and so can hold no links.
  const links = inLanguage(attribute.desc, model.languages)
    .flatMap((desc) => descendantElements(desc, TEI))
    .filter((one) => /^(ref|ptr)$/.test(one.name.local))
    .map((one) => prose.all([one]));
  const facts = [
    type && html`Type <code>${view.notation(type)}</code>`,
    defaultValue !== undefined && html`Default <code>${defaultValue}</code>`,
    html`From <code>${view.linkNamed(definedIn)}</code>`,
    owner !== definedIn && html`Changed in <code>${view.linkNamed(owner)}</code>`,
    links.length > 0 && html`See ${separated(links, ', ')}`,
  ].filter(Boolean);
  const isTypeLinked = !!type && type.some((token) => typeof token !== 'string');
  const limit = isTypeLinked && !attribute.valueList ? MAX_INHERITED_VALUES : undefined;

  const page = holder ? view.placeOf(holder).page : '';
  const id = view.addresses.id({ page, anchor: anchorOf(attribute) });
  const module = holder && 'module' in holder ? holder.module : undefined;
  const isOpen = view.addresses.isOnePage || attribute.usage === 'req';
  const summary = html`<summary><span class="name"><code>${name}</code>${usage && badge(usage)}${view.mark(attribute)}</span> <span class="about">${summaryOf(attribute, model.languages)}</span> <span class="takes">${digestOf(allowed, typeOf(attribute))}</span></summary>`;
  return html`<details class="attribute" id="${id}" data-class="${definedIn}" data-module="${module}"${isOpen && html` open`}>${summary}<div>${valueList(view, allowed, limit)}${prose.blocks(attribute.remarks)}${prose.blocks(attribute.exempla)}<p class="facts">${separated(facts, ' · ')}</p></div></details>\n`;
}

export function valueList(view: View, allowed: Allowed, limit = Number.POSITIVE_INFINITY): Html {
  const values = allowed.values.slice(0, limit);
  const more = allowed.values.length - values.length;
  const rest = more > 0 && html`<p class="facts">and ${more} more, which its type lists</p>`;
  const lead = html`<p>${describeAllowed(allowed)}${values.length > 0 && ':'}</p>`;
  if (values.length === 0) return lead;
  const terms = values.map((one) => html`<code>${one.value || '""'}</code>${view.mark(one)}`);
  if (more > 0 || values.every(({ meaning }) => meaning === '')) {
    return html`${lead}<p class="values">${separated(terms, ' ')}</p>${rest}`;
  }
  const entries = values.map(({ meaning }, i) => html`<dt>${terms[i]}</dt><dd>${meaning}</dd>`);
  return html`${lead}<dl class="values">${entries}</dl>`;
}
