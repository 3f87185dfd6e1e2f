import type { Evaluate } from '../frame.js';
import type { Compare, Expression } from '../syntax/expression.js';
import { compareAtoms, compareCompatibly, compareValues } from '../values/compare.js';
import {
  EMPTY,
  type Item,
  isSequence,
  itemsOf,
  optionalAtom,
  textual,
  type Value,
} from '../values/item.js';
import { isInvariant } from './analysis.js';
import type { Compiler } from './compiler.js';
import { oncePerDocument } from './hoisting.js';

export function compileValueComparison(
  compiler: Compiler,
  { comparison, operands }: Compare,
): Evaluate {
  const left = compiler.atoms(operands[0]);
  const right = compiler.atoms(operands[1]);
  const label = `an operand of "${comparison}"`;
  return (item, frame) => {
    const a = optionalAtom(left(item, frame), label);
    if (a === undefined) return EMPTY;
    const b = optionalAtom(right(item, frame), label);
    return b === undefined ? EMPTY : compareAtoms(comparison, a, b);
  };
}

export function compileGeneralComparison(
  compiler: Compiler,
  { comparison, operands }: Compare,
): Evaluate<boolean> {
  const compare = compiler.compatible ? compareCompatibly : compareValues;
  const isMany = (operand: Expression): boolean =>
    operand.kind !== 'literal' && isInvariant(operand);
  const [first, second] =
    comparison === 'eq' && isMany(operands[0]) ? [operands[1], operands[0]] : operands;
  const left = compiler.atoms(first);
  const right = compiler.atoms(second);
  if (comparison !== 'eq' || !isMany(second)) {
    return (item, frame) => compare(comparison, left(item, frame), right(item, frame));
  }

  // Texts are equal just where they are the same, so `=` against a fixed set of them is a look-up.
  const members = oncePerDocument(compiler, 'set', second, (item, frame) =>
    textsOf(right(item, frame)),
  );
  return (item, frame) => {
    const sought = left(item, frame);
    const texts = members(item, frame);
    if (texts) {
      const text = isSequence(sought) ? undefined : textual(sought);
      if (text !== undefined) return texts.has(text);
      const several = itemsOf(sought).map(textual);
      if (!several.includes(undefined)) return several.some((each) => texts.has(each as string));
    }
    return compare(comparison, sought, right(item, frame));
  };
}

function textsOf(value: Value): Set<string> | null {
  const items = itemsOf(value);
  const texts = new Set<string>();
  for (let i = 0; i < items.length; i++) {
    const text = textual(items[i] as Item);
    if (text === undefined) return null;
    texts.add(text);
  }
  return texts;
}
