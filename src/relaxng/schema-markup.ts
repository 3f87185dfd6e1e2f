import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { quote } from '../diagnostics/wording.js';
import { RELAXNG, RELAXNG_ANNOTATIONS } from '../xml/namespaces.js';
import { attribute, attributeNode, baseUrlOf, textOf } from '../xml/navigate.js';
import { diagnoseNode, nameSpan, valueSpan } from '../xml/place.js';
import { resolveUrl } from '../xml/resources.js';
import type { Element, Node } from '../xml/tree.js';
import { isSchemaNcName, isSchemaQName } from './datatypes/names.js';
import { isAbsoluteUri, isUriReference } from './datatypes/uri.js';
import type { Annotated, NameClassSyntax } from './syntax.js';

/** What an element of a grammar takes from its ancestors (sections 4.3 and 4.9). */
export interface Inherited {
  readonly ns: string | undefined;
  readonly library: string;
}

/** An element of a grammar, with its RELAX NG children set apart from its annotations. */
export interface Opened {
  readonly element: Element;
  readonly children: readonly Element[];
  readonly inherited: Inherited;
  readonly notes: Annotated;
}

type Notes = { -readonly [Key in keyof Annotated]: Annotated[Key] };

/** Besides `ns` and `datatypeLibrary`, which may stand anywhere. */
export const OWN_ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    element: ['name'],
    attribute: ['name'],
    ref: ['name'],
    parentRef: ['name'],
    param: ['name'],
    define: ['name', 'combine'],
    start: ['combine'],
    value: ['type'],
    data: ['type'],
    externalRef: ['href'],
    include: ['href'],
  }),
);

/** The rules of section 3 that hold for every element of a grammar, whatever it means. */
export class SchemaMarkup {
  readonly errors: Diagnostic[] = [];

  protected open(element: Element, outer: Inherited): Opened {
    const notes: Notes = { span: nameSpan(element) };
    const inherited = this.readAttributes(element, outer, notes);
    if (holdsText(element)) {
      if (element.firstElement) this.refuse([element.firstElement], 'holds only text');
      // Such an element has no room for its documentation, which by custom follows it.
      for (let next = element.nextElement; isDocumentation(next); next = next.nextElement) {
        document(notes, next);
      }
      return { element, children: [], inherited, notes };
    }

    if (element.hasText) {
      const text = element.children.find((child) => child.kind === 'text' && !child.blank);
      this.report(text ?? element, `<${element.name.local}> cannot hold text`);
    }
    const children: Element[] = [];
    let annotations: Element[] | undefined;
    let followsText = false;
    for (let child = element.firstElement; child; child = child.nextElement) {
      if (!this.isAnnotation(child)) {
        children.push(child);
        followsText = holdsText(child) && child.name.local !== 'param';
      } else if (!isDocumentation(child as Element | undefined)) {
        annotations ??= [];
        annotations.push(child);
        followsText = false;
      } else if (!followsText) {
        document(notes, child);
      }
    }
    if (annotations) notes.annotations = annotations;
    return { element, children, inherited, notes };
  }

  protected isAnnotation(element: Element): boolean {
    return element.name.uri !== RELAXNG;
  }

  protected annotate<const T extends object>(syntax: T, notes: Annotated): T & Annotated {
    return Object.assign(syntax, notes);
  }

  protected ncName(element: Element, name: string): string {
    const value = this.required(element, name)?.trim();
    if (value !== undefined && !isSchemaNcName(value)) {
      this.reportValue(element, name, `${quote(value)} is not a name without a colon`);
    }
    return value ?? '';
  }

  protected qName(element: Element, written: string, ns: string | undefined): NameClassSyntax {
    const name = written.trim();
    const colon = name.indexOf(':');
    const prefix = name.slice(0, Math.max(colon, 0));
    const uri = colon < 0 ? ns : element.namespaces.get(prefix);
    if (!isSchemaQName(name)) {
      this.reportValue(element, 'name', `${quote(name)} is not an XML name`);
    } else if (colon >= 0 && uri === undefined) {
      this.reportValue(element, 'name', `the prefix "${prefix}" is not declared`);
    }
    return { kind: 'name', uri, local: name.slice(colon + 1) };
  }

  protected href(element: Element): string {
    const href = this.required(element, 'href') ?? '';
    if (href.includes('#')) this.reportValue(element, 'href', '@href cannot hold a "#" fragment');
    try {
      return resolveUrl(href, baseUrlOf(element));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.reportValue(element, 'href', error.message);
      return href;
    }
  }

  /** Reports children that their parent has no room for. */
  protected refuse(children: readonly Element[], rule = 'is empty'): void {
    for (const child of children) {
      const parent = (child.parent as Element).name.local;
      this.report(child, `<${child.name.qualified}> is not allowed here: <${parent}> ${rule}`);
    }
  }

  protected report(node: Node, message: string, span?: Span): void {
    this.errors.push(
      diagnoseNode(node, { source: 'grammar', code: 'schema-syntax', message }, span),
    );
  }

  protected reportValue(element: Element, name: string, message: string): void {
    const node = attributeNode(element, name);
    this.report(node ?? element, message, node && valueSpan(node));
  }

  private required(element: Element, name: string): string | undefined {
    const value = attribute(element, name);
    if (value === undefined) this.report(element, `<${element.name.local}> needs @${name}`);
    return value;
  }

  private readAttributes(element: Element, outer: Inherited, notes: Notes): Inherited {
    const kind = element.name.local;
    const own = OWN_ATTRIBUTES.get(kind) ?? [];
    let inherited = outer;
    for (let i = 0; i < element.attributeCount; i++) {
      const { uri, local, qualified } = element.attributeName(i);
      if (uri !== '' && uri !== RELAXNG) {
        const isDefault = uri === RELAXNG_ANNOTATIONS && local === 'defaultValue';
        if (isDefault) notes.defaultValue = element.attributeValue(i);
      } else if (qualified === 'ns') {
        inherited = { ...inherited, ns: element.attributeValue(i) };
      } else if (qualified === 'datatypeLibrary') {
        inherited = { ...inherited, library: this.library(element, element.attributeValue(i)) };
      } else if (!own.includes(qualified)) {
        const suggestion = didYouMean(local, [...own, 'ns', 'datatypeLibrary']);
        const message = `<${kind}> has no attribute "${qualified}"${suggestion}`;
        this.report(element.attributes[i] ?? element, message);
      }
    }
    return inherited;
  }

  private library(element: Element, uri: string): string {
    if (uri !== '' && (!isAbsoluteUri(uri) || !isUriReference(uri) || uri.includes('#'))) {
      const message = `${quote(uri)} is not an absolute URI without a fragment`;
      this.reportValue(element, 'datatypeLibrary', message);
    }
    return uri;
  }
}

function holdsText({ name: { local } }: Element): boolean {
  return local === 'value' || local === 'name' || local === 'param';
}

function isDocumentation(element: Element | undefined): element is Element {
  return element?.name.local === 'documentation' && element.name.uri === RELAXNG_ANNOTATIONS;
}

function document(notes: Notes, documentation: Element): void {
  const text = textOf(documentation);
  notes.documentation = notes.documentation ? `${notes.documentation}\n${text}` : text;
}
