import { type Content, type Html, html } from './html.js';
import type { View } from './view.js';

export interface Part {
  readonly anchor: string;
  readonly title: string;
  readonly count?: number;
  /** A part with no content is left out. */
  readonly content: Content;
}

/** A page before it is laid out, whether by itself or within the one page. */
export interface Page {
  readonly path: string;
  readonly title: string;
  readonly heading?: Content;
  /** The line above the heading. */
  readonly kicker?: Content;
  readonly opening?: Content;
  readonly parts?: readonly Part[];
  /** Links into the page, where its parts do not give them. */
  readonly contents?: Content;
}

function partsOf({ parts = [] }: Page): Part[] {
  return parts.filter(({ content }) => (Array.isArray(content) ? content.some(Boolean) : content));
}

export function article({ addresses }: View, page: Page): Html {
  const level = addresses.isOnePage ? 2 : 1;
  const sections = partsOf(page).map(({ anchor, title, count, content }) => {
    const id = addresses.id({ page: page.path, anchor });
    const amount = !!count && html` <span class="count">${count}</span>`;
    return html`<section id="${id}"><h${level + 1}>${title}${amount}</h${level + 1}>${content}</section>\n`;
  });
  const kicker = page.kicker && html`<p class="kicker">${page.kicker}</p>`;
  return html`<article id="${addresses.id({ page: page.path })}">${kicker}<h${level}>${page.heading ?? page.title}</h${level}>${page.opening}\n${sections}</article>\n`;
}

export function contentsOf(page: Page): Content {
  const items = partsOf(page).map(
    ({ anchor, title }) => html`<li><a href="#${anchor}">${title}</a></li>`,
  );
  return page.contents ?? (items.length > 1 && html`<ul>${items}</ul>`);
}
