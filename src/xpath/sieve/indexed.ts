import { isWord, NO_ROW, type NodeTable, rowsWith } from '../../xml/table.js';
import type { Element } from '../../xml/tree.js';
import { isNamedAttribute, isStable } from '../compile/analysis.js';
import { Compiler } from '../compile/compiler.js';
import { soleAttributeOf } from '../compile/remembering.js';
import { XPathError } from '../error.js';
import { createFrame, type Evaluate, memoNumber } from '../frame.js';
import type { Expression, Step } from '../syntax/expression.js';
import { idOf } from './axes.js';
import { type Focus, MAYBE, NO, type Sieve, type Sifting, type Verdict, YES } from './verdict.js';

/* Sieves that work something out once for a document, and then look it up. */

const ABSENT = -1;

/** For a test that sees only one attribute's value: the compiled test runs once for each word. */
export function byValue(test: Expression, { compatible }: Focus): Sieve | undefined {
  const attribute = isStable(test) ? soleAttributeOf(test) : undefined;
  if (!attribute) return undefined;
  const id = idOf(attribute.test);
  const memo = memoNumber(['verdicts', compatible, test]);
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
    const own = table.attributeOf(row, id);
    const value = own === NO_ROW ? ABSENT : (table.attributeValues[own] as number);
    if (own !== NO_ROW && !isWord(value)) return MAYBE;
    memos[memo] ??= new Map();
    const verdicts = memos[memo] as Map<number, Verdict>;
    const known = verdicts.get(value);
    if (known !== undefined) return known;
    const verdict = ask(row, sifting);
    verdicts.set(value, verdict);
    return verdict;
  };
}

/** For `preceding::a[@b = $v]`, where `$v` stands for an attribute of the context element. */
export function precedingNamesake(step: Step, { aliases }: Focus): Sieve | undefined {
  const { axis, test, operands } = step;
  const [equation] = operands;
  const isNamed = test.kind === 'element' && test.uri !== undefined && test.local !== undefined;
  if (axis !== 'preceding' || !isNamed || operands.length !== 1) return undefined;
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
    if (!isPreceded || !isWord(table.attributeValues[own] as number)) sifting.isOfForm = false;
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
