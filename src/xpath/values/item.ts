import { quote } from '../../diagnostics/wording.js';
import { textOf } from '../../xml/navigate.js';
import type { Node } from '../../xml/tree.js';
import { XPathError } from '../error.js';
import type { Frame } from '../frame.js';

/*
 * The XPath data model. `xs:string`, `xs:boolean` and `xs:integer` are JavaScript's own values, and
 * a sequence of one is the item itself, so that most expressions allocate nothing.
 */

/** A decimal is held in a double, and rounded to 15 significant digits after each operation. */
export interface Real {
  readonly kind: 'decimal' | 'double';
  readonly value: number;
}

export interface Untyped {
  readonly kind: 'untyped';
  readonly value: string;
}

export interface QName {
  readonly kind: 'qname';
  /** As written, with its prefix. */
  readonly value: string;
  readonly uri: string;
}

/** A date, duration or binary value, in its canonical form. Only fontoxpath computes with these. */
export interface Foreign {
  readonly kind: 'foreign';
  readonly value: string;
  readonly type: string;
}

export interface FunctionItem {
  readonly kind: 'function';
  readonly arity: number;
  readonly call: (args: readonly Value[], frame: Frame) => Value;
}

export interface MapItem {
  readonly kind: 'map';
  /** By `keyOf` the key. */
  readonly entries: ReadonlyMap<string, readonly [key: Atom, value: Value]>;
}

export interface ArrayItem {
  readonly kind: 'array';
  readonly members: readonly Value[];
}

export type Numeric = number | Real;
export type Atom = string | boolean | Numeric | Untyped | QName | Foreign;
export type Item = Atom | Node | FunctionItem | MapItem | ArrayItem;
export type Value = Item | readonly Item[];

export const EMPTY: readonly never[] = [];

export const isSequence = Array.isArray as (value: Value) => value is readonly Item[];

export function itemsOf(value: Value): readonly Item[] {
  return isSequence(value) ? value : [value];
}

export function asValue(items: readonly Item[]): Value {
  return items.length === 1 ? (items[0] as Item) : items;
}

export function append(items: Item[], value: Value): void {
  if (!isSequence(value)) items.push(value);
  else for (let i = 0; i < value.length; i++) items.push(value[i] as Item);
}

export function concatenate(values: readonly Value[]): Value {
  const items: Item[] = [];
  for (const value of values) append(items, value);
  return asValue(items);
}

export function isNode(value: Value | undefined): value is Node {
  return typeof value === 'object' && (value as Node).order !== undefined;
}

export function isNumeric(item: Item): item is Numeric {
  if (typeof item !== 'object') return typeof item === 'number';
  return item.kind === 'double' || item.kind === 'decimal';
}

export function untyped(value: string): Untyped {
  return { kind: 'untyped', value };
}

export function double(value: number): Real {
  return { kind: 'double', value };
}

export function decimal(value: number): Real {
  return {
    kind: 'decimal',
    value: Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15)),
  };
}

export function magnitude(numeric: Numeric): number {
  return typeof numeric === 'number' ? numeric : numeric.value;
}

/** The text of an item that compares as text: a string, an untyped value or a node. */
export function textual(item: Item): string | undefined {
  if (typeof item !== 'object') return typeof item === 'string' ? item : undefined;
  if (item.kind === 'untyped') return item.value;
  return isNode(item) ? textOf(item) : undefined;
}

export function atomsOf(value: Value): Atom[] {
  const atoms: Atom[] = [];
  for (const item of itemsOf(value)) {
    if (typeof item === 'object' && item.kind === 'array')
      atoms.push(...item.members.flatMap(atomsOf));
    else atoms.push(atomOf(item));
  }
  return atoms;
}

function atomOf(item: Item): Atom {
  if (typeof item !== 'object') return item;
  if (isNode(item))
    return item.kind === 'comment' || item.kind === 'instruction'
      ? item.value
      : untyped(textOf(item));
  if ('value' in item) return item;
  throw new XPathError('FOTY0013', `a ${item.kind} has no value to compare or print`);
}

/** The one atom of a value, or `undefined` for none. `what` names the operand for the error. */
export function optionalAtom(value: Value, what: string): Atom | undefined {
  if (typeof value !== 'object') return value;
  if (!isSequence(value) && value.kind !== 'array') return atomOf(value);
  const atoms = atomsOf(value);
  if (atoms.length <= 1) return atoms[0];
  throw new XPathError('XPTY0004', `${what} must be one value, but is ${atoms.length} values`);
}

export function stringOf(item: Item): string {
  if (typeof item !== 'object') return String(item);
  if (isNode(item)) return textOf(item);
  if (!('value' in item))
    throw new XPathError('FOTY0014', `a ${item.kind} cannot be made a string`);
  return typeof item.value === 'string' ? item.value : formatReal(item as Real);
}

/** Functions and Operators, 19.1.2.2. */
function formatReal({ kind, value }: Real): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? 'INF' : '-INF';
  if (value === 0) return kind === 'double' && Object.is(value, -0) ? '-0' : '0';
  const size = Math.abs(value);
  if (size >= 1e-6 && size < (kind === 'double' ? 1e6 : 1e21)) return String(value);
  if (kind === 'decimal')
    return value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 15 });
  const [digits = '', exponent] = value.toExponential().split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
}

/** The effective boolean value (XPath 3.1, 2.4.3). */
export function truthOf(value: Value): boolean {
  if (typeof value !== 'object') return Boolean(value);
  if (isSequence(value)) {
    if (value.length <= 1) return value.length === 1 && truthOf(value[0] as Item);
    if (isNode(value[0])) return true;
    throw new XPathError('FORG0006', `${value.length} values are neither true nor false`);
  }
  if (isNode(value)) return true;
  if (value.kind === 'untyped' || isNumeric(value)) return Boolean(value.value);
  throw new XPathError('FORG0006', `${describe(value)} is neither true nor false`);
}

/** The local name of an atom's type in the XML Schema namespace. */
export function typeOf(atom: Atom): string {
  if (typeof atom !== 'object') return typeof atom === 'number' ? 'integer' : typeof atom;
  if (atom.kind === 'foreign') return atom.type;
  return atom.kind === 'untyped' ? 'untypedAtomic' : atom.kind === 'qname' ? 'QName' : atom.kind;
}

/** For an error message: `the integer "3"`. */
export function describe(item: Item): string {
  if (typeof item === 'object' && (isNode(item) || !('value' in item)))
    return `a ${isNode(item) ? 'node' : item.kind}`;
  return `the ${typeOf(item).replace('untypedAtomic', 'text')} ${quote(stringOf(item))}`;
}

/** Equal for atoms that are the same key in a map, and the same value to `distinct-values`. */
export function keyOf(atom: Atom): string {
  if (isNumeric(atom)) return `n${magnitude(atom)}`;
  if (typeof atom !== 'object') return typeof atom === 'string' ? `s${atom}` : `b${atom}`;
  if (atom.kind === 'untyped') return `s${atom.value}`;
  return atom.kind === 'qname'
    ? `q{${atom.uri}}${atom.value.replace(/.*:/, '')}`
    : `f${atom.type} ${atom.value}`;
}
