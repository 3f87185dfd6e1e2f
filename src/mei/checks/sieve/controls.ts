import { nameId } from '../../../xml/name.js';
import { MEI } from '../../../xml/namespaces.js';
import { NO_ROW, type NodeTable } from '../../../xml/table.js';
import type { Element } from '../../../xml/tree.js';
import type { TimedScore } from '../../time/model.js';
import { BEAT_TOLERANCE, parseStamp, type Stamp } from '../../time/stamps.js';
import { isOnTheNote, staffMismatch } from '../controls.js';
import type { Fault } from '../fault.js';
import { doubled, MOST_COMPARED, repeatsMark } from '../repeats.js';
import { measureName } from '../wording.js';
import { type Columns, Flag, type Sketch, STAFF_SHIFT } from './sketch.js';
import { ATTRIBUTE_ROLES, NUMBERS, ODD, plainNumbersIn, Role } from './vocabulary.js';

const TIE = nameId(MEI, 'tie');

/** The sieve calculates beats in its own way, and keeps this far from a limit for their rounding. */
const ROUNDING = 1e-6;
const TOLERANCE = BEAT_TOLERANCE - ROUNDING;

/** What a control event says of its place. Its objects are used again for each measure. */
class Control {
  row = NO_ROW;
  /** The attribute `@staff`, and the events that it points at. */
  staff = NO_ROW;
  first = NO_ROW;
  last = NO_ROW;
  from: Stamp | undefined = undefined;
  to: Stamp | undefined = undefined;
}

/**
 * Finds what `checkControls` would in a measure. It reports the two faults that exporters make by
 * the hundred, a mark that is doubled or on the wrong staff, and gives up where there may be another.
 */
export class ControlSieve {
  private readonly table: NodeTable;
  private readonly controls: Control[] = [];

  /** `sketches` are in the order of the timeline's measures. */
  constructor(
    private readonly score: TimedScore,
    private readonly columns: Columns,
    private readonly sketches: readonly (Sketch | undefined)[],
  ) {
    this.table = score.document.table;
  }

  /** Says whether those that it has added to `faults` are all that there are. */
  sift(place: number, faults: Fault[]): boolean {
    const sketch = this.sketches[place] as Sketch;
    const { controls } = this;
    for (let i = 0; i < sketch.controls.length; i++) {
      if (i === controls.length) controls.push(new Control());
      const control = controls[i] as Control;
      this.read(sketch.controls[i] as number, control);
      const { first, last } = control;
      const ahead = last === NO_ROW ? 0 : this.barsTo(last, place);
      if (ahead === ODD || (first !== NO_ROW && !this.isEventOf(sketch, first))) return false;
      if (i > 0 && this.isRepeat(i)) {
        faults.push(doubled(this.elementOf(control), measureName(sketch.measure)));
      }
      if (control.staff !== NO_ROW && !this.siftStaff(sketch, control, faults)) return false;
      if (this.table.names[control.row] === TIE && !this.joinsNotes(control)) return false;
      if (ahead === 0 && !this.runsForward(sketch, control)) return false;
      if (control.from && !this.fits(place, control.from, first, 0, -TOLERANCE)) return false;
      if (control.to && !this.fits(place, control.to, last, ahead, TOLERANCE)) return false;
    }
    return true;
  }

  private read(row: number, control: Control): void {
    const { table } = this;
    const { firstAttributes, attributeNames } = table;
    control.row = row;
    control.staff = NO_ROW;
    control.first = NO_ROW;
    control.last = NO_ROW;
    control.from = undefined;
    control.to = undefined;
    const end = firstAttributes[row + 1] as number;
    for (let at = firstAttributes[row] as number; at < end; at++) {
      const role = ATTRIBUTE_ROLES[attributeNames[at] as number];
      if (role === Role.OnStaff) control.staff = at;
      else if (role === Role.StartStamp) control.from = parseStamp(table.attributeValue(at));
      else if (role === Role.EndStamp) control.to = parseStamp(table.attributeValue(at));
      else if (role === Role.StartPointer) control.first = this.score.ends.targetOf(at);
      else if (role === Role.EndPointer) control.last = this.score.ends.targetOf(at);
    }
  }

  private isEventOf({ measure, end }: Sketch, row: number): boolean {
    return (
      row > measure.row && row < end && ((this.columns.flags[row] as number) & Flag.Event) !== 0
    );
  }

  /** How many bar lines lie before an event of this or a later sketch of the movement, or `ODD`. */
  private barsTo(event: number, place: number): number {
    const sketch = this.sketches[place] as Sketch;
    if (event < sketch.end) return this.isEventOf(sketch, event) ? 0 : ODD;
    const ahead = this.score.timeline.placeAt(event) - place;
    const home = this.sketchAhead(place, ahead);
    return home && this.isEventOf(home, event) ? ahead : ODD;
  }

