import { printNode } from '../syntax/printer.js';
import type { Collection, Value } from '../syntax/tree.js';

type Member = Collection['members'][number];

const LONGEST_LOOP = 64;
/** The lengths of passage that are looked for, longest first. */
const PASSAGES = [32, 24, 16, 12, 8, 6, 4];

/** Equal numbers for members that print the same. */
function numbered(members: readonly Member[]): number[] {
  const numbers = new Map<string, number>();
  return members.map((member) => {
    const text = printNode(member);
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) as number;
  });
}

/** Folds what repeats at once into loops, at each place the one that saves most. */
export function withLoops(members: readonly Member[]): Member[] {
  const keys = numbered(members);
  const folded: Member[] = [];
  for (let at = 0; at < members.length; ) {
    let best = { period: 1, count: 1 };
    for (let period = 1; period <= LONGEST_LOOP && at + 2 * period <= keys.length; period++) {
      let matched = 0;
      while (
        at + period + matched < keys.length &&
        keys[at + matched] === keys[at + period + matched]
      )
        matched++;
      const count = 1 + Math.floor(matched / period);
      if (period * (count - 1) > Math.max(1, best.period * (best.count - 1)))
        best = { period, count };
    }
    const body = members.slice(at, at + best.period);
    if (best.count === 1) folded.push(...body);
    else
      folded.push({
        type: 'loop',
        count: best.count,
        body: { type: 'list', members: withLoops(body) },
      });
    at += best.period * best.count;
  }
  return folded;
}

/** Puts each passage that comes again later into the variable that `bind` gives for it. */
export function withPassages(
  members: readonly Member[],
  bind: (passage: Value) => Value,
): Member[] {
  let current = [...members];
  for (const length of PASSAGES) {
    const keys = numbered(current);
    const windows = keys.map((_, at) =>
      at + length <= keys.length ? keys.slice(at, at + length).join() : '',
    );
    const lastAt = new Map(windows.map((window, at) => [window, at]));
    const variables = new Map<string, Value>();
    const shorter: Member[] = [];
    for (let at = 0; at < current.length; ) {
      const window = windows[at] as string;
      if (window && !variables.has(window) && (lastAt.get(window) as number) >= at + length) {
        variables.set(window, bind({ type: 'list', members: current.slice(at, at + length) }));
      }
      shorter.push(variables.get(window) ?? (current[at] as Member));
      at += variables.has(window) ? length : 1;
    }
    current = shorter;
  }
  return current;
}
