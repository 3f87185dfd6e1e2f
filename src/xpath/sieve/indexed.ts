import { isWord, NO_ROW, type NodeTable, rowsWith } from '../../xml/table.js';
import type { Element } from '../../xml/tree.js';
import { MOST_WORDS } from '../../xml/word-limits.js';
import { contains, isNamedAttribute, isStable, namesElement } from '../compile/analysis.js';
import { Compiler } from '../compile/compiler.js';
import { attributesSeenBy } from '../compile/remembering.js';
import { XPathError } from '../error.js';
import { createFrame, type Evaluate, memoNumber } from '../frame.js';
import type { Expression, Step } from '../syntax/expression.js';
import { idOf } from './axes.js';
import {
  type Focus,
  MAYBE,
  NO,
  narrow,
  type Sieve,
  type Sifting,
  THIS_DOCUMENT,
  THIS_NODE,
  type Verdict,
  YES,
} from './verdict.js';

/* Sieves that work something out once, and then look it up. */

/** In place of a word. */
const ABSENT = MOST_WORDS;
/** So many words, as digits of one number, stay exact. */
const MOST_ATTRIBUTES = 3;
const MOST_VERDICTS = 4096;
/** Their results depend on their arguments alone. */
const PLAIN_FUNCTIONS = [
  'not',
  'exists',
  'empty',
  'number',
  'string',
  'string-length',
  'normalize-space',
  'contains',
  'starts-with',
  'ends-with',
  'matches',
  'tokenize',
];
const PLAIN_KINDS = ['literal', 'step', 'general', 'value', 'and', 'or'];

/** For a test that sees only the values of a few attributes: it runs once for each set of words. */
export function byValue(test: Expression, { compatible }: Focus): Sieve | undefined {
  const ids = isStable(test) ? attributesSeenBy(test).map((step) => idOf(step.test)) : [];
  if (ids.length === 0 || ids.length > MOST_ATTRIBUTES) return undefined;
  const inAllDocuments = contains(test, mayReadDocument) ? undefined : new Map<number, Verdict>();
  const memo = inAllDocuments ? 0 : memoNumber(['verdicts', compatible, test]);
  let holds: Evaluate<boolean> | undefined;

  const ask = (row: number, { document, run }: Sifting): Verdict => {
    const element = document.elementAt(row) as Element;
    try {
      holds ??= new Compiler(compatible).test(test);
      return holds(element, createFrame(run, element)) ? YES : NO;
    } catch (error) {
      if (error instanceof XPathError || error instanceof RangeError) return MAYBE;
      throw error;
    }
  };
  return (row, sifting) => {
    const { table, memos } = sifting;
    let key = 0;
    for (let i = 0; i < ids.length; i++) {
      const own = table.attributeOf(row, ids[i] as number);
      const value = own === NO_ROW ? ABSENT : (table.attributeValues[own] as number);
      if (own !== NO_ROW && !isWord(value)) return MAYBE;
      key = key * (ABSENT + 1) + value;
    }
    if (!inAllDocuments) {
      memos[memo] ??= new Map();
      narrow(sifting, THIS_DOCUMENT);
    }
    const verdicts = inAllDocuments ?? (memos[memo] as Map<number, Verdict>);
    const known = verdicts.get(key);
    if (known !== undefined) return known;
    const verdict = ask(row, sifting);
    if (verdicts.size < MOST_VERDICTS) verdicts.set(key, verdict);
    return verdict;
  };
}

function mayReadDocument(part: Expression): boolean {
  if (part.kind === 'call') return !PLAIN_FUNCTIONS.includes(part.definition.name);
  return !PLAIN_KINDS.includes(part.kind);
}

/** For a sieve that sees only an element's expanded name: it runs once for each. */
export function byName(sieve: Sieve): Sieve {
  const verdicts: (Verdict | undefined)[] = [];
  return (row, sifting) => {
    const id = sifting.table.names[row] as number;
    // Filled up to the id, since an array with large gaps becomes a hash table.
    while (verdicts.length <= id) verdicts.push(undefined);
    verdicts[id] ??= sieve(row, sifting);
    return verdicts[id];
  };
}

/** For `preceding::a[@b = $v]`, where `$v` stands for an attribute of the context element. */
export function precedingNamesake(step: Step, { aliases }: Focus): Sieve | undefined {
  const { axis, test, operands } = step;
  const [equation] = operands;
  if (axis !== 'preceding' || !namesElement(test) || operands.length !== 1) return undefined;
  if (equation?.kind !== 'general' || equation.comparison !== 'eq') return undefined;
  const [key, probe] = equation.operands;
  const alias = probe.kind === 'external' ? aliases?.get(probe.variable.id) : undefined;
  if (!alias || !isNamedAttribute(key)) return undefined;

  const sought = idOf(alias.test);
  const memo = memoNumber(['first ends', test, key.test]);
  return (row, sifting) => {
    const { table, memos } = sifting;
    const own = table.attributeOf(row, sought);
    if (own === NO_ROW) return NO;
    memos[memo] ??= firstEnds(table, idOf(test), idOf(key.test));
    const end = (memos[memo] as ReadonlyMap<string, number>).get(table.attributeValue(own));
    const isPreceded = end !== undefined && end <= row;
    // What precedes this element precedes the later ones too.
    const staysSo = isPreceded && isWord(table.attributeValues[own] as number);
    narrow(sifting, staysSo ? THIS_DOCUMENT : THIS_NODE);
    return isPreceded ? YES : NO;
  };
}

/** By an attribute's value, the first row that follows a whole element with that name and value. */
function firstEnds(table: NodeTable, element: number, attribute: number): Map<string, number> {
  const ends = new Map<string, number>();
  for (const row of rowsWith(table.names, table.size, element)) {
    const key = table.attributeOf(row, attribute);
    if (key === NO_ROW) continue;
    const value = table.attributeValue(key);
    ends.set(value, Math.min(table.afters[row] as number, ends.get(value) ?? table.size));
  }
  return ends;
}