  private sketchAhead(place: number, bars: number): Sketch | undefined {
    const { sketches } = this;
    const other = place + bars < sketches.length ? sketches[place + bars] : undefined;
    return other?.measure.movement === sketches[place]?.measure.movement ? other : undefined;
  }

  private isRepeat(index: number): boolean {
    const { controls, table } = this;
    const control = controls[index] as Control;
    const { first, last, from } = control;
    if (first === NO_ROW && !from) return false;
    for (let i = index > MOST_COMPARED ? index - MOST_COMPARED : 0; i < index; i++) {
      const other = controls[i] as Control;
      if (other.first !== first || other.last !== last || other.from?.beat !== from?.beat) continue;
      if (table.names[other.row] !== table.names[control.row]) continue;
      if (this.staffOf(other) !== this.staffOf(control)) continue;
      const isChord =
        first !== NO_ROW && ((this.columns.flags[first] as number) & Flag.Chord) !== 0;
      const on = first === NO_ROW ? undefined : isChord ? 'chord' : 'note';
      if (repeatsMark(this.elementOf(control), this.elementOf(other), on)) return true;
    }
    return false;
  }

  private staffOf({ staff }: Control): string | undefined {
    return staff === NO_ROW ? undefined : this.table.attributeValue(staff);
  }

  private siftStaff({ measure }: Sketch, control: Control, faults: Fault[]): boolean {
    const { flags, voices } = this.columns;
    const { first, last } = control;
    const n = NUMBERS.of(this.table, control.staff);
    const home = first === NO_ROW ? 0 : (voices[first] as number) >> STAFF_SHIFT;
    if (n === home) return true;
    const value = this.table.attributeValue(control.staff);
    const { staves } = measure.inForce;
    if (n === ODD) {
      const named = plainNumbersIn(value);
      if (!named?.every((one) => staves.has(one))) return false;
      return first === NO_ROW || named.includes(String(home));
    }
    if (staves.size > 0 && !staves.has(value)) return false;
    if (first === NO_ROW || (last !== NO_ROW && (voices[last] as number) >> STAFF_SHIFT === n))
      return true;
    if (!isOnTheNote(this.table.nameOf(control.row).local)) return true;
    if (((flags[first] as number) | (last === NO_ROW ? 0 : (flags[last] as number))) & Flag.Crosses)
      return false;
    faults.push(staffMismatch(this.elementOf(control), measure, value, value, String(home)));
    return true;
  }

  private joinsNotes({ first, last }: Control): boolean {
    const { flags } = this.columns;
    if (first !== NO_ROW && (flags[first] as number) & Flag.Silence) return false;
    if (last !== NO_ROW && (flags[last] as number) & Flag.Silence) return false;
    return first === NO_ROW || last === NO_ROW || this.wholeOf(first) !== this.wholeOf(last);
  }

  /** The chord that a note is in, or else the event itself. */
  private wholeOf(event: number): number {
    const isPart = (this.columns.flags[event] as number) & Flag.InChord;
    return isPart ? (this.table.parents[event] as number) : event;
  }

  /** For one that points at no later measure. */
  private runsForward({ beat }: Sketch, { first, last, from, to }: Control): boolean {
    const { onsets, voices } = this.columns;
    if (first !== NO_ROW && last !== NO_ROW) {
      if (voices[first] === voices[last]) return this.wholeOf(first) <= this.wholeOf(last);
      return (onsets[first] as number) <= (onsets[last] as number);
    }
    if (last === NO_ROW && to?.measures !== 0) return true;
    if (beat === 0 && (first !== NO_ROW || last !== NO_ROW)) return true;
    const start = first === NO_ROW ? (from?.beat ?? 0) : (onsets[first] as number) / beat + 1;
    const end = last === NO_ROW ? (to as Stamp).beat : (onsets[last] as number) / beat + 1;
    return Math.max(end, 1) > start - TOLERANCE;
  }

  /**
   * Whether a time stamp lies within its bar, and within the event that the pointer for the same
   * end names, which is `ahead` bars on. `slack` is how far it may lie beyond the end of that.
   */
  private fits(place: number, stamp: Stamp, event: number, ahead: number, slack: number): boolean {
    const sketch =
      stamp.measures === 0 ? this.sketches[place] : this.sketchAhead(place, stamp.measures);
    if (!sketch) return false;
    const { bar, beat } = sketch;
    if (bar === 0) return true;
    if (stamp.beat > bar / beat + 1 + TOLERANCE) return false;
    const { flags, onsets, durations } = this.columns;
    if (event === NO_ROW || (flags[event] as number) & Flag.Grace) return true;
    if (stamp.measures !== ahead) return false;
    const late = Math.max(1, stamp.beat) - ((onsets[event] as number) / beat + 1);
    const reach = (durations[event] as number) / beat + slack - 2 * ROUNDING;
    return late > -TOLERANCE && (late < TOLERANCE || late < reach);
  }

  private elementOf({ row }: Control): Element {
    return this.score.document.elementAt(row) as Element;
  }
}
