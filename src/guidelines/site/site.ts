import type { Model } from '../../odd/model.js';
import type { Emitted } from '../../odd/outputs.js';
import { inLanguage, plainText } from '../../odd/prose.js';
import frameStyles from '../client/frame.css?raw';
import script from '../client/main.ts?bundle';
import printStyles from '../client/print.css?raw';
import referenceStyles from '../client/reference.css?raw';
import textStyles from '../client/text.css?raw';
import { Reference } from '../facts/reference.js';
import { Assets } from './assets.js';
import { Examples, type ExampleTools } from './examples.js';
import { chapterPage, fromHeader, homePage, indexesOf, indexPage } from './index-pages.js';
import { layOut, layOutAsOne } from './layout.js';
import { Outline } from './outline.js';
import type { Page } from './page.js';
import { addressesFrom, ONE_PAGE, pagesOf } from './places.js';
import { searchIndex } from './search-index.js';
import { topicPage } from './topic-page.js';
import { type Site, View } from './view.js';

export interface SiteOptions extends ExampleTools {
  /** Whether the chapters of the source follow the customization's own. */
  readonly sourceChapters?: boolean;
  /** Where the site goes among the outputs, with its closing slash. */
  readonly folder: string;
}

/** The guidelines of a customization, as the files of a static site. */
export async function writeSite(model: Model, options: SiteOptions): Promise<Emitted> {
  const reference = new Reference(model);
  const outline = new Outline(model, options.sourceChapters ?? false);
  const assets = new Assets(model, options.resources);
  const examples = new Examples(reference, assets, options);
  await examples.prepare(outline);
  const pages = pagesOf(reference);
  const site: Site = { title: titleOf(model), reference, pages, outline, examples, assets };

  const top = new View(site, addressesFrom(''));
  const nested = new View(site, addressesFrom('../'));
  const whole = new View(site, ONE_PAGE);
  const indexes = indexesOf(site);
  const pagesFor = (outer: View, inner: View): Page[] => [
    homePage(outer, indexes),
    ...outline.chapters.map((chapter, i) => chapterPage(inner, chapter, i)),
    ...indexes.flatMap((index) => [
      indexPage(outer, index),
      ...(index.topics ?? []).map((topic) => topicPage(inner, topic)),
    ]),
  ];
  const files: [string, string | Uint8Array][] = pagesFor(top, nested).map((page) => [
    `${page.path}.html`,
    layOut(page.path.includes('/') ? nested : top, page, indexes),
  ]);
  files.push(
    ['print.html', layOutAsOne(whole, pagesFor(whole, whole))],
    ['guidelines.css', [frameStyles, textStyles, referenceStyles, printStyles].join('\n')],
    ['guidelines.js', script],
    ['search-index.js', searchIndex(top)],
  );
  return {
    files: [...files, ...assets.files].map(([path, content]) => [options.folder + path, content]),
    diagnostics: assets.diagnostics,
    notes: [...examples.notes, ...assets.notes],
  };
}

function titleOf({ document, languages, ident }: Model): string {
  const titles = fromHeader(document.root, 'titleStmt', /^title$/);
  const [main] = inLanguage(titles, languages);
  return (main && plainText([main], languages)) || ident;
}
