import { list } from '../../diagnostics/wording.js';
import { hasRules, ownAttributes } from '../../odd/model.js';
import { specKindOf } from '../../odd/vocabulary.js';
import { TEI } from '../../xml/namespaces.js';
import {
  childElement,
  childElements,
  descendantElements,
  normalizeSpace,
  textOf,
} from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { alphabetically } from '../facts/order.js';
import type { Topic } from '../facts/reference.js';
import { constraintList } from './constraints.js';
import { attributesByName, placeInAttributeIndex } from './cross-reference.js';
import { type Content, html, separated } from './html.js';
import type { Section } from './outline.js';
import type { Page } from './page.js';
import { KINDS } from './places.js';
import { numbered, Prose } from './prose.js';
import { names, topicList } from './topic-page.js';
import type { Site, View } from './view.js';

/** A page that lists one kind of thing. */
export interface Index {
  readonly path: string;
  readonly title: string;
  readonly about: string;
  readonly count: number;
  readonly topics?: readonly Topic[];
  write(view: View): Pick<Page, 'opening' | 'parts'>;
}

/** Those that have anything to list, in the order of the menu. */
export function indexesOf(site: Site): Index[] {
  const { specs, modules, model } = site.reference;
  const kinds = Object.entries(KINDS).map(([kind, { folder, many, about }]): Index => {
    const topics = [...specs, ...modules].filter((topic) => topic.kind === kind);
    const write = (view: View): Pick<Page, 'opening'> => ({
      opening: (view.addresses.isOnePage ? names : topicList)(view, topics),
    });
    return { path: folder, title: many, about, count: topics.length, topics, write };
  });
  const rules = model.constraints.filter(hasRules);
  const constraints: Index = {
    path: 'constraints',
    title: 'Constraints',
    about: 'Rules that a grammar cannot state',
    count: rules.length,
    write: (view) => ({
      opening: constraintList(
        view,
        rules.filter(({ spec }) => !view.addresses.isOnePage || spec === undefined),
      ),
    }),
  };
  const all = [...kinds.toSpliced(1, 0, attributeIndex(site)), constraints, changeIndex(site)];
  return all.filter(({ count }) => count > 0);
}

function attributeIndex({ reference }: Site): Index {
  const byName = attributesByName(reference);
  const write = (view: View): Pick<Page, 'opening'> => {
    const rows = [...byName].map(([name, definitions]) => {
      const links = definitions.map((one) => view.linkAttribute(one, undefined, one.owner));
      const id = view.addresses.id(placeInAttributeIndex(name));
      return html`<div id="${id}"><dt><code>@${name}</code></dt><dd>${separated(links, ', ')}</dd></div>\n`;
    });
    return { opening: html`<dl class="index">${rows}</dl>` };
  };
  const about = 'Where each is defined';
  return { path: 'attributes', title: 'Attributes', about, count: byName.size, write };
}

function changeIndex({ reference: { specs, model } }: Site): Index {
  const added = specs.filter(({ origin }) => origin === 'added');
  const changed = specs.filter(
    (spec) =>
      spec.origin !== 'added' &&
      [spec, ...ownAttributes(spec)].some(({ origin }) => origin !== 'source'),
  );
  const rules = model.constraints.filter((one) => one.origin !== 'source' && hasRules(one));
  const removed = [...model.omitted]
    .flatMap(([ident, node]) => (specKindOf(node) === 'element' ? [ident] : []))
    .sort(alphabetically);
  const total = added.length + changed.length + rules.length + removed.length;
  return {
    path: 'changes',
    title: 'Changes',
    about: 'How this schema differs from its source',
    count: model.sources.length > 0 ? total : 0,
    write: (view) => ({
      parts: [
        { anchor: 'added', title: 'Added', count: added.length, content: topicList(view, added) },
        {
          anchor: 'changed',
          title: 'Changed',
          count: changed.length,
          content: topicList(view, changed),
        },
        {
          anchor: 'constraints',
          title: 'Constraints of its own',
          count: rules.length,
          content: constraintList(view, rules),
        },
        {
          anchor: 'removed',
          title: 'Elements left out',
          count: removed.length,
          content: removed.length > 0 && html`<p class="others">${removed.join(', ')}</p>`,
        },
      ],
    }),
  };
}

