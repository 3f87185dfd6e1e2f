import { closeSync, openSync, readSync } from 'node:fs';

/** Larger files are few, and get memory of their own. What no file reaches is never mapped. */
const LENGTH = 8 * 1024 * 1024;

/**
 * Reads file after file into the same memory, since touching new memory costs several times as much
 * as the reading. So the bytes that it gives are good only until it reads again.
 */
export class ReadBuffer {
  #buffer: Buffer | undefined;

  /** Gives nothing unless the file fits and still has that size. `readBytes` then says what is wrong. */
  read(path: string, size: number): Buffer | undefined {
    if (size >= LENGTH) return undefined;
    this.#buffer ??= Buffer.allocUnsafeSlow(LENGTH);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      const length = readSync(descriptor, this.#buffer, 0, size + 1, 0);
      return length === size ? this.#buffer.subarray(0, size) : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
