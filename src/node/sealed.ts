import { readFileSync } from 'node:fs';
import { digest } from './digest.js';
import { writeWhole } from './files.js';
import { BUILD } from './version.js';

/* Cache entries. Each starts with a line that ties it to this build and to its own content. */

const sealOf = (content: Uint8Array): string => `${BUILD} ${digest(content)}\n`;

/** Gives nothing for an entry that is missing, damaged, or another build's. */
export function readSealed(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const start = bytes.indexOf('\n') + 1;
    const content = bytes.subarray(start);
    return bytes.toString('latin1', 0, start) === sealOf(content) ? content : undefined;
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
