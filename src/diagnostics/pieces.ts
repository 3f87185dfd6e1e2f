import type { Source } from './source.js';

/*
 * The engine joins strings without copying them, until the first character is read. For a long text
 * in an editor, that copy would be the largest part of a keystroke. So what runs at each keystroke
 * reads `charactersOf` its source, and leaves `text` alone.
 */

/** What a string and one in pieces can both do. No offset is negative, and nothing sought is empty. */
export interface Characters {
  readonly length: number;
  slice(start: number, end: number): string;
  indexOf(sought: string, from: number): number;
}

const piecesBySource = new WeakMap<Source, Pieces>();

/** The source whose text is those pieces, one after the other. */
export function sourceInPieces(name: string, url: string, pieces: readonly string[]): Source {
  // `join` would copy them at once.
  const source = { name, url, text: pieces.reduce((text, piece) => text + piece, '') };
  if (pieces.length > 1) piecesBySource.set(source, new Pieces(pieces, source.text.length));
  return source;
}

export function charactersOf(source: Source): Characters {
  return piecesBySource.get(source) ?? source.text;
}

class Pieces implements Characters {
  constructor(
    private readonly pieces: readonly string[],
    readonly length: number,
  ) {}

  slice(start: number, end: number): string {
    let text = '';
    let offset = 0;
    for (const piece of this.pieces) {
      if (end > offset) text += piece.slice(Math.max(0, start - offset), end - offset);
      offset += piece.length;
    }
    return text;
  }

  indexOf(sought: string, from: number): number {
    let offset = 0;
    for (const piece of this.pieces) {
      const inside = piece.indexOf(sought, from - offset);
      if (inside >= 0) return offset + inside;
      offset += piece.length;
      const seam = Math.max(from, offset - sought.length + 1);
      const across = this.slice(seam, offset + sought.length - 1).indexOf(sought);
      if (across >= 0) return seam + across;
    }
    return -1;
  }
}

/** Texts are compared in stretches of this length, which the engine does faster than a loop. */
const STRETCH = 65_536;

/** How much two texts have in common at one end, up to `limit`. */
export function commonLength(
  a: Characters,
  b: Characters,
  side: 'head' | 'tail',
  limit: number,
): number {
  const part = (text: Characters, from: number, to: number): string =>
    side === 'head' ? text.slice(from, to) : text.slice(text.length - to, text.length - from);
  const most = Math.min(limit, a.length, b.length);
  let length = 0;
  for (let step = STRETCH; step >= 1; step >>= 2) {
    const isAlike = (to: number): boolean => part(a, length, to) === part(b, length, to);
    while (length + step <= most && isAlike(length + step)) length += step;
  }
  return length;
}
