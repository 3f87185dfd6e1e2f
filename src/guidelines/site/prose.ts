import type { Declared } from '../../odd/model.js';
import { inLanguage, languageOf, summaryOf } from '../../odd/prose.js';
import { identOf, modeOf, word } from '../../odd/vocabulary.js';
import { TEI } from '../../xml/namespaces.js';
import {
  childElement,
  childElements,
  descendantElements,
  normalizeSpace,
  textOf,
  tokens,
} from '../../xml/navigate.js';
import type { ChildNode, Element } from '../../xml/tree.js';
import { dedent } from '../facts/example-text.js';
import type { Topic } from '../facts/reference.js';
import { codeBlock, exampleFigure, highlight } from './code.js';
import { isWebAddress, linkToAttribute, linkToTarget } from './cross-reference.js';
import { type Content, type Html, html, separated } from './html.js';
import { DECLARATION, isDivision, type Section } from './outline.js';
import type { View } from './view.js';

/** TEI's paragraphs may hold these, and HTML's may not. */
const BLOCK = /^(p|ab|list|listBibl|table|figure|egXML|eg|specList|specGrp|quote|lg|\w+Spec)$/;
const MODES = { add: 'Adds', change: 'Changes', replace: 'Replaces', delete: 'Removes' } as const;
const RENDITIONS = /^(italic|bold|underline|smallcaps|sup|sub|superscript|subscript|code)$/;

/** TEI prose as HTML. An element that it does not know gives its content, so no word is lost. */
export class Prose {
  #isInLink = false;

  /** `subject` is what the prose describes: an `att` in it is first looked for there. */
  constructor(
    private readonly view: View,
    private readonly subject?: Topic,
  ) {}

  /** Those of a part's descriptions, remarks or examples that are in the site's language. */
  blocks(prose: readonly Element[]): Content {
    return inLanguage(prose, this.view.site.reference.model.languages).map(
      (one) => html`<div class="p"${lang(one)}>${this.#children(one)}</div>`,
    );
  }

  all(nodes: readonly ChildNode[]): Content {
    return nodes.map((node) => {
      if (node.kind === 'text') return node.value.replace(/[ \t\r\n]+/g, ' ');
      if (node.kind !== 'element') return undefined;
      const place = this.view.site.outline.anchors.get(node);
      const anchor = place && html`<span id="${this.view.addresses.id(place)}"></span>`;
      const content = this.#block(node) ?? this.#phrase(node);
      return [anchor, content];
    });
  }

  /** A division without its heading. */
  body({ node }: Section): Html {
    const head = childElement(node, TEI, 'head');
    return html`<div class="prose"${lang(node)}>${this.all(node.children.filter((one) => one !== head))}</div>`;
  }

