import { type Fraction, toNumber } from '../../time/fraction.js';
import { ancestorElement, attribute, tokens } from '../../xml/navigate.js';
import { PerDocument } from '../../xml/per-document.js';
import type { Document, Element } from '../../xml/tree.js';
import { contains, endsOf, meiElements, numberIn } from '../elements.js';
import type { Path } from '../readings.js';
import { BEAT_TOLERANCE } from '../tolerances.js';
import { type Draft, type Layer, NONE, type TimedEvent, type Tuplet } from './model.js';
import { parseStamp, type Stamp } from './stamps.js';
import { readSpan, readTuplet, type Span, type StatedTuplet, sameRatio } from './tuplets.js';

/** No score nests tuplets this deep, and the limit keeps the work for an event constant. */
const MOST_NESTED = 8;

/** A `tupletSpan` that has only time stamps. */
interface StampedSpan extends StatedTuplet {
  readonly from: number;
  readonly to: Stamp | undefined;
}

const spansByDocument = new PerDocument<ReadonlyMap<number, readonly Span[]>>();

/** By the row of their first event. A span need not be stored in the measure of its notes. */
export function spansOf(document: Document): ReadonlyMap<number, readonly Span[]> {
  const known = spansByDocument.get(document);
  if (known) return known;
  const spans = new Map<number, Span[]>();
  for (const element of meiElements(document, 'tupletSpan')) {
    const span = readSpan(document, element);
    if (!span) continue;
    const others = spans.get(span.first.index);
    if (!others) spans.set(span.first.index, [span]);
    else if (others.length < MOST_NESTED)
      spans.set(span.first.index, [...others, span].sort(outerFirst));
  }
  spansByDocument.set(document, spans);
  return spans;
}

function outerFirst(a: Span, b: Span): number {
  return (b.last?.order ?? 0) - (a.last?.order ?? 0);
}

/** Follows `tupletSpan`s along the layers of a movement, over bar lines too. */
export class TupletSpans {
  readonly #starting: ReadonlyMap<number, readonly Span[]>;
  /** The spans that the last measure left open, and that this one does, by staff and layer. */
  #carried: ReadonlyMap<string, readonly Span[]> | undefined;
  #leftOpen: Map<string, readonly Span[]> | undefined;
  /** By staff number. */
  #stamped: Map<string, StampedSpan[]> | undefined;

  constructor(
    private readonly document: Document,
    private readonly path: Path,
  ) {
    this.#starting = spansOf(document);
  }

  /** Whether the last measure has left a span open. */
  get carriesOver(): boolean {
    return this.#leftOpen !== undefined;
  }

  /** `follows` says whether it comes right after the last one that was begun. */
  beginMeasure(follows: boolean): void {
    this.#carried = follows ? this.#leftOpen : undefined;
    this.#leftOpen = undefined;
    this.#stamped = undefined;
  }

  /** Takes note of a `tupletSpan` in this measure. */
  note(element: Element): void {
    if (endsOf(this.document).of(element, 'startid') || readSpan(this.document, element)) return;
    const from = parseStamp(attribute(element, 'tstamp'))?.beat ?? Number.NaN;
    const to = parseStamp(attribute(element, 'tstamp2'));
    const n = numberIn(tokens(attribute(element, 'staff'))[0]) ?? '';
    this.#stamped ??= new Map();
    const span = { ...readTuplet(this.document, element), from, to };
    this.#stamped.set(n, [...(this.#stamped.get(n) ?? []).slice(-255), span]);
  }

