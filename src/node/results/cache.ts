import { join } from 'node:path';
import { remember } from '../../maps/remember.js';
import { RELEASES } from '../../mei/releases.js';
import type { RunOptions, Survey } from '../corpus/checker.js';
import { statOf } from '../files.js';
import type { Host } from '../host.js';
import { urlOfPath } from '../paths.js';
import { Fingerprints, FLEETING } from './fingerprints.js';
import { type Entry, type Grounds, readStore, type Store, writeStore } from './store.js';

/** While no more than this share of the entries is recent, only those are written. */
const MOST_RECENT = 1 / 8;

/**
 * The results of earlier runs, each with the evidence that it rests on: every file that its check read
 * or looked for. What holds for a whole run is in the key of the store, and the build is in its seal.
 */
export class ResultCache implements Survey {
  readonly fingerprints: Fingerprints;
  readonly #key: string;
  readonly #entries: Map<string, Entry>;
  readonly #recent: Set<string>;
  /** Most results of a folder have the same grounds, which are looked into once. */
  readonly #holding = new Map<Grounds, boolean>();
  #hasNews = false;

  /** `kept` is what the last run of this process left. With `onDisk`, the results outlive the process. */
  constructor(
    private readonly host: Host,
    options: RunOptions,
    kept: Store | undefined,
    private readonly onDisk: boolean,
  ) {
    this.#key = keyOf(host, options);
    const isKept = kept?.key === this.#key;
    const earlier = isKept ? kept : onDisk ? readStore(this.#folder, this.#key) : undefined;
    this.#entries = earlier?.entries ?? new Map();
    this.#recent = earlier?.recent ?? new Set();
    this.fingerprints = new Fingerprints(host, this.#entries);
  }

  sizeOf(path: string): number | undefined {
    return this.fingerprints.printOf(path).size;
  }

  partsOf(path: string, find: () => readonly string[]): readonly string[] {
    const known = this.#entryOf(path)?.parts;
    if (known) return known;
    const parts = find();
    this.#update(path, { parts });
    return parts;
  }

  /** The result that was kept for a file in that setting, if all that it rests on is as it was. */
  recall<Value>(path: string, setting: string): Value | undefined {
    const result = this.#entryOf(path)?.result;
    const holds = result?.grounds.setting === setting && this.#hold(result.grounds);
    return holds ? JSON.parse(result.json.toString()) : undefined;
  }

  keep(path: string, { setting, evidence }: Grounds, value: unknown): void {
    if (evidence.some(([, fingerprint]) => fingerprint === FLEETING)) return;
    // The entry itself vouches for the file. If a worker saw other content, that stays as evidence.
    const url = urlOfPath(path);
    const own = this.fingerprints.printOf(path).fingerprint;
    const others = evidence.filter(([input, fingerprint]) => input !== url || fingerprint !== own);
    const json = Buffer.from(JSON.stringify(value));
    this.#update(path, { result: { grounds: { setting, evidence: others }, json } });
  }

  /** Gives the store for this process's next run. */
  close(): Store {
    const { prints } = this.fingerprints;
    const store = { key: this.#key, entries: this.#entries, recent: this.#recent };
    prints.forEach(({ stamp }, path) => {
      if (stamp !== undefined && stamp !== store.entries.get(path)?.stamp) this.#update(path, {});
    });
    if (!this.#hasNews) return store;
    if (store.recent.size > store.entries.size * MOST_RECENT) {
      store.recent.clear();
      for (const path of store.entries.keys()) {
        if (prints.get(path)?.size === undefined && !statOf(path)) store.entries.delete(path);
      }
    }
    if (this.onDisk) writeStore(this.#folder, store);
    return store;
  }

  /** What is known of the file as it is now. */
  #entryOf(path: string): Entry | undefined {
    const entry = this.#entries.get(path);
    return entry?.fingerprint === this.fingerprints.printOf(path).fingerprint ? entry : undefined;
  }

  #update(path: string, news: Pick<Entry, 'parts' | 'result'>): void {
    const { fingerprint, stamp } = this.fingerprints.printOf(path);
    if (fingerprint === FLEETING) return;
    this.#entries.set(path, { ...this.#entryOf(path), fingerprint, stamp, ...news });
    this.#recent.add(path);
    this.#hasNews = true;
  }

  #hold(grounds: Grounds): boolean {
    return remember(this.#holding, grounds, () =>
      grounds.evidence.every(([input, was]) => this.fingerprints.of(input) === was),
    );
  }

  get #folder(): string {
    return join(this.host.settings.cache, 'results');
  }
}

function keyOf(
  host: Host,
  { schema, source, only, phase, strict, config, brief }: RunOptions,
): string {
  const { cwd, releases } = host.settings;
  // Messages say which other releases have a name, of those that are on this machine.
  const local = RELEASES.map((release) => {
    const path = `${release}/mei-all.rng`;
    const given = host.releases.givenFile(path);
    return given ? statOf(given)?.size : host.releases.stampOf(path);
  });
  const zone = new Date().getTimezoneOffset();
  const flags = [schema, source, only, phase, strict, config, brief];
  return JSON.stringify([cwd, releases, local, zone, flags]);
}
