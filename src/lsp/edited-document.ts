import type { Position, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** So many lines on either side of an edit are taken into the window with it. */
const MARGIN = 200;

/** Some whole lines, as a document of their own. */
interface Window {
  readonly lines: TextDocument;
  /** What they stand for in the text round them. */
  readonly range: Range;
  readonly before: string;
  readonly after: string;
}

/**
 * A text that an editor has open. A `TextDocument` copies all of its text at each change, so this one
 * makes the changes in a window round them, and copies only when they move elsewhere.
 */
export class EditedDocument {
  /** But for the changes in the window. */
  readonly #whole: TextDocument;
  #window: Window | undefined;

  constructor(
    readonly uri: string,
    readonly languageId: string,
    public version: number,
    text: string,
    private readonly margin = MARGIN,
  ) {
    this.#whole = TextDocument.create(uri, languageId, version, text);
  }

  /** Its text, in order. */
  get pieces(): string[] {
    const window = this.#window;
    return window ? [window.before, window.lines.getText(), window.after] : [this.#whole.getText()];
  }

  update(changes: readonly TextDocumentContentChangeEvent[], version: number): this {
    this.version = version;
    for (const change of changes) {
      if ('range' in change && change.range) this.#edit(change.range, change.text);
      else {
        this.#window = undefined;
        TextDocument.update(this.#whole, [change], version);
      }
    }
    return this;
  }

  offsetAt(position: Position): number {
    const window = this.#windowWith([position]);
    if (!window) return this.#settled().offsetAt(position);
    return window.before.length + window.lines.offsetAt(moved(position, -window.range.start.line));
  }

  positionAt(offset: number): Position {
    const window = this.#window;
    const inside = offset - (window?.before.length ?? 0);
    if (!window || inside < 0 || inside >= window.lines.getText().length)
      return this.#settled().positionAt(offset);
    return moved(window.lines.positionAt(inside), window.range.start.line);
  }

  #edit({ start, end }: Range, text: string): void {
    const { lines, range } = this.#windowWith([start, end]) ?? this.#open(start, end);
    const up = -range.start.line;
    const within = { start: moved(start, up), end: moved(end, up) };
    TextDocument.update(lines, [{ range: within, text }], this.version);
  }

  /** The window's outermost lines stay as they are, so that no line end comes to lie across its edge. */
  #windowWith(positions: readonly Position[]): Window | undefined {
    const window = this.#window;
    if (!window) return undefined;
    const { lines, range, before, after } = window;
    const first = range.start.line;
    const isInside = ({ line }: Position): boolean =>
      (before === '' || line > first) && (after === '' || line < first + lines.lineCount - 2);
    return positions.every(isInside) ? window : undefined;
  }

  #open(...positions: Position[]): Window {
    const whole = this.#settled();
    const touched = positions.map(({ line }) => Math.min(line, whole.lineCount - 1));
    const range = {
      start: { line: Math.max(0, Math.min(...touched) - this.margin), character: 0 },
      end: { line: Math.max(0, ...touched) + this.margin + 1, character: 0 },
    };
    const text = whole.getText();
    const [start, end] = [whole.offsetAt(range.start), whole.offsetAt(range.end)];
    const lines = TextDocument.create(this.uri, this.languageId, 0, text.slice(start, end));
    this.#window = { lines, range, before: text.slice(0, start), after: text.slice(end) };
    return this.#window;
  }

  /** The whole text with all its changes. */
  #settled(): TextDocument {
    const window = this.#window;
    this.#window = undefined;
    const changes = window ? [{ range: window.range, text: window.lines.getText() }] : [];
    return TextDocument.update(this.#whole, changes, this.version);
  }
}

function moved({ line, character }: Position, lines: number): Position {
  return { line: line + lines, character };
}
