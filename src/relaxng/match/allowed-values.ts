import { list } from '../../diagnostics/wording.js';
import { PREDECLARED } from '../../xml/namespaces.js';
import { enumeratePattern, exampleOfPattern } from '../../xml/regex/enumerate.js';
import { type DatatypeUse, type PatternId, patternAt } from '../grammar.js';
import type { Automaton } from './automaton.js';

/** What an attribute's value, or an element's text, may be. */
export interface AllowedValues {
  /** Those that can be named, in the author's order; of a list, those of its items. */
  readonly values: readonly { readonly value: string; readonly pattern: PatternId }[];
  /** The datatypes that allow more than can be named. `type` is such as `anyURI` or `decimal`. */
  readonly datatypes: readonly (DatatypeUse & { readonly description: string })[];
  /** Whether it may be several items, with white space between them. */
  readonly list: boolean;
  readonly anyText: boolean;
}

/** A pattern such as `[a-g]` is a list of values in disguise, up to about this length. */
const MOST_ENUMERATED = 40;
const LONGEST_LEGIBLE_PATTERN = 50;

export function allowedValues(automaton: Automaton, patterns: readonly PatternId[]): AllowedValues {
  const values = new Map<string, PatternId>();
  const datatypes = new Map<string, DatatypeUse>();
  const kinds = new Set<string>();
  const seen = new Set<PatternId>();

  const addData = (id: PatternId, use: DatatypeUse, except: PatternId | undefined): void => {
    const matcher = automaton.values.matcher(id);
    const isAllowed = (text: string): boolean => matcher.allows(text, { namespaces: PREDECLARED });
    const spelt = spellingsOf(use)?.filter(isAllowed);
    for (const value of spelt ?? []) values.set(value, values.get(value) ?? id);
    if (spelt?.length) return;
    const exception = except === undefined ? '' : exceptionTo(allowedValues(automaton, [except]));
    datatypes.set(describe(automaton, use, isAllowed) + exception, use);
  };

  const visit = (id: PatternId): void => {
    if (seen.has(id)) return;
    seen.add(id);
    const pattern = patternAt(automaton.grammar, id);
    kinds.add(pattern.kind);
    if (pattern.kind === 'value') values.set(pattern.value, values.get(pattern.value) ?? id);
    else if (pattern.kind === 'data') addData(id, pattern.datatype, pattern.except);
    else if ('members' in pattern) pattern.members.forEach(visit);
    else if (pattern.kind === 'list' || pattern.kind === 'oneOrMore') visit(pattern.content);
  };

  patterns.forEach(visit);
  return {
    values: [...values].map(([value, pattern]) => ({ value, pattern })),
    datatypes: [...datatypes].map(([description, use]) => ({ ...use, description })),
    list: kinds.has('list'),
    anyText: kinds.has('text'),
  };
}

function describe(
  automaton: Automaton,
  use: DatatypeUse,
  isAllowed: (text: string) => boolean,
): string {
  const exactly = automaton.values.datatype(use).describe();
  const pattern = patternOf(use);
  const example = pattern && exampleOfPattern(pattern);
  if (!example || !isAllowed(example)) return exactly;
  const isLegible = pattern.length <= LONGEST_LEGIBLE_PATTERN;
  return isLegible ? `${exactly} (such as ${example})` : `a value such as ${example}`;
}

/** The few values that a datatype comes down to, if it does. */
function spellingsOf(use: DatatypeUse): string[] | undefined {
  if (use.type === 'boolean') return ['true', 'false'];
  const pattern = patternOf(use);
  const spellings = pattern === undefined ? pattern : enumeratePattern(pattern, MOST_ENUMERATED);
  // Authors write `[i|m|t]` for `[imt]`. The bar is then allowed, but nobody should be told to use it.
  return spellings?.filter((spelling) => !spelling.includes('|'));
}

function patternOf({ parameters }: DatatypeUse): string | undefined {
  return parameters.find(({ name }) => name === 'pattern')?.value;
}

function exceptionTo({ values, datatypes }: AllowedValues): string {
  const excepted = [
    ...values.map(({ value }) => `"${value}"`),
    ...datatypes.map(({ description }) => description),
  ];
  return ` (but not ${list(excepted, 'or', 6)})`;
}