  /** Adds the spans that point at them to the `tuplets` of a layer's events. */
  apply(layer: Draft<Layer>): void {
    if (this.#starting.size === 0) return;
    let open = this.#carried?.get(voiceOf(layer)) ?? NONE;
    if (open.length > 0 && open.some(isGuessed)) layer.guessed = true;
    for (let i = 0; i < layer.events.length; i++) {
      const event = layer.events[i] as Draft<TimedEvent>;
      const starting = this.#starting.get(event.row);
      if (starting) open = this.#opened(open, starting, event);
      if (open.length === 0) continue;
      event.tuplets = event.tuplets.length === 0 ? open : [...event.tuplets, ...open];
      open = stillOpen(open, event);
    }
    if (open.length > 0) this.#carry(layer, open);
  }

  /** The spans without pointers that may apply to a layer. */
  stampedIn(layer: Draft<Layer>): readonly StampedSpan[] {
    if (!this.#stamped) return NONE;
    if (this.#stamped.has('')) layer.guessed = true;
    return (this.#stamped.get(layer.staff.n) ?? []).filter(({ element, from, to, guessed }) => {
      const n = numberIn(attribute(element, 'layer'));
      if (n !== undefined && n !== layer.n) return false;
      const plain = to?.measures === 0 && !Number.isNaN(from);
      if (!plain || guessed || (n === undefined && layer.staff.layers.length > 1)) {
        layer.guessed = true;
      }
      return plain && (n !== undefined || layer === layer.staff.layers[0]);
    });
  }

  #opened(open: readonly Span[], starting: readonly Span[], event: TimedEvent): readonly Span[] {
    const opened = open.slice();
    for (let i = 0; i < starting.length; i++) {
      const span = starting[i] as Span;
      // Exporters repeat a span for each note of a chord, or beside the `tuplet` that says the same.
      const repeats =
        opened.some(
          (one) => one.first === span.first && one.last === span.last && sameRatio(one, span),
        ) || event.tuplets.some((one) => restates(span, one));
      if (!repeats && opened.length < MOST_NESTED && this.path.has(span.element)) {
        opened.push(span);
        if (span.guessed) (event.layer as Draft<Layer>).guessed = true;
      }
    }
    return opened;
  }

  #carry(layer: Draft<Layer>, open: readonly Span[]): void {
    const bar = layer.staff.measure.element;
    const onward = open.filter(({ last }) => last && last.order > bar.last && isNear(bar, last));
    if (onward.length < open.length) layer.guessed = true;
    if (onward.length === 0) {
      this.#leftOpen?.delete(voiceOf(layer));
      return;
    }
    this.#leftOpen ??= new Map();
    this.#leftOpen.set(voiceOf(layer), onward);
  }
}

function isGuessed({ guessed }: Span): boolean {
  return guessed;
}

function stillOpen(open: readonly Span[], { row }: TimedEvent): readonly Span[] {
  if (open.length === 1) return open[0]?.last?.index === row ? NONE : open;
  return open.filter(({ last }) => last?.index !== row);
}

/** A tuplet may cross one bar line. One that seems to go further points at the wrong note. */
function isNear(bar: Element, event: Element): boolean {
  const other = ancestorElement(event, bar.name.uri, 'measure');
  let next = bar.nextElement;
  while (next && next.name.local !== 'measure') next = next.nextElement;
  return !next || next === other;
}

function voiceOf({ staff, n }: Layer): string {
  return `${staff.n} ${n}`;
}

function restates(span: Span, tuplet: Tuplet): boolean {
  const inside = span.last === undefined || contains(tuplet.element, span.last);
  return inside && span.num === tuplet.num && span.numbase === tuplet.numbase;
}

export function spansAt(
  spans: readonly StampedSpan[],
  { tuplets }: TimedEvent,
  onset: Fraction,
  beat: Fraction,
): readonly Tuplet[] {
  const at = toNumber(onset) / toNumber(beat) + 1;
  return spans
    .filter(({ from, to }) => at > from - BEAT_TOLERANCE && at < (to?.beat ?? 0) + BEAT_TOLERANCE)
    .filter((span) => !tuplets.some((tuplet) => sameRatio(tuplet, span)))
    .slice(0, MOST_NESTED);
}
