import { countUpTo } from '../../../maps/sorted.js';
import { NO_ROW } from '../../../xml/table.js';
import type { TimedScore } from '../../time/model.js';
import { spansOf } from '../../time/spans.js';
import type { TimedMeasure } from '../../time/timeline.js';
import { type Span, sameRatio } from '../../time/tuplets.js';
import { HIGHEST, ODD, WINDOW_ATTRIBUTES, WINDOW_MEASURES, WINDOW_ROWS } from './assembly/terms.js';
import type { Kernel } from './kernel.js';

/** A measure is judged with so many on either side, which have all the ties that it is sound with. */
const MARGIN = 2;

/** Some consecutive measures, and the rows that hold those of them that may be plain. */
interface Window {
  readonly first: number;
  readonly stop: number;
  readonly start: number;
  readonly end: number;
}

/** Passes a score through the kernel. A measure that fits no window with its margins stays in doubt. */
export function judgeAll(kernel: Kernel, score: TimedScore): void {
  const { length } = score.timeline.measures;
  const spans = new SpanMarker(score);
  for (let from = 0; from < length; ) {
    const window = windowFrom(score, Math.max(0, from - MARGIN));
    const to = window.stop === length ? length : window.stop - MARGIN;
    if (to > from && window.start !== NO_ROW) {
      kernel.load(score.document.table, window.start, window.end);
      spans.mark(kernel, window);
      addMeasures(kernel, score.timeline.measures, window);
      kernel.exports.judge(from, to);
    }
    from = Math.max(to, from + 1);
  }
}

function mayBePlain({ barred, followsOn }: TimedMeasure): boolean {
  return barred && !followsOn;
}

function windowFrom({ document, timeline: { measures } }: TimedScore, first: number): Window {
  const { afters, firstAttributes } = document.table;
  const limit = Math.min(measures.length, first + WINDOW_MEASURES);
  let start = NO_ROW;
  let end = NO_ROW;
  let stop = first;
  for (; stop < limit; stop++) {
    const measure = measures[stop] as TimedMeasure;
    if (!mayBePlain(measure)) continue;
    const low = start === NO_ROW ? measure.row : start;
    const high = afters[measure.row] as number;
    const attributes = (firstAttributes[high] as number) - (firstAttributes[low] as number);
    if (high - low > WINDOW_ROWS || attributes > WINDOW_ATTRIBUTES) break;
    start = low;
    end = high;
  }
  return { first, stop, start, end };
}

function addMeasures({ exports }: Kernel, measures: readonly TimedMeasure[], window: Window): void {
  let { settings } = measures[window.first] as TimedMeasure;
  let era = 1;
  for (let place = window.first; place < window.stop; place++) {
    const measure = measures[place] as TimedMeasure;
    if (measure.settings !== settings) era++;
    settings = measure.settings;
    // A movement is known by the place of its first measure.
    exports.addMeasure(
      place,
      place - measure.index,
      era,
      mayBePlain(measure) ? measure.row : NO_ROW,
    );
  }
}

class SpanMarker {
  private readonly spans: ReadonlyMap<number, readonly Span[]>;
  /** The rows of their first events, in order. */
  private readonly firsts: readonly number[];

  constructor(private readonly score: TimedScore) {
    this.spans = spansOf(score.document);
    this.firsts = this.spans.size === 0 ? [] : [...this.spans.keys()].sort((a, b) => a - b);
  }

  mark({ exports }: Kernel, { start, end }: Window): void {
    const { firsts } = this;
    for (let i = countUpTo(firsts, firsts.length, start); i < firsts.length; i++) {
      const first = firsts[i] as number;
      if (first >= end) return;
      const spans = this.spans.get(first) as readonly Span[];
      const { last, num, numbase } = spans[0] as Span;
      const isPlain = last && last.index >= first && this.arePlain(spans);
      exports.markSpan(first, isPlain ? last.index : ODD, num, numbase);
    }
  }

  /** Of several that say the same, only the first counts. */
  private arePlain(spans: readonly Span[]): boolean {
    const span = spans[0] as Span;
    const { document, timeline } = this.score;
    // What is a child of the measure is in every text that has the measure.
    const isInText =
      document.table.parents[span.element.index] === timeline.measureAt(span.first.index)?.row;
    if (!isInText || span.num > HIGHEST || span.numbase > HIGHEST) return false;
    return (
      spans.length === 1 || spans.every((one) => one.last === span.last && sameRatio(one, span))
    );
  }
}
