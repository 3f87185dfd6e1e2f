import { remember } from '../maps/remember.js';
import { nameId } from '../xml/name.js';
import { MEI } from '../xml/namespaces.js';
import { attribute, childElements, elementsNamed, tokens } from '../xml/navigate.js';
import { WithinDocument } from '../xml/per-document.js';
import type { Document, Element } from '../xml/tree.js';
import { idIn, meiName, parentElement } from './elements.js';

/*
 * A score with an apparatus is several texts in one. A witness, named by the id in `@source`, takes
 * one path through them. No witness means the edited text: the lemma, or else the first reading.
 */

const AS_FOUND: readonly string[] = ['sic', 'orig', 'abbr'];

/** Whether the element's children are alternatives, of which a text has at most one. */
export function isFork(name: string): boolean {
  return name === 'app' || name === 'choice';
}

/** The ids in `@source`. A pointer into another file is known by its fragment. */
export function sourcesOf(element: Element): string[] {
  return tokens(attribute(element, 'source')).map((pointer) =>
    idIn(pointer.slice(Math.max(0, pointer.indexOf('#')))),
  );
}

export function alternativesOf(fork: Element): Element[] {
  return childElements(fork, MEI).flatMap((child) =>
    meiName(child) === 'rdgGrp' ? alternativesOf(child) : child,
  );
}

/** The alternatives of a fork, sorted out once, however many witnesses ask. */
interface Fork {
  readonly named: ReadonlyMap<string, Element>;
  readonly edited: Element | undefined;
  /** What a witness has that is not named. */
  readonly unnamed: Element | undefined;
}

const forks = new WithinDocument<Element, Fork>();

function readFork(fork: Element): Fork {
  const alternatives = alternativesOf(fork);
  const named = new Map(
    alternatives.toReversed().flatMap((one) => sourcesOf(one).map((id) => [id, one] as const)),
  );
  if (meiName(fork) === 'choice') {
    const edited = alternatives.find((one) => !AS_FOUND.includes(meiName(one))) ?? alternatives[0];
    return { named, edited, unnamed: edited };
  }
  const lemma = alternatives.find((one) => meiName(one) === 'lem');
  const unnamed = lemma ?? alternatives.find((one) => sourcesOf(one).length === 0);
  return { named, edited: lemma ?? alternatives[0], unnamed };
}

/**
 * The child of an `app` or `choice` that a witness has. A witness that an `app` does not name has
 * the lemma, or a reading that names nobody, or else nothing.
 */
function readingOf(element: Element, witness?: string): Element | undefined {
  const fork = remember(forks.in(element.document), element, () => readFork(element));
  return witness === undefined ? fork.edited : (fork.named.get(witness) ?? fork.unnamed);
}

/** Whether the element is a `del` that no `restore` undoes. This also settles a `subst`. */
export function isDeleted(element: Element): boolean {
  if (meiName(element) !== 'del') return false;
  const parent = parentElement(element);
  const only = element.firstElement?.nextElement ? undefined : element.firstElement;
  return ![parent, only].some((near) => near && meiName(near) === 'restore');
}

/** The reading that a text takes at one fork. */
export interface Turn {
  readonly fork: Element;
  readonly reading: Element;
}

/** What a text must take to have the element, from the innermost fork out. */
export function turnsTo(element: Element): Turn[] {
  const turns: Turn[] = [];
  let reading = element;
  for (let outer = parentElement(reading); outer; outer = parentElement(outer)) {
    const name = meiName(outer);
    if (name === 'rdgGrp') continue;
    if (isFork(name)) turns.push({ fork: outer, reading });
    reading = outer;
  }
  return turns;
}

/** One text of a document. */
export class Path {
  /** `chosen` has readings to take at some forks, whoever has them. */
  constructor(
    readonly witness?: string,
    private readonly chosen?: ReadonlyMap<Element, Element>,
  ) {}

  readingOf(fork: Element): Element | undefined {
    return this.chosen?.get(fork) ?? readingOf(fork, this.witness);
  }

  /** Whether the element is part of this text. */
  has(element: Element): boolean {
    let inner = element;
    for (let outer = parentElement(inner); outer; outer = parentElement(outer)) {
      const name = meiName(outer);
      if (name === 'rdgGrp') continue;
      if (isFork(name) ? this.readingOf(outer) !== inner : isDeleted(outer)) return false;
      inner = outer;
    }
    return true;
  }

  /** The children of `parent` in this text, with editorial markup looked through. */
  children(parent: Element, found: Element[] = []): Element[] {
    for (let child = parent.firstElement; child; child = child.nextElement) {
      this.#collect(child, found);
    }
    return found;
  }

  #collect(element: Element, found: Element[]): void {
    const name = meiName(element);
    if (!isEditorial(name)) {
      if (name !== '') found.push(element);
    } else if (isFork(name)) {
      const reading = this.readingOf(element);
      if (reading) this.#collect(reading, found);
    } else if (!isDeleted(element)) {
      this.children(element, found);
    }
  }
}

const EDITORIAL: ReadonlySet<string> = new Set(
  'abbr add app choice corr damage del expan lem orig rdg reg restore sic subst supplied unclear'.split(
    ' ',
  ),
);

export function isEditorial(name: string): boolean {
  return EDITORIAL.has(name);
}

const APP = nameId(MEI, 'app');
const CHOICE = nameId(MEI, 'choice');

export function forksOf(document: Document): Element[] {
  return elementsNamed(document, APP).concat(elementsNamed(document, CHOICE));
}

/** The ids that readings name, in the order of their first mention. */
export function witnessesOf(document: Document): string[] {
  return [...variantsOf(document).keys()];
}

/** For each witness, the forks at which it is named for something other than the edited text. */
export function variantsOf(document: Document): Map<string, Element[]> {
  const variants = new Map<string, Element[]>();
  for (const fork of forksOf(document)) {
    const edited = readingOf(fork);
    for (const reading of alternativesOf(fork)) {
      for (const witness of sourcesOf(reading)) {
        const places = variants.get(witness) ?? [];
        variants.set(witness, places);
        if (reading !== edited) places.push(fork);
      }
    }
  }
  return variants;
}