export function indexPage(view: View, { path, title, about, write }: Index): Page {
  const { opening, parts } = write(view);
  return {
    path,
    title,
    kicker: 'Reference',
    opening: [html`<p class="lead">${about}.</p>`, opening],
    parts,
  };
}

function tableOfContents(view: View, sections: readonly Section[], depth: number): Content {
  if (sections.length === 0 || depth === 0) return false;
  const items = sections.map(
    (one) =>
      html`<li>${view.to(one.place, numbered(one))}${tableOfContents(view, one.sections, depth - 1)}</li>`,
  );
  return html`<ul class="toc">${items}</ul>`;
}

export function chapterPage(view: View, chapter: Section, index: number): Page {
  const { chapters } = view.site.outline;
  const turn = (other: Section | undefined, label: string): Content =>
    other && view.to(other.place, html`<small>${label}</small> ${other.title}`);
  const pager = html`<nav class="pager" aria-label="Neighbouring chapters"><span>${turn(chapters[index - 1], 'Previous')}</span><span>${turn(chapters[index + 1], 'Next')}</span></nav>`;
  return {
    path: chapter.place.page,
    title: chapter.title,
    kicker: `Chapter ${chapter.number}`,
    opening: [new Prose(view).body(chapter), !view.addresses.isOnePage && pager],
    contents: tableOfContents(view, chapter.sections, 2),
  };
}

/** The elements of that name in one statement of the ODD's header. */
export function fromHeader(root: Element, statement: string, local: RegExp): Element[] {
  const header = childElement(root, TEI, 'teiHeader');
  const [found] = header ? descendantElements(header, TEI, statement) : [];
  return found ? descendantElements(found, TEI).filter(({ name }) => local.test(name.local)) : [];
}

export function homePage(view: View, indexes: readonly Index[]): Page {
  const { title, reference, outline } = view.site;
  const { document, schemaSpec, sources, start, ident } = reference.model;
  const prose = new Prose(view);
  const people = fromHeader(document.root, 'titleStmt', /^(author|editor|name|persName|orgName)$/)
    .filter((one, _, all) => !all.some((other) => other === one.parent))
    .map((one) => normalizeSpace(textOf(one)));
  const bases = sources.map(({ name }) =>
    /^\d|^dev$/.test(name) ? `MEI ${name}` : name.replace(/^.*\//, ''),
  );
  const roots = reference.allNamed(start).map((root) => html`<code>${view.link(root)}</code>`);
  const cards = indexes.map(
    ({ path, title, about, count }) =>
      html`<li>${view.to({ page: path }, html`<b>${title} <span class="count">${count}</span></b> <span>${about}</span>`)}</li>`,
  );
  const terms = (root: Element): Content =>
    prose.blocks(fromHeader(root, 'publicationStmt', /^availability$/));
  const credits = sources.map(({ document: { root } }, i) => {
    const stated = fromHeader(root, 'publicationStmt', /^availability$/).length > 0;
    return (
      stated &&
      html`<details><summary>What comes from ${bases[i]}</summary>${terms(root)}</details>`
    );
  });
  const hasTerms = fromHeader(document.root, 'publicationStmt', /^availability$/).length > 0;
  return {
    path: 'index',
    title,
    kicker: 'Encoding guidelines',
    opening: html`${people.length > 0 && html`<p class="lead">${list(people, 'and')}</p>`}<div class="lead">${prose.blocks(childElements(schemaSpec, TEI, 'desc'))}</div><p>The schema <code>${ident}</code> ${bases.length > 0 ? `customizes ${list(bases, 'and')}` : 'stands by itself'}.${roots.length > 0 && html` A document starts with ${[separated(roots.slice(0, -1), ', '), roots.length > 1 && ' or ', roots.at(-1)]}.`}</p><div class="prose">${prose.all(outline.preface)}</div>`,
    parts: [
      {
        anchor: '_contents',
        title: 'Contents',
        content: tableOfContents(view, outline.chapters, 2),
      },
      { anchor: '_reference', title: 'Reference', content: html`<ul class="cards">${cards}</ul>` },
      {
        anchor: '_terms',
        title: 'Terms of use',
        content: [hasTerms && terms(document.root), ...credits],
      },
    ],
  };
}
