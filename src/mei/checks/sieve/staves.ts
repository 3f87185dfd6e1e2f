import type { Fraction } from '../../../time/fraction.js';
import { listsStaves } from '../../time/definitions.js';
import type { InForce, Setting } from '../../time/model.js';
import { WHOLE } from './sketch.js';

/** What holds on a staff that is rightly defined, in common notation, with one meter or none. */
export interface PlainSetting {
  /** In ticks, and 0 where there is no meter. */
  readonly bar: number;
  readonly beat: number;
  /** By step, as `Key.alterations`. */
  readonly alterations: readonly number[];
}

const NO_KEY: readonly number[] = [0, 0, 0, 0, 0, 0, 0];
/** No bar or layer is longer, so that ticks stay small integers. */
export const LONGEST = 64 * WHOLE;

/** The settings of the staves by their numbers, which are kept until a definition changes one. */
export class PlainSettings {
  private inForce: InForce | undefined = undefined;
  private known: (PlainSetting | undefined)[] = [];

  follow(inForce: InForce): void {
    const last = this.inForce;
    if (last?.staves !== inForce.staves || last.score !== inForce.score) this.known = [];
    this.inForce = inForce;
  }

  of(staff: number): PlainSetting | undefined {
    const { known } = this;
    while (known.length <= staff) known.push(undefined);
    known[staff] ??= plainSettingOf(this.inForce as InForce, String(staff));
    return known[staff];
  }
}

function plainSettingOf(inForce: InForce, n: string): PlainSetting | undefined {
  const setting = inForce.staves.get(n) ?? inForce.score;
  return setting.definition || !listsStaves(inForce) ? inTicks(setting) : undefined;
}

function inTicks({ meter, key, notation }: Setting): PlainSetting | undefined {
  if (notation !== undefined && notation !== 'cmn') return undefined;
  const alterations = key?.alterations ?? NO_KEY;
  if (!meter || meter.kind === 'open') return { bar: 0, beat: 0, alterations };
  const signature = meter.signatures[0];
  if (meter.kind !== 'single' || meter.bare || !signature) return undefined;
  const bar = ticksIn(signature.length);
  const beat = ticksIn(signature.beat);
  return bar && beat ? { bar, beat, alterations } : undefined;
}

function ticksIn({ numerator, denominator }: Fraction): number | undefined {
  const ticks = numerator * (WHOLE / denominator);
  return WHOLE % denominator === 0 && ticks <= LONGEST ? ticks | 0 : undefined;
}
