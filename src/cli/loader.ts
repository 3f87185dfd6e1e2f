import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type CodeCache, compile } from './code-cache.js';
import { partAt, scriptOf } from './scripts.js';
import { SHARED } from './shared.js';

/** Runs a command's scripts as their modules are asked for. Each script is handed this loader. */
export class Loader {
  readonly shared = SHARED;
  readonly #started = new Set<number | undefined>();
  /** By the address of a module, how to get its exports. */
  readonly #offers: Readonly<Record<string, () => object>>[] = [];

  constructor(
    private readonly command: string,
    private readonly cache: CodeCache | undefined,
  ) {}

  /** What a script has for `import.meta.url`. */
  get url(): string {
    return pathToFileURL(join(__dirname, scriptOf())).href;
  }

  /** What it has for `import()`, which a cached script cannot do by itself. */
  async import(address: string): Promise<unknown> {
    return partAt(address) === undefined ? import(address) : this.exportsOf(address);
  }

  exportsOf(address: string): object {
    const part = partAt(address);
    if (!this.#started.has(part)) this.#run(part);
    const offer = this.#offers.find((offers) => address in offers)?.[address];
    if (!offer) throw new Error(`${address} is asked for before its part is loaded`);
    return offer();
  }

  /** The last thing that a script does. */
  offer(offers: Readonly<Record<string, () => object>>): void {
    this.#offers.push(offers);
  }

  #run(part: number | undefined): void {
    this.#started.add(part);
    const file = join(__dirname, scriptOf(this.command, part));
    const script = this.cache ? this.cache.compile(file) : compile(file);
    script.runInThisContext()(require, this);
  }
}
