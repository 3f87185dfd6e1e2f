import { list } from '../../diagnostics/wording.js';
import { type Model, type Origin, specNamed, type ValueList } from '../../odd/model.js';
import { partsOf } from '../../odd/patterns.js';
import { summaryOf } from '../../odd/prose.js';
import type { PatternSyntax } from '../../relaxng/syntax.js';
import { notate, spell } from './notation.js';

export interface Valued {
  readonly content: PatternSyntax;
  readonly valueList?: ValueList | undefined;
}

export interface NamedValue {
  readonly value: string;
  readonly meaning: string;
  readonly origin: Origin;
}

/** What may stand in an attribute, with every datatype followed to its end. */
export interface Allowed {
  readonly values: readonly NamedValue[];
  /** What is allowed besides, in words. Where there is nothing, the values are all there is. */
  readonly types: readonly string[];
  /** Whether several may be given, with spaces between. */
  readonly isList: boolean;
}

const TYPE_WORDS = new Map([
  ['string', 'text'],
  ['normalizedString', 'text'],
  ['token', 'text'],
  ['NMTOKEN', 'a word (NMTOKEN)'],
  ['NMTOKENS', 'words (NMTOKENS)'],
  ['NCName', 'a name without a colon'],
  ['ID', 'a name that is unique in the file'],
  ['anyURI', 'a URI'],
  ['decimal', 'a decimal number'],
  ['integer', 'a whole number'],
  ['positiveInteger', 'a whole number above 0'],
  ['nonNegativeInteger', 'a whole number, not negative'],
  ['language', 'a language tag'],
]);

const FACET_WORDS = new Map([
  ['minInclusive', 'at least'],
  ['maxInclusive', 'at most'],
  ['minExclusive', 'above'],
  ['maxExclusive', 'below'],
  ['pattern', 'matching'],
]);

/** `model` has the datatypes that are referred to. A pattern with no references needs none. */
export function allowedBy(valued: Valued, model?: Model): Allowed {
  const values = new Map<string, NamedValue>();
  const types = new Set<string>();
  const seen = new Set<string>();
  let isList = false;

  const enter = ({ content, valueList }: Valued): void => {
    for (const item of valueList?.values ?? []) {
      if (values.get(item.value)?.meaning) continue;
      const meaning = summaryOf(item, model?.languages ?? []);
      values.set(item.value, { value: item.value, meaning, origin: item.origin });
    }
    walk(content);
  };
  const walk = (pattern: PatternSyntax): void => {
    if (pattern.kind === 'ref') {
      const spec = model && !seen.has(pattern.name) ? specNamed(model, pattern.name) : undefined;
      seen.add(pattern.name);
      if (spec?.kind === 'datatype' || spec?.kind === 'macro') enter(spec);
    } else if (pattern.kind === 'value') {
      const { value, documentation: meaning = '' } = pattern;
      if (!values.has(value)) values.set(value, { value, meaning, origin: 'source' });
    } else if (pattern.kind === 'data') types.add(describeData(pattern));
    else if (pattern.kind === 'text') types.add('text');
    else {
      isList ||= pattern.kind === 'list';
      partsOf(pattern).forEach(walk);
    }
  };
  enter(valued);
  return { values: [...values.values()], types: [...types], isList };
}

function describeData({ type, parameters, except }: PatternSyntax & { kind: 'data' }): string {
  const facets = parameters.map(({ name, value }) => `${FACET_WORDS.get(name) ?? name} ${value}`);
  const exceptions = except ? ['with exceptions'] : [];
  return [TYPE_WORDS.get(type) ?? `xsd:${type}`, ...facets, ...exceptions].join(', ');
}

/** What is allowed, to stand before the list of values or in its place. */
export function describeAllowed({ values, types, isList }: Allowed): string {
  const listed = values.length > 1 ? 'one of these values' : 'this value';
  const kinds = [...types, ...(values.length > 0 ? [listed] : [])].join('; or ');
  if (kinds === '') return 'No value but the empty one';
  if (isList) return `A list with spaces between its items, each ${kinds}`;
  return kinds.replace(/^(?!xsd:)./, (first) => first.toUpperCase());
}

/** In a list of attributes. Each has all of its values where it is described. */
const MAX_IN_DIGEST = 8;

/** What an attribute takes, in a few words: its values if they are few, or else its `type`. */
export function digestOf({ values, types, isList }: Allowed, type: string | undefined): string {
  const isShort = types.length === 0 && values.length <= MAX_IN_DIGEST;
  if (type && !isShort) return type.replace(/^list \{ (\S+)[+*] \}$/, 'a list of $1');
  const spelled = list([...values.map(({ value }) => value), ...types], 'or', MAX_IN_DIGEST);
  return `${isList ? 'a list, each ' : ''}${spelled || 'no value'}`;
}

/** An attribute's value in terms of datatypes, if it refers to any. */
export function typeOf({ content }: Valued): string | undefined {
  const tokens = notate(content);
  return tokens.some((token) => typeof token !== 'string') ? spell(tokens) : undefined;
}
