import { didYouMean } from '../../diagnostics/suggest.js';
import { XSD } from '../../xml/namespaces.js';
import { XPathError } from '../error.js';
import { NATIVE_TYPES } from '../values/cast.js';
import { FOREIGN_TYPES } from '../values/foreign.js';
import type { ItemType, NodeTest, SequenceType } from './expression.js';
import { resolveName, type StaticContext } from './names.js';
import { type Tokens, unquote } from './tokens.js';

const KINDS: ReadonlyMap<string, NodeTest['kind']> = new Map([
  ['node', 'node'],
  ['text', 'text'],
  ['comment', 'comment'],
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['document-node', 'document'],
  ['processing-instruction', 'instruction'],
]);

export function seesKindTest(tokens: Tokens): boolean {
  return KINDS.has(tokens.peek().text) && tokens.peek(1).text === '(';
}

/** Such as `text()` or `element(mei:note)`. */
export function parseKindTest(tokens: Tokens, context: StaticContext): NodeTest {
  const kind = KINDS.get(tokens.next().text) as NodeTest['kind'];
  tokens.expect('(');
  if (tokens.skip(')')) return { kind };
  let test: NodeTest = { kind };
  if (kind === 'instruction') {
    test = {
      kind,
      local: tokens.peek().kind === 'string' ? unquote(tokens.next().text).trim() : tokens.name(),
    };
  } else if ((kind === 'element' || kind === 'attribute') && !tokens.skip('*')) {
    test = { kind, ...resolveName(tokens.name(), context.namespaces) };
  }
  tokens.expect(')');
  return test;
}

export function parseAtomicType(tokens: Tokens, context: StaticContext): string {
  const written = tokens.name();
  const { uri, local = '' } = resolveName(written, context.namespaces);
  const known = [...NATIVE_TYPES, ...FOREIGN_TYPES, 'anyAtomicType', 'numeric', 'QName'];
  if (uri === XSD && known.includes(local)) return local;
  const names = known.map((name) => `xs:${name}`);
  throw new XPathError(
    'XPST0051',
    `there is no type ${written}${didYouMean(`xs:${local}`, names)}`,
  );
}

export function parseSequenceType(tokens: Tokens, context: StaticContext): SequenceType {
  const { start } = tokens.peek();
  const typed = (item: ItemType, min: number, max: number): SequenceType => {
    return { item, min, max, text: tokens.text.slice(start, tokens.peek().start).trim() };
  };
  if (tokens.skip('empty-sequence', '(', ')')) return typed({ kind: 'item' }, 0, 0);
  const item = parseItemType(tokens, context);
  if (tokens.skip('?')) return typed(item, 0, 1);
  if (tokens.skip('*')) return typed(item, 0, Infinity);
  return typed(item, 1, tokens.skip('+') ? Infinity : 1);
}

function parseItemType(tokens: Tokens, context: StaticContext): ItemType {
  if (seesKindTest(tokens)) return { kind: 'node', test: parseKindTest(tokens, context) };
  const kind = (['item', 'function', 'map', 'array'] as const).find((name) =>
    tokens.skip(name, '('),
  );
  if (!kind) return { kind: 'atom', name: parseAtomicType(tokens, context) };
  // The types inside a function, map or array type are passed over, and not checked.
  for (let depth = 1; depth > 0; ) {
    if (tokens.peek().kind === 'end') throw tokens.unexpected('")"');
    const { text } = tokens.next();
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
  }
  if (kind === 'function' && tokens.skip('as', 'function'))
    throw tokens.unexpected('a simpler result type');
  if (kind === 'function' && tokens.skip('as')) parseSequenceType(tokens, context);
  return { kind };
}
