import { Failure } from '../../diagnostics/failure.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { quote } from '../../diagnostics/wording.js';
import { decode } from '../../xml/decode.js';
import { TEI } from '../../xml/namespaces.js';
import {
  attribute,
  baseUrlOf,
  childElement,
  descendantElements,
  documentOf,
  tokens,
} from '../../xml/navigate.js';
import { parseXml } from '../../xml/read.js';
import { type Resource, resolveUrl } from '../../xml/resources.js';
import type { Document, Element } from '../../xml/tree.js';

/** Makes a whole document of a fragment. */
export interface Template {
  readonly name: string;
  readonly url: string;
  /** The document's text, and where the fragment stands in it. May throw a `Failure`. */
  wrap(fragment: string): { readonly text: string; readonly offset: number };
}

/** Loads a template that is a program, and gives the function from a fragment to a document. */
export type ScriptLoader = (script: Resource) => (fragment: string) => string;

const PLACEHOLDER = 'example';

/**
 * The URL of the template that an example's `@rendition` leads to. The header is looked for in the
 * example's own file, then in `customization`. A `rendition` with no `ptr` is only a style.
 */
export function templateUrlOf(egXML: Element, customization: Document): string | undefined {
  // TEI's built-in styles need no declaration.
  const pointers = tokens(attribute(egXML, 'rendition')).filter((p) => !p.startsWith('simple:'));
  if (pointers.length === 0) return undefined;
  const declared = new Map(
    [...new Set([customization, documentOf(egXML)])]
      .flatMap((document) => descendantElements(document, TEI, 'rendition'))
      .map((rendition) => [`#${attribute(rendition, 'xml:id')?.trim() ?? ''}`, rendition]),
  );
  const urls = pointers.flatMap((pointer) => {
    const rendition = declared.get(pointer);
    if (!rendition) {
      const suggestion = didYouMean(pointer, [...declared.keys()]);
      throw new Failure(`the header has no <rendition> for ${quote(pointer)}${suggestion}`);
    }
    const ptr = childElement(rendition, TEI, 'ptr');
    if (!ptr) return [];
    const target = attribute(ptr, 'target');
    if (!target) throw new Failure(`the <ptr> of the <rendition> ${quote(pointer)} has no @target`);
    return [resolveUrl(target, baseUrlOf(ptr))];
  });
  if (urls.length > 1) throw new Failure('@rendition names more than one template; keep one');
  return urls[0];
}

export function readTemplate(resource: Resource, loadScript: ScriptLoader | undefined): Template {
  if (!/\.[cm]?[jt]sx?$/i.test(resource.url)) return xmlTemplate(resource);
  if (!loadScript) {
    throw new Failure('templates in JavaScript are programs, and run only under --allow-scripts');
  }
  return scriptTemplate(resource, loadScript(resource));
}

function xmlTemplate(resource: Resource): Template {
  const source = decode(resource);
  const { name, url, text } = source;
  const [placeholder, another] = parseXml(source)
    .elements.flatMap(({ children }) => children)
    .filter((node) => node.kind === 'instruction' && node.target === PLACEHOLDER);
  if (!placeholder || another) {
    throw new Failure(`the template ${name} must have one <?${PLACEHOLDER}?>, where examples go`);
  }
  const { start, end } = placeholder;
  return {
    name,
    url,
    wrap: (fragment) => ({
      text: text.slice(0, start) + fragment + text.slice(end),
      offset: start,
    }),
  };
}

function scriptTemplate({ name, url }: Resource, render: (fragment: string) => string): Template {
  return {
    name,
    url,
    wrap(fragment) {
      const text = render(fragment);
      const offset = text.indexOf(fragment);
      // A document without the example in it would be checked, and prove nothing.
      if (offset < 0) {
        throw new Failure(
          `the template ${name} leaves the example out, or escapes it; insert it with dangerouslySetInnerHTML={{ __html: fragment }}`,
        );
      }
      return { text, offset };
    },
  };
}
