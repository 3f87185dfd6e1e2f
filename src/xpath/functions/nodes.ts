import { attribute, baseUrlOf, documentOf, elementsById, tokens } from '../../xml/navigate.js';
import { pathOf } from '../../xml/place.js';
import type { Element, Node } from '../../xml/tree.js';
import { writeFragment } from '../../xml/write.js';
import { XPathError } from '../error.js';
import type { Frame } from '../frame.js';
import {
  type Atom,
  describe,
  EMPTY,
  type Item,
  isNode,
  type QName,
  stringOf,
  type Value,
} from '../values/item.js';
import { inDocumentOrder, serialOf } from '../values/order.js';
import { type Definition, define, type ResultKind } from './definition.js';

/** A function of one node, by default the context's. */
function accessor(
  name: string,
  result: ResultKind,
  absent: Value,
  access: (node: Node) => Value,
): Definition {
  return define(name, ['node?'], result, (node) => (node ? access(node) : absent), {
    implicit: 'item',
  });
}

function namePart(node: Node, part: 'qualified' | 'local' | 'uri'): string {
  if (node.kind === 'element' || node.kind === 'attribute') return node.name[part];
  return node.kind === 'instruction' && part !== 'uri' ? node.target : '';
}

function nearestElement(node: Node): Element | undefined {
  return node.kind === 'element' ? node : node.parent?.kind === 'element' ? node.parent : undefined;
}

export function baseOf(node: Node): string {
  const element = nearestElement(node);
  return element ? baseUrlOf(element) : documentOf(node).source.url;
}

function isInLanguage(language: string, node: Node | undefined): boolean {
  for (
    let at: Node | undefined = node && nearestElement(node);
    at?.kind === 'element';
    at = at.parent
  ) {
    const own = attribute(at, 'xml:lang');
    if (own !== undefined) return `${own}-`.toLowerCase().startsWith(`${language}-`.toLowerCase());
  }
  return false;
}

function elementsWithIds(atoms: readonly Atom[], node: Node | undefined): readonly Node[] {
  if (!node) return EMPTY;
  const ids = elementsById(documentOf(node));
  return inDocumentOrder(
    atoms.flatMap((atom) => tokens(stringOf(atom))).flatMap((id) => ids.get(id) ?? []),
  );
}

function keyed(
  this: Frame,
  name: string,
  values: readonly Atom[],
  top: Node | undefined,
): readonly Node[] {
  if (!this.run.key || !top) throw new XPathError('XTDE1260', `there is no key "${name}"`);
  const nodes = this.run.key(this.run, name, values, documentOf(top));
  if (top.kind === 'document') return nodes;
  return nodes.filter(
    ({ order }) => order >= top.order && order <= (top.kind === 'element' ? top.last : top.order),
  );
}

function qName(uri: string, value: string): QName {
  return { kind: 'qname', uri, value };
}

function ofQName(name: string, part: (name: QName) => Value): Definition {
  return define(name, ['atom?'], 'string', (atom) => {
    if (atom === undefined) return EMPTY;
    if (typeof atom === 'object' && atom.kind === 'qname') return part(atom);
    throw new XPathError('XPTY0004', `${name}() needs a QName, but was given ${describe(atom)}`);
  });
}

function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

function uriFor(prefix: string, node: Node | undefined): string | undefined {
  return node && nearestElement(node)?.namespaces.get(prefix);
}

function ancestorsOf(node: Node): Node[] {
  return node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
}

function innermost(nodes: readonly Node[]): readonly Node[] {
  const above = new Set(nodes.flatMap(ancestorsOf));
  return inDocumentOrder(nodes.filter((node) => !above.has(node)));
}

function outermost(nodes: readonly Node[]): readonly Node[] {
  const all = new Set(nodes);
  return inDocumentOrder(nodes.filter((node) => !ancestorsOf(node).some((one) => all.has(one))));
}

function serialize(item: Item): string {
  if (!isNode(item) || item.kind === 'attribute') return writeFragment(stringOf(item));
  return (item.kind === 'document' ? item.children : [item])
    .map((node) => writeFragment(node))
    .join('');
}

export const nodeFunctions = (): Definition[] => [
  accessor('name', 'string', '', (node) => namePart(node, 'qualified')),
  accessor('local-name', 'string', '', (node) => namePart(node, 'local')),
  accessor('namespace-uri', 'string', '', (node) => namePart(node, 'uri')),
  accessor('node-name', 'string', EMPTY, (node) =>
    namePart(node, 'local') ? qName(namePart(node, 'uri'), namePart(node, 'qualified')) : EMPTY,
  ),
  accessor('root', 'nodes', EMPTY, documentOf),
  accessor('base-uri', 'string', EMPTY, baseOf),
  accessor('document-uri', 'string', EMPTY, (node) =>
    node.kind === 'document' ? node.source.url : EMPTY,
  ),
  accessor(
    'has-children',
    'boolean',
    false,
    (node) => 'children' in node && node.children.length > 0,
  ),
  accessor('generate-id', 'string', '', (node) => `d${serialOf(documentOf(node))}n${node.order}`),
  accessor('path', 'string', EMPTY, pathOf),
  accessor('nilled', 'boolean', EMPTY, (node) => (node.kind === 'element' ? false : EMPTY)),
  define('innermost', ['nodes'], 'nodes', innermost),
  define('outermost', ['nodes'], 'nodes', outermost),
  define('lang', ['text', 'node?'], 'boolean', isInLanguage, { implicit: 'item' }),
  define('id', ['atoms', 'node?'], 'nodes', elementsWithIds, { implicit: 'root' }),
  define('element-with-id', ['atoms', 'node?'], 'nodes', elementsWithIds, { implicit: 'root' }),
  define('key', ['text', 'atoms', 'node?'], 'nodes', keyed, { implicit: 'root' }),
  define('serialize', ['items'], 'string', (items) => items.map(serialize).join('')),
  define('QName', ['text', 'text'], 'string', qName),
  define('resolve-QName', ['text', 'node?'], 'string', (name, node) => {
    const uri = uriFor(prefixOf(name), node);
    if (uri === undefined)
      throw new XPathError('FONS0004', `the prefix of "${name}" is not declared`);
    return name === '' ? EMPTY : qName(uri, name);
  }),
  ofQName('local-name-from-QName', ({ value }) => value.slice(value.indexOf(':') + 1)),
  ofQName('prefix-from-QName', ({ value }) => prefixOf(value) || EMPTY),
  ofQName('namespace-uri-from-QName', ({ uri }) => uri),
  define(
    'namespace-uri-for-prefix',
    ['text', 'node?'],
    'string',
    (prefix, node) => uriFor(prefix, node) || EMPTY,
  ),
  define('in-scope-prefixes', ['node?'], 'string', (node) =>
    node?.kind === 'element'
      ? [...node.namespaces].filter(([, uri]) => uri).map(([prefix]) => prefix)
      : EMPTY,
  ),
];
