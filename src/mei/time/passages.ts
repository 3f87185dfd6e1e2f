import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { NO_ROW } from '../../xml/table.js';
import type { Measure, Passage, TimedEvent, TimedScore } from './model.js';
import { parseStamp } from './stamps.js';
import { marksStart, startsTie } from './ties.js';
import type { TimedMeasure } from './timeline.js';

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
  private readonly leaders: Int32Array;
  /** By the place of the first, the measures of each passage that has several. */
  private longer: Map<number, Measure[]> | undefined = undefined;

  constructor(private readonly score: TimedScore) {
    this.leaders = new Int32Array(score.timeline.measures.length);
    for (let place = 0; place < this.leaders.length; place++) this.leaders[place] = place;
  }

  /** Once all are bound: the passage that begins with a measure, in order, if one does. */
  from(measure: Measure): readonly Measure[] | undefined {
    if (this.leaders[measure.place] !== measure.place) return undefined;
    this.longer ??= this.gather();
    return this.longer.get(measure.place) ?? [measure];
  }

  private gather(): Map<number, Measure[]> {
    const { measures } = this.score.timeline;
    const longer = new Map<number, Measure[]>();
    for (let place = 0; place < measures.length; place++) {
      if (this.leaders[place] === place) continue;
      const first = this.firstOf(place);
      const passage = longer.get(first) ?? [measures[first] as Measure];
      passage.push(measures[place] as Measure);
      longer.set(first, passage);
    }
    return longer;
  }

  /** To wherever its ties may lead. */
  bindByTies(measure: TimedMeasure): void {
    // One that is kept may have copied its ties from elsewhere.
    if (measure.isKept) {
      for (const { name, index } of measure.controls) {
        if (name.id === TIE_ELEMENT) this.bindTie(measure, index);
      }
      if (measure.notes.some(startsTie)) this.bindAhead(measure, 1);
      return;
    }
    const { table } = this.score.document;
    const { names, attributeNames, firstAttributes } = table;
    const end = table.afters[measure.row] as number;
    for (let row = measure.row; row < end; row++) {
      if (names[row] === TIE_ELEMENT) this.bindTie(measure, row);
    }
    const last = firstAttributes[end] as number;
    for (let at = firstAttributes[measure.row] as number; at < last; at++) {
      if (attributeNames[at] === TIE && marksStart(table.attributeValue(at)))
        this.bindAhead(measure, 1);
    }
  }

  /** To the measure so many bars on, or back, if its movement has one. */
  bindAhead({ movement, index, place }: Measure, bars: number): void {
    if (index + bars >= 0 && index + bars < movement.measures.length)
      this.bind(place, place + bars);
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
