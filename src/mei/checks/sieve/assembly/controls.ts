import { BEAT_TOLERANCE, MOST_COMPARED } from '../../../tolerances';
import * as host from './host';
import { eventAt, Flag, Sketch } from './sketch';
import { settingOf } from './staves';
import { ODD, Role, Trait } from './terms';
import {
  after,
  attributesOf,
  beatOf,
  meaningOf,
  NO_ROW,
  nameOf,
  roleOf,
  targetOf,
  traitOf,
} from './window';

/*
 * Goes through a measure as `checkControls` does. It tells the host of the faults that exporters make
 * by the hundred, and of where there may be another. Those are a mark that is doubled or on the wrong
 * staff, and a time stamp that contradicts a pointer.
 */

/** The sieve calculates beats in its own way, and keeps this far from a limit for their rounding. */
const ROUNDING: f64 = 1e-6;

const TOLERANCE: f64 = BEAT_TOLERANCE - ROUNDING;

/** How a time stamp stands to its bar and its pointer. */
enum Fit {
  Agrees,
  Conflicts,
  Unknown,
}

/** One end of a control event. */
@unmanaged
class End {
  /** Its time stamp. `bars` is `ODD` and `beat` is -1 where there is none. */
  beat: f64;
  bars: i32;
  /** What its pointer names, or `NO_ROW`, and how many bars on that lies. */
  event: i32;
  ahead: i32;
}

@unmanaged
class Control {
  row: i32;
  /** The attribute `@staff`, or `NO_ROW`. */
  staff: i32;

  get start(): End {
    return changetype<End>(changetype<usize>(this) + offsetof<Control>());
  }

  get end(): End {
    return changetype<End>(changetype<usize>(this.start) + END_SIZE);
  }
}

const END_SIZE: i32 = 24;
const CONTROL_SIZE: i32 = i32(offsetof<Control>()) + 2 * END_SIZE;
/** The one in hand and those before it, in a ring. */
const CONTROLS: usize = memory.data(CONTROL_SIZE * (MOST_COMPARED + 1), 8);

function controlAt(index: i32): Control {
  return changetype<Control>(CONTROLS + CONTROL_SIZE * (index % (MOST_COMPARED + 1)));
}

/** It gives up at a pointer that leads elsewhere than to a sketched event from this measure on. */
export function siftControls(sketch: Sketch): bool {
  let index = 0;
  for (let row = sketch.row + 1; row < sketch.end; row = after(row)) {
    const role = roleOf(row);
    if (role === Role.Staff || role === Role.Foreign) continue;
    const control = controlAt(index);
    read(row, control);
    if (!locate(sketch, control.start) || !locate(sketch, control.end)) return false;
    noteIfDoubled(sketch, index++);
    if (!siftPlace(sketch, control)) host.doubt(row);
  }
  return true;
}

/** As `checkPlace`. Where it gives up, it has told the host nothing. */
function siftPlace(sketch: Sketch, control: Control): bool {
  const start = control.start;
  const end = control.end;
  if (start.ahead > 0 || (end.ahead === 0 && !runsForward(sketch, start, end))) return false;
  if (roleOf(control.row) === Role.Tie && !joinsNotes(start.event, end.event)) return false;
  const atStart = fitOf(sketch, start, -BEAT_TOLERANCE);
  const fit = atStart === Fit.Agrees ? fitOf(sketch, end, BEAT_TOLERANCE) : atStart;
  if (fit === Fit.Unknown || !siftStaff(sketch, control)) return false;
  if (fit === Fit.Conflicts) noteConflict(sketch, control, atStart === Fit.Agrees);
  return true;
}

function noteConflict(sketch: Sketch, control: Control, isEnd: bool): void {
  const end = isEnd ? control.end : control.start;
  const event = eventAt(end.event);
  const beat = (sketch.neighbour(end.ahead) as Sketch).beat;
  host.noteConflict(sketch.place, control.row, isEnd, end.ahead, event.staff, event.onset, beat);
}

function read(row: i32, control: Control): void {
  control.row = row;
  control.staff = NO_ROW;
  clear(control.start);
  clear(control.end);
  for (let at = attributesOf(row); at < attributesOf(row + 1); at++) {
    const trait = traitOf(at);
    if (trait === Trait.Staff) control.staff = at;
    else if (trait === Trait.StartStamp) readStamp(at, control.start);
    else if (trait === Trait.EndStamp) readStamp(at, control.end);
    else if (trait === Trait.StartPointer) control.start.event = targetOf(at);
    else if (trait === Trait.EndPointer) control.end.event = targetOf(at);
  }
}

function clear(end: End): void {
  end.beat = -1;
  end.bars = ODD;
  end.event = NO_ROW;
  end.ahead = 0;
}

