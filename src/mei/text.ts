import { normalizeSpace } from '../xml/navigate.js';
import type { ChildNode, Element } from '../xml/tree.js';
import { meiName } from './elements.js';
import { isDeleted, isFork, Path } from './readings.js';

/** These are words of their own even where no space stands beside them. */
const SET_APART = /^(?:lb|p|titlePart|foreName|famName|nameLink|genName|addName|roleName)$/;
/** These are about the text, and no part of it. */
const ASIDES: readonly string[] = ['annot', 'identifier'];

/** The words of an element on one line, in one reading, without the children that `omit` picks. */
export function plainText(
  element: Element,
  path = new Path(),
  omit: (child: Element) => boolean = () => false,
): string {
  const wordsOf = (node: ChildNode | undefined): string => {
    if (node?.kind !== 'element') return node?.kind === 'text' ? node.value : '';
    const name = meiName(node);
    if (isFork(name)) return wordsOf(path.readingOf(node));
    if (isDeleted(node) || ASIDES.includes(name) || omit(node)) return '';
    const words = node.children.map(wordsOf).join('');
    return SET_APART.test(name) ? ` ${words} ` : words;
  };
  return normalizeSpace(element.children.map(wordsOf).join('')).replace(/ (?=[,.;)](?: |$))/g, '');
}
