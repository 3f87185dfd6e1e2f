import { type Namespaces, PREDECLARED } from './namespaces.js';
import type { ChildNode, Element } from './tree.js';

/** An element to be written. Its names are as they will stand, and it declares its own `xmlns`. */
export interface Markup {
  readonly kind: 'markup';
  readonly name: string;
  /** An attribute whose value is `undefined` is left out. */
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly children: readonly Content[];
}

/** Text, new markup, or a node of a parsed tree, which is copied with the namespaces it needs. */
export type Content = Markup | ChildNode | Note | string;

/** A comment or processing instruction to be written. */
export type Note =
  | { readonly kind: 'comment'; readonly value: string }
  | { readonly kind: 'instruction'; readonly target: string; readonly value: string };

export function markup(
  name: string,
  attributes: Markup['attributes'] = {},
  children: readonly (Content | undefined)[] = [],
): Markup {
  return { kind: 'markup', name, attributes, children: children.filter((c) => c !== undefined) };
}

/**
 * A whole document, with its declaration. Markup that holds no text is indented; markup with text
 * in it, and every copied node, keeps its white space exactly.
 */
export function writeXml(...top: readonly Content[]): string {
  const lines = top.map((content) => writeFragment(content));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join('\n')}\n`;
}

/** `scope` has the namespaces that are declared where the fragment will stand. */
export function writeFragment(content: Content, scope: Namespaces = PREDECLARED): string {
  return write(content, scope, '\n');
}

/** One level of a parsed element as markup, to be changed before it is written. */
export function toMarkup(element: Element, scope: Namespaces = PREDECLARED): Markup {
  const attributes: Record<string, string> = {};
  // Every prefix goes along, since values such as XPath expressions may use any of them.
  for (const [prefix, uri] of element.namespaces) {
    if (scope.get(prefix) !== uri) attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] = uri;
  }
  for (const { name, value } of element.attributes) attributes[name.qualified] = value;
  return { kind: 'markup', name: element.name.qualified, attributes, children: element.children };
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Characters that XML cannot hold in any form become U+FFFD. */
const escapeCharacter = (character: string): string => ESCAPES[character] ?? '\uFFFD';

export function escapeText(text: string): string {
  return text.replace(/[&<>]|[^\t\n -\uFFFD]/g, escapeCharacter);
}

export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"]|[^ -\uFFFD]/g, escapeCharacter);
}

/** `lineBreak` starts a line at this depth, and is empty inside text. */
function write(content: Content, scope: Namespaces, lineBreak: string): string {
  if (typeof content === 'string') return escapeText(content);
  switch (content.kind) {
    case 'text':
      return escapeText(content.value);
    case 'comment':
      return `<!--${content.value.replace(/-(?=-|$)/g, '- ')}-->`;
    case 'instruction':
      return `<?${content.target}${content.value && ` ${content.value.replaceAll('?>', '? >')}`}?>`;
    case 'element':
      return writeMarkup(toMarkup(content, scope), scope, '');
    case 'markup':
      return writeMarkup(content, scope, lineBreak);
  }
}

function writeMarkup(element: Markup, outer: Namespaces, lineBreak: string): string {
  let scope = outer;
  let text = `<${element.name}`;
  for (const [name, given] of Object.entries(element.attributes)) {
    if (given === undefined) continue;
    const value = String(given);
    if (name === 'xmlns' || name.startsWith('xmlns:')) {
      const prefix = name.slice('xmlns:'.length);
      if (scope.get(prefix) === value) continue;
      scope = new Map(scope).set(prefix, value);
    }
    text += ` ${name}="${escapeAttribute(value)}"`;
  }
  if (element.children.length === 0) return `${text}/>`;

  const mixed = element.children.some(
    (child) => typeof child === 'string' || child.kind === 'text',
  );
  const inner = mixed || lineBreak === '' ? '' : `${lineBreak}  `;
  text += '>';
  for (const child of element.children) text += inner + write(child, scope, inner);
  return `${text}${inner && lineBreak}</${element.name}>`;
}
