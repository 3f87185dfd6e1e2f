import type { Remote } from '../rpc.js';
import type { Anchor, Music, MusicWorker } from '../workers/music.js';
import { byId, reporting } from './dom.js';
import { Engraving } from './engraving.js';
import { play } from './player.js';

const PAUSE_MS = 200;

/** What the pane shows, asked for whenever it draws, so that it is never an old text. */
export interface Subject {
  readonly music: () => Music;
  /** The offsets of the problems in it, by severity. */
  readonly problems: (severity: 'error' | 'warning') => readonly number[];
  readonly onPick: (anchor: Anchor) => void;
}

/** The engraving and its playback. It draws one text at a time, and then only the latest. */
export class MusicPane {
  readonly #paper = byId('paper');
  readonly #engraving: Engraving;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #drawing: Promise<void> = Promise.resolve();
  #shown = { key: '', name: '' };
  #stop: (() => void) | undefined;

  constructor(
    private readonly worker: Remote<MusicWorker>,
    private readonly subject: Subject,
  ) {
    this.#engraving = new Engraving(this.#paper, subject.onPick);
    byId('play').onclick = () => (this.#stop ? this.#stop() : reporting(this.#play()));
    new ResizeObserver(() => this.redraw()).observe(this.#paper);
  }

  redraw(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#drawing = this.#drawing.then(() => this.#draw());
    }, PAUSE_MS);
  }

  markProblems(): void {
    for (const severity of ['warning', 'error'] as const)
      this.#engraving.markAt(`has-${severity}`, this.subject.problems(severity));
  }

  follow(offset: number): void {
    const element = this.#engraving.markAt('is-current', [offset]);
    if (element && !element.matches('.mdiv, .score, .section')) this.#bringIntoView(element);
  }

  async #draw(): Promise<void> {
    const music = this.subject.music();
    const width = Math.round(this.#paper.clientWidth / 40) * 40;
    const key = `${width} ${music.name} ${music.text}`;
    if (key === this.#shown.key) return;
    if (music.name !== this.#shown.name) {
      this.#stop?.();
      this.#engraving.show([], []);
    }
    this.#shown = { key, name: music.name };
    const status = byId('music-status');
    status.textContent = this.#engraving.isEmpty ? 'Engraving…' : '';
    try {
      const { pages, anchors } = await this.worker.engrave(music, width);
      this.#engraving.show(pages, anchors);
      this.markProblems();
      status.textContent = '';
    } catch (error) {
      status.textContent = `Not ${this.#engraving.isEmpty ? 'drawn' : 'redrawn'}: ${(error as Error).message}`;
    }
    this.#paper.classList.toggle('is-stale', status.textContent !== '');
  }

  async #play(): Promise<void> {
    const { midi, timeMap } = await this.worker.perform(this.subject.music());
    this.#stop?.();
    byId('play').textContent = 'Stop';
    this.#stop = play(midi, timeMap, (sounding) => {
      const first = this.#engraving.mark('is-sounding', sounding ?? []);
      if (first) this.#bringIntoView(first);
      if (sounding) return;
      this.#stop = undefined;
      byId('play').textContent = 'Play';
    });
  }

  /** Scrolls the paper alone. `scrollIntoView` would move a narrow page away from the text. */
  #bringIntoView(element: Element): void {
    const [{ top, bottom }, frame] = [
      element.getBoundingClientRect(),
      this.#paper.getBoundingClientRect(),
    ];
    if (top < frame.top || bottom > frame.bottom)
      this.#paper.scrollTop += top - frame.top - frame.height / 3;
  }
}
