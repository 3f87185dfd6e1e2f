import type { Node } from '../../xml/tree.js';
import { XPathError } from '../error.js';
import type { Frame } from '../frame.js';
import { numeric } from '../values/arithmetic.js';
import { cast, numberOf } from '../values/cast.js';
import {
  type ArrayItem,
  type Atom,
  atomsOf,
  describe,
  double,
  type Item,
  isNode,
  isSequence,
  itemsOf,
  type MapItem,
  magnitude,
  type Numeric,
  optionalAtom,
  stringOf,
  textual,
  typeOf,
  type Value,
} from '../values/item.js';

/** What an implementation is handed for each kind of parameter. */
interface Arguments {
  value: Value;
  items: readonly Item[];
  'item?': Item | undefined;
  atoms: readonly Atom[];
  atom: Atom;
  'atom?': Atom | undefined;
  /** An optional string, which is empty where it is absent. */
  text: string;
  /** An operand of arithmetic. */
  'operand?': Atom | undefined;
  'number?': Numeric | undefined;
  double: number;
  integer: number;
  'node?': Node | undefined;
  nodes: readonly Node[];
  map: MapItem;
  array: ArrayItem;
  item: Item;
}

export type Parameter = keyof Arguments;

/** What is known of a result before the function runs. `any` may be a number. */
export type ResultKind = 'boolean' | 'string' | 'nodes' | 'any';

export interface Definition {
  /** The same only for the same function. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: ResultKind;
  /** How many arguments it needs. By default all. */
  readonly required?: number;
  /** Whether the last parameter may be given many times. */
  readonly variadic?: boolean;
  /** What stands for the last argument where that is left out. */
  readonly implicit?: 'item' | 'root' | 'base';
  /** Whether it needs fontoxpath. */
  readonly foreign?: boolean;
  /** The frame is `this`, which only a few functions need. */
  readonly run: (this: Frame, ...args: never[]) => Value;
}

type Traits = Pick<Definition, 'required' | 'variadic' | 'implicit' | 'foreign'>;

export function define<const Parameters extends readonly Parameter[]>(
  name: string,
  parameters: Parameters,
  result: ResultKind,
  run: (
    this: Frame,
    ...args: { -readonly [Index in keyof Parameters]: Arguments[Parameters[Index]] }
  ) => Value,
  traits: Traits = {},
): Definition {
  return { name, parameters, result, run: run as unknown as Definition['run'], ...traits };
}

type Conversions = {
  readonly [Kind in Parameter]: (value: Value, what: string) => Arguments[Kind];
};

function wrongType(item: Item, what: string, wanted: string): XPathError {
  return new XPathError('XPTY0004', `${what} must be ${wanted}, but is ${describe(item)}`);
}

function present<Given>(given: Given | undefined, what: string): Given {
  if (given === undefined) throw new XPathError('XPTY0004', `${what} must not be empty`);
  return given;
}

function optionalItem(value: Value, what: string): Item | undefined {
  if (!isSequence(value)) return value;
  if (value.length <= 1) return value[0];
  throw new XPathError('XPTY0004', `${what} must be one item, but is ${value.length} items`);
}

function node(item: Item, what: string): Node {
  if (isNode(item)) return item;
  throw wrongType(item, what, 'a node');
}

function collection<Kind extends 'map' | 'array'>(
  kind: Kind,
): (value: Value, what: string) => Arguments[Kind] {
  return (value, what) => {
    const item = present(optionalItem(value, what), what);
    if (typeof item === 'object' && item.kind === kind) return item as Arguments[Kind];
    throw wrongType(item, what, kind === 'map' ? 'a map' : 'an array');
  };
}

/** The function conversion rules (XPath 3.1, 3.1.5.2). `what` names the argument in an error. */
export const CONVERSIONS: Conversions = {
  value: (value) => value,
  items: itemsOf,
  item: (value, what) => present(optionalItem(value, what), what),
  'item?': optionalItem,
  atoms: atomsOf,
  atom: (value, what) => present(optionalAtom(value, what), what),
  'atom?': optionalAtom,
  'operand?': optionalAtom,
  text(value, what) {
    const direct = isSequence(value) ? undefined : textual(value);
    if (direct !== undefined) return direct;
    const atom = optionalAtom(value, what) ?? '';
    const text = textual(atom);
    if (text === undefined) throw wrongType(atom, what, 'a string');
    return text;
  },
  'number?'(value, what) {
    const atom = optionalAtom(value, what);
    return atom === undefined ? undefined : numeric(atom);
  },
  double: (value, what) => magnitude(numeric(present(optionalAtom(value, what), what))),
  integer(value, what) {
    const atom = present(optionalAtom(value, what), what);
    if (typeof atom === 'number') return atom;
    if (typeOf(atom) === 'untypedAtomic') return cast(atom, 'integer') as number;
    throw wrongType(atom, what, 'an integer');
  },
  'node?'(value, what) {
    const item = optionalItem(value, what);
    return item === undefined ? undefined : node(item, what);
  },
  nodes: (value, what) => itemsOf(value).map((item) => node(item, what)),
  map: collection('map'),
  array: collection('array'),
};

const first = (value: Value): Item | undefined => itemsOf(value)[0];
const firstNumber = (value: Value): number => numberOf(atomsOf(first(value) ?? [])[0]);

/** Where XPath 1.0 differs: it takes the first of several items, and converts whatever it gets. */
export const COMPATIBLE_CONVERSIONS: Partial<Conversions> = {
  'item?': first,
  'atom?': (value) => atomsOf(first(value) ?? [])[0],
  'node?': (value, what) => CONVERSIONS['node?'](first(value) ?? [], what),
  text: (value) => stringOf(first(value) ?? ''),
  'operand?': (value) => double(firstNumber(value)),
  'number?': (value) => double(firstNumber(value)),
  double: firstNumber,
};

/** The parameters that never see a node as a node, so that none need be made for them. */
export const ATOMIZING: readonly Parameter[] = [
  'atoms',
  'atom',
  'atom?',
  'text',
  'operand?',
  'number?',
  'double',
  'integer',
];
