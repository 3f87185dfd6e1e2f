import { lineText, type Source, sizeOf } from '../diagnostics/source.js';
import { sizeOfFile } from '../node/files.js';
import type { Host } from '../node/host.js';
import { type LineReader, lineReaderOf } from '../node/lines.js';

/** Sources are kept until they come to this much. The others are read again. */
const MOST_KEPT_BYTES = 16 * 1024 * 1024;

/** The lines that a report's code frames show. The first source is always kept, as a pipe cannot be read again. */
export class FrameSources {
  /** By the name of each input. */
  readonly #inputs = new Map<string, Source | undefined>();
  #keptBytes = 0;
  #latest: { readonly name: string; readonly read: LineReader | undefined } | undefined;

  constructor(private readonly host: Host) {}

  offer(name: string, source: Source | undefined): void {
    const kept = this.#keptBytes > MOST_KEPT_BYTES ? undefined : source;
    this.#inputs.set(kept?.name ?? name, kept);
    if (kept) this.#keptBytes += sizeOf(kept);
  }

  lineIn(name: string, line: number): string | undefined {
    if (this.#latest?.name !== name) this.#latest = { name, read: this.#open(name) };
    return this.#latest.read?.(line);
  }

  #open(name: string): LineReader | undefined {
    const kept = this.#inputs.get(name);
    const undecoded = !kept && this.#inputs.has(name) && this.#openUndecoded(name);
    if (undecoded) return undecoded;
    const source = kept ?? this.host.sourceNamed(name);
    return source && ((line) => lineText(source, line));
  }

  #openUndecoded(name: string): LineReader | undefined {
    const size = sizeOfFile(this.host.pathOf(name));
    const file = size === undefined ? undefined : this.host.borrowInput(name, size);
    return file && lineReaderOf(file);
  }
}
