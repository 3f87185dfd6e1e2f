import { readFileSync } from 'node:fs';
import { writeWhole } from './files.js';
import { BUILD } from './version.js';

/* Cache entries. Each starts with a line that ties it to this build and to its own content. */

/** Its length is a multiple of four, so that the content after it can be read in words. */
const SEAL_LENGTH = 96;

/**
 * Of the whole words in `bytes`. It guards against damage, not forgery, and so spares loading
 * Node's cryptography. Each step can be undone, so a change in any one word changes the result.
 */
export function checksum(bytes: Uint8Array): number {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : Uint8Array.from(bytes);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2);
  let sum = 0;
  for (let i = 0; i < words.length; i++)
    sum = (Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d) + (words[i] as number)) | 0;
  return sum >>> 0;
}

function sealOf(content: Uint8Array): string {
  const tail = content.subarray(content.length & ~3).join();
  return `${`${BUILD} ${content.length} ${checksum(content)} ${tail}`.padEnd(SEAL_LENGTH - 1)}\n`;
}

/** Gives nothing for an entry that is missing, damaged, or another build's. */
export function readSealed(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const content = bytes.subarray(SEAL_LENGTH);
    return bytes.toString('latin1', 0, SEAL_LENGTH) === sealOf(content) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Says whether it could. A cache that cannot be written only costs time. */
export function writeSealed(path: string, content: Uint8Array): boolean {
  try {
    writeWhole([[path, Buffer.concat([Buffer.from(sealOf(content)), content])]]);
    return true;
  } catch {
    return false;
  }
}
