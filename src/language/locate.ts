import type { Span } from '../diagnostics/source.js';
import { endTagSpan, nameSpan, valueSpan } from '../xml/place.js';
import type { Attribute, Document, Element } from '../xml/tree.js';

/** What the cursor is on. For a value, `span` and `word` are the one item of it. */
export type Target =
  | { readonly kind: 'element'; readonly element: Element; readonly span: Span }
  | { readonly kind: 'attribute'; readonly attribute: Attribute; readonly span: Span }
  | {
      readonly kind: 'value';
      readonly attribute: Attribute;
      readonly span: Span;
      readonly word: string;
    };

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The innermost element whose tags the offset lies between or in. */
function elementAt({ root }: Document, offset: number): Element | undefined {
  let found: Element | undefined;
  for (let element: Element | undefined = root; element && element.start <= offset; ) {
    if (offset < element.end) found = element;
    element = offset < element.end ? element.firstElement : element.nextElement;
  }
  return found;
}

/** Each item of an attribute's value, with where it is written. */
export function wordsOf(attribute: Attribute): { word: string; span: Span }[] {
  const { source, start, end } = valueSpan(attribute);
  return Array.from(source.text.slice(start, end).matchAll(/\S+/g), ({ 0: word, index }) => ({
    word,
    span: { source, start: start + index, end: start + index + word.length },
  }));
}

export function targetAt(document: Document, offset: number): Target | undefined {
  const element = elementAt(document, offset);
  if (!element) return undefined;
  const tag = [nameSpan(element), endTagSpan(element)].find(
    (span) => span && touches(span, offset),
  );
  if (tag) return { kind: 'element', element, span: tag };
  for (const attribute of element.attributes) {
    if (touches(nameSpan(attribute), offset))
      return { kind: 'attribute', attribute, span: nameSpan(attribute) };
    const item = wordsOf(attribute).find(({ span }) => touches(span, offset));
    if (item) return { kind: 'value', attribute, ...item };
  }
  return undefined;
}
