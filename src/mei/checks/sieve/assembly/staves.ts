import * as host from './host';
import { Sketch } from './sketch';
import { HIGHEST, ODD } from './terms';

/** What holds on a staff. */
@unmanaged
export class Setting {
  era: i32;
  /** As in a `Sketch`, but `ODD` unless the staff is plain. */
  bar: i32;
  beat: i32;
  /** A bit for each step that the key alters, at the place of its meaning. */
  altered: i32;
  hasDefaults: bool;

  /** It is in common notation, has one meter or none, and is defined unless none is. */
  get isPlain(): bool {
    return this.bar !== ODD;
  }
}

const SIZE: i32 = 20;
const SETTINGS: usize = memory.data(SIZE * (HIGHEST + 1), 4);

function settingAt(n: i32): Setting {
  return changetype<Setting>(SETTINGS + SIZE * n);
}

export function settingOf(sketch: Sketch, n: i32): Setting {
  const setting = settingAt(n);
  if (setting.era !== sketch.era) {
    setting.era = sketch.era;
    setting.bar = ODD;
    host.describeStaff(sketch.place, n);
  }
  return setting;
}

/** The host's answer for a plain staff. */
export function setStaff(n: i32, bar: i32, beat: i32, altered: i32, hasDefaults: bool): void {
  const setting = settingAt(n);
  setting.bar = bar;
  setting.beat = beat;
  setting.altered = altered;
  setting.hasDefaults = hasDefaults;
}

export function forgetSettings(): void {
  memory.fill(SETTINGS, 0, SIZE * (HIGHEST + 1));
}