function readStamp(attribute: i32, end: End): void {
  const meaning = meaningOf(attribute, Trait.StartStamp);
  if (meaning === ODD) return;
  end.bars = meaning - 1;
  end.beat = beatOf(attribute);
}

function locate(sketch: Sketch, end: End): bool {
  if (end.event === NO_ROW) return true;
  let home: Sketch | null = sketch;
  while (home && end.event >= home.end) home = sketch.neighbour(++end.ahead);
  return home !== null && home.hasEvent(end.event);
}

function noteIfDoubled(sketch: Sketch, index: i32): void {
  const control = controlAt(index);
  const first = control.start.event;
  if (first === NO_ROW && control.start.bars === ODD) return;
  const on = first === NO_ROW ? 0 : eventAt(first).has(Flag.Chord) ? Role.Chord : Role.Note;
  for (let i = max(0, index - MOST_COMPARED); i < index; i++) {
    const other = controlAt(i);
    const mayRepeat =
      other.start.event === first &&
      other.end.event === control.end.event &&
      other.start.beat === control.start.beat &&
      nameOf(other.row) === nameOf(control.row) &&
      staffOf(other) === staffOf(control);
    if (mayRepeat && host.noteIfDoubled(sketch.place, control.row, other.row, on)) return;
  }
}

function staffOf(control: Control): i32 {
  return control.staff === NO_ROW ? 0 : meaningOf(control.staff, Trait.Staff);
}

function siftStaff(sketch: Sketch, control: Control): bool {
  const named = staffOf(control);
  const first = control.start.event;
  const last = control.end.event;
  const home: i32 = first === NO_ROW ? 0 : eventAt(first).staff;
  if (named === 0 || named === home) return true;
  if (named === ODD) return host.namesStaff(sketch.place, control.staff, home);
  if (!settingOf(sketch, named).isPlain) return false;
  if (first === NO_ROW || (last !== NO_ROW && eventAt(last).staff === named)) return true;
  if (crosses(first) || crosses(last)) return false;
  host.noteOtherStaff(sketch.place, control.row, named, home);
  return true;
}

function crosses(event: i32): bool {
  return event !== NO_ROW && eventAt(event).has(Flag.Crosses);
}

function joinsNotes(first: i32, last: i32): bool {
  if (first !== NO_ROW && eventAt(first).has(Flag.Silence)) return false;
  if (last !== NO_ROW && eventAt(last).has(Flag.Silence)) return false;
  return first === NO_ROW || last === NO_ROW || eventAt(first).whole !== eventAt(last).whole;
}

/** For one that points at no other measure. */
function runsForward(sketch: Sketch, start: End, end: End): bool {
  if (start.event !== NO_ROW && end.event !== NO_ROW) {
    const first = eventAt(start.event);
    const last = eventAt(end.event);
    return first.isInVoiceOf(last) ? first.whole <= last.whole : first.onset <= last.onset;
  }
  if (end.event === NO_ROW && end.bars !== 0) return true;
  if (sketch.beat === 0 && (start.event !== NO_ROW || end.event !== NO_ROW)) return true;
  const from = start.event === NO_ROW ? start.beat : beatAt(sketch, eventAt(start.event).onset);
  const to = end.event === NO_ROW ? end.beat : beatAt(sketch, eventAt(end.event).onset);
  return max(to, 1) > from - TOLERANCE;
}

function beatAt(sketch: Sketch, ticks: i32): f64 {
  return f64(ticks) / f64(sketch.beat) + 1;
}

/** `slack` is how far the time stamp may lie beyond the end of the event that the pointer names. */
function fitOf(from: Sketch, end: End, slack: f64): Fit {
  if (end.bars === ODD) return Fit.Agrees;
  const sketch = from.neighbour(end.bars);
  if (!sketch) return Fit.Unknown;
  if (sketch.bar === 0) return Fit.Agrees;
  if (end.beat > beatAt(sketch, sketch.bar) + TOLERANCE) return Fit.Unknown;
  if (end.event === NO_ROW || eventAt(end.event).has(Flag.Grace)) return Fit.Agrees;
  if (end.bars !== end.ahead) return Fit.Unknown;
  const event = eventAt(end.event);
  const onset = beatAt(sketch, event.onset);
  const latest = max(onset + BEAT_TOLERANCE, beatAt(sketch, event.onset + event.duration) + slack);
  const beat = max(1, end.beat);
  const leeway = min(beat - (onset - BEAT_TOLERANCE), latest - beat);
  if (leeway > ROUNDING) return Fit.Agrees;
  const isExact = event.has(Flag.Exact) && sketch.length === sketch.bar;
  return isExact && leeway < -ROUNDING ? Fit.Conflicts : Fit.Unknown;
}
