import { type Diagnostic, diagnose } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Span } from '../diagnostics/source.js';
import { remember } from '../maps/remember.js';
import { TreeBuilder } from './builder.js';
import { MAX_NESTING, MAX_REFERENCE_DEPTH, MAX_REPEATED_NODES } from './limits.js';
import { malformed } from './malformed.js';
import { internName } from './name.js';
import { XINCLUDE, XML } from './namespaces.js';
import {
  attribute,
  attributeNode,
  baseUrlOf,
  childElement,
  childElements,
  documentOf,
} from './navigate.js';
import { isBlank, isNcName } from './parse/characters.js';
import { nameSpan, valueSpan } from './place.js';
import { NoSuchFile, type Resource, type Resources, resolveUrl } from './resources.js';
import { decodeText } from './text.js';
import type { ChildNode, Document, Element } from './tree.js';
import { FALLBACK, INCLUDE } from './xinclude-names.js';
import { elementWithId, pointTo } from './xpointer.js';

export interface Including {
  readonly resources: Resources;
  readonly parse: (resource: Resource) => Document;
  readonly reportsFallbacks?: boolean;
}

/** The document with its includes resolved, and the warnings about its fallbacks. */
export function includeAll(
  document: Document,
  options: Including,
): { whole: Document; warnings: Diagnostic[] } {
  const includer = new Includer(options, document);
  const whole = includer.resolve(document);
  return { whole, warnings: [...includer.warnings.values()] };
}

class Includer {
  readonly warnings = new Map<Element, Diagnostic>();
  private readonly parsed = new Map<string, Document>();
  private readonly resolved = new Map<Document, Document>();
  /** The includes being followed, to find a cycle. */
  private readonly open: Element[] = [];
  /** What was included before. Only including it again can make a small input large. */
  private readonly seen = new Set<Element | string>();
  private repeated = 0;

  constructor(
    private readonly options: Including,
    top: Document,
  ) {
    this.parsed.set(top.source.url, top);
  }

  resolve(document: Document): Document {
    const builder = new TreeBuilder(document.source);
    for (const child of document.children) this.copy(child, builder);
    const result = builder.finish();
    if (result && childElements(result).length === 1) return result;
    throw malformed('include', nameSpan(document.root), 'this must include one root element');
  }

  /** A node that `include` brings in, and that is no element, takes its place. */
  private copy(node: ChildNode, builder: TreeBuilder, include?: Element): void {
    const { start, end } = include ?? node;
    if (node.kind === 'text') addText(node.value, builder, include ?? node);
    else if (node.kind === 'comment') builder.comment(node.value, start, end);
    else if (node.kind === 'instruction') builder.instruction(node.target, node.value, start, end);
    else {
      this.account(node, 1 + node.attributes.length + node.children.length, this.open[0] ?? node);
      if (node.name.id === INCLUDE) this.include(node, builder);
      else this.copyElement(node, builder, include && baseToAdd(node, builder));
    }
  }

  private copyElement(element: Element, builder: TreeBuilder, base: string | undefined): void {
    if (element.name.id === FALLBACK)
      throw malformed('include', nameSpan(element), 'a fallback must stand directly in an include');
    if (builder.depth >= MAX_NESTING) {
      const message = `elements nest more than ${MAX_NESTING.toLocaleString('en')} deep`;
      throw malformed('limit', nameSpan(element), message);
    }
    builder.open(element.name, element.namespaces, element.source, element.start);
    for (const { name, value, start } of element.attributes) {
      if (!base || name.qualified !== 'xml:base') builder.attribute(name, value, start);
    }
    if (base) builder.attribute(internName(XML, 'xml:base'), base, element.start);
    for (const child of element.children) this.copy(child, builder);
    builder.close(element.end);
  }

  private account(item: Element | string, nodes: number, include: Element): void {
    if (this.seen.has(item)) this.repeated += nodes;
    else this.seen.add(item);
    if (this.repeated <= MAX_REPEATED_NODES) return;
    const limit = MAX_REPEATED_NODES.toLocaleString('en');
    throw malformed('limit', nameSpan(include), `repeated includes add more than ${limit} nodes`);
  }

