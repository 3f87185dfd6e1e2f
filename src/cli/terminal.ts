import type { Diagnostic } from '../diagnostics/diagnostic.js';
import {
  formatDiagnostics,
  type Paint,
  plain,
  printable,
  type Style,
} from '../diagnostics/format.js';
import type { Source } from '../diagnostics/source.js';
import { mayBeTerminal } from '../node/files.js';
import type { Host } from '../node/host.js';
import { writeAll } from '../node/write.js';

const CODES: Readonly<Record<Style, readonly [on: number, off: number]>> = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  blue: [34, 39],
  cyan: [36, 39],
};

const coloured: Paint = (style, text) => `\x1B[${CODES[style][0]}m${text}\x1B[${CODES[style][1]}m`;

/**
 * Standard output or standard error. Pipes and files are written to directly and at once, which
 * loses nothing at exit and spares loading Node's streams.
 */
class Channel {
  #isTerminal: boolean | undefined;
  #closed = false;

  constructor(private readonly descriptor: 1 | 2) {}

  get isTerminal(): boolean {
    this.#isTerminal ??= mayBeTerminal(this.descriptor) && this.#stream.isTTY === true;
    return this.#isTerminal;
  }

  get columns(): number {
    return (this.isTerminal && this.#stream.columns) || 80;
  }

  /** Colours on a terminal, unless `NO_COLOR` forbids them; elsewhere only under `FORCE_COLOR`. */
  get paint(): Paint {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    if (NO_COLOR) return plain;
    const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : this.isTerminal && TERM !== 'dumb';
    return wanted ? coloured : plain;
  }

  /** Once the reader has gone, as `head` does, the job ends in silence with its true status. */
  write(content: string | Uint8Array): void {
    if (this.#closed || content.length === 0) return;
    if (this.isTerminal) {
      this.#stream.write(content);
      return;
    }
    // A channel whose write throws is not tried again.
    this.#closed = true;
    this.#closed = !writeAll(this.descriptor, content);
  }

  /** One line. It may hold `paint`ed text, so make the user's text `printable` first. */
  line(text = ''): void {
    this.write(`${text}\n`);
  }

  /** Diagnostics with code frames, from `known` or else from the files that they name. */
  diagnostics(diagnostics: readonly Diagnostic[], host: Host, known?: Source): void {
    const sources = new Map<string, Source | undefined>(known ? [[known.name, known]] : []);
    const sourceNamed = (name: string): Source | undefined => {
      if (!sources.has(name)) sources.set(name, host.sourceNamed(name));
      return sources.get(name);
    };
    this.write(formatDiagnostics(diagnostics, { sourceNamed, paint: this.paint }));
  }

  error(message: string): void {
    this.line(`${this.paint('red', 'error')}: ${printable(message)}`);
  }

  note(message: string): void {
    this.line(`${this.paint('blue', 'note')}: ${printable(message)}`);
  }

  get #stream(): NodeJS.WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr;
  }
}

/** For the result: a report, a converted file, an explanation. */
export const out = new Channel(1);
/** For all else: progress, notes, and why a job could not be done. */
export const log = new Channel(2);
