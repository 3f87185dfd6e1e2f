import type { Fraction } from '../../../time/fraction.js';
import type { Key } from '../../key.js';
import { listsStaves } from '../../time/definitions.js';
import type { InForce } from '../../time/model.js';
import { LONGEST, WHOLE } from './assembly/terms.js';
import type { Kernel } from './kernel.js';

/** Tells the kernel of a staff that is rightly defined, in common notation, with one meter or none. */
export function describeStaff({ exports }: Kernel, inForce: InForce, n: number): void {
  const { definition, notation, meter, key, defaults } =
    inForce.staves.get(String(n)) ?? inForce.score;
  if ((!definition && listsStaves(inForce)) || (notation ?? 'cmn') !== 'cmn') return;
  const signature = meter?.signatures[0];
  if (signature && (meter.kind !== 'single' || meter.bare)) return;
  const bar = signature ? ticksIn(signature.length) : 0;
  const beat = signature ? ticksIn(signature.beat) : 0;
  if (bar === undefined || beat === undefined) return;
  exports.setStaff(n, bar, beat, key ? alteredBy(key) : 0, defaults !== undefined);
}

function alteredBy({ alterations }: Key): number {
  let steps = 0;
  for (let step = 0; step < alterations.length; step++) if (alterations[step]) steps |= 2 << step;
  return steps;
}

export function ticksIn({ numerator, denominator }: Fraction): number | undefined {
  const ticks = numerator * (WHOLE / denominator);
  return WHOLE % denominator === 0 && ticks <= LONGEST ? ticks : undefined;
}
