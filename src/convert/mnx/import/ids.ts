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

/** Gives out values of `xml:id`, which is stricter than MNX's id and shared by all elements. */
export class XmlIds {
  readonly #given = new Set<string>();
  readonly #counts = new Map<string, number>();

  /** `reserved` has the ids that will be asked for, so that no new one takes their place. */
  constructor(private readonly reserved: ReadonlySet<string>) {}

  /** The wanted id if XML allows it and it is free, else a new one from `prefix`. */
  give(wanted: string | undefined, prefix: string): string {
    const usable = wanted && /^[A-Za-z_][\w.-]*$/.test(wanted) && !this.#given.has(wanted);
    const id = usable ? wanted : this.#fresh(prefix);
    this.#given.add(id);
    return id;
  }

  #fresh(prefix: string): string {
    let count = this.#counts.get(prefix) ?? 0;
    do count++;
    while (this.reserved.has(prefix + count));
    this.#counts.set(prefix, count);
    return prefix + count;
  }
}
