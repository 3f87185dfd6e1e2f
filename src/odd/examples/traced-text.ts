import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { offsetAt, type Source, type Span } from '../../diagnostics/source.js';

interface Piece {
  readonly start: number;
  readonly end: number;
  readonly origin: Span;
}

/** Text that is put together from parts of other texts, and knows where each part came from. */
export class TracedText {
  text = '';
  readonly #pieces: Piece[] = [];

  append(text: string, origin?: Span): void {
    const start = this.text.length;
    this.text += text;
    if (origin) this.#pieces.push({ start, end: this.text.length, origin });
  }

  /** Where a stretch was written. It is exact inside a part that was copied as it stood. */
  originOf(start: number, end: number): Span | undefined {
    const first = this.#pieces.find((piece) => piece.end > start || piece.start === start);
    if (!first || end < first.start || start < 0) return undefined;
    const { source } = first.origin;
    const last = this.#pieces.findLast((piece) => piece.start < end) ?? first;
    const from = first.origin.start + (isCopy(first) ? Math.max(0, start - first.start) : 0);
    const to = last.origin.end - (isCopy(last) ? Math.max(0, last.end - end) : 0);
    return { source, start: from, end: last.origin.source === source ? Math.max(from, to) : from };
  }

  /** The origin of what a diagnostic marks in `source`, where this text stands at `offset`. */
  trace(diagnostic: Diagnostic, source: Source, offset = 0): Span | undefined {
    if (diagnostic.file !== source.name) return undefined;
    const start = offsetAt(source, diagnostic);
    const end = offsetAt(source, { line: diagnostic.endLine, column: diagnostic.endColumn });
    return this.originOf(start - offset, end - offset);
  }
}

function isCopy({ start, end, origin }: Piece): boolean {
  return end - start === origin.end - origin.start;
}