  private include(include: Element, builder: TreeBuilder): void {
    const href = attributeNode(include, 'href');
    const span = href ? valueSpan(href) : nameSpan(include);
    if (this.open.includes(include)) {
      const cycle = [...this.open.slice(this.open.indexOf(include)), include];
      const files = cycle.map(({ source }) => source.name).join(' includes ');
      throw malformed('include', span, `the includes go round in a circle: ${files}`);
    }
    if (this.open.length >= MAX_REFERENCE_DEPTH) {
      throw malformed('limit', span, `includes nest more than ${MAX_REFERENCE_DEPTH} deep`);
    }
    const misuse = describeMisuse(include);
    if (misuse) throw malformed('include', nameSpan(include), misuse);

    this.open.push(include);
    let content: readonly ChildNode[] | string;
    try {
      content = this.read(include);
    } catch (error) {
      // Nothing stands in for a file that is broken.
      if (!(error instanceof Failure) || error.diagnostics.length > 0) throw error;
      content = this.fallBack(include, span, error);
    }
    if (typeof content === 'string') addText(content, builder, include);
    else for (const node of content) this.copy(node, builder, include);
    this.open.pop();
  }

  /** 4.4. What was not read may have mistakes, so only a missing file is replaced in silence. */
  private fallBack(include: Element, span: Span, cause: Failure): readonly ChildNode[] {
    const fallback = childElement(include, XINCLUDE, 'fallback');
    if (!fallback) throw malformed('include', span, cause.message);
    if (cause instanceof NoSuchFile) return fallback.children;
    if (!this.options.reportsFallbacks)
      throw malformed('include', span, `the fallback is only for a missing file: ${cause.message}`);
    const message = `the fallback was checked in place of this: ${cause.message}`;
    const warning = diagnose(span, {
      source: 'xml',
      code: 'fallback',
      severity: 'warning',
      message,
    });
    this.warnings.set(include, warning);
    return fallback.children;
  }

  private read(include: Element): readonly ChildNode[] | string {
    const { resources, parse } = this.options;
    const href = attribute(include, 'href') ?? '';
    const pointer = attribute(include, 'xpointer');
    const url = href === '' ? include.source.url : resolveUrl(href, baseUrlOf(include));
    if (attribute(include, 'parse') === 'text') {
      const text = decodeText(resources.read(url), attribute(include, 'encoding'));
      this.account(url, text.length / 100, include);
      return text;
    }
    const own = documentOf(include);
    const target =
      url === own.source.url ? own : remember(this.parsed, url, () => parse(resources.read(url)));
    if (pointer === undefined) return target.children;
    const searched = target === own ? own : this.acquired(target, pointer.trim());
    // A path may visit every element, and find none to count.
    if (pointer.includes('(')) this.account(`${url}#`, searched.table.size / 100, include);
    return pointTo(searched, pointer);
  }

  /**
   * A pointer sees another file with that file's includes in place (4.2). An id that is written in
   * the file needs none of them, and so two files may take pieces of each other.
   */
  private acquired(target: Document, pointer: string): Document {
    if (!target.table.hasName(INCLUDE) || (isNcName(pointer) && elementWithId(target, pointer)))
      return target;
    return remember(this.resolved, target, () => this.resolve(target));
  }
}

function addText(text: string, builder: TreeBuilder, place: ChildNode): void {
  if (builder.depth === 0 && place.kind === 'element' && !isBlank(text))
    throw malformed('include', nameSpan(place), 'text cannot stand in place of the root element');
  builder.characters(text, place.start, place.end);
}

/** 4.5.5. An element's own file is its base already, unless an `xml:base` around it says otherwise. */
function baseToAdd(element: Element, { current }: TreeBuilder): string | undefined {
  const { source } = element;
  const baseIn = (parent: Element['parent'] | undefined): string =>
    parent?.kind === 'element' && parent.source === source ? baseUrlOf(parent) : source.url;
  return baseIn(element.parent) === baseIn(current) ? undefined : baseUrlOf(element);
}

/** The fatal errors of 3.1. */
function describeMisuse(include: Element): string | undefined {
  const href = attribute(include, 'href') ?? '';
  const hasPointer = attribute(include, 'xpointer') !== undefined;
  const mode = attribute(include, 'parse') ?? 'xml';
  const children = childElements(include, XINCLUDE);
  if (mode !== 'xml' && mode !== 'text') return `@parse is "${mode}"; use xml or text`;
  if (href.includes('#')) return '@href cannot hold "#"; put the identifier in @xpointer';
  if (mode === 'text' && hasPointer) return 'text has no parts for @xpointer to point at';
  if (mode === 'xml' && href === '' && !hasPointer) return 'an include needs @href or @xpointer';
  if (children.length > 1 || children.some(({ name }) => name.id !== FALLBACK))
    return 'an include may hold one fallback, and nothing else of XInclude';
  const header = ['accept', 'accept-language'].find((name) =>
    /[^ -~]/.test(attribute(include, name) ?? ''),
  );
  return header && `@${header} may hold only ASCII`;
}
