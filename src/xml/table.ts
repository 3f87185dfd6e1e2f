/** A place in a table's `strings`. The empty string is 0. */
export type StringIndex = number;

/**
 * Each node has three cells, at three times its `order`:
 *
 *     element     start   end        1 if it has text that is not blank
 *     attribute   start   name key   value
 *     other       start   end        value × 4 + its `LeafKind`
 */
export const CELLS = 3;

export const BLANK = 0;
export const TEXT = 1;
export const COMMENT = 2;
/** Its value is the target, and the string after that is its data. */
export const INSTRUCTION = 3;
export type LeafKind = typeof BLANK | typeof TEXT | typeof COMMENT | typeof INSTRUCTION;

const RECENT = 2048;
/** Longer values seldom repeat, and are not looked for among the recent ones. */
const SHORT = 6;

/** The nodes of a document as integers, out of the garbage collector's sight. */
export class NodeTable {
  cells: Int32Array;
  readonly strings: string[] = [''];
  /** By hash, the short value that was seen last. A collision costs a copy and nothing else. */
  private readonly recent = new Int32Array(RECENT);

  /** Too large a guess is cheap, since memory that is never touched is never mapped. */
  constructor(expectedNodes: number) {
    this.cells = new Int32Array(CELLS * expectedNodes);
  }

  set(order: number, first: number, second: number, third: number): void {
    const at = CELLS * order;
    if (at + CELLS > this.cells.length) this.grow();
    const { cells } = this;
    cells[at] = first;
    cells[at + 1] = second;
    cells[at + 2] = third;
  }

  addString(text: string): StringIndex {
    return this.strings.push(text) - 1;
  }

  /** Adds `text` from `start` to `end`, whose characters the caller has hashed on its way. */
  addSlice(text: string, start: number, end: number, hash: number): StringIndex {
    if (end - start > SHORT) return this.addString(text.slice(start, end));
    const slot = hash & (RECENT - 1);
    const known = this.recent[slot] as StringIndex;
    if (standsAt(this.strings[known] as string, text, start, end)) return known;
    const added = this.addString(text.slice(start, end));
    this.recent[slot] = added;
    return added;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.cells.length + 2 * CELLS);
    larger.set(this.cells);
    this.cells = larger;
  }
}

/** Whether `text` has `known` from `start` to `end`, found without cutting a string. */
export function standsAt(known: string, text: string, start: number, end: number): boolean {
  if (known.length !== end - start) return false;
  for (let i = 0; i < known.length; i++) {
    if (known.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  }
  return true;
}
