import { isCopy, lineageOf } from '../../../mei/time/copies.js';
import type { TimedEvent, TimedScore } from '../../../mei/time/model.js';
import { type Item, type Position, ratioOf } from '../../../mnx/model.js';
import type { Fraction } from '../../../time/fraction.js';
import { attribute } from '../../../xml/navigate.js';
import type { Element } from '../../../xml/tree.js';
import type { Losses } from '../../losses.js';
import type { Ledger } from '../../mei/ledger.js';
import type { Ids } from '../ids.js';
import { inverse, type Table } from '../vocabulary.js';

/** What every step from MEI to MNX has at hand. What is not entered in the ledger is a loss. */
export interface Export {
  readonly score: TimedScore;
  readonly ledger: Ledger;
  readonly losses: Losses;
  readonly ids: Ids;
}

/** MNX's word for the value of an attribute, from a table of the vocabulary. */
export function wordFor<Key extends string>(
  { ledger }: Export,
  element: Element,
  name: string,
  table: Table<Key>,
): Key | undefined {
  return attribute(element, name) === undefined
    ? undefined
    : ledger.translate(element, name, inverse(table));
}

/** The element's own id, where MNX allows its spelling. */
export function ownId(element: Element, { ids }: Export): string | undefined {
  const id = attribute(element, 'xml:id');
  return id === undefined ? undefined : ids.give(id.trim(), 'id');
}

/** The id of an object that something refers to, given now if it has none. */
export function idOf(item: Item<unknown>, prefix: string, { ids }: Export): string {
  item.id ??= ids.give(undefined, prefix);
  return item.id;
}

/** The elements that may bear an event's marks: itself, a chord's notes, and what they copy. */
export function bearersOf(event: TimedEvent, { score }: Export): Element[] {
  return [event, ...event.notes].flatMap(({ element }) =>
    isCopy(element) ? (lineageOf(score.document, element) ?? element) : element,
  );
}

/** The position of an offset. With the event there, it tells grace notes from their main note. */
export function positionOf(offset: Fraction, at?: TimedEvent): Position {
  const event = at?.chord ?? at;
  const events = event?.layer.events ?? [];
  const index = event ? events.indexOf(event) : 0;
  if (!events[index - 1]?.grace) return { fraction: ratioOf(offset) };
  let graceIndex = 0;
  while (events[index + graceIndex]?.grace) graceIndex++;
  return { fraction: ratioOf(offset), graceIndex };
}

/** The list with one more item. MNX leaves out a list that is empty. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  list.push(item);
  return list;
}
