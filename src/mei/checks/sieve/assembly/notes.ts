import { Event, eventAt, Flag, Sketch } from './sketch';
import { Proof, Role, Trait } from './terms';
import { after, NO_ROW, pointedAt, roleOf } from './window';

/*
 * Proves that `checkNotes` and `checkTies` have nothing to say, and counts the habit. The sieve
 * knows one kind of tie: from a note to the same note in the next event of its voice.
 */

/** No more than `time/ties.ts` and `time/accidentals.ts` heed in a measure, of ties and of signs. */
const MOST_MARKED: i32 = 256;
/** The rows of the notes of the measure in hand that have a sign. */
const SIGNS: usize = memory.data(4 * MOST_MARKED, 4);
let signCount: i32 = 0;

/** Marks the ends of a measure's `tie` elements, and says whether all are of that kind. */
export function joinPointed(sketch: Sketch): bool {
  for (let tie = sketch.row + 1; tie < sketch.end; tie = after(tie)) {
    if (roleOf(tie) !== Role.Tie) continue;
    const from = pointedAt(tie, Trait.StartPointer);
    const to = pointedAt(tie, Trait.EndPointer);
    const home = to < sketch.end ? sketch : sketch.neighbour(1);
    if (!home || !home.hasEvent(to) || !eventAt(to).has(Flag.Note)) return false;
    if (from === NO_ROW || from !== predecessorOf(home, to)) return false;
    if (from < sketch.row) sketch.proof |= Proof.TiedBack;
    if (home !== sketch) sketch.proof |= Proof.TiedOn;
    if (!eventAt(to).has(Flag.PointedEnd) && !join(eventAt(from), eventAt(to))) return false;
    eventAt(to).add(Flag.PointedEnd);
  }
  return true;
}

/** It goes backwards, and after the next measure, so that it meets the end of a tie before the start. */
export function areNotesSound(sketch: Sketch): bool {
  if (sketch.beamsLongNote || !gatherSigns(sketch)) return false;
  for (let row = sketch.end - 1; row > sketch.row; row--) {
    const note = eventAt(row);
    if (!note.has(Flag.Note)) continue;
    if (note.has(Flag.StartsTie)) {
      if (!note.has(Flag.Paired)) return false;
      sketch.proof |= Proof.TiedOn;
    }
    if (note.has(Flag.EndsTie) && !note.has(Flag.PointedEnd) && !joinMarked(sketch, row))
      return false;
    const isTied = note.has(Flag.EndsTie | Flag.PointedEnd);
    if (note.played !== 0) {
      sketch.played++;
      if (note.has(Flag.PlayedOnNote)) sketch.onNotes++;
      const sign = note.written || (isTied ? 0 : signInLayer(row));
      if (sign !== 0 && sign !== note.played) return false;
    } else if (note.has(Flag.Altered) && note.written === 0 && !isTied && !followsSign(row)) {
      sketch.missing++;
    }
  }
  return true;
}

function gatherSigns(sketch: Sketch): bool {
  let marked = 0;
  signCount = 0;
  for (let row = sketch.row + 1; row < sketch.end; row++) {
    const note = eventAt(row);
    if (!note.has(Flag.Note) || (note.written === 0 && !note.has(Flag.EndsTie))) continue;
    if (++marked > MOST_MARKED) return false;
    if (note.written !== 0) store<i32>(SIGNS + 4 * signCount++, row);
  }
  return true;
}

function joinMarked(sketch: Sketch, to: i32): bool {
  const from = predecessorOf(sketch, to);
  return from !== NO_ROW && eventAt(from).has(Flag.StartsTie) && join(eventAt(from), eventAt(to));
}

/** Says whether the tie is the only one from its note, and has one pitch at both ends. */
function join(from: Event, to: Event): bool {
  if (from.has(Flag.Paired)) return false;
  from.add(Flag.Paired);
  const alteration = to.played || to.written;
  if (alteration === 0) return true;
  if (from.has(Flag.SoundsElsewhere) || to.has(Flag.SoundsElsewhere)) return false;
  return alteration === (from.played || from.written);
}

/** The note with the same step and octave in the event before it in its voice, or `NO_ROW`. */
function predecessorOf(sketch: Sketch, row: i32): i32 {
  const note = eventAt(row);
  const before = sketch.neighbour(-1);
  let previous = lastInVoice(note, sketch.row, note.whole);
  if (previous === NO_ROW && before) previous = lastInVoice(note, before.row, before.end);
  if (previous === NO_ROW) return NO_ROW;
  for (let part = previous; part < after(previous); part++) {
    if (eventAt(part).has(Flag.Note) && eventAt(part).line === note.line) return part;
  }
  return NO_ROW;
}

function lastInVoice(note: Event, start: i32, end: i32): i32 {
  for (let row = end - 1; row > start; row--) {
    if (eventAt(row).isInVoiceOf(note)) return eventAt(row).whole;
  }
  return NO_ROW;
}

/** The last sign before it in its own layer, since no other can be held against it. */
function signInLayer(row: i32): u8 {
  const note = eventAt(row);
  for (let i = signCount - 1; i >= 0; i--) {
    const at = load<i32>(SIGNS + 4 * i);
    const other = eventAt(at);
    if (at < row && other.isInVoiceOf(note) && isAtPlaceOf(other, note)) return other.written;
  }
  return 0;
}

/** Whether a sign in any layer holds for it. */
function followsSign(row: i32): bool {
  for (let i = 0; i < signCount; i++) {
    const at = load<i32>(SIGNS + 4 * i);
    if (isAtPlaceOf(eventAt(at), eventAt(row)) && precedes(at, row)) return true;
  }
  return false;
}

function isAtPlaceOf(one: Event, other: Event): bool {
  return one.line === other.line && one.printedOn === other.printedOn;
}

/** As in `time/accidentals.ts`. */
function precedes(row: i32, otherRow: i32): bool {
  const one = eventAt(row);
  const other = eventAt(otherRow);
  if (one.onset !== other.onset) return one.onset < other.onset;
  if (one.isInVoiceOf(other)) return row < otherRow;
  return one.has(Flag.Grace) || !other.has(Flag.Grace);
}
