import { remember } from '../maps/remember.js';
import { decode } from '../xml/decode.js';
import { XINCLUDE } from '../xml/namespaces.js';
import { ancestorElement, attribute, baseUrlOf, elementsNamed } from '../xml/navigate.js';
import { type Resource, resolveUrl } from '../xml/resources.js';
import type { Document, Element } from '../xml/tree.js';
import { INCLUDE } from '../xml/xinclude-names.js';
import { unescaped } from './urls.js';

/**
 * The URLs of the files that a document includes whole. One of which it takes only a piece is no
 * part of it, as the rest would go unchecked.
 */
export function partsNamedIn(document: Document): string[] {
  return elementsNamed(document, INCLUDE)
    .filter(takesWholeFile)
    .map((include) => resolveUrl(attribute(include, 'href') as string, baseUrlOf(include)));
}

function takesWholeFile(include: Element): boolean {
  return (
    Boolean(attribute(include, 'href')) &&
    attribute(include, 'xpointer') === undefined &&
    attribute(include, 'parse') !== 'text' &&
    !ancestorElement(include, XINCLUDE, 'include')
  );
}

/** A file that includes others has this word, in the name of the namespace. */
export const INCLUDE_MARK = 'XInclude';

/** Most files are told to include none without being parsed. */
export function mayInclude(resource: Resource): boolean {
  const { content } = resource;
  // UTF-16 and UTF-32 have a zero among their first bytes. All other encodings spell the mark alike.
  const isNarrow = typeof content !== 'string' && !content.subarray(0, 4).includes(0);
  if (isNarrow && !spellsMark(content)) return false;
  const { text } = decode(resource);
  return text.includes(INCLUDE_MARK) && /[<:]include\s/.test(text);
}

function spellsMark(bytes: Uint8Array): boolean {
  const first = INCLUDE_MARK.charCodeAt(0);
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    let length = 1;
    while (bytes[at + length] === INCLUDE_MARK.charCodeAt(length)) length++;
    if (length === INCLUDE_MARK.length) return true;
  }
  return false;
}

/** Who includes whom, among some files. */
export class Includes {
  readonly #includers = new Map<string, string[]>();

  get isEmpty(): boolean {
    return this.#includers.size === 0;
  }

  /** Of several files that include one, the first that is added counts as its includer. */
  add(url: string, parts: readonly string[]): void {
    for (const part of parts) remember(this.#includers, unescaped(part), () => []).push(url);
  }

  /** The files around a part, the outermost first. Files that include each other have none. */
  includersOf(url: string): string[] {
    const chain: string[] = [];
    const includerOf = (part: string): string | undefined =>
      this.#includers.get(unescaped(part))?.[0];
    for (let next = includerOf(url); next !== undefined; next = includerOf(next)) {
      if (chain.includes(next)) return [];
      chain.unshift(next);
    }
    return chain;
  }

  /** A file, and all that include it at any depth. */
  allAround(url: string): string[] {
    const around = new Set([url]);
    for (const each of around) {
      for (const includer of this.#includers.get(unescaped(each)) ?? []) around.add(includer);
    }
    return [...around];
  }
}
