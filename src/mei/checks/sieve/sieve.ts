import type { Measure, TimedScore } from '../../time/model.js';
import type { Fault } from '../fault.js';
import type { Habit } from '../habit.js';
import { ControlSieve } from './controls.js';
import { hasSoundLengths } from './lengths.js';
import { MeasureSketcher } from './measures.js';
import { NoteSieve } from './notes.js';
import { Columns, type Sketch } from './sketch.js';

/*
 * Most measures are plain, and have nothing wrong. The sieve proves that from the table, so that
 * only the others are timed into objects and checked in full. It may always say that it cannot
 * tell, and does so at any markup that it does not know.
 */

/** A larger document is checked without the sieve, whose columns grow with it. */
const MOST_ROWS = 1 << 20;
/** Columns up to this size are kept for the next document, since fresh memory is slow to touch. */
const SPARE_ROWS = 1 << 16;

let spare: Columns | undefined;

/** A sieve holds until the next is made. */
export function sieveFor(score: TimedScore): Sieve | undefined {
  const { size } = score.document.table;
  if (size > MOST_ROWS || score.timeline.measures.length === 0) return undefined;
  if (size > SPARE_ROWS) return new Sieve(score, new Columns(size));
  spare?.flags.fill(0, 0, size);
  spare ??= new Columns(SPARE_ROWS);
  return new Sieve(score, spare);
}

export class Sieve {
  /** By `Measure.place`. */
  private readonly sketches: (Sketch | undefined)[] = [];
  private readonly controls: ControlSieve;
  private readonly notes: NoteSieve;

  constructor(score: TimedScore, columns: Columns) {
    const sketcher = new MeasureSketcher(score, columns);
    const { measures } = score.timeline;
    for (const measure of measures) this.sketches.push(sketcher.sketch(measure));
    this.controls = new ControlSieve(score, columns, this.sketches);
    this.notes = new NoteSieve(score, columns);
  }

  /** If so, it is in common notation, and its staves and layers are rightly numbered. */
  isPlain({ place }: Measure): boolean {
    return this.sketches[place] !== undefined;
  }

  hasSoundLengths({ place, index, movement }: Measure): boolean {
    const { sketches } = this;
    const sketch = sketches[place];
    const before = index > 0 ? sketches[place - 1] : undefined;
    const after = index + 1 < movement.measures.length ? sketches[place + 1] : undefined;
    return sketch !== undefined && hasSoundLengths(sketch, before, after);
  }

  /** Adds the faults of a measure's control events, and says so, or else adds none. */
  siftControls(measure: Measure, faults: Fault[]): boolean {
    const { length } = faults;
    if (this.isPlain(measure) && this.controls.sift(measure.place, faults)) return true;
    faults.length = length;
    return false;
  }

  /** The habit of a passage, if its notes and ties are sound. It holds until the next is asked for. */
  soundHabitOf(passage: readonly Measure[]): Habit | undefined {
    const sketches: Sketch[] = [];
    for (let i = 0; i < passage.length; i++) {
      const sketch = this.sketches[(passage[i] as Measure).place];
      if (!sketch) return undefined;
      sketches.push(sketch);
    }
    return this.notes.isSound(sketches) ? this.notes : undefined;
  }
}
