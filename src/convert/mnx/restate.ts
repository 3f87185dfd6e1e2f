import type { Source } from '../../diagnostics/source.js';
import type { Mnx, Term, Time } from '../../mnx/model.js';
import { readMnx } from '../../mnx/read.js';
import { writeMnx } from '../../mnx/write.js';
import type { Written } from '../written.js';

/** MNX to MNX needs no hub, and loses nothing. It only moves `fractions` to where they are wanted. */
export function restateMnx(source: Source, bare = false): Written {
  const { reading } = readMnx(source);
  // Unknown keys stay, so the warning that they are left out does not apply.
  if (!reading.failed) {
    const mnx: Mnx = JSON.parse(source.text);
    for (const { time } of mnx.global.measures) {
      if (time) placeFractions(time, time.fractions ?? time._x?.rastrum?.fractions, bare);
    }
    return { files: [writeMnx(mnx)], diagnostics: [] };
  }
  return { files: [], diagnostics: reading.diagnostics };
}

/** MNX has not adopted the key, so only under `_x` is it valid. */
export function placeFractions(time: Time, fractions: Term[] | undefined, bare: boolean): void {
  const hasData = (object: object): boolean => Object.values(object).some((v) => v !== undefined);
  const ours = { ...time._x?.rastrum, fractions: bare ? undefined : fractions };
  const vendors = { ...time._x, rastrum: hasData(ours) ? ours : undefined };
  time.fractions = bare ? fractions : undefined;
  time._x = hasData(vendors) ? vendors : undefined;
}
