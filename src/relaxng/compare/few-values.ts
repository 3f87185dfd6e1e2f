import { enumeratePattern } from '../../xml/regex/enumerate.js';
import type { DatatypeUse } from '../grammar.js';
import { collapses, lexicalSpace, NAME_PATTERNS } from './lexical-space.js';
import { allows } from './membership.js';
import type { Atom } from './outline.js';

type Value = Atom & { readonly kind: 'value' };

const MAX_VALUES = 300;

/** Values that between them have all the strings of a datatype, where a few are enough. */
export function fewValues(datatype: DatatypeUse): Value[] | undefined {
  const { patterns, bounds } = lexicalSpace(datatype);
  const valuesOf = (library: string, type: string, texts: readonly string[]): Value[] =>
    texts.map((value) => ({ kind: 'value', datatype: { library, type, parameters: [] }, value }));

  for (const pattern of patterns.filter((one) => !NAME_PATTERNS.includes(one))) {
    const texts = enumeratePattern(pattern, MAX_VALUES)?.filter((text) => allows(datatype, text));
    if (texts) return valuesOf('', collapses(datatype) ? 'token' : 'string', texts);
  }

  const edges = (side: string): number[] =>
    bounds.filter((bound) => bound.side === side).map(({ value }) => Number(value));
  const min = Math.max(...edges('min'));
  const max = Math.min(...edges('max'));
  const isRange = datatype.type !== 'decimal' && [min, max].every(Number.isSafeInteger);
  if (!isRange || max - min >= MAX_VALUES) return undefined;
  const texts = Array.from({ length: max - min + 1 }, (_, n) => `${min + n}`);
  return valuesOf(datatype.library, datatype.type, texts);
}
