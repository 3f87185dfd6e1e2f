import type * as M from '../../../mnx/model.js';
import { toNumber } from '../../../time/fraction.js';
import { flagsOf } from '../vocabulary.js';
import type { Beams } from './beams.js';
import { headsOf, type Score } from './score.js';
import type { Placed } from './timeline.js';

/**
 * Beams by the beat, for a document that leaves them to its reader. They are for an engraving only:
 * in MEI that someone will go on editing, they would claim what the source does not say.
 */
export function addUsualBeams(score: Score, beams: Beams): void {
  const { parts, mnx } = score.mnx;
  const measures = parts.flatMap((part) => part.measures);
  if (mnx.support?.useBeams || measures.some((measure) => measure.beams?.length)) return;
  for (const { time, events } of score.bars) {
    const starts = time ? beatStarts(time) : [];
    const beatOf = ({ onset }: Placed): number =>
      starts.findLastIndex((at) => at <= toNumber(onset));
    let run: Placed[] = [];
    const close = (): void => {
      beams.add(run.map(({ event }) => event));
      run = [];
    };
    for (const placed of events.filter(({ graceIndex }) => graceIndex === 0)) {
      const [first] = run;
      if (first && (first.sequence !== placed.sequence || beatOf(first) !== beatOf(placed)))
        close();
      if (flagsOf(placed.event.duration) > 0 && headsOf(placed.event).length > 0) run.push(placed);
      else close();
    }
    close();
  }
}

/** In whole notes. The units are powers of two, so these are exact. */
function beatStarts(time: M.Time): number[] {
  const { count, unit } = time;
  const terms = time.fractions ?? time._x?.rastrum?.fractions;
  const size = unit < 8 ? 1 : count % 3 === 0 ? 3 : 2;
  const even = new Array<number>(Math.floor(count / size)).fill(size / unit);
  const lengths = terms?.map(({ value }) => value[0] / value[1]) ?? even;
  const starts = [0];
  for (const length of lengths.slice(0, -1)) starts.push((starts.at(-1) as number) + length);
  return starts;
}
