import type { DatatypeUse } from '../grammar.js';

/**
 * A datatype taken apart into what can be reasoned about. A string belongs to it if, with its
 * white space dealt with, it matches all the patterns and meets all the bounds and conditions.
 */
export interface LexicalSpace {
  readonly collapses: boolean;
  readonly patterns: readonly string[];
  /** On its value as a decimal. */
  readonly bounds: readonly Bound[];
  /** What is known by name only, such as being a date. */
  readonly conditions: readonly string[];
  /** A pattern whose strings meet all the bounds and conditions. */
  readonly surely?: string;
}

export interface Bound {
  readonly side: 'min' | 'max';
  readonly inclusive: boolean;
  readonly value: string;
}

/** These stand for patterns: the name types allow fewer characters than `\\i` and `\\c` do. */
export const NC_NAME = '[NCName';
const NAME = '[Name';
export const NAME_TOKEN = '[NMTOKEN';
export const NAME_PATTERNS: readonly string[] = [NC_NAME, NAME, NAME_TOKEN];

const ANY_CHARACTER = '[\\s\\S]';
const DECIMAL = '[+\\-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)';

/** The types whose values are their strings, with the pattern that defines each. */
const STRING_TYPES: Readonly<Record<string, string>> = {
  string: `${ANY_CHARACTER}*`,
  token: `${ANY_CHARACTER}*`,
  anyURI: `${ANY_CHARACTER}*`,
  language: '[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*',
  Name: NAME,
  NCName: NC_NAME,
  ID: NC_NAME,
  IDREF: NC_NAME,
  NMTOKEN: NAME_TOKEN,
};

const INTEGER_RANGES: Readonly<Record<string, readonly [min?: bigint, max?: bigint]>> = {
  integer: [],
  nonNegativeInteger: [0n],
  positiveInteger: [1n],
  nonPositiveInteger: [undefined, 0n],
  negativeInteger: [undefined, -1n],
  long: [-0x8000_0000_0000_0000n, 0x7fff_ffff_ffff_ffffn],
  int: [-0x8000_0000n, 0x7fff_ffffn],
  short: [-0x8000n, 0x7fffn],
  byte: [-0x80n, 0x7fn],
  unsignedLong: [0n, 0xffff_ffff_ffff_ffffn],
  unsignedInt: [0n, 0xffff_ffffn],
  unsignedShort: [0n, 0xffffn],
  unsignedByte: [0n, 0xffn],
};

const SURELY: Readonly<Record<string, string>> = {
  anyURI: '#?[^#%:/\\[\\]]*',
  nonNegativeInteger: '[0-9]+',
  positiveInteger: '0*[1-9][0-9]*',
  double: DECIMAL,
  float: DECIMAL,
};

export function isStringType(type: string): boolean {
  return type in STRING_TYPES;
}

export function isNumberType(type: string): boolean {
  return type === 'decimal' || type in INTEGER_RANGES;
}

export function collapses({ type }: DatatypeUse): boolean {
  return !['string', 'normalizedString', 'untypedAtomic', 'anyAtomicType'].includes(type);
}

export function lexicalSpace(datatype: DatatypeUse): LexicalSpace {
  const { type, parameters } = datatype;
  const range = INTEGER_RANGES[type];
  const own = STRING_TYPES[type] ?? (range && '[+\\-]?[0-9]+') ?? otherPattern(type);
  const patterns = own === undefined ? [] : [own];
  const isOpaque = own === undefined || /^(anyURI|ID|IDREF)$/.test(type);
  const conditions = isOpaque ? [type] : [];
  const bounds = (['min', 'max'] as const).flatMap((side, index): Bound[] =>
    range?.[index] === undefined ? [] : [{ side, inclusive: true, value: `${range[index]}` }],
  );
  let surely = SURELY[type];

  for (const { name, value: written } of parameters) {
    const value = written.trim();
    const bound = isNumberType(type) && /^(min|max)(In|Ex)clusive$/.exec(name);
    const length = isStringType(type) && lengthPattern(name, Number(value));
    // The patterns of this type see a string in which tabs and line ends have become spaces.
    if (name === 'pattern' && type !== 'normalizedString') patterns.push(written);
    else if (length) patterns.push(length);
    else {
      surely = undefined;
      if (!bound) conditions.push(`${isNumberType(type) ? 'decimal' : type} ${name}=${written}`);
      else
        bounds.push(toBound(bound[1] as Bound['side'], bound[2] === 'In', value, Boolean(range)));
    }
  }
  return { collapses: collapses(datatype), patterns, bounds, conditions, surely };
}

function otherPattern(type: string): string | undefined {
  if (type === 'boolean') return 'true|false|1|0';
  return type === 'decimal' ? DECIMAL : undefined;
}

function lengthPattern(facet: string, length: number): string | undefined {
  if (facet === 'length') return `${ANY_CHARACTER}{${length}}`;
  if (facet === 'minLength') return `${ANY_CHARACTER}{${length},}`;
  return facet === 'maxLength' ? `${ANY_CHARACTER}{0,${length}}` : undefined;
}

function toBound(side: Bound['side'], inclusive: boolean, value: string, whole: boolean): Bound {
  if (inclusive || !whole) return { side, inclusive, value };
  return { side, inclusive: true, value: `${BigInt(value) + (side === 'min' ? 1n : -1n)}` };
}
