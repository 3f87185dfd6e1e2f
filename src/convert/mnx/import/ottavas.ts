import { quote } from '../../../diagnostics/wording.js';
import type * as M from '../../../mnx/model.js';
import { type Markup, markup } from '../../../xml/write.js';
import { displacement } from './clefs.js';
import { reportDangling } from './context.js';
import { pointerTo, type Score } from './score.js';
import { type Bar, compareToPosition, inOrderOfTime, type Placed, staffOf } from './timeline.js';

export interface Ottavas {
  /** By how many octaves an event sounds above what is written. */
  readonly octaves: Map<Placed, number>;
  readonly lines: Map<Bar, Markup[]>;
}

export function ottavasOf(score: Score): Ottavas {
  const ottavas: Ottavas = { octaves: new Map(), lines: new Map() };
  for (const bar of score.bars) {
    const lines: Markup[] = [];
    ottavas.lines.set(bar, lines);
    for (const part of score.mnx.parts) {
      for (const ottava of part.measures[bar.index]?.ottavas ?? []) {
        const staff = staffOf(ottava, part, score) ?? 1;
        const events = eventsUnder(ottava, bar, score).filter(
          (e) => e.part === part && e.staff === staff,
        );
        const [first, last] = [events[0], events.at(-1)];
        if (!first || !last) {
          const end = quote(ottava.end.measure);
          const cause = score.barsById.has(ottava.end.measure)
            ? 'no event lies under this ottava'
            : `no measure has the id ${end}`;
          reportDangling(score, ottava, 'end', `${cause}, so the ottava is left out`);
          continue;
        }
        for (const event of events) ottavas.octaves.set(event, ottava.value);
        const ends = {
          startid: pointerTo(first.event, score),
          endid: pointerTo(last.event, score),
        };
        const where = { staff: score.staves.numberOf(part, staff), ...ends };
        lines.push(markup('octave', { ...where, ...displacement(ottava.value) }));
      }
    }
  }
  return ottavas;
}

function eventsUnder({ position, end, voice }: M.Ottava, first: Bar, score: Score): Placed[] {
  const last = score.barsById.get(end.measure);
  const events = score.bars
    .slice(first.index, last ? last.index + 1 : 0)
    .flatMap((bar) => bar.events);
  const under = (placed: Placed): boolean =>
    (placed.bar !== first || compareToPosition(placed, position) >= 0) &&
    (placed.bar !== last || compareToPosition(placed, end.position) <= 0) &&
    (voice === undefined || placed.sequence.voice === voice);
  return events.filter(under).sort(inOrderOfTime);
}
