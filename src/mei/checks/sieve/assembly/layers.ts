import { base, dots, readEvent, UNSTATED } from './events';
import { eventAt, Flag, Sketch } from './sketch';
import { settingOf } from './staves';
import { LONGEST, ODD, Role, Trait, WHOLE } from './terms';
import { after, attributeWith, NO_ROW, roleOf, stated } from './window';

/* Gives a layer's events the times that `time/onsets.ts` would. Each step says if all was plain. */

const QUARTER: i32 = WHOLE / 4;
const DEEPEST: i32 = 8;
/** Nested ratios with larger terms may be too much for exact fractions. */
const LARGEST_TERM: i32 = 1000;

/** Of the last layer. */
export let length: i32 = 0;
export let hasTuplets: bool = false;
/** Whether it has one event, which is as long as the others make the measure. */
export let onlyFills: bool = false;

let isSure: bool = true;
let staff: u8 = 0;
let layer: u8 = 0;
let events: i32 = 0;
let barRests: i32 = 0;
/** The spaces without a value, and how long each is taken to be. */
let spaces: i32 = 0;
let share: i32 = 0;
/** The ratio in force, and the last event of the `tupletSpan` that is open. */
let num: i32 = 1;
let numbase: i32 = 1;
let spanEnd: i32 = NO_ROW;

export function sketchLayer(sketch: Sketch, row: i32, staffNumber: i32, layerNumber: i32): bool {
  staff = u8(staffNumber);
  layer = u8(layerNumber);
  share = 0;
  if (!walk(sketch, row)) return false;
  onlyFills = events === 1 && barRests + spaces === 1;
  if (onlyFills) return true;
  if (barRests > 0) return false;
  if (spaces === 0) {
    if (isSure && length === sketch.bar) markExact(row);
    return true;
  }
  // Such spaces share what the other events leave of the bar.
  const left = max(0, sketch.bar - length);
  if (left === 0) sketch.hasIdleSpace = true;
  share = left / spaces;
  return left % spaces === 0 && walk(sketch, row);
}

function markExact(container: i32): void {
  for (let row = container + 1; row < after(container); row++) eventAt(row).add(Flag.Exact);
}

function walk(sketch: Sketch, row: i32): bool {
  length = 0;
  hasTuplets = false;
  isSure = true;
  events = 0;
  barRests = 0;
  spaces = 0;
  closeSpan();
  return enter(sketch, row, 0, false, 0) && spanEnd === NO_ROW;
}

/** `grace` is the flag that its events have. */
function enter(sketch: Sketch, container: i32, grace: i32, isBeamed: bool, depth: i32): bool {
  const isEmpty = after(container) === container + 1;
  if (depth > DEEPEST || (isEmpty && attributeWith(container, Trait.Copy) !== NO_ROW)) return false;
  for (let row = container + 1; row < after(container); row = after(row)) {
    const role = roleOf(row);
    if (role === Role.Timeless) continue;
    const isPlain =
      role <= Role.BarRest
        ? add(sketch, row, grace, isBeamed)
        : enterGroup(sketch, row, grace, isBeamed, depth + 1);
    if (!isPlain) return false;
  }
  return true;
}

function enterGroup(sketch: Sketch, row: i32, grace: i32, isBeamed: bool, depth: i32): bool {
  const role = roleOf(row);
  if (role === Role.Beam) return enter(sketch, row, grace, true, depth);
  if (role === Role.GraceGroup) return enter(sketch, row, Flag.Grace, isBeamed, depth);
  const isTremolo = role === Role.BowedTremolo || role === Role.FingeredTremolo;
  if (isTremolo ? statesValue(row) : role !== Role.Tuplet) return false;
  if (role === Role.BowedTremolo) return enter(sketch, row, grace, false, depth);

  const outerNum = num;
  const outerNumbase = numbase;
  const isScaled = isTremolo
    ? scale(2, 1)
    : scale(stated(row, Trait.Num, ODD), stated(row, Trait.Numbase, ODD));
  if (!isScaled || !enter(sketch, row, grace, isBeamed && !isTremolo, depth)) return false;
  num = outerNum;
  numbase = outerNumbase;
  return spanEnd === NO_ROW;
}

function statesValue(row: i32): bool {
  return (
    attributeWith(row, Trait.Duration) !== NO_ROW ||
    attributeWith(row, Trait.Dots) !== NO_ROW ||
    attributeWith(row, Trait.Copy) !== NO_ROW
  );
}

function scale(byNum: i32, byNumbase: i32): bool {
  hasTuplets = true;
  num *= byNum;
  numbase *= byNumbase;
  const isSmall = num <= LARGEST_TERM && numbase <= LARGEST_TERM;
  return byNum > 0 && byNumbase > 0 && isSmall && spanEnd === NO_ROW;
}

function openSpan(row: i32): bool {
  const event = eventAt(row);
  if (event.spanEnd === ODD || num !== 1 || numbase !== 1) return false;
  if (!scale(event.spanNum, event.spanNumbase)) return false;
  spanEnd = event.spanEnd;
  // Its ratio may be only the customary one.
  isSure = false;
  return true;
}

function closeSpan(): void {
  spanEnd = NO_ROW;
  num = 1;
  numbase = 1;
}

function add(sketch: Sketch, row: i32, grace: i32, isBeamed: bool): bool {
  const event = eventAt(row);
  const role = roleOf(row);
  if (event.spanEnd !== 0 && !openSpan(row)) return false;
  const kind = role === Role.Note ? Flag.Note : role === Role.Chord ? Flag.Chord : Flag.Silence;
  event.flags = u16(kind | grace);
  event.whole = row;
  event.staff = staff;
  event.layer = layer;
  event.printedOn = staff;
  if (!readEvent(sketch, row)) return false;
  const duration = durationOf(sketch, role, event.has(Flag.Grace));
  if (duration === ODD) return false;
  if (isBeamed && kind !== Flag.Silence && duration > 0 && base >= QUARTER)
    sketch.beamsLongNote = true;
  if (event.has(Flag.Unsure) || base === UNSTATED) isSure = false;
  // Where the notes of a chord differ from it, the layer is a guess, and their values prove nothing.
  for (let part = row; part < after(row); part++) {
    eventAt(part).onset = length;
    eventAt(part).duration = duration;
  }
  length += duration;
  events++;
  if (row === spanEnd) closeSpan();
  return length <= LONGEST;
}

/** Of the event that was last read. */
function durationOf(sketch: Sketch, role: Role, isGrace: bool): i32 {
  if (role === Role.BarRest) {
    barRests++;
    return isGrace || sketch.bar === 0 ? ODD : 0;
  }
  if (role === Role.Space && base === UNSTATED) {
    spaces++;
    return isGrace || sketch.bar === 0 || settingOf(sketch, staff).hasDefaults ? ODD : share;
  }
  if (isGrace) return 0;
  if (base === UNSTATED) return ODD;
  if (dots <= 0 && num === numbase) return base;
  const halvings = max(0, dots);
  const numerator = i64(base) * ((2 << halvings) - 1) * numbase;
  const denominator = i64(num << halvings);
  const ticks = numerator / denominator;
  return numerator % denominator === 0 && ticks <= LONGEST ? i32(ticks) : ODD;
}
