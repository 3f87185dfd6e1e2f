import { quote } from '../../../diagnostics/wording.js';
import type { Item } from '../../../mnx/model.js';
import type { Reading } from '../../../mnx/reading.js';

/** The objects of one kind by their MNX ids. */
export function indexById<T extends Item<unknown>>(
  items: Iterable<T>,
  reading: Reading,
): Map<string, T> {
  const index = new Map<string, T>();
  for (const item of items) {
    if (item.id === undefined) continue;
    if (index.has(item.id)) {
      const message = `the id ${quote(item.id)} is already in use; choose another`;
      reading.report(reading.placeOf(item, 'id'), { code: 'mnx-duplicate', message });
    } else index.set(item.id, item);
  }
  return index;
}
