import { printable } from '../diagnostics/format.js';
import { log } from './terminal.js';

/** A job that is over within this time shows no bar. */
const PATIENCE_MS = 300;
const REDRAW_MS = 80;
const BAR_WIDTH = 24;

/** A bar on standard error, where that is a terminal. Elsewhere it writes nothing. */
export class Progress {
  #nextDraw = Date.now() + PATIENCE_MS;
  #visible = false;

  constructor(private readonly label: string) {}

  /** `detail` replaces "done/total". */
  update(done: number, total: number, detail = `${done}/${total}`): void {
    if (!log.isTerminal || Date.now() < this.#nextDraw || process.env.TERM === 'dumb') return;
    this.#nextDraw = Date.now() + REDRAW_MS;
    const filled = Math.round(BAR_WIDTH * Math.min(1, total > 0 ? done / total : 0));
    const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
    const line = printable(`${this.label} ${bar} ${detail}`);
    log.write(`\r${line.slice(0, log.columns - 1)}\x1B[K`);
    this.#visible = true;
  }

  /** Call before printing anything else, and at the end. The next `update` draws it again. */
  clear(): void {
    if (this.#visible) log.write('\r\x1B[K');
    this.#visible = false;
  }
}
