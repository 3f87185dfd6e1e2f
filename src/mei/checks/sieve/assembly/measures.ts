import { hasTuplets, length, onlyFills, sketchLayer } from './layers';
import { eventAt, Flag, Sketch } from './sketch';
import { settingOf } from './staves';
import { HIGHEST, LONGEST, ODD, Proof, Role, Trait } from './terms';
import { after, NO_ROW, pointedAt, roleOf, stated } from './window';

/* In a plain measure the staves share a meter and have rising numbers, as have their layers. */

/** Of the measure in hand: by number, whether it has that staff. */
const STAVES: usize = memory.data(HIGHEST + 1);
let lastStaff: i32 = 0;
/** Of its layers, but for those that only fill it. */
let longest: i32 = 0;
/** Of its staves that have no such layer, and of its layers that have a tuplet. */
let shortest: i32 = 0;

/** Says whether the measure is plain. */
export function sketchMeasure(sketch: Sketch): bool {
  memory.fill(STAVES, 0, HIGHEST + 1);
  lastStaff = 0;
  longest = 0;
  shortest = LONGEST;
  for (let row = sketch.row + 1; row < sketch.end; row = after(row)) {
    const role = roleOf(row);
    if (role === Role.Intricate) return false;
    if (role === Role.TupletSpan && pointedAt(row, Trait.StartPointer) === NO_ROW) return false;
    if (role === Role.Staff && !sketchStaff(sketch, row)) return false;
  }
  sketch.length = longest || sketch.bar;
  sketch.isEven = shortest >= sketch.length;
  return lastStaff > 0 && printsOnOwnStaves(sketch);
}

function sketchStaff(sketch: Sketch, staff: i32): bool {
  const n = stated(staff, Trait.N, ODD);
  if (n <= lastStaff) return false;
  const setting = settingOf(sketch, n);
  if (lastStaff === 0) {
    sketch.bar = setting.bar;
    sketch.beat = setting.beat;
  }
  if (!setting.isPlain || setting.bar !== sketch.bar || setting.beat !== sketch.beat) return false;
  lastStaff = n;
  store<bool>(STAVES + n, true);

  let place = 0;
  let lastLayer = 0;
  let ownLongest = 0;
  let isFilled = false;
  for (let row = staff + 1; row < after(staff); row = after(row)) {
    const layer = stated(row, Trait.N, ++place);
    if (roleOf(row) !== Role.Layer || layer <= lastLayer || layer > HIGHEST) return false;
    if (!sketchLayer(sketch, row, n, layer)) return false;
    lastLayer = layer;
    if (onlyFills) isFilled = true;
    else ownLongest = max(ownLongest, length);
    if (hasTuplets) {
      sketch.hasTuplets = true;
      shortest = min(shortest, length);
    }
  }
  longest = max(longest, ownLongest);
  if (!isFilled) shortest = min(shortest, ownLongest);
  return place > 0;
}

function printsOnOwnStaves(sketch: Sketch): bool {
  for (let row = sketch.row + 1; row < sketch.end; row++) {
    const event = eventAt(row);
    if (event.has(Flag.Crosses) && !load<bool>(STAVES + event.printedOn)) return false;
  }
  return true;
}

/** What can be said of whether `checkLengths` is silent on a plain measure. */
export function proveLengths(sketch: Sketch): i32 {
  if (sketch.hasIdleSpace) return 0;
  const lacking = sketch.bar - sketch.length;
  if (sketch.bar === 0 || (lacking === 0 && sketch.isEven)) return Proof.Lengths;
  if (lacking < 0 || !sketch.isEven || sketch.hasTuplets) return 0;
  const isSplit = lasts(sketch.neighbour(-1), lacking) || lasts(sketch.neighbour(1), lacking);
  return isSplit ? Proof.Lengths : Proof.LengthsAtJump;
}

function lasts(sketch: Sketch | null, ticks: i32): bool {
  return sketch !== null && sketch.length === ticks;
}
