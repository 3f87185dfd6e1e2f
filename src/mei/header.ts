import { MEI } from '../xml/namespaces.js';
import {
  attribute,
  childElement,
  childElements,
  descendantElements,
  tokens,
} from '../xml/navigate.js';
import type { Document, Element } from '../xml/tree.js';
import { meiElements, meiName } from './elements.js';
import { plainText } from './text.js';

export interface Title {
  /** `@type`; "main" where there is none. */
  readonly type: string;
  readonly text: string;
  readonly language?: string;
}

export interface Credit {
  /** A role element's name, a `@role`, or the words of a `resp`; `''` where nothing says. */
  readonly role: string;
  readonly name: string;
}

export interface TitleStatement {
  readonly element: Element | undefined;
  readonly titles: readonly Title[];
  readonly people: readonly Credit[];
}

const ROLE_ELEMENTS =
  /^(?:arranger|author|composer|contributor|creator|editor|funder|librettist|lyricist|sponsor)$/;
const NAMES: readonly string[] = ['persName', 'corpName', 'name'];

/** The MARC relator codes of the usual roles, which the Guidelines recommend for `@role`. */
const RELATORS: ReadonlyMap<string, string> = new Map([
  ['arr', 'arranger'],
  ['aut', 'author'],
  ['cmp', 'composer'],
  ['cre', 'creator'],
  ['ctb', 'contributor'],
  ['dte', 'dedicatee'],
  ['edt', 'editor'],
  ['fnd', 'funder'],
  ['lbt', 'librettist'],
  ['lyr', 'lyricist'],
  ['mrk', 'markup editor'],
  ['pbl', 'publisher'],
  ['spn', 'sponsor'],
  ['trc', 'transcriber'],
  ['trl', 'translator'],
]);

/** That of the file itself: in a corpus, the corpus's. */
export function titleStatementOf(document: Document): TitleStatement {
  const [fileDesc] = meiElements(document, 'fileDesc');
  const element = fileDesc
    ? childElement(fileDesc, MEI, 'titleStmt')
    : meiElements(document, 'titleStmt')[0];
  const children = element ? childElements(element, MEI) : [];
  const credits = children.flatMap(creditsIn).filter(({ name }) => name !== '');
  const distinct = new Map(credits.map((credit) => [`${credit.role}\n${credit.name}`, credit]));
  return {
    element,
    titles: children.filter(isTitle).flatMap((title) => titlesIn(title, 'main')),
    people: [...distinct.values()],
  };
}

function isTitle(element: Element): boolean {
  return meiName(element) === 'title' || meiName(element) === 'titlePart';
}

/** A `titlePart` with a type is a title of that type. */
function titlesIn(title: Element, usualType: string): Title[] {
  const isApart = (child: Element): boolean =>
    child.parent === title && isTitle(child) && attribute(child, 'type') !== undefined;
  const text = plainText(title, undefined, isApart);
  const type = attribute(title, 'type')?.trim() || usualType;
  const language = attribute(title, 'xml:lang');
  const parts = childElements(title)
    .filter(isApart)
    .flatMap((part) => titlesIn(part, type));
  return text === '' ? parts : [{ type, text, ...(language && { language }) }, ...parts];
}

function isName(element: Element): boolean {
  return NAMES.includes(meiName(element));
}

function creditsIn(element: Element): Credit[] {
  const role = meiName(element);
  if (role === 'respStmt') return responsibilitiesIn(element);
  if (!ROLE_ELEMENTS.test(role)) return [];
  const names = childElements(element).filter(isName);
  const general = role === 'contributor' || role === 'creator';
  return (names.length > 0 ? names : [element]).flatMap((name) =>
    credit(name, general ? [rolesOf(name), rolesOf(element), [role]] : [[role]]),
  );
}

/** A `resp` goes with the names after it, or before it where the statement ends with one. */
function responsibilitiesIn(statement: Element): Credit[] {
  const parts = childElements(statement, MEI).filter(
    (one) => isName(one) || meiName(one) === 'resp',
  );
  const trailing =
    parts.length > 0 && isName(parts[0] as Element) && !isName(parts.at(-1) as Element);
  const credits: Credit[][] = [];
  let stated: string[] = [];
  for (const part of trailing ? parts.reverse() : parts) {
    if (isName(part)) {
      credits.push(credit(part, [rolesOf(part), stated]));
    } else {
      const words = plainText(part, undefined, isName).replace(/ ?[:,;]$/, '');
      stated = words === '' ? [] : [words];
      const inner = descendantElements(part).filter((one) => isName(one) && one.parent === part);
      credits.push(inner.flatMap((name) => credit(name, [rolesOf(name), stated])));
    }
  }
  return (trailing ? credits.reverse() : credits).flat();
}

/** The first list of roles that is not empty counts. */
function credit(name: Element, candidates: readonly (readonly string[])[]): Credit[] {
  const roles = candidates.find((list) => list.length > 0) ?? [''];
  const text = plainText(name);
  return roles.map((role) => ({ role, name: text }));
}

/** Several codes are several roles, but several words are one. */
function rolesOf(element: Element): string[] {
  const words = tokens(attribute(element, 'role')).map((word) =>
    word.replace(/^\w+:\/\/.*[/#](?=.)/, ''),
  );
  const named = words.map((word) => RELATORS.get(word) ?? word);
  const separate = words.every((word) => RELATORS.has(word) || ROLE_ELEMENTS.test(word));
  return separate ? named : [named.join(' ')];
}
