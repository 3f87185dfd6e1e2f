import { TieEnd, WINDOW_MEASURES, WINDOW_ROWS } from './terms';
import { firstRow } from './window';

/* A sketch is what the sieve knows of a plain measure. Its times are whole ticks. */

export enum Flag {
  StartsTie = TieEnd.Start,
  EndsTie = TieEnd.End,
  Note = 1 << 2,
  Chord = 1 << 3,
  /** Any other event, such as a rest. */
  Silence = 1 << 4,
  InChord = 1 << 5,
  Grace = 1 << 6,
  /** It has `@staff`, or its chord or a note of it has. */
  Crosses = 1 << 7,
  /** A `tie` ends on it. */
  PointedEnd = 1 << 8,
  /** The tie that starts on it has been found to end. */
  Paired = 1 << 9,
  /** The key alters its step. */
  Altered = 1 << 10,
  /** It has `@accid.ges` itself, and not only in an `accid`. */
  PlayedOnNote = 1 << 11,
  /** It has `@pname.ges` or `@oct.ges`. */
  SoundsElsewhere = 1 << 12,
  /** Something in it may make its layer `guessed`. */
  Unsure = 1 << 13,
  /** Its layer fills the bar with written values, and is surely not `guessed`. */
  Exact = 1 << 14,
}

/** There is one for each row of the window. It is all zeros where the row is no event. */
@unmanaged
export class Event {
  onset: i32;
  /** 0 for one that fills its bar, however long that turns out. */
  duration: i32;
  /** The row of the chord that it is in, or else its own. */
  whole: i32;
  /** The last event of a `tupletSpan` that starts here, or `ODD`; and its ratio. */
  spanEnd: i32;
  spanNum: u8;
  spanNumbase: u8;
  flags: u16;
  /** The numbers of the staff and layer that it is written in, and of the staff it is printed on. */
  staff: u8;
  layer: u8;
  printedOn: u8;
  /** Its step and octave. */
  line: u8;
  /** The meanings of `@accid` and `@accid.ges`, or 0. */
  written: u8;
  played: u8;

  has(flags: i32): bool {
    return (this.flags & flags) !== 0;
  }

  add(flags: i32): void {
    this.flags |= u16(flags);
  }

  get isEvent(): bool {
    return this.has(Flag.Note | Flag.Chord | Flag.Silence);
  }

  isInVoiceOf(other: Event): bool {
    return this.staff === other.staff && this.layer === other.layer;
  }
}

const EVENT_SIZE: i32 = 28;
const EVENTS: usize = memory.data(EVENT_SIZE * WINDOW_ROWS, 4);

export function eventAt(row: i32): Event {
  return changetype<Event>(EVENTS + EVENT_SIZE * (row - firstRow));
}

@unmanaged
export class Sketch {
  /** As `Measure.place`. */
  place: i32;
  movement: i32;
  /** Measures with one number have the same definitions in force. */
  era: i32;
  /** Its own row, and the one after its last. */
  row: i32;
  end: i32;
  /** Where this lacks `Proof.Plain`, what follows means nothing. */
  proof: i32;
  /** What the meter of all its staves allows, and what it counts. Both are 0 where there is none. */
  bar: i32;
  beat: i32;
  /** As `Measure.length`. */
  length: i32;
  /** Whether every staff is that long, and every layer that has a tuplet. */
  isEven: bool;
  hasTuplets: bool;
  /** Whether it has a space that there is no room for, and a beamed quarter or longer note. */
  hasIdleSpace: bool;
  beamsLongNote: bool;
  /** As `Habit`. */
  played: i32;
  onNotes: i32;
  missing: i32;

  hasEvent(row: i32): bool {
    return row > this.row && row < this.end && eventAt(row).isEvent;
  }

  /** The plain measure so many bars on in its movement, if the window has it. */
  neighbour(bars: i32): Sketch | null {
    const index = this.place - sketchAt(0).place + bars;
    if (index < 0 || index >= sketchCount) return null;
    const other = sketchAt(index);
    return other.movement === this.movement && other.proof !== 0 ? other : null;
  }
}

const SKETCH_SIZE: i32 = i32(offsetof<Sketch>());
const SKETCHES: usize = memory.data(SKETCH_SIZE * WINDOW_MEASURES, 4);

export let sketchCount: i32 = 0;

export function sketchAt(index: i32): Sketch {
  return changetype<Sketch>(SKETCHES + SKETCH_SIZE * index);
}

export function newSketch(): Sketch {
  const sketch = sketchAt(sketchCount++);
  memory.fill(changetype<usize>(sketch), 0, SKETCH_SIZE);
  return sketch;
}

export function forgetSketches(rows: i32): void {
  memory.fill(EVENTS, 0, EVENT_SIZE * rows);
  sketchCount = 0;
}

/** Before its measure is sketched. `last` is `ODD` for a span that is not plain. */
export function markSpan(first: i32, last: i32, num: i32, numbase: i32): void {
  const event = eventAt(first);
  event.spanEnd = last;
  event.spanNum = u8(num);
  event.spanNumbase = u8(numbase);
}
