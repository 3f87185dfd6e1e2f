import { nameId } from '../../../xml/name.js';
import { MEI } from '../../../xml/namespaces.js';
import { NO_ROW, type NodeTable } from '../../../xml/table.js';
import type { Ends } from '../../elements.js';
import type { TimedScore } from '../../time/model.js';
import type { Habit } from '../habit.js';
import { type Columns, Flag, type Sketch, WITHOUT_STAFF } from './sketch.js';

const TIE = nameId(MEI, 'tie');

/** Fewer than `time/ties.ts` and `time/accidentals.ts` heed in a measure, of ties and of signs. */
const MOST_NOTABLE = 256;

/**
 * Proves that `checkNotes` and `checkTies` have nothing to say of a passage, and finds its habit.
 * It knows one kind of tie: from a note to the same note in the next event of its voice.
 */
export class NoteSieve implements Habit {
  /** Of the last passage that was sound. */
  played = 0;
  onNotes = 0;
  missing = 0;
  private readonly table: NodeTable;
  private readonly ends: Ends;

  constructor(
    { document, ends }: TimedScore,
    private readonly columns: Columns,
  ) {
    this.table = document.table;
    this.ends = ends;
  }

  isSound(passage: readonly Sketch[]): boolean {
    this.played = 0;
    this.onNotes = 0;
    this.missing = 0;
    // A tie is found from its end, and may be written in the measure of either.
    for (let i = 0; i < passage.length; i++) {
      if (!this.joinPointed(passage, i)) return false;
    }
    for (let i = passage.length - 1; i >= 0; i--) {
      if (!this.areSound(passage[i] as Sketch, previousIn(passage, i))) return false;
    }
    return true;
  }

  private joinPointed(passage: readonly Sketch[], index: number): boolean {
    const { flags } = this.columns;
    const { names } = this.table;
    const { controls, end } = passage[index] as Sketch;
    for (let i = 0; i < controls.length; i++) {
      const tie = controls[i] as number;
      if (names[tie] !== TIE) continue;
      const from = this.ends.rowOf(tie, 'startid');
      const to = this.ends.rowOf(tie, 'endid');
      const at = to < end ? index : index + 1;
      const home = passage[at];
      if (!home || to < home.measure.row || to >= home.end) return false;
      if (from === NO_ROW || ((flags[to] as number) & Flag.Note) === 0) return false;
      if (from !== this.predecessorOf(to, home, previousIn(passage, at))) return false;
      if ((flags[to] as number) & Flag.PointedEnd) continue;
      if (!this.join(from, to)) return false;
      flags[to] = (flags[to] as number) | Flag.PointedEnd;
    }
    return true;
  }

  /** It goes backwards, so that it has met the end of a tie when it comes to the start. */
  private areSound(sketch: Sketch, before: Sketch | undefined): boolean {
    const { flags, written, played } = this.columns;
    const { notable } = sketch;
    if (notable.length > MOST_NOTABLE) return false;
    for (let i = notable.length - 1; i >= 0; i--) {
      const note = notable[i] as number;
      const own = flags[note] as number;
      if (own & Flag.StartsTie && (own & Flag.Paired) === 0) return false;
      const isTied = (own & (Flag.EndsTie | Flag.PointedEnd)) !== 0;
      if (isTied && (own & Flag.PointedEnd) === 0) {
        const from = this.predecessorOf(note, sketch, before);
        if (from === NO_ROW || ((flags[from] as number) & Flag.StartsTie) === 0) return false;
        if (!this.join(from, note)) return false;
      }
      if (own & Flag.Played) {
        this.played++;
        if (own & Flag.PlayedOnNote) this.onNotes++;
        const sign = written[note] || (isTied ? 0 : this.signBefore(note, notable, i));
        if (sign !== 0 && sign !== played[note]) return false;
      } else if (own & Flag.Altered && !isTied && written[note] === 0) {
        if (!this.followsSign(note, notable)) this.missing++;
      }
    }
    return true;
  }

  /** Says whether the tie is the only one from its note, and has one pitch at both ends. */
  private join(from: number, to: number): boolean {
    const { flags, written, played } = this.columns;
    if ((flags[from] as number) & Flag.Paired) return false;
    flags[from] = (flags[from] as number) | Flag.Paired;
    const stated = played[to] || written[to];
    if (stated === 0) return true;
    if (((flags[from] as number) | (flags[to] as number)) & Flag.SoundsElsewhere) return false;
    if (stated !== (played[from] || written[from])) return false;
    return true;
  }

  /** The note at the same place on the staff in the event before it in its voice, or `NO_ROW`. */
  private predecessorOf(note: number, own: Sketch, before: Sketch | undefined): number {
    const { flags, lines } = this.columns;
    const { parents, afters } = this.table;
    const event = (flags[note] as number) & Flag.InChord ? (parents[note] as number) : note;
    let previous = this.lastEventIn(own.measure.row, event, event);
    if (previous === NO_ROW && before)
      previous = this.lastEventIn(before.measure.row, before.end, event);
    if (previous === NO_ROW) return NO_ROW;
    const place = (lines[note] as number) & WITHOUT_STAFF;
    for (let row = previous; row < (afters[previous] as number); row++) {
      const isNote = ((flags[row] as number) & Flag.Note) !== 0;
      if (isNote && ((lines[row] as number) & WITHOUT_STAFF) === place) return row;
    }
    return NO_ROW;
  }

  /** Among some rows, and in the voice of `event`. */
  private lastEventIn(start: number, end: number, event: number): number {
    const { flags, voices } = this.columns;
    const voice = voices[event];
    for (let row = end - 1; row > start; row--) {
      if (voices[row] !== voice) continue;
      const own = flags[row] as number;
      if (own & Flag.Event && (own & Flag.InChord) === 0) return row;
    }
    return NO_ROW;
  }

  /** The last sign on its line in its own layer, since only that one can be held against it. */
  private signBefore(note: number, notable: readonly number[], index: number): number {
    const { lines, voices, written } = this.columns;
    const voice = voices[note];
    for (let i = index - 1; i >= 0 && voices[notable[i] as number] === voice; i--) {
      const other = notable[i] as number;
      if (lines[other] === lines[note] && written[other] !== 0) return written[other] as number;
    }
    return 0;
  }

  /** Whether a sign in any layer holds for it. */
  private followsSign(note: number, notable: readonly number[]): boolean {
    const { lines, written } = this.columns;
    const line = lines[note];
    for (let i = 0; i < notable.length; i++) {
      const other = notable[i] as number;
      if (lines[other] === line && written[other] !== 0 && this.precedes(other, note)) return true;
    }
    return false;
  }

  /** As in `time/accidentals.ts`. */
  private precedes(a: number, b: number): boolean {
    const { flags, onsets, voices } = this.columns;
    if (onsets[a] !== onsets[b]) return (onsets[a] as number) < (onsets[b] as number);
    if (voices[a] === voices[b]) return a < b;
    return ((flags[a] as number) & Flag.Grace) !== 0 || ((flags[b] as number) & Flag.Grace) === 0;
  }
}

/** The measure before one of a passage, if it is of the passage too. */
function previousIn(passage: readonly Sketch[], at: number): Sketch | undefined {
  const before = at === 0 ? undefined : (passage[at - 1] as Sketch);
  return before?.measure.index === (passage[at] as Sketch).measure.index - 1 ? before : undefined;
}
