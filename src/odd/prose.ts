import { attribute, normalizeSpace, textOf } from '../xml/navigate.js';
import type { Element } from '../xml/tree.js';
import type { Declared } from './model.js';

/** The language of prose that states none, as in the TEI Guidelines. */
const DEFAULT_LANGUAGE = 'en';

/** The primary subtag of the nearest `xml:lang`. */
export function languageOf(element: Element): string {
  const stated = attribute(element, 'xml:lang');
  if (stated) return primarySubtag(stated);
  return element.parent.kind === 'element' ? languageOf(element.parent) : DEFAULT_LANGUAGE;
}

function primarySubtag(tag: string): string {
  return tag.toLowerCase().split('-')[0] as string;
}

/**
 * Those of a part's descriptions, remarks or examples that are in the first of `languages` that
 * any is in; else those in English; else those in whatever language comes first. What is in no
 * one language (`mul`, `und`, `zxx`) is always among them.
 */
export function inLanguage(
  prose: readonly Element[],
  languages: readonly string[],
): readonly Element[] {
  if (prose.length < 2) return prose;
  const written = prose.map(languageOf);
  const isNeutral = (language: string): boolean => /^(mul|und|zxx)$/.test(language);
  const chosen =
    [...languages.map(primarySubtag), DEFAULT_LANGUAGE].find((one) => written.includes(one)) ??
    written.find((one) => !isNeutral(one));
  return prose.filter((_, i) => written[i] === chosen || isNeutral(written[i] as string));
}

/** Prose as plain text on one line. */
export function plainText(prose: readonly Element[], languages: readonly string[]): string {
  if (prose.length === 0) return '';
  return normalizeSpace(inLanguage(prose, languages).map(textOf).join(' '));
}

/** "(gloss) Description.", as a grammar documents a part. Empty where there is neither. */
export function summaryOf(part: Declared, languages: readonly string[]): string {
  const gloss = plainText(part.gloss, languages);
  const desc = plainText(part.desc, languages);
  return gloss === '' ? desc : `(${gloss}) ${desc}`.trimEnd();
}
