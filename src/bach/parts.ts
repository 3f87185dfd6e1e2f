import type { Condition, Place, Sum } from './syntax/tree.js';
import type { Datum, Sound } from './timeline.js';

/** A value with its variables replaced. One that is used twice is shared, so this is no tree. */
export type Form =
  | { readonly type: 'sound'; readonly sound: Sound }
  | { readonly type: 'beat'; readonly duration: Sum; readonly members: readonly [Part] }
  | { readonly type: 'list' | 'set'; readonly members: readonly Part[] }
  | { readonly type: 'loop'; readonly count: number; readonly members: readonly [Part] }
  | { readonly type: 'when'; readonly condition: Condition; readonly members: readonly [Part] }
  | { readonly type: 'change'; readonly name: string; readonly value: Datum }
  | { readonly type: 'datum'; readonly value: Datum }
  /** What is wrong with it has been reported. It fits anywhere, so that no other error follows. */
  | { readonly type: 'broken' };

export type Part = Form & {
  readonly place: Place;
  /** At most how many parts a layout visits in it. Known before anything is unrolled. */
  readonly size: number;
  readonly depth: number;
  /** A `when` in it that no loop in it surrounds. */
  readonly freeWhen: Place | undefined;
  /** Whether it is only sounds at once, as a beat's value must be. */
  readonly isChordal: boolean;
};

/** In the old dialect a list in a beat sounds at once too. */
export function partOf(form: Form, place: Place, isOld: boolean): Part {
  const { type } = form;
  let size = 1;
  let depth = 0;
  let freeWhen = type === 'when' ? place : undefined;
  let isChordal =
    type === 'sound' ||
    type === 'broken' ||
    type === 'set' ||
    type === 'when' ||
    (isOld && type === 'list');
  for (const member of 'members' in form ? form.members : []) {
    size += form.type === 'loop' ? form.count && form.count * member.size : member.size;
    depth = Math.max(depth, member.depth + 1);
    if (type !== 'loop') freeWhen ??= member.freeWhen;
    isChordal &&= member.isChordal;
  }
  return Object.assign(form, { place, size, depth, freeWhen, isChordal });
}

/** Whether a condition holds on a pass, counted from 1. */
export function holds(condition: Condition, pass: number, passes: number): boolean {
  const inner = (each: Condition): boolean => holds(each, pass, passes);
  if ('conditions' in condition)
    return condition.conditions[condition.type === 'all' ? 'every' : 'some'](inner);
  if ('operand' in condition) {
    const { type, operand } = condition;
    if (type === 'factor?') return pass % operand === 0;
    return pass === operand ? type.endsWith('e?') : pass > operand === type.startsWith('g');
  }
  switch (condition.type) {
    case 'pass':
      return pass === condition.pass;
    case 'range':
      return pass >= condition.from && pass <= condition.to;
    case 'not':
      return !inner(condition.condition);
    default:
      return {
        'first?': pass === 1,
        'last?': pass === passes,
        'even?': pass % 2 === 0,
        'odd?': pass % 2 === 1,
      }[condition.type];
  }
}
