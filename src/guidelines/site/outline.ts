import { remember } from '../../maps/remember.js';
import type { Model } from '../../odd/model.js';
import { oddName, word } from '../../odd/vocabulary.js';
import { TEI } from '../../xml/namespaces.js';
import {
  childElement,
  childElements,
  descendantElements,
  documentOf,
  normalizeSpace,
  textOf,
} from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { type Place, Slugs } from './places.js';

/** A chapter, or a division of one. */
export interface Section {
  readonly node: Element;
  readonly number: string;
  readonly title: string;
  readonly place: Place;
  readonly sections: readonly Section[];
}

const DIVISION = /^div[1-7]?$/;
/** What the reference shows, and the prose at most points to. */
export const DECLARATION = /^(schemaSpec|(element|class|macro|data|module|constraint)Spec)$/;
/** What gets an anchor of its own if it has an `xml:id`. */
const TARGET = /^(p|ab|figure|table|list|anchor|egXML|eg|quote|note|term|seg|bibl)$/;
/** What holds other prose that is shown as it stands. */
const CONTAINER = /^(div[1-7]?|p|ab|figure|table|row|cell|list|item|quote|note|listBibl|specGrp)$/;

/** The prose of a site in chapters, and where each `xml:id` in it has come to be. */
export class Outline {
  /** What stands in the ODD's text outside any division. It goes on the first page. */
  readonly preface: readonly Element[];
  readonly chapters: readonly Section[];
  readonly sections = new Map<Element, Section>();
  readonly anchors = new Map<Element, Place>();
  /** By the name of a spec, the sections that speak of it. */
  readonly mentions = new Map<string, Set<Section>>();
  readonly #targets = new Map<string, Map<Document, Place | Section>>();
  readonly #pages = new Slugs();
  readonly #anchors = new Slugs();

  constructor(model: Model, withSource: boolean) {
    const sources = withSource ? model.sources.map(({ document }) => document) : [];
    const own = topLevelProse(model.document);
    this.preface = own.filter((element) => !DIVISION.test(oddName(element)));
    for (const element of this.preface) this.#walk(element, { page: 'index' }, undefined, []);
    this.chapters = [...own, ...sources.flatMap(topLevelProse)]
      .filter(isShownDivision)
      .map((node, i) => this.#section(node, String(i + 1), undefined));
  }

  /** The customization and its source may use one id, and then each means its own. */
  find(id: string, from: Element): Place | Section | undefined {
    const found = this.#targets.get(id);
    return found?.get(documentOf(from)) ?? found?.values().next().value;
  }

  #section(node: Element, number: string, page: string | undefined): Section {
    const head = childElement(node, TEI, 'head');
    const title = (head && normalizeSpace(textOf(head))) || `Section ${number}`;
    const wish = word(node, 'xml:id') ?? title.toLowerCase();
    const place = page
      ? { page, anchor: this.#anchors.claim(wish) }
      : { page: `chapters/${this.#pages.claim(wish)}` };
    const sections: Section[] = [];
    const section = { node, number, title, place, sections };
    this.sections.set(node, section);
    this.#register(node, section);
    for (const child of childElements(node)) this.#walk(child, place, section, sections);
    return section;
  }

  #walk(node: Element, around: Place, section: Section | undefined, siblings: Section[]): void {
    const name = oddName(node);
    if (section && isShownDivision(node)) {
      siblings.push(this.#section(node, `${section.number}.${siblings.length + 1}`, around.page));
      return;
    }
    const id = word(node, 'xml:id');
    const isTarget = id !== undefined && TARGET.test(node.name.local);
    const place = isTarget ? { page: around.page, anchor: this.#anchors.claim(id) } : around;
    if (isTarget) this.anchors.set(node, place);
    this.#register(node, place);
    if (section && /^(gi|ident|specDesc)$/.test(name)) {
      const subject = word(node, 'key') ?? textOf(node).trim();
      remember(this.mentions, subject, () => new Set<Section>()).add(section);
    }
    if (!CONTAINER.test(name) && name !== 'specList') return;
    for (const child of childElements(node)) this.#walk(child, place, section, siblings);
  }

  #register(node: Element, target: Place | Section): void {
    const id = word(node, 'xml:id');
    if (id) remember(this.#targets, id, () => new Map()).set(documentOf(node), target);
  }
}

export function topLevelProse(document: Document): Element[] {
  const text = childElement(document.root, TEI, 'text');
  return (text ? childElements(text, TEI) : [])
    .filter(({ name }) => /^(front|body|back)$/.test(name.local))
    .flatMap((part) => childElements(part))
    .filter((element) => !/^(schemaSpec|divGen|titlePage)$/.test(oddName(element)));
}

/** A division that only holds the `schemaSpec` would be an empty chapter. */
function isShownDivision(node: Element): boolean {
  if (!DIVISION.test(oddName(node))) return false;
  if (descendantElements(node, TEI, 'schemaSpec').length === 0) return true;
  return childElements(node).some((child) =>
    DIVISION.test(oddName(child))
      ? isShownDivision(child)
      : !/^(head|schemaSpec|divGen)$/.test(oddName(child)),
  );
}

export function isDivision(node: Element): boolean {
  return DIVISION.test(oddName(node));
}
