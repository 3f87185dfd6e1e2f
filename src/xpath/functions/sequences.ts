import type { Node } from '../../xml/tree.js';
import { XPathError } from '../error.js';
import type { Frame } from '../frame.js';
import { compareAtoms } from '../values/compare.js';
import {
  type Atom,
  atomsOf,
  concatenate,
  EMPTY,
  type Item,
  isNode,
  itemsOf,
  keyOf,
  stringOf,
  truthOf,
  type Value,
} from '../values/item.js';
import { requireCodepointCollation } from './collations.js';
import { type Definition, define } from './definition.js';
import { apply } from './maps.js';
import { window } from './strings.js';

function distinct(atoms: readonly Atom[]): Atom[] {
  const firsts = new Map<string, Atom>();
  for (const atom of atoms) if (!firsts.has(keyOf(atom))) firsts.set(keyOf(atom), atom);
  return [...firsts.values()];
}

function counted(name: string, code: string, allows: (count: number) => boolean): Definition {
  return define(name, ['items'], 'any', (items) => {
    if (allows(items.length)) return items;
    throw new XPathError(code, `${name}() was given ${items.length} items`);
  });
}

/** Equal for values that are deep-equal (Functions and Operators, 14.2.1). */
function shapeOf(value: Value): unknown[] {
  return itemsOf(value).map((item) => {
    if (isNode(item)) return nodeShape(item);
    if (typeof item !== 'object' || 'value' in item) return keyOf(item);
    if (item.kind === 'array') return ['array', item.members.map(shapeOf)];
    if (item.kind === 'map')
      return [
        'map',
        [...item.entries].map(([key, [, entry]]) => JSON.stringify([key, shapeOf(entry)])).sort(),
      ];
    throw new XPathError('FOTY0015', 'functions cannot be compared');
  });
}

function nodeShape(node: Node): unknown {
  if (node.kind === 'attribute') return `@${node.name.id}=${node.value}`;
  if (node.kind !== 'element' && node.kind !== 'document')
    return [node.kind, 'target' in node && node.target, node.value];
  const content = node.children
    .filter(({ kind }) => kind === 'element' || kind === 'text')
    .map(nodeShape);
  return node.kind === 'document'
    ? [node.kind, content]
    : [node.name.id, node.attributes.map(nodeShape).sort(), content];
}

function sort(
  this: Frame,
  items: readonly Item[],
  collation: Atom | undefined,
  key: Item | undefined,
): Item[] {
  if (collation !== undefined) requireCodepointCollation(stringOf(collation));
  const keyed = items.map((item) => ({
    item,
    atoms: atomsOf(key === undefined ? item : apply(key, [item], this)),
  }));
  keyed.sort(({ atoms: a }, { atoms: b }) => {
    const at = a.findIndex((atom, i) => i >= b.length || keyOf(atom) !== keyOf(b[i] as Atom));
    if (at < 0 || at >= b.length) return a.length - b.length;
    return compareAtoms('lt', a[at] as Atom, b[at] as Atom) ? -1 : 1;
  });
  return keyed.map(({ item }) => item);
}

function raise(code: Atom | undefined, description = 'error() was called'): never {
  throw new XPathError(code === undefined ? 'FOER0000' : stringOf(code), description);
}

export const sequenceFunctions = (): Definition[] => [
  define('true', [], 'boolean', () => true),
  define('false', [], 'boolean', () => false),
  define('boolean', ['value'], 'boolean', truthOf),
  define('not', ['value'], 'boolean', (value) => !truthOf(value)),
  define('exists', ['items'], 'boolean', (items) => items.length > 0),
  define('empty', ['items'], 'boolean', (items) => items.length === 0),
  define('count', ['items'], 'any', (items) => items.length),
  define('data', ['atoms'], 'any', (atoms) => atoms, { implicit: 'item' }),
  define('head', ['items'], 'any', (items) => items[0] ?? EMPTY),
  define('tail', ['items'], 'any', (items) => items.slice(1)),
  define('reverse', ['items'], 'any', (items) => items.toReversed()),
  define('unordered', ['value'], 'any', (value) => value),
  define('trace', ['value', 'text'], 'any', (value) => value, { required: 1 }),
  define('remove', ['items', 'integer'], 'any', (items, at) =>
    items.filter((_, i) => i + 1 !== at),
  ),
  define('insert-before', ['items', 'integer', 'items'], 'any', (items, at, added) =>
    items.toSpliced(Math.max(0, at - 1), 0, ...added),
  ),
  define(
    'subsequence',
    ['items', 'double', 'double'],
    'any',
    (items, start, length) => {
      const { from, to } = window(start, length);
      return items.slice(from, to);
    },
    { required: 2 },
  ),
  define('distinct-values', ['atoms'], 'any', distinct),
  define('index-of', ['atoms', 'atom'], 'any', (atoms, sought) =>
    atoms.flatMap((atom, i) =>
      keyOf(atom) === keyOf(sought) && compareAtoms('eq', atom, sought) ? [i + 1] : [],
    ),
  ),
  define(
    'deep-equal',
    ['value', 'value'],
    'boolean',
    (a, b) => JSON.stringify(shapeOf(a)) === JSON.stringify(shapeOf(b)),
  ),
  counted('zero-or-one', 'FORG0003', (count) => count <= 1),
  counted('one-or-more', 'FORG0004', (count) => count >= 1),
  counted('exactly-one', 'FORG0005', (count) => count === 1),
  define('error', ['atom?', 'text', 'value'], 'any', raise, { required: 0 }),
  define('sort', ['items', 'atom?', 'item?'], 'any', sort, { required: 1 }),
  define('for-each', ['items', 'item'], 'any', function (items, action) {
    return concatenate(items.map((item) => apply(action, [item], this)));
  }),
  define('for-each-pair', ['items', 'items', 'item'], 'any', function (a, b, action) {
    return concatenate(
      a.slice(0, b.length).map((item, i) => apply(action, [item, b[i] as Item], this)),
    );
  }),
  define('filter', ['items', 'item'], 'any', function (items, test) {
    return items.filter((item) => truthOf(apply(test, [item], this)));
  }),
  define('fold-left', ['items', 'value', 'item'], 'any', function (items, zero, action) {
    return items.reduce<Value>((held, item) => apply(action, [held, item], this), zero);
  }),
  define('fold-right', ['items', 'value', 'item'], 'any', function (items, zero, action) {
    return items.reduceRight<Value>((held, item) => apply(action, [item, held], this), zero);
  }),
];
