import { remember } from '../../maps/remember.js';
import { EMPTY, type Expression, NOTHING } from './expression.js';

/**
 * Whether the shapes alone show that `wide` matches all that `narrow` does. It may miss, but it is
 * quick where a search is not: an interleave of n elements has 2^n states.
 */
export function subsumes<Leaf>(
  wide: Expression<Leaf>,
  narrow: Expression<Leaf>,
  leafSubsumes: (wide: Leaf, narrow: Leaf) => boolean,
): boolean {
  const known = new Map<string, boolean>();
  const holds = (a: Expression<Leaf>, b: Expression<Leaf>): boolean =>
    remember(known, `${a.id},${b.id}`, () => decide(a, b));

  const decide = (a: Expression<Leaf>, b: Expression<Leaf>): boolean => {
    if (b === NOTHING) return true;
    if (b === EMPTY) return a.nullable;
    if (b.kind === 'choice') return b.members.every((member) => holds(a, member));
    switch (a.kind) {
      case 'leaf':
        return b.kind === 'leaf' && leafSubsumes(a.leaf, b.leaf);
      case 'choice':
        return a.members.some((member) => holds(member, b));
      case 'oneOrMore':
        return holds(a.members[0], b) || repeats(a, b);
      case 'group':
      case 'interleave': {
        const splits = b.kind === 'group' || (b.kind === 'interleave' && a.kind === b.kind);
        return pairsOff(a.members, splits ? b.members : [b], a.kind === 'group');
      }
      default:
        return false;
    }
  };

  /** A repetition takes any sequence of its own words, but a mixture only of single leaves. */
  const repeats = (a: Expression<Leaf>, b: Expression<Leaf>): boolean => {
    if (!('members' in b) || (b.kind === 'interleave' && !isRepeatedLeaves(a))) return false;
    const parts = b.members.flatMap((member) =>
      member.kind === 'choice' ? member.members : member,
    );
    return (a.nullable || !b.nullable) && parts.every((part) => part === EMPTY || holds(a, part));
  };

  const pairsOff = (
    wider: readonly Expression<Leaf>[],
    narrower: readonly Expression<Leaf>[],
    inOrder: boolean,
  ): boolean => {
    const taken = new Set<number>();
    let last = -1;
    for (const member of narrower) {
      const isFree = (index: number): boolean => (inOrder ? index > last : !taken.has(index));
      last = wider.findIndex((candidate, index) => isFree(index) && holds(candidate, member));
      if (last < 0) return false;
      taken.add(last);
    }
    return wider.every((member, index) => member.nullable || taken.has(index));
  };

  return holds(wide, narrow);
}

function isRepeatedLeaves(expression: Expression<unknown>): boolean {
  if (expression.kind === 'group' || expression.kind === 'interleave') return false;
  return !('members' in expression) || expression.members.every(isRepeatedLeaves);
}