  #children(element: Element, except?: RegExp): Content {
    const isKept = (node: ChildNode): boolean =>
      node.kind !== 'element' || !except?.test(node.name.local);
    return this.all(element.children.filter(isKept));
  }

  #block(node: Element): Content {
    const { local } = node.name;
    if (isDivision(node)) return this.#division(node);
    if (DECLARATION.test(local)) return this.#declaration(node);
    switch (local) {
      case 'p':
      case 'ab':
      case 'lg':
        return holdsBlocks(node)
          ? html`<div class="p">${this.#children(node)}</div>`
          : html`<p>${this.#children(node)}</p>`;
      case 'head':
        return html`<p class="head">${this.#children(node)}</p>`;
      case 'list':
      case 'listBibl':
        return this.#list(node);
      case 'table':
        return this.#table(node);
      case 'figure': {
        const caption = this.#caption(node);
        return html`<figure>${this.#children(node, /^(head|figDesc)$/)}${caption && html`<figcaption>${caption}</figcaption>`}</figure>`;
      }
      case 'graphic':
        return this.#graphic(node);
      case 'egXML':
        return exampleFigure(this.view, node);
      case 'eg':
        return codeBlock(highlight(dedent(textOf(node))));
      case 'quote':
        return html`<blockquote>${this.#children(node)}</blockquote>`;
      case 'specList':
        return html`<ul class="specs">${childElements(node, TEI, 'specDesc').map((one) => this.#specDesc(one))}</ul>`;
      default:
        return undefined;
    }
  }

  #phrase(node: Element): Content {
    const { view } = this;
    const text = (): string => normalizeSpace(textOf(node));
    const isOurs = !this.#isInLink && !/^(TEI|HTML|XHTML|DBK)$/i.test(word(node, 'scheme') ?? '');
    switch (node.name.local) {
      case 'gi':
        return html`<code>${isOurs ? view.linkNamed(text(), `<${text()}>`) : `<${text()}>`}</code>`;
      case 'att':
        return html`<code>${isOurs ? linkToAttribute(view, text(), this.subject) : `@${text()}`}</code>`;
      case 'ident':
        return html`<code>${isOurs ? view.linkNamed(text()) : text()}</code>`;
      case 'tag':
        return html`<code>&lt;${text()}&gt;</code>`;
      case 'val':
      case 'code':
        return html`<code>${text()}</code>`;
      case 'ref':
      case 'ptr':
        return this.#link(node);
      case 'emph':
        return html`<em>${this.#children(node)}</em>`;
      case 'term':
      case 'title':
      case 'foreign':
      case 'mentioned':
        return html`<i>${this.#children(node)}</i>`;
      case 'hi': {
        const known = tokens(word(node, 'rend')).filter((one) => RENDITIONS.test(one));
        return html`<span class="${known.join(' ') || 'italic'}">${this.#children(node)}</span>`;
      }
      case 'label':
        return html`<b>${this.#children(node)}</b> `;
      case 'q':
      case 'soCalled':
        return html`<q>${this.#children(node)}</q>`;
      case 'note':
        return html` <small class="note">${this.#children(node)}</small>`;
      case 'lb':
      case 'l':
        return html`${this.#children(node)}<br>`;
      default:
        return this.#children(node);
    }
  }

  #division(node: Element): Content {
    const section = this.view.site.outline.sections.get(node);
    if (!section)
      return descendantElements(node, TEI, 'schemaSpec').length ? '' : this.#children(node);
    const { addresses } = this.view;
    const depth = section.number.split('.').length + (addresses.isOnePage ? 1 : 0);
    const level = Math.min(6, depth);
    return html`<h${level} id="${addresses.id(section.place)}">${numbered(section)}</h${level}>${this.body(section)}`;
  }

  #declaration(node: Element): Content {
    if (node.name.local === 'schemaSpec') return '';
    return html`<p class="aside">${MODES[modeOf(node)]} <code>${this.view.linkNamed(identOf(node))}</code>.</p>`;
  }

  #caption(node: Element): Content {
    const heads = childElements(node, TEI, 'head').filter((head) => textOf(head).trim() !== '');
    return heads.length > 0 && heads.map((head) => this.#children(head));
  }

  #list(node: Element): Content {
    const caption = this.#caption(node);
    const head = caption && html`<p class="head">${caption}</p>`;
    const parts = childElements(node).filter(({ name }) => name.local !== 'head');
    const contentOf = (part: Element): Content =>
      /^(item|label)$/.test(part.name.local) ? this.#children(part) : this.all([part]);
    if (parts[0]?.name.local === 'label') {
      const entries = parts.map((part) =>
        part.name.local === 'label'
          ? html`<dt>${contentOf(part)}</dt>`
          : html`<dd>${contentOf(part)}</dd>`,
      );
      return html`${head}<dl>${entries}</dl>`;
    }
    const items = parts.map((part) => html`<li>${contentOf(part)}</li>`);
    const isNumbered = /\b(numbered|ordered)\b/.test(`${word(node, 'rend')} ${word(node, 'type')}`);
    return isNumbered ? html`${head}<ol>${items}</ol>` : html`${head}<ul>${items}</ul>`;
  }

  #table(node: Element): Content {
    const rows = childElements(node, TEI, 'row').map((row) => {
      const cells = childElements(row, TEI, 'cell').map((cell) => {
        const tag = [cell, row].some((one) => word(one, 'role') === 'label') ? 'th' : 'td';
        const span = (name: string): number => Number(word(cell, name)) || 1;
        return html`<${tag} colspan="${span('cols')}" rowspan="${span('rows')}">${this.#children(cell)}</${tag}>`;
      });
      return html`<tr>${cells}</tr>`;
    });
    const caption = this.#caption(node);
    return html`<div class="table" tabindex="0"><table>${caption && html`<caption>${caption}</caption>`}${rows}</table></div>${this.#children(node, /^(head|row)$/)}`;
  }

  #graphic(node: Element): Content {
    const url = word(node, 'url') ?? '';
    const described =
      childElement(node, TEI, 'desc') ??
      childElement(node.parent, TEI, 'figDesc') ??
      (node.parent.kind === 'element' && node.parent.name.local === 'figure'
        ? childElement(node.parent, TEI, 'head')
        : undefined);
    const name = url.replace(/^.*[/\\]/, '');
    const alt = (described && normalizeSpace(textOf(described))) || name;
    const path = this.view.site.assets.image(node);
    if (path) return html`<img src="${this.view.addresses.root}${path}" alt="${alt}">`;
    // A figure's heading stands under it already.
    const words = described?.name.local === 'head' ? name : alt;
    const label =
      isWebAddress(url) && !this.#isInLink ? linkToTarget(this.view, node, url, words) : words;
    return html`<span class="missing">Image not available: ${label}</span>`;
  }

  #specDesc(node: Element): Html {
    const { reference } = this.view.site;
    const key = word(node, 'key') ?? '';
    const topic = reference.named(key);
    if (!topic) return html`<li><code>${key}</code> is not part of this schema.</li>`;
    const summary = (part: Declared): string => summaryOf(part, reference.model.languages);
    const attributes = tokens(word(node, 'atts')).map((name) => {
      const one = 'attributes' in topic && topic.attributes.find((each) => each.name === name);
      return one
        ? html`<li><code>${this.view.linkAttribute(one, topic, `@${name}`)}</code> ${summary(one)}</li>`
        : html`<li><code>@${name}</code> is not allowed here in this schema.</li>`;
    });
    const label = topic.kind === 'element' ? `<${topic.name}>` : key;
    return html`<li><code>${this.view.linkNamed(key, label)}</code> ${summary(topic)}${attributes.length > 0 && html`<ul>${attributes}</ul>`}</li>`;
  }

  #link(node: Element): Content {
    const [first, ...others] = tokens(word(node, 'target'));
    if (first === undefined || this.#isInLink) return this.#children(node);
    this.#isInLink = true;
    const label = node.hasText || node.firstElement ? this.#children(node) : undefined;
    this.#isInLink = false;
    const links = others.map((target) => linkToTarget(this.view, node, target));
    return separated([linkToTarget(this.view, node, first, label), ...links], ', ');
  }
}

export function numbered({ number, title }: Section): Html {
  return html`<span class="number">${number}</span> ${title}`;
}

function holdsBlocks(node: Element): boolean {
  return descendantElements(node).some(({ name }) => BLOCK.test(name.local));
}

/** The site's own words are English, and so is all that does not say otherwise. */
function lang(element: Element): Content {
  const language = languageOf(element);
  return language !== 'en' && html` lang="${language}"`;
}
