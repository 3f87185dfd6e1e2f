import type { Node } from '../../xml/tree.js';
import { XPathError } from '../error.js';
import type { ItemType, NodeTest, SequenceType } from '../syntax/expression.js';
import { cast } from './cast.js';
import {
  type Atom,
  asValue,
  atomsOf,
  describe,
  type Item,
  isNode,
  isNumeric,
  itemsOf,
  typeOf,
  type Value,
} from './item.js';

const BASE_TYPES: Readonly<Record<string, readonly string[]>> = {
  integer: ['decimal', 'numeric'],
  decimal: ['numeric'],
  double: ['numeric', 'float'],
  dayTimeDuration: ['duration'],
  yearMonthDuration: ['duration'],
};

export function passes({ kind, uri, local }: NodeTest, node: Node): boolean {
  if (kind === 'container') return node.kind === 'element' || node.kind === 'document';
  if (kind !== 'node' && node.kind !== kind) return false;
  if (node.kind === 'instruction') return local === undefined || node.target === local;
  if (node.kind !== 'element' && node.kind !== 'attribute') return true;
  return (
    (local === undefined || node.name.local === local) &&
    (uri === undefined || node.name.uri === uri)
  );
}

function isOfType(item: Item, type: ItemType): boolean {
  if (type.kind === 'item') return true;
  if (isNode(item)) return type.kind === 'node' && passes(type.test, item);
  if (typeof item === 'object' && !('value' in item))
    return type.kind === 'function' || type.kind === item.kind;
  if (type.kind !== 'atom') return false;
  const own = typeOf(item);
  return (
    type.name === own ||
    type.name === 'anyAtomicType' ||
    BASE_TYPES[own]?.includes(type.name) === true
  );
}

function hasCardinality({ length }: readonly Item[], { min, max }: SequenceType): boolean {
  return length >= min && length <= max;
}

export function isInstance(value: Value, type: SequenceType): boolean {
  const items = itemsOf(value);
  return hasCardinality(items, type) && items.every((item) => isOfType(item, type.item));
}

/** The function conversion rules (XPath 3.1, 3.1.5.2), for declared parameters and results. */
export function convert(value: Value, type: SequenceType): Value {
  const { item: wanted } = type;
  const items =
    wanted.kind === 'atom'
      ? atomsOf(value).map((atom) => promote(atom, wanted.name))
      : itemsOf(value);
  if (!hasCardinality(items, type)) {
    throw new XPathError(
      'XPTY0004',
      `${items.length} values do not fit the declared type ${type.text}`,
    );
  }
  const misfit = items.find(
    (item) => !isOfType(item, wanted) && !(wanted.kind === 'atom' && isDerived(item, wanted.name)),
  );
  if (misfit === undefined) return asValue(items);
  throw new XPathError(
    'XPTY0004',
    `${describe(misfit)} does not fit the declared type ${type.text}`,
  );
}

function promote(atom: Atom, type: string): Atom {
  if (type === 'anyAtomicType') return atom;
  const widens = isNumeric(atom) && (type === 'double' || type === 'float');
  if (widens || (type === 'numeric' && typeOf(atom) === 'untypedAtomic'))
    return cast(atom, 'double');
  return typeOf(atom) === 'untypedAtomic' ? cast(atom, type) : atom;
}

/** Values of types such as `xs:token` and `xs:int` are held as their base type. */
function isDerived(item: Item, type: string): boolean {
  if (typeof item === 'number') return /Integer$|^(unsigned\w+|long|int|short|byte)$/.test(type);
  return (
    typeof item === 'string' &&
    /^(normalizedString|token|language|NMTOKEN|Name|NCName|ID|IDREF|anyURI)$/.test(type)
  );
}
