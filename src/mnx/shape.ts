import type { Node } from 'jsonc-parser';
import { fix } from '../diagnostics/diagnostic.js';
import { didYouMean, nearestName } from '../diagnostics/suggest.js';
import { list, quote } from '../diagnostics/wording.js';
import type { Reading } from './reading.js';

/**
 * Checks a JSON value and gives it typed. After an error the result is of no use, but the check goes
 * on, so that one run finds every fault. `name` is what messages call the value.
 */
export type Shape<T> = (node: Node, reading: Reading, name: string) => T;

/** A shape for each key; those that the type requires are marked with `required`. */
export type Fields<T> = {
  readonly [Key in keyof T]-?: undefined extends T[Key]
    ? Shape<NonNullable<T[Key]>>
    : { readonly required: Shape<T[Key]> };
};

type Field = Shape<unknown> | { readonly required: Shape<unknown> };

export function required<T>(shape: Shape<T>): { readonly required: Shape<T> } {
  return { required: shape };
}

/** A shape that `accepts` decides. `expected` ends the sentence "it must be …". */
export function scalar<T>(expected: string, accepts: (value: unknown) => boolean): Shape<T> {
  return (node, reading, name) =>
    !node.children && accepts(node.value) ? node.value : refuse(node, reading, name, expected);
}

export function integer(least: number, most: number): Shape<number> {
  return scalar(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  );
}

export function oneOf<const T extends string | number>(...values: readonly T[]): Shape<T> {
  const expected = list(values.map((value) => JSON.stringify(value)));
  return (node, reading, name) => {
    if (values.includes(node.value)) return node.value;
    const hint = node.type === 'string' ? didYouMean(node.value, values.map(String)) : '';
    return refuse(node, reading, name, expected + hint);
  };
}

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (node, reading, name) => {
    if (node.type !== 'array') return refuse(node, reading, name, 'a list');
    return (node.children ?? []).map((child) => item(child, reading, `an item of ${name}`));
  };
}

export function pair(first: Shape<number>, second: Shape<number>): Shape<[number, number]> {
  return (node, reading, name) => {
    const [above, below, more] = (node.type === 'array' && node.children) || [];
    if (!above || !below || more) return refuse(node, reading, name, 'two numbers, as in [3, 8]');
    return [
      first(above, reading, `the numerator of ${name}`),
      second(below, reading, `the denominator of ${name}`),
    ];
  };
}

/** An object whose keys the file chooses. */
export function dictionary<T>(entry: Shape<T>): Shape<Record<string, T>> {
  return (node, reading, name) => {
    if (node.type !== 'object') return refuse(node, reading, name, 'an object');
    const entries: Record<string, T> = Object.create(null);
    for (const [key, value] of properties(node, reading)) {
      entries[key.value] = entry(value, reading, quote(key.value));
    }
    return entries;
  };
}

/**
 * An object of the given `kind`, such as "an event". `others` has the keys that are checked but
 * mean nothing to us; with `'any'`, every other key is such a key.
 */
export function object<T extends object>(
  kind: string,
  fields: Fields<T>,
  others: Readonly<Record<string, Field>> | 'any' = {},
): Shape<T> {
  const all = new Map<string, Field>(
    Object.entries({ ...fields, ...(others === 'any' ? {} : others) }),
  );
  const needed = [...all].filter(([, field]) => 'required' in field).map(([key]) => key);
  return (node, reading, name) => {
    if (node.type !== 'object') return refuse(node, reading, name, 'an object');
    const values: Record<string, unknown> = Object.create(null);
    const unknown: Node[] = [];
    for (const [key, value] of properties(node, reading)) {
      const field = all.get(key.value);
      const shape = field && 'required' in field ? field.required : field;
      if (shape) values[key.value] = shape(value, reading, quote(key.value));
      else if (others === 'any') values[key.value] = null;
      else unknown.push(key);
    }
    const absent = unknown.length > 0 ? [...all.keys()].filter((key) => !(key in values)) : [];
    const meant = unknown.map((key) => reportUnknown(key, kind, absent, reading));
    for (const key of needed) {
      if (key in values || meant.includes(key)) continue;
      const message = `${kind} needs "${key}"`;
      reading.report(reading.placeOfNode(node), { code: 'mnx-key-missing', message });
    }
    return reading.watch(node, kind, values);
  };
}

/** One of several objects, told apart by "type". Where there is none, it is the first. */
export function byType<T>(shapes: Readonly<Record<string, Shape<T>>>): Shape<T> {
  const types = Object.keys(shapes);
  const type = oneOf(...types);
  return (node, reading, name) => {
    const stated = node.children?.find(({ children }) => children?.[0]?.value === 'type');
    const value = node.type === 'object' ? stated?.children?.[1] : undefined;
    const chosen = value ? type(value, reading, '"type"') : types[0];
    return (chosen && shapes[chosen]?.(node, reading, name)) as T;
  };
}

/** A slip for a known key is an error. Any other key may be from a later MNX, and is passed over. */
function reportUnknown(
  key: Node,
  kind: string,
  absent: readonly string[],
  reading: Reading,
): string | undefined {
  const place = reading.placeOfNode(key);
  const meant = nearestName(key.value, absent);
  const cure = meant ? `; did you mean "${meant}"?` : ', so it is left out';
  reading.report(place, {
    code: 'mnx-key-unknown',
    severity: meant ? 'error' : 'warning',
    message: `${kind} has no key ${quote(key.value)}${cure}`,
    fixes: meant ? [fix(`Change to "${meant}"`, place, `"${meant}"`)] : [],
  });
  return meant;
}

function properties(node: Node, reading: Reading): [key: Node, value: Node][] {
  const found = (node.children ?? []).map(({ children }) => children as [Node, Node]);
  const seen = new Set<string>();
  for (const [key] of found) {
    if (seen.has(key.value)) {
      const message = `${quote(key.value)} stands twice in this object; remove one`;
      reading.report(reading.placeOfNode(key), { code: 'mnx-duplicate', message });
    }
    seen.add(key.value);
  }
  return found;
}

function refuse<T>(node: Node, reading: Reading, name: string, expected: string): T {
  const message = `${name} is ${describe(node)}, but must be ${expected}`;
  reading.report(reading.placeOfNode(node), { code: 'mnx-value', message });
  return undefined as T;
}

function describe({ type, value }: Node): string {
  if (type === 'object') return 'an object';
  if (type === 'array') return 'a list';
  return type === 'string' ? quote(value) : String(value);
}
