import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { ownerRows, rowsNamed } from '../../xml/navigate.js';
import { NO_ROW } from '../../xml/table.js';
import type { Measure, Passage, TimedEvent, TimedScore } from './model.js';
import { parseStamp } from './stamps.js';
import { marksStart } from './ties.js';

const TIE_ELEMENT = nameId(MEI, 'tie');
const TIE = nameId('', 'tie');
const TSTAMP = nameId('', 'tstamp');
const TSTAMP2 = nameId('', 'tstamp2');

/**
 * Finds which measures ties bind together, without timing them. The ties and accidentals of each
 * such passage can be worked out by themselves, and are those of the whole.
 */
export class Passages {
  /** By the place of a measure: an earlier one of its passage, or itself if it is the first. */
  private readonly leaders: number[] = [];
  /** By the place of their first measure. */
  private readonly members: (Measure[] | undefined)[] = [];

  constructor(private readonly score: TimedScore) {
    const { measures } = score.timeline;
    const { leaders, members } = this;
    for (let place = 0; place < measures.length; place++) leaders.push(place);
    this.bindAll();
    for (let place = 0; place < measures.length; place++) {
      const measure = measures[place] as Measure;
      const first = this.firstOf(place);
      members.push(first === place ? [measure] : undefined);
      if (first !== place) members[first]?.push(measure);
    }
  }

  /** The measures, in order, of the passage that begins with this one, if one does. */
  from({ place }: Measure): readonly Measure[] | undefined {
    return this.members[place];
  }

  private bindAll(): void {
    const { document, timeline } = this.score;
    const ties = rowsNamed(document, TIE_ELEMENT);
    for (let i = 0; i < ties.length; i++) {
      const holder = timeline.measureAt(ties[i] as number);
      if (holder && !holder.isKept) this.bindTie(holder, ties[i] as number);
    }
    const tied = ownerRows(document, TIE);
    for (let i = 0; i < tied.length; i++) {
      if (!marksStart(document.table.valueIn(tied[i] as number, TIE))) continue;
      const holder = timeline.measureAt(tied[i] as number);
      if (holder) this.bindAhead(holder, 1);
    }
    // These may have copied their ties from elsewhere.
    for (const measure of timeline.kept) {
      for (const { name, index } of measure.controls) {
        if (name.id === TIE_ELEMENT) this.bindTie(measure, index);
      }
      if (measure.notes.some(({ tie }) => marksStart(tie))) this.bindAhead(measure, 1);
    }
  }

  /** An end may lie where its pointer says, or, if that names no event, where its time stamp does. */
  private bindTie(holder: Measure, tie: number): void {
    const { document, ends } = this.score;
    this.bindHome(holder, ends.rowOf(tie, 'startid'));
    this.bindHome(holder, ends.rowOf(tie, 'endid'));
    this.bindAhead(holder, parseStamp(document.table.valueIn(tie, TSTAMP))?.measures ?? 0);
    this.bindAhead(holder, parseStamp(document.table.valueIn(tie, TSTAMP2))?.measures ?? 0);
  }

  private bindHome(holder: Measure, target: number): void {
    const home = target === NO_ROW ? undefined : this.score.timeline.measureAt(target);
    if (home?.movement === holder.movement) this.bind(holder.place, home.place);
  }

  private bindAhead({ movement, index, place }: Measure, bars: number): void {
    if (bars > 0 && index + bars < movement.measures.length) this.bind(place, place + bars);
  }

  private bind(one: number, other: number): void {
    const a = this.firstOf(one);
    const b = this.firstOf(other);
    if (a < b) this.leaders[b] = a;
    else this.leaders[a] = b;
  }

  /** It halves the way that it goes, so that all ways stay short. */
  private firstOf(place: number): number {
    const { leaders } = this;
    let at = place;
    while (leaders[at] !== at) {
      leaders[at] = leaders[leaders[at] as number] as number;
      at = leaders[at] as number;
    }
    return at;
  }
}

export function passageOf(measures: readonly Measure[]): Passage {
  if (measures.length === 1) return { measures, notes: (measures[0] as Measure).notes };
  const notes: TimedEvent[] = [];
  for (let i = 0; i < measures.length; i++) {
    const own = (measures[i] as Measure).notes;
    for (let j = 0; j < own.length; j++) notes.push(own[j] as TimedEvent);
  }
  return { measures, notes };
}
