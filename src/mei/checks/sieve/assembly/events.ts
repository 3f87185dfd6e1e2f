import { Event, eventAt, Flag, Sketch } from './sketch';
import { settingOf } from './staves';
import { ODD, Role, Trait } from './terms';
import { after, attributesOf, meaningOf, roleOf, stated, traitOf } from './window';

/* Reads what events say of themselves, as `time/events.ts` does. Each step says if all was plain. */

export const UNSTATED: i32 = -2;
const MOST_DOTS: i32 = 4;
const TIED: i32 = Flag.StartsTie | Flag.EndsTie;
/** What the notes of a chord have from it. */
const OF_THE_CHORD: i32 = TIED | Flag.Crosses | Flag.Grace;

/** The value of the last event: in ticks without its dots, and those. */
export let base: i32 = 0;
export let dots: i32 = 0;

/** The event has its flags and its staves already, unless it says otherwise. */
export function readEvent(sketch: Sketch, row: i32): bool {
  const event = eventAt(row);
  let step = ODD;
  let octave = ODD;
  base = UNSTATED;
  dots = UNSTATED;
  for (let at = attributesOf(row); at < attributesOf(row + 1); at++) {
    const trait = traitOf(at);
    if (trait === Trait.Other || trait === Trait.N) continue;
    if (trait === Trait.Copy || trait === Trait.Numbase) return false;
    const meaning = trait <= Trait.Staff ? meaningOf(at, trait) : 0;
    if (meaning === ODD) return false;
    if (trait === Trait.Step) step = meaning;
    else if (trait === Trait.Octave) octave = meaning;
    else if (trait === Trait.Duration) base = meaning;
    else if (trait === Trait.Dots) dots = meaning - 1;
    else take(event, trait, meaning);
  }
  if (dots > MOST_DOTS) return false;
  if (event.has(Flag.Chord)) return readNotes(sketch, row);
  if (!readParts(row)) return false;
  if (!event.has(Flag.Note)) return true;
  const setting = settingOf(sketch, event.printedOn);
  event.line = u8(8 * octave + step);
  if (step === ODD || octave === ODD || !setting.isPlain) return false;
  if (setting.altered & (1 << step)) event.add(Flag.Altered);
  return true;
}

function take(event: Event, trait: Trait, meaning: i32): void {
  switch (trait) {
    case Trait.Written:
      event.written = u8(meaning);
      break;
    case Trait.Played:
      event.played = u8(meaning);
      event.add(Flag.PlayedOnNote);
      break;
    case Trait.Tie:
      event.flags = u16((event.flags & ~TIED) | meaning);
      break;
    case Trait.Staff:
      event.printedOn = u8(meaning);
      event.add(Flag.Crosses);
      break;
    case Trait.Grace:
      event.add(Flag.Grace);
      break;
    case Trait.InTuplet:
      event.add(Flag.Unsure);
      break;
    case Trait.OtherPitch:
      event.add(Flag.SoundsElsewhere);
  }
}

function readParts(row: i32): bool {
  const event = eventAt(row);
  for (let child = row + 1; child < after(row); child = after(child)) {
    const role = roleOf(child);
    if (role === Role.Dot || role === Role.Intricate) return false;
    if (role !== Role.Accid) continue;
    const written = stated(child, Trait.Written, event.written);
    const played = stated(child, Trait.Played, event.played);
    if (written === ODD || played === ODD) return false;
    event.written = u8(written);
    event.played = u8(played);
  }
  return true;
}

/** A chord without a value has that of its first note that has one. */
function readNotes(sketch: Sketch, row: i32): bool {
  const chord = eventAt(row);
  let ownBase = base;
  let ownDots = dots;
  let ofAll = -1;
  let ofAny = 0;
  for (let child = row + 1; child < after(row); child = after(child)) {
    const role = roleOf(child);
    if (role === Role.Intricate) return false;
    if (role === Role.Dot) chord.add(Flag.Unsure);
    if (role !== Role.Note) continue;
    const note = eventAt(child);
    note.flags = u16(Flag.Note | Flag.InChord | (chord.flags & OF_THE_CHORD));
    note.whole = row;
    note.staff = chord.staff;
    note.layer = chord.layer;
    note.printedOn = chord.printedOn;
    if (!readEvent(sketch, child)) return false;
    if (differs(ownBase, ownDots, ofAny === 0)) chord.add(Flag.Unsure);
    if (ownBase === UNSTATED && base !== UNSTATED) {
      ownBase = base;
      if (dots !== UNSTATED) ownDots = dots;
    }
    ofAll &= note.flags;
    ofAny |= note.flags;
  }
  chord.add(ofAny & (Flag.Crosses | Flag.Grace | Flag.Unsure));
  base = ownBase;
  dots = ownDots;
  return ofAny !== 0 && (ofAll & Flag.Grace) === (ofAny & Flag.Grace);
}

/** Whether the note that was last read may have another value than its chord, as far as that has one. */
function differs(chordBase: i32, chordDots: i32, isFirst: bool): bool {
  if (isFirst && chordBase === UNSTATED && chordDots === UNSTATED) return false;
  if (chordBase === UNSTATED) return true;
  return (base !== UNSTATED || dots !== UNSTATED) && (base !== chordBase || dots !== chordDots);
}
