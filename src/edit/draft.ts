import type { Splice } from '../diagnostics/fix.js';
import type { Source } from '../diagnostics/source.js';
import { countWhile } from '../maps/sorted.js';

/** A splice of the original, with the place where its text starts in the draft. */
interface Change extends Splice {
  readonly at: number;
}

/** A text on its way to being mended. However many steps that takes, it knows what differs from the original. */
export interface Draft {
  readonly original: Source;
  /** The text as it now stands, under the original's name. */
  readonly source: Source;
  /** What turns the original into it: in order, and apart from each other. */
  readonly splices: readonly Change[];
}

export function draftOf(original: Source): Draft {
  return { original, source: original, splices: [] };
}

export function isChanged({ original, source }: Draft): boolean {
  return source !== original && source.text !== original.text;
}

/**
 * The draft with more splices made, which are of `draft.source` and must not overlap. Those that
 * insert at one place keep their order.
 */
export function revise(draft: Draft, splices: readonly Splice[]): Draft {
  if (splices.length === 0) return draft;
  const { original } = draft;
  const ordered = splices.toSorted(inOrder);
  const text = spliced(draft.source.text, ordered);
  const source = { name: original.name, url: original.url, text };
  return { original, source, splices: compose(draft, ordered, text) };
}

export function inOrder(a: Splice, b: Splice): number {
  return a.start - b.start || a.end - b.end;
}

function spliced(text: string, ordered: readonly Splice[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const splice of ordered) {
    if (splice.start < done) throw new Error(`two splices overlap at ${splice.start}`);
    pieces.push(text.slice(done, splice.start), splice.text);
    done = splice.end;
  }
  pieces.push(text.slice(done));
  return pieces.join('');
}

/**
 * Both lists cover stretches of the draft's text: the earlier by what they put there, the later by
 * what they take. Stretches that touch become one change.
 */
function compose(draft: Draft, later: readonly Splice[], text: string): Change[] {
  const { original: source, splices: earlier } = draft;
  const changes: Change[] = [];
  let [i, j] = [0, 0];
  // By how much the text has grown up to here, in each of the two steps.
  let [grownEarlier, grownLater] = [0, 0];
  while (i < earlier.length || j < later.length) {
    let reach = Math.min(earlier[i]?.at ?? Infinity, later[j]?.start ?? Infinity);
    const start = reach - grownEarlier;
    const at = reach + grownLater;
    for (;;) {
      const [old, fresh] = [earlier[i], later[j]];
      if (old && old.at <= reach) {
        reach = Math.max(reach, old.at + old.text.length);
        grownEarlier += growthOf(old);
        i++;
      } else if (fresh && fresh.start <= reach) {
        reach = Math.max(reach, fresh.end);
        grownLater += growthOf(fresh);
        j++;
      } else break;
    }
    const end = reach - grownEarlier;
    changes.push({ source, start, end, text: text.slice(at, reach + grownLater), at });
  }
  return changes;
}

function growthOf({ start, end, text }: Splice): number {
  return text.length - (end - start);
}

/** Where an offset of the draft was in the original. New text is where the text that it replaced began. */
export function originalOffset({ splices }: Draft, offset: number): number {
  const passed = countWhile(splices.length, (i) => (splices[i] as Change).at <= offset);
  const change = splices[passed - 1];
  if (!change) return offset;
  const past = offset - (change.at + change.text.length);
  return past < 0 ? change.start : change.end + past;
}
