/** Room for the table of a file of several megabytes. What is never reached is never mapped. */
const CELLS = 4 * 1024 * 1024;

/**
 * Memory for the tables of file after file, since touching new memory costs more than filling it.
 * What it has given is good only until it is cleared, and does not start as zeros.
 */
export class Arena {
  private readonly cells = new Int32Array(CELLS);
  private used = 0;

  take(count: number): Int32Array {
    if (this.used + count > CELLS) return new Int32Array(count);
    this.used += count;
    return this.cells.subarray(this.used - count, this.used);
  }

  clear(): void {
    this.used = 0;
  }
}
