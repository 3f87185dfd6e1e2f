import { movedTo } from '../../diagnostics/diagnostic.js';
import { Failure } from '../../diagnostics/failure.js';
import { type Span, sourceOf } from '../../diagnostics/source.js';
import { type Namespaces, PREDECLARED, TEI_EXAMPLES } from '../../xml/namespaces.js';
import { endTagSpan, markOf, nameSpan, valueSpan } from '../../xml/place.js';
import { parseXml } from '../../xml/read.js';
import type { ChildNode, Element, Text } from '../../xml/tree.js';
import { escapeAttribute, escapeText, writeFragment } from '../../xml/write.js';
import { EXPECT } from './example.js';
import { TracedText } from './traced-text.js';

/** What an example holds, whether it is written as elements or as escaped text. */
export interface Fragment {
  readonly nodes: readonly ChildNode[];
  /** Some of its nodes as XML in the schema's namespace, traced to their place in the ODD. */
  write(nodes: readonly ChildNode[]): TracedText;
}

/** Throws a `Failure` with diagnostics in the ODD where escaped text is not well-formed. */
export function fragmentOf(egXML: Element, ns: string): Fragment {
  const namespacesOf = ({ namespaces }: Element): Namespaces =>
    new Map(
      [...namespaces].map(([prefix, uri]) => {
        const isStandIn = uri === TEI_EXAMPLES || uri === egXML.name.uri;
        return [prefix, isStandIn ? ns : uri];
      }),
    );
  const texts = egXML.children.filter((child) => child.kind === 'text');
  const isEscaped = !egXML.firstElement && texts.some(({ value }) => value.includes('<'));
  const { root, inOdd } = isEscaped
    ? parseEscaped(egXML, texts, new Map(namespacesOf(egXML)).set('', ns))
    : { root: egXML, inOdd: (span: Span): Span => span };
  return {
    nodes: root.children.filter((node) => node.kind !== 'instruction' || node.target !== EXPECT),
    write(nodes) {
      const writer = new FragmentWriter(namespacesOf, inOdd);
      for (const node of nodes) writer.write(node, NOTHING_DECLARED);
      return writer.out;
    },
  };
}

/** Nothing is known of the place where a fragment will stand, not even its default namespace. */
const NOTHING_DECLARED: Namespaces = new Map([...PREDECLARED].filter(([prefix]) => prefix !== ''));

function declarations(wanted: Namespaces, scope: Namespaces): string {
  return [...wanted]
    .filter(([prefix, uri]) => scope.get(prefix) !== uri)
    .map(([prefix, uri]) => ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(uri)}"`)
    .join('');
}

class FragmentWriter {
  readonly out = new TracedText();

  constructor(
    private readonly namespacesOf: (element: Element) => Namespaces,
    private readonly inOdd: (span: Span) => Span,
  ) {}

  write(node: ChildNode, scope: Namespaces): void {
    if (node.kind === 'element') this.writeElement(node, scope);
    else if (node.kind === 'text') this.append(escapeText(node.value), markOf(node));
    else this.out.append(writeFragment(node));
  }

  private writeElement(element: Element, outer: Namespaces): void {
    const { out } = this;
    const scope = this.namespacesOf(element);
    const name = element.name.qualified;
    out.append('<');
    this.append(name, nameSpan(element));
    out.append(declarations(scope, outer));
    for (const attribute of element.attributes) {
      out.append(' ');
      this.append(attribute.name.qualified, nameSpan(attribute));
      out.append('="');
      this.append(escapeAttribute(attribute.value), valueSpan(attribute));
      out.append('"');
    }
    out.append('>');
    for (const child of element.children) this.write(child, scope);
    this.append(`</${name}>`, endTagSpan(element) ?? nameSpan(element));
  }

  private append(text: string, origin: Span): void {
    this.out.append(text, this.inOdd(origin));
  }
}

/** Parses escaped text inside a root of its own, which lets it have several elements at the top. */
function parseEscaped(
  egXML: Element,
  texts: readonly Text[],
  namespaces: Namespaces,
): { root: Element; inOdd: (span: Span) => Span } {
  const traced = new TracedText();
  traced.append(`<egXML${declarations(namespaces, NOTHING_DECLARED)}>`);
  for (const text of texts) appendUnescaped(traced, text);
  traced.append('</egXML>', endTagSpan(egXML));
  // A whole document may be quoted. Blanks in place of its declaration keep every offset.
  const blanked = traced.text.replace(/(?<=^<[^>]*>\s*)<\?xml\s[^>]*\?>/, (declaration) =>
    ' '.repeat(declaration.length),
  );
  const source = sourceOf(blanked, 'example');
  try {
    const { root } = parseXml(source);
    return { root, inOdd: ({ start, end }) => traced.originOf(start, end) ?? nameSpan(egXML) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const diagnostics = error.diagnostics.map((diagnostic) =>
      movedTo(traced.trace(diagnostic, source) ?? nameSpan(egXML), diagnostic),
    );
    throw new Failure('the example is not well-formed', diagnostics);
  }
}

/** A CDATA section, a reference to one character, or a run of characters as they stand. */
const WRITTEN = /<!\[CDATA\[(.*?)\]\]>|(&(?:#\w+|lt|gt|amp|quot|apos);)|[^&<]+/gsy;

/** Appends a text's value, and traces it by reading again how it was written. */
function appendUnescaped(traced: TracedText, { parent, value, start, end }: Text): void {
  const { source } = parent;
  let done = 0;
  const take = (length: number, from: number, to: number): void => {
    traced.append(value.slice(done, done + length), { source, start: from, end: to });
    done += length;
  };
  let reached = start;
  for (const match of source.text.slice(start, end).matchAll(WRITTEN)) {
    const [written, cdata, reference] = match;
    if (reference) {
      const isAstral = (value.codePointAt(done) ?? 0) > 0xffff;
      take(isAstral ? 2 : 1, reached, reached + written.length);
    } else {
      let at = reached + (cdata === undefined ? 0 : '<![CDATA['.length);
      // The parser has made each line end one character.
      for (const run of (cdata ?? written).split(/(\r\n)/)) {
        take(run === '\r\n' ? 1 : run.length, at, at + run.length);
        at += run.length;
      }
    }
    reached += written.length;
  }
  // From the first entity of the ODD's own, the rest can only be traced as a whole.
  take(value.length - done, reached, end);
}
