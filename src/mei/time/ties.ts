import { toNumber } from '../../time/fraction.js';
import { NO_ROW } from '../../xml/table.js';
import type { Element } from '../../xml/tree.js';
import { ENDID, STARTID } from '../elements.js';
import { endOf, startOf } from './anchors.js';
import type { Measure, Passage, TimedEvent, TimedScore } from './model.js';

export interface Tie {
  readonly from: TimedEvent;
  readonly to: TimedEvent;
  /** The `tie`, unless `@tie` alone says so. */
  readonly element: Element | undefined;
}

/** The ties of a movement, however they are encoded, by the note at either end. */
export interface Ties {
  readonly starting: ReadonlyMap<TimedEvent, Tie>;
  readonly ending: ReadonlyMap<TimedEvent, Tie>;
}

export function startsTie({ tie }: TimedEvent): boolean {
  return marksStart(tie);
}

/** For a value of `@tie`. */
export function marksStart(tie: string | undefined): boolean {
  return tie !== undefined && (tie.includes('i') || tie.includes('m'));
}

export function endsTie({ tie }: TimedEvent): boolean {
  return marksEnd(tie);
}

export function marksEnd(tie: string | undefined): boolean {
  return tie !== undefined && (tie.includes('t') || tie.includes('m'));
}

export function onSameLine(a: TimedEvent, b: TimedEvent): boolean {
  return a.step === b.step && a.octave === b.octave;
}

export function notesOf(event: TimedEvent): readonly TimedEvent[] {
  return event.kind === 'note' ? [event] : event.notes;
}

const NO_TIES: Ties = { starting: new Map(), ending: new Map() };

function hasTie({ tie }: TimedEvent): boolean {
  return tie !== undefined;
}

function isTie({ name }: Element): boolean {
  return name.local === 'tie';
}

function holdsTie({ controls }: Measure): boolean {
  return controls.some(isTie);
}

/** Of a movement, or of a passage that no tie leads into or out of. */
export function tiesOf(score: TimedScore, passage: Passage): Ties {
  if (!passage.notes.some(hasTie) && !passage.measures.some(holdsTie)) return NO_TIES;
  const starting = new Map<TimedEvent, Tie>();
  const ending = new Map<TimedEvent, Tie>();
  const join = (tie: Tie): void => {
    starting.set(tie.from, tie);
    ending.set(tie.to, tie);
  };
  const written: Tie[] = [];
  // Most files that have a `tie` say the same in `@tie`, and those notes need no search.
  const settledStarts = new Set<TimedEvent>();
  const settledEnds = new Set<TimedEvent>();
  const settle = (tie: Tie): void => {
    written.push(tie);
    if (!isPlain(tie)) return;
    settledStarts.add(tie.from);
    settledEnds.add(tie.to);
  };
  passage.measures.forEach((measure) => {
    measure.controls.forEach((control) => {
      if (isTie(control)) pairsOf(score, measure, control).forEach(settle);
    });
  });

  // A tie may pass from one layer or staff to another, so notes are looked up by measure and line.
  const ends = new Map<string, TimedEvent[]>();
  const tied = passage.notes.filter(hasTie);
  for (const note of tied) {
    if (!endsTie(note) || settledEnds.has(note)) continue;
    const key = keyOf(note, 0);
    const others = ends.get(key);
    if (others) others.push(note);
    else ends.set(key, [note]);
  }
  // Each voice has the first claim on its own notes, and a later start before an earlier one.
  tied.reverse();
  for (const sameVoice of [true, false]) {
    for (const from of tied) {
      if (!startsTie(from) || settledStarts.has(from) || starting.has(from)) continue;
      const to =
        takeEnd(ends.get(keyOf(from, 0)), from, sameVoice) ??
        takeEnd(ends.get(keyOf(from, 1)), from, sameVoice);
      if (to) join({ from, to, element: undefined });
    }
  }
  written.forEach(join);
  return { starting, ending };
}

/** From a note to the same note on the same staff, in this measure or the next. */
function isPlain({ from, to }: Tie): boolean {
  const bars = to.layer.staff.measure.index - from.layer.staff.measure.index;
  const near = bars === 1 || (bars === 0 && follows(to, from));
  return near && onSameLine(from, to) && from.layer.staff.n === to.layer.staff.n;
}

function keyOf({ layer, step, octave }: TimedEvent, ahead: number): string {
  return `${layer.staff.measure.index + ahead} ${step}${octave}`;
}

/** More candidates than this in one measure are not looked at, which keeps the search linear. */
const MOST_CANDIDATES = 256;

function takeEnd(
  ends: TimedEvent[] | undefined,
  from: TimedEvent,
  sameVoice: boolean,
): TimedEvent | undefined {
  for (let i = 0; ends && i < Math.min(ends.length, MOST_CANDIDATES); i++) {
    const to = ends[i] as TimedEvent;
    const inVoice = to.layer.n === from.layer.n && to.layer.staff.n === from.layer.staff.n;
    if (inVoice === sameVoice && follows(to, from) && (inVoice || isWithinReach(to, from))) {
      ends.splice(i, 1);
      return to;
    }
  }
  return undefined;
}

function follows(later: TimedEvent, earlier: TimedEvent): boolean {
  if (later.layer.staff.measure !== earlier.layer.staff.measure) return true;
  if (later === earlier || (later.chord && later.chord === earlier.chord)) return false;
  const gap = later.onset && earlier.onset ? toNumber(later.onset) - toNumber(earlier.onset) : 0;
  if (gap !== 0) return gap > 0;
  return later.layer === earlier.layer ? later.row > earlier.row : earlier.grace;
}

/** The same staff, or its neighbour, as on a keyboard. */
function isWithinReach(a: TimedEvent, b: TimedEvent): boolean {
  return !(Math.abs(Number(a.layer.staff.n) - Number(b.layer.staff.n)) > 1);
}

/** Two notes that it points at are tied whatever their pitches. Of chords, the common notes are. */
function pairsOf(score: TimedScore, measure: Measure, element: Element): Tie[] {
  const first = startOf(score, measure, element)?.event;
  const last = endOf(score, measure, element)?.event;
  if (!first || !last) return [];
  const { table } = score.document;
  const pointed =
    table.attributeOf(element.index, STARTID) !== NO_ROW &&
    table.attributeOf(element.index, ENDID) !== NO_ROW;
  if (pointed && first.kind === 'note' && last.kind === 'note')
    return [{ from: first, to: last, element }];
  const targets = notesOf(last).slice(0, MOST_CANDIDATES);
  return notesOf(first)
    .slice(0, MOST_CANDIDATES)
    .flatMap((from) => {
      const to = targets.find((note) => onSameLine(note, from));
      return to ? [{ from, to, element }] : [];
    });
}
