import { contains } from './compile/analysis.js';
import { Compiler } from './compile/compiler.js';
import { optimize } from './compile/rewrite.js';
import type { Evaluate } from './frame.js';
import type { Expression, SequenceType } from './syntax/expression.js';
import type { StaticContext } from './syntax/names.js';
import { parseXPath } from './syntax/parser.js';
import { NATIVE_TYPES } from './values/cast.js';

/* Each of these throws an `XPathError` for a static error, and what it returns does for a dynamic one. */

export function compileValue(text: string, context: StaticContext): Evaluate {
  return new Compiler(context.compatible ?? false).value(optimize(parseXPath(text, context)));
}

/** Any node in the result may be replaced by its untyped value. */
export function compileAtoms(text: string, context: StaticContext): Evaluate {
  return new Compiler(context.compatible ?? false).atoms(optimize(parseXPath(text, context)));
}

/** The expression's effective boolean value. */
export function compileTest(text: string, context: StaticContext): Evaluate<boolean> {
  return new Compiler(context.compatible ?? false).test(optimize(parseXPath(text, context)));
}

/** Whether `loadForeignEngine` must be awaited before the expression runs. */
export function isForeign(expression: Expression): boolean {
  const isForeignType = (type: SequenceType | undefined): boolean =>
    type?.item.kind === 'atom' &&
    ![...NATIVE_TYPES, 'anyAtomicType', 'numeric'].includes(type.item.name);
  return contains(expression, (part) => {
    if (part.kind === 'function') return [...part.types, part.result].some(isForeignType);
    return part.kind === 'call' && part.definition.foreign === true;
  });
}
