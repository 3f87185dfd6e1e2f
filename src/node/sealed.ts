import { readFileSync } from 'node:fs';
import { crc32 } from './natives.js';
import { BUILD } from './version.js';
import { writeWhole } from './write.js';

/* Cache entries. Each starts with a line that ties it to this build and to its own content. */

/** A multiple of eight, since V8 copies compiled code that is not aligned, and tables are used in place. */
const SEAL_LENGTH = 64;

/** The sum guards against damage, not forgery, and so spares loading Node's cryptography. */
function sealOf(content: Uint8Array): string {
  return `${`${BUILD} ${content.length} ${crc32(content)}`.padEnd(SEAL_LENGTH - 1)}\n`;
}

/** Gives nothing for an entry that is missing, damaged, or another build's. */
export function readSealed(
  path: string,
  read: (path: string) => Buffer = readFileSync,
): Buffer | undefined {
  try {
    const bytes = read(path);
    const content = bytes.subarray(SEAL_LENGTH);
    return bytes.toString('latin1', 0, SEAL_LENGTH) === sealOf(content) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Says whether it could. A cache that cannot be written only costs time. */
export function writeSealed(path: string, ...pieces: readonly Uint8Array[]): boolean {
  try {
    const bytes = Buffer.concat([new Uint8Array(SEAL_LENGTH), ...pieces]);
    bytes.write(sealOf(bytes.subarray(SEAL_LENGTH)), 'latin1');
    writeWhole([[path, bytes]]);
    return true;
  } catch {
    return false;
  }
}
