import type * as M from '../../../mnx/model.js';
import { Ids } from '../ids.js';
import type { Import } from './context.js';
import { indexById } from './ids.js';
import { Staves } from './staves.js';
import { type Bar, barsOf, type Placed } from './timeline.js';

/** An MNX document with its references resolved, ready to be written. */
export interface Score extends Import {
  readonly bars: readonly Bar[];
  readonly staves: Staves;
  readonly placed: ReadonlyMap<M.Event, Placed>;
  readonly barsById: ReadonlyMap<string, Bar>;
  readonly eventsById: ReadonlyMap<string, M.Event>;
  readonly headsById: ReadonlyMap<string, M.Head>;
  /** The `xml:id` of each event, note and measure. An event of one note is one element in MEI. */
  readonly xmlIds: ReadonlyMap<object, string>;
  /** The number of each line of lyrics. */
  readonly verses: ReadonlyMap<string, number>;
}

export function resolveScore(context: Import): Score {
  const { reading } = context;
  const bars = barsOf(context);
  const all = bars.flatMap((bar) => bar.events);
  const events = all.map(({ event }) => event);
  const measuresById = indexById(context.mnx.global.measures, reading);
  const eventsById = indexById(events, reading);
  const headsById = indexById(events.flatMap(headsOf), reading);

  const ids = new Ids(new Set([measuresById, eventsById, headsById].flatMap((m) => [...m.keys()])));
  const xmlIds = new Map<object, string>();
  for (const [id, measure] of measuresById) xmlIds.set(measure, ids.give(id, 'm'));
  for (const event of events) {
    const heads = headsOf(event);
    const only = heads.length === 1 ? heads[0] : undefined;
    const id = ids.give(only?.id ?? event.id, only ? 'n' : 'e');
    xmlIds.set(event, id);
    for (const head of heads) xmlIds.set(head, only ? id : ids.give(head.id, 'n'));
  }

  return {
    ...context,
    bars,
    staves: new Staves(context),
    placed: new Map(all.map((placed) => [placed.event, placed])),
    barsById: new Map(bars.map((bar) => [bar.global.id ?? '', bar])),
    eventsById,
    headsById,
    xmlIds,
    verses: versesOf(events, context),
  };
}

export function headsOf({ notes = [], kitNotes = [] }: M.Event): (M.Note | M.KitNote)[] {
  return [...notes, ...kitNotes];
}

export function pointerTo(target: object, { xmlIds }: Score): string {
  return `#${xmlIds.get(target)}`;
}

function versesOf(events: readonly M.Event[], { mnx, reading }: Import): Map<string, number> {
  const sung = reading.peek(() => events.flatMap(({ lyrics }) => Object.keys(lyrics?.lines ?? {})));
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  const ordered = mnx.global.lyrics?.lineOrder;
  const lines = [...new Set([...(ordered ?? []), ...[...new Set(sung)].sort(byName)])];
  const numbered = !ordered && lines.every((line) => /^[1-9]\d?$/.test(line));
  return new Map(lines.map((line, index) => [line, numbered ? Number(line) : index + 1]));
}
