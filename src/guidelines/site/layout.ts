import { type Content, type Html, html } from './html.js';
import type { Index } from './index-pages.js';
import { article, contentsOf, type Page } from './page.js';
import { numbered } from './prose.js';
import type { View } from './view.js';

/** The five lines that a rastrum rules. */
const STAFF = html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d="M1 4h22M1 8h22M1 12h22M1 16h22M1 20h22"/><ellipse cx="12" cy="14" rx="4.6" ry="3.2" transform="rotate(-20 12 14)"/></svg>`;

function htmlDocument(view: View, title: string, body: Html): string {
  const { root } = view.addresses;
  return html`<!doctype html>
<html lang="en" data-root="${root}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${root}guidelines.css">
<script src="${root}guidelines.js"></script>
</head>
${body}
</html>
`.text;
}

/** The menu follows the text, where a phone shows it. A wide screen moves it to the side. */
export function layOut(view: View, page: Page, indexes: readonly Index[]): string {
  const { title, outline } = view.site;
  const item = (path: string, label: Content): Html => {
    const isHere = page.path === path || page.path.startsWith(`${path}/`);
    return html`<li><a href="${view.addresses.href({ page: path })}"${isHere && html` aria-current="true"`}>${label}</a></li>`;
  };
  const chapters = outline.chapters.map((one) => item(one.place.page, numbered(one)));
  const lists = indexes.map((one) => item(one.path, one.title));
  const contents = contentsOf(page);
  const body = html`<body>
<a class="skip" href="#_main">Skip to the text</a>
<header>${view.to({ page: 'index' }, html`${STAFF}<span>${title}</span>`)}<a class="to-menu" href="#_menu">Menu</a></header>
<div class="frame">
${contents && html`<nav class="here" aria-label="On this page"><p>On this page</p>${contents}</nav>`}
<main id="_main">${article(view, page)}</main>
<nav class="menu" id="_menu" aria-label="Guidelines">${chapters.length > 0 && html`<p>Chapters</p><ul>${chapters}</ul>`}<p>Reference</p><ul>${lists}</ul><p>To print</p><ul>${item('print', 'All on one page')}</ul></nav>
</div>
</body>`;
  return htmlDocument(view, page.path === 'index' ? title : `${page.title} · ${title}`, body);
}

export function layOutAsOne(view: View, pages: readonly Page[]): string {
  const { title } = view.site;
  const body = html`<body class="one-page">
<header><a href="index.html">${STAFF}<span>${title}</span></a></header>
<main><h1 class="unseen">${title}</h1>${pages.map((page) => article(view, page))}</main>
</body>`;
  return htmlDocument(view, title, body);
}
