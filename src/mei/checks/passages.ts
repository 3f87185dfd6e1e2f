import { groupBy } from '../../maps/remember.js';
import type { Fault, Irregularity } from './fault.js';

/*
 * Where most bars of a passage break the meter there is one cause: the meter is wrong, a figure is
 * encoded wrongly each time, or the music is free. That is said once.
 */

/** So many bars that are wrong alike are a passage, and so many that are wrong in any way. */
const FEWEST_ALIKE = 3;
const FEWEST_UNLIKE = 4;

type Misfit = Fault & { readonly irregularity: Irregularity };

/** The faults of one passage, and what to add to the message of the first. */
export interface Passage {
  readonly faults: readonly Fault[];
  readonly summary: string;
}

export function irregularPassages(faults: readonly Fault[]): Passage[] {
  const misfits = faults.filter((fault): fault is Misfit => fault.irregularity !== undefined);
  if (misfits.length < FEWEST_ALIKE) return [];
  const textOf = ({ irregularity, whose }: Misfit): string => `${irregularity.meter} ${whose}`;
  const alike = runsIn(misfits, (one) => `${textOf(one)} ${one.irregularity.length}`, FEWEST_ALIKE);
  const taken = new Set(alike.flat());
  const unlike = runsIn(
    misfits.filter((one) => !taken.has(one)),
    textOf,
    FEWEST_UNLIKE,
  );
  return [
    ...alike.map((run) =>
      passage(run, 'are wrong alike; correct the meter, or the figure that they share'),
    ),
    ...unlike.map((run) =>
      passage(run, 'break the meter; if the passage is free, give them metcon="false"'),
    ),
  ];
}

function barsIn(run: readonly Misfit[]): number {
  return new Set(run.map(({ irregularity }) => irregularity.bar)).size;
}

function extentOf(run: readonly Misfit[]): number {
  return (run.at(-1)?.irregularity.bar ?? 0) - (run[0]?.irregularity.bar ?? 0) + 1;
}

/** Of each kind: all, if they are most of the bars that they span, or else those close together. */
function runsIn(
  misfits: readonly Misfit[],
  kindOf: (one: Misfit) => string,
  fewest: number,
): Misfit[][] {
  const runs = [...groupBy(misfits, kindOf).values()].flatMap((kind) => {
    kind.sort((a, b) => a.irregularity.bar - b.irregularity.bar);
    return 2 * barsIn(kind) > extentOf(kind) ? [kind] : splitAtGaps(kind);
  });
  return runs.filter((run) => barsIn(run) >= fewest);
}

/** A run goes on over one sound bar. */
function splitAtGaps(misfits: readonly Misfit[]): Misfit[][] {
  const runs: Misfit[][] = [];
  let last = Number.NEGATIVE_INFINITY;
  for (const misfit of misfits) {
    if (misfit.irregularity.bar > last + 2) runs.push([]);
    runs.at(-1)?.push(misfit);
    last = misfit.irregularity.bar;
  }
  return runs;
}

function passage(run: readonly Misfit[], verdict: string): Passage {
  const [bars, extent] = [barsIn(run), extentOf(run)];
  const share = bars === extent ? `all ${extent}` : `${bars} of the ${extent}`;
  const summary = `${share} bars from here to ${run.at(-1)?.irregularity.name} ${verdict}`;
  return { faults: run, summary };
}
