import { type Paint, printable, type Style } from '../../diagnostics/format.js';

export interface Screen {
  readonly columns: number;
  readonly paint: Paint;
}

/** Longer lines are hard to read, however wide the terminal. */
const MAX_WIDTH = 100;
const MAX_TERM_WIDTH = 24;

/** Text for a terminal, wrapped to its width. All that it is given is made printable. */
export class Sheet {
  readonly #lines: string[] = [];
  readonly #width: number;
  readonly #paint: Paint;

  constructor({ columns, paint }: Screen) {
    this.#width = Math.max(40, Math.min(MAX_WIDTH, columns));
    this.#paint = (style, text) => paint(style, printable(text));
  }

  toString(): string {
    return `${this.#lines.join('\n')}\n`;
  }

  title(name: string, facts: readonly (string | false | undefined)[]): void {
    this.#gap();
    const stated = facts.filter(Boolean).join(', ');
    this.#lines.push(`${this.#paint('bold', name)}  ${this.#paint('dim', stated)}`);
  }

  paragraph(text: string | undefined): void {
    if (!text) return;
    this.#gap();
    this.#lines.push(...wrap(text, this.#width));
  }

  heading(title: string, style: Style = 'bold'): void {
    this.#gap();
    this.#lines.push(this.#paint(style, title));
  }

  /** Indented text, under a heading if it has a title. Without text there is no heading either. */
  section(title: string | undefined, text: string | undefined): void {
    if (!text) return;
    if (title) this.heading(title);
    this.#lines.push(...wrap(text, this.#width - 2).map((line) => `  ${line}`));
  }

  code(title: string, text: string | undefined, style?: Style): void {
    if (!text) return;
    this.heading(title, style);
    this.#lines.push(...text.split('\n').map((line) => printable(`  ${line}`)));
  }

  table(rows: readonly (readonly [term: string, text: string])[]): void {
    const lengths = rows.map(([term]) => term.length).filter((one) => one <= MAX_TERM_WIDTH);
    const column = Math.max(0, ...lengths) + 2;
    const margin = ' '.repeat(column + 2);
    for (const [term, text] of rows) {
      const lines = wrap(text, this.#width - margin.length);
      const first = term.length < column ? lines.shift() : undefined;
      const beside = first ? ' '.repeat(column - term.length) + first : '';
      this.#lines.push(`  ${this.#paint('cyan', term)}${beside}`);
      this.#lines.push(...lines.map((line) => margin + line));
    }
  }

  #gap(): void {
    if (this.#lines.length > 0) this.#lines.push('');
  }
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).match(/\S+/g) ?? []) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
