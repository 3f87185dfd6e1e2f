import { countUpTo } from '../../maps/sorted.js';
import { add, type Fraction, ZERO } from '../../time/fraction.js';
import type { Document, Element } from '../../xml/tree.js';
import { exactly } from '../exactly.js';
import type { MeasureReader } from './measures.js';
import type { InForce, Measure, Movement, Settings, Staff, TimedEvent } from './model.js';

/*
 * Most measures change nothing for those that follow, and their times depend only on their own
 * markup and on what is in force. Such a measure is timed when someone looks into it, and can be let
 * go again. The others are timed in order, as the score is laid out, and kept.
 */

/** What timing a measure finds. */
export interface Contents {
  readonly staves: Staff[];
  readonly controls: Element[];
  readonly notes: TimedEvent[];
  /** The events that are written here, by how many rows they come after `start`. */
  readonly events: (TimedEvent | undefined)[];
  readonly start: number;
  length: Fraction | undefined;
}

/** All measures of a score in document order, and which of them have been looked into. */
export class Timeline {
  readonly measures: TimedMeasure[] = [];
  /** Those that were timed as the score was laid out. */
  readonly kept: TimedMeasure[] = [];
  /** The first and last row of a measure that was looked into since `watch`. */
  lowest = 0;
  highest = 0;
  /** The row at which each measure's content begins. */
  private readonly starts: number[] = [];
  private loaded: TimedMeasure[] = [];

  add(measure: TimedMeasure, start: number): void {
    this.measures.push(measure);
    this.starts.push(start);
  }

  /** The last measure that begins at or before a row. It need not reach that far. */
  measureAt(row: number): TimedMeasure | undefined {
    const place = this.placeAt(row);
    return place < 0 ? undefined : this.measures[place];
  }

  /** The place of that measure, or -1. */
  placeAt(row: number): number {
    return countUpTo(this.starts, this.starts.length, row) - 1;
  }

  /** The same, if its element holds the row. */
  measureAround(row: number): TimedMeasure | undefined {
    const measure = this.measureAt(row);
    return measure && row < (measure.document.table.afters[measure.row] as number)
      ? measure
      : undefined;
  }

  eventAt(row: number): TimedEvent | undefined {
    const measure = this.measureAround(row);
    if (!measure) return undefined;
    const { events, start } = measure.contents;
    return row - start < events.length ? events[row - start] : undefined;
  }

  watch(row: number): void {
    this.lowest = row;
    this.highest = row;
  }

  noteLook(row: number): void {
    if (row < this.lowest) this.lowest = row;
    if (row > this.highest) this.highest = row;
  }

  noteLoaded(measure: TimedMeasure): void {
    this.loaded.push(measure);
  }

  /** How many measures could be let go. */
  get load(): number {
    return this.loaded.length;
  }

  /**
   * Lets go of the measures that can be timed again, but for those that `keeps` wants. Their staves,
   * layers and events will then be other objects, so the caller must hold none.
   */
  release(keeps: (measure: Measure) => boolean): void {
    const { loaded } = this;
    this.loaded = [];
    for (const measure of loaded) {
      if (keeps(measure)) this.loaded.push(measure);
      else measure.held = undefined;
    }
  }
}

export class TimedMeasure implements Measure {
  held: Contents | undefined = undefined;
  /** Whether it was timed as the score was laid out, and so cannot be timed again. */
  isKept = false;
  /** Whether its times depend on those of the measures before it. */
  followsOn = false;
  private madeInForce: InForce | undefined = undefined;

  constructor(
    readonly movement: TimedMovement,
    readonly index: number,
    readonly place: number,
    readonly row: number,
    readonly barred: boolean,
    /** One object for all the measures that no definition comes between. */
    readonly settings: Settings,
    private readonly bars: number,
  ) {}

  get inForce(): InForce {
    const { score, staves } = this.settings;
    this.madeInForce ??= { score, staves, bars: this.bars };
    return this.madeInForce;
  }

  get contents(): Contents {
    const { timeline, reader } = this.movement;
    timeline.noteLook(this.row);
    if (this.held !== undefined) return this.held;
    timeline.noteLoaded(this);
    return reader.readAlone(this);
  }

  get document(): Document {
    return this.movement.element.document;
  }

  get element(): Element {
    this.movement.timeline.noteLook(this.row);
    return this.document.elementAt(this.row) as Element;
  }

  get staves(): readonly Staff[] {
    return this.contents.staves;
  }

  get controls(): readonly Element[] {
    return this.contents.controls;
  }

  get notes(): readonly TimedEvent[] {
    return this.contents.notes;
  }

  get length(): Fraction | undefined {
    return this.contents.length;
  }

  get onset(): Fraction | undefined {
    return this.movement.onsetOf(this.index);
  }
}

export class TimedMovement implements Movement {
  readonly measures: TimedMeasure[] = [];
  readonly definitions: Movement['definitions'][number][] = [];
  /** As far as they have been asked for. */
  private readonly onsets: (Fraction | undefined)[] = [ZERO];
  private allNotes: readonly TimedEvent[] | undefined = undefined;

  constructor(
    readonly element: Element,
    readonly timeline: Timeline,
    readonly reader: MeasureReader,
  ) {}

  get notes(): readonly TimedEvent[] {
    this.allNotes ??= this.measures.flatMap(({ notes }) => notes);
    return this.allNotes;
  }

  get length(): Fraction | undefined {
    return this.onsetOf(this.measures.length);
  }

  onsetOf(index: number): Fraction | undefined {
    const { onsets, measures } = this;
    while (onsets.length <= index) {
      const onset = onsets.at(-1);
      const length = measures[onsets.length - 1]?.length;
      onsets.push(onset && length && exactly(() => add(onset, length)));
    }
    return onsets[index];
  }
}
