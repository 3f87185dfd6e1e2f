import { quote } from '../../../diagnostics/wording.js';
import type * as M from '../../../mnx/model.js';
import { type Markup, markup } from '../../../xml/write.js';
import { flagsOf, hookDirection } from '../vocabulary.js';
import { reportDangling } from './context.js';
import { pointerTo, type Score } from './score.js';
import type { Bar, Placed } from './timeline.js';

/** Finished markup in a layer, with the events that are in it. */
export interface Piece {
  readonly content: readonly Markup[];
  readonly events: readonly M.Event[];
}

/** MNX lists a beam's events. MEI wraps them where it can, and lists them where it cannot. */
export class Beams {
  /** The beams that are still to be written, by their first event. */
  readonly #pending = new Map<M.Event, readonly M.Event[]>();
  /** `@breaksec`: how many beams go on after an event, where that is fewer than could. */
  readonly breaks = new Map<M.Event, number>();

  constructor(private readonly score: Score) {
    const measures = score.mnx.parts.flatMap((part) => part.measures);
    for (const beam of measures.flatMap(({ beams = [] }) => beams)) {
      const unknown = beam.events.find((id) => !score.eventsById.has(id));
      const events = [...new Set(beam.events)].flatMap((id) => score.eventsById.get(id) ?? []);
      if (unknown !== undefined) {
        reportDangling(
          score,
          beam,
          'events',
          `no event has the id ${quote(unknown)}, so the beam is left out`,
        );
      } else if (this.add(events)) this.#findBreaks(beam, 1);
      else {
        const message = 'a beam over one event, or over one that has a beam, is left out of MEI';
        score.losses.lose(score.reading.placeOf(beam), message);
        score.reading.settle(beam);
      }
    }
  }

  add(events: readonly M.Event[]): boolean {
    const [first, second] = events;
    if (!first || !second || this.#pending.has(first)) return false;
    this.#pending.set(first, events);
    return true;
  }

  /** The pieces, with `<beam>` around each run that is a beam's events and grace notes between them. */
  wrap(pieces: readonly Piece[]): Piece[] {
    const wrapped: Piece[] = [];
    for (let start = 0; start < pieces.length; start++) {
      const piece = pieces[start] as Piece;
      const run = this.#runFrom(pieces, start);
      if (!run) {
        wrapped.push(piece);
        continue;
      }
      this.#pending.delete(piece.events[0] as M.Event);
      const content = [
        markup(
          'beam',
          {},
          run.flatMap((inner) => inner.content),
        ),
      ];
      wrapped.push({ content, events: run.flatMap((inner) => inner.events) });
      start += run.length - 1;
    }
    return wrapped;
  }

  /** The beams that start in the bar and that `wrap` could not write. */
  spans(bar: Bar): Markup[] {
    return bar.events.flatMap(({ event, part, staff }) => {
      const pointers = this.#pending.get(event)?.map((member) => pointerTo(member, this.score));
      if (!pointers) return [];
      const ends = { startid: pointers[0], endid: pointers.at(-1), plist: pointers.join(' ') };
      return markup('beamSpan', { staff: this.score.staves.numberOf(part, staff), ...ends });
    });
  }

  #runFrom(pieces: readonly Piece[], start: number): readonly Piece[] | undefined {
    const first = pieces[start]?.events[0];
    const members = first && this.#pending.get(first);
    if (!members) return undefined;
    let matched = 0;
    for (let end = start; end < pieces.length; end++) {
      for (const event of (pieces[end] as Piece).events) {
        if (event === members[matched]) matched++;
        else if ((this.score.placed.get(event) as Placed).graceIndex === 0) return undefined;
      }
      if (matched === members.length) return pieces.slice(start, end + 1);
    }
    return undefined;
  }

  /** A beam that lists no inner beams leaves them to be inferred, so it breaks none. */
  #findBreaks({ events, beams = [] }: M.Beam, level: number): void {
    const { eventsById, reading, losses } = this.score;
    const joined = new Set(beams.flatMap((inner) => inner.events.slice(0, -1)));
    const stated = beams.some((inner) => inner.events.length > 1);
    for (const [index, id] of events.entries()) {
      const [event, next] = [eventsById.get(id), eventsById.get(events[index + 1] ?? '')];
      if (!event || !next || !stated || joined.has(id)) continue;
      if (Math.min(flagsOf(event.duration), flagsOf(next.duration)) > level)
        this.breaks.set(event, level);
    }
    for (const inner of beams) {
      const usual = hookDirection(events.indexOf(inner.events[0] ?? ''), events.length);
      // A hook under another hook points the same way.
      if (![undefined, 'auto', usual].includes(inner.direction) && events.length > 1) {
        const message = 'the direction of a hook inside a beam is left out of MEI';
        losses.lose(reading.placeOf(inner, 'direction'), message);
      }
      this.#findBreaks(inner, level + 1);
    }
  }
}
