import { isUtf8 } from 'node:buffer';
import { asUtf8 } from '../xml/decode.js';
import type { Resource } from '../xml/resources.js';

/** The text of a line, without its line end. Lines count from 1, and one past the end is empty. */
export type LineReader = (line: number) => string;

const LF = 0x0a;
const CR = 0x0d;

/**
 * Reads lines as `lineText` would, but decodes no others, and looks no further than it must. There is
 * none unless the file is sound UTF-8, and each of its lines ends in a line feed.
 */
export function lineReaderOf(file: Resource): LineReader | undefined {
  const bytes = asUtf8(file)?.bytes;
  if (!bytes || !isUtf8(bytes)) return undefined;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (hasLoneReturn(buffer)) return undefined;
  const starts = [0];
  return (line) => {
    for (let start = starts.at(-1) as number; starts.length <= line && start < buffer.length; ) {
      start = buffer.indexOf(LF, start) + 1 || buffer.length;
      starts.push(start);
    }
    const end = starts[line];
    const text = end === undefined ? '' : buffer.toString('utf8', starts[line - 1], end);
    return text.replace(/\r?\n$/, '');
  };
}

function hasLoneReturn(buffer: Buffer): boolean {
  for (let at = buffer.indexOf(CR); at >= 0; at = buffer.indexOf(CR, at + 1)) {
    if (buffer[at + 1] !== LF) return true;
  }
  return false;
}
