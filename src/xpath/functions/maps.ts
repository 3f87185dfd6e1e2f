import { XPathError } from '../error.js';
import type { Frame } from '../frame.js';
import {
  type ArrayItem,
  type Atom,
  concatenate,
  describe,
  double,
  EMPTY,
  type Item,
  itemsOf,
  keyOf,
  type MapItem,
  stringOf,
  truthOf,
  type Value,
} from '../values/item.js';
import { CONVERSIONS, type Definition, define } from './definition.js';

/* Maps, arrays and calls of function items (XPath 3.1, 3.11 and 3.2.2). */

type Entry = readonly [key: Atom, value: Value];

function mapOf(entries: Iterable<Entry>): MapItem {
  return {
    kind: 'map',
    entries: new Map(Array.from(entries, (entry) => [keyOf(entry[0]), entry])),
  };
}

function arrayOf(members: readonly Value[]): ArrayItem {
  return { kind: 'array', members };
}

function entryAt({ entries }: MapItem, key: Atom): Value {
  return entries.get(keyOf(key))?.[1] ?? EMPTY;
}

function memberAt({ members }: ArrayItem, position: number): Value {
  const member = members[position - 1];
  if (member !== undefined) return member;
  throw new XPathError(
    'FOAY0001',
    `an array of ${members.length} members has no member ${position}`,
  );
}

/** A map or an array is a function of its keys. */
export function apply(target: Item, args: readonly Value[], frame: Frame): Value {
  const [first = EMPTY] = args;
  if (typeof target === 'object') {
    if (target.kind === 'function' && target.arity === args.length) return target.call(args, frame);
    if (target.kind === 'map' && args.length === 1)
      return entryAt(target, CONVERSIONS.atom(first, 'a key'));
    if (target.kind === 'array' && args.length === 1)
      return memberAt(target, CONVERSIONS.integer(first, 'a position'));
  }
  throw new XPathError(
    'XPTY0004',
    `${describe(target)} cannot be called with ${args.length} arguments`,
  );
}

function membersOf(item: Item): readonly Value[] {
  if (typeof item === 'object' && item.kind === 'array') return item.members;
  return Array.from(
    CONVERSIONS.map(item, 'what stands before "?"').entries.values(),
    ([, value]) => value,
  );
}

function flatten(value: Value): Item[] {
  return itemsOf(value).flatMap((item) =>
    typeof item === 'object' && item.kind === 'array' ? item.members.flatMap(flatten) : [item],
  );
}

function constructMap(...operands: Value[]): MapItem {
  const keys = operands.filter((_, i) => i % 2 === 0).map((key) => CONVERSIONS.atom(key, 'a key'));
  const map = mapOf(keys.map((key, i) => [key, operands[2 * i + 1] as Value]));
  if (map.entries.size < keys.length)
    throw new XPathError('XQDY0137', 'a map has the same key twice');
  return map;
}

/** Functions and Operators, 17.5.1, with the default options. */
export function parseJson(text: string): Value {
  const convert = (_key: string, value: unknown): Value => {
    if (value === null) return EMPTY;
    if (Array.isArray(value)) return arrayOf(value);
    if (typeof value === 'object') return mapOf(Object.entries(value));
    return typeof value === 'number' ? double(value) : (value as string | boolean);
  };
  try {
    return JSON.parse(text, convert);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new XPathError('FOJS0001', `this is not JSON: ${error.message}`);
  }
}

const ANY_NUMBER = { variadic: true, required: 0 } as const;

export const MAP_OF = define('map{}', ['value'], 'any', constructMap, ANY_NUMBER);
export const ARRAY_OF_MEMBERS = define(
  '[]',
  ['value'],
  'any',
  (...members) => arrayOf(members),
  ANY_NUMBER,
);
export const ARRAY_OF_ITEMS = define('array{}', ['items'], 'any', arrayOf);
export const LOOKUP_ALL = define('?*', ['items'], 'any', (items) =>
  concatenate(items.flatMap(membersOf)),
);
export const LOOKUP = define('?', ['items', 'atoms'], 'any', function (items, keys) {
  return concatenate(items.flatMap((item) => keys.map((key) => apply(item, [key], this))));
});
export const APPLY = define(
  '()',
  ['item', 'value'],
  'any',
  function (target, ...args) {
    return apply(target, args, this);
  },
  ANY_NUMBER,
);

export const mapFunctions = (): Definition[] => [
  define('apply', ['item', 'array'], 'any', function (target, { members }) {
    return apply(target, members, this);
  }),
  define('parse-json', ['atom?'], 'any', (text) =>
    text === undefined ? EMPTY : parseJson(stringOf(text)),
  ),
  define('map:size', ['map'], 'any', ({ entries }) => entries.size),
  define('map:keys', ['map'], 'any', ({ entries }) => Array.from(entries.values(), ([key]) => key)),
  define('map:contains', ['map', 'atom'], 'boolean', ({ entries }, key) => entries.has(keyOf(key))),
  define('map:get', ['map', 'atom'], 'any', entryAt),
  define('map:entry', ['atom', 'value'], 'any', (key, value) => mapOf([[key, value]])),
  define('map:put', ['map', 'atom', 'value'], 'any', ({ entries }, key, value) =>
    mapOf([...entries.values(), [key, value]]),
  ),
  define('map:remove', ['map', 'atoms'], 'any', ({ entries }, keys) =>
    mapOf([...entries.values()].filter(([key]) => !keys.map(keyOf).includes(keyOf(key)))),
  ),
  // Of two entries with one key the first is kept, so they are laid down last to first.
  define('map:merge', ['items'], 'any', (maps) =>
    mapOf(
      maps
        .toReversed()
        .flatMap((map) => [...CONVERSIONS.map(map, 'what is merged').entries.values()]),
    ),
  ),
  define('map:for-each', ['map', 'item'], 'any', function ({ entries }, action) {
    return concatenate(Array.from(entries.values(), (entry) => apply(action, entry, this)));
  }),
  define('array:size', ['array'], 'any', ({ members }) => members.length),
  define('array:get', ['array', 'integer'], 'any', memberAt),
  define('array:head', ['array'], 'any', (array) => memberAt(array, 1)),
  define('array:tail', ['array'], 'any', ({ members }) => arrayOf(members.slice(1))),
  define('array:append', ['array', 'value'], 'any', ({ members }, member) =>
    arrayOf([...members, member]),
  ),
  define('array:reverse', ['array'], 'any', ({ members }) => arrayOf(members.toReversed())),
  define('array:join', ['items'], 'any', (arrays) =>
    arrayOf(arrays.flatMap((array) => CONVERSIONS.array(array, 'what is joined').members)),
  ),
  define('array:flatten', ['value'], 'any', flatten),
  define('array:for-each', ['array', 'item'], 'any', function ({ members }, action) {
    return arrayOf(members.map((member) => apply(action, [member], this)));
  }),
  define('array:filter', ['array', 'item'], 'any', function ({ members }, test) {
    return arrayOf(members.filter((member) => truthOf(apply(test, [member], this))));
  }),
];
