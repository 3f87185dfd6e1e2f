/** Gives out ids that are unique in a document, and that both XML and MNX allow. */
export class Ids {
  readonly #given = new Set<string>();
  readonly #counts = new Map<string, number>();

  /** `reserved` has the ids that will be asked for, so that no new one takes their place. */
  constructor(private readonly reserved: { has(id: string): boolean }) {}

  /** The wanted id if it is allowed and free, else a new one from `prefix`. */
  give(wanted: string | undefined, prefix: string): string {
    const usable = wanted && /^[A-Za-z_][\w.-]{0,255}$/.test(wanted) && !this.#given.has(wanted);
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
