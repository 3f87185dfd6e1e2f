import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readForGood, readInPassing } from '../../src/node/room.js';
import { folderWith } from '../support/cli.js';

test('what is read for good stays whole and aligned, whatever is read after it', () => {
  const sizes = [0, 5, 2 * 1024 * 1024 - 8, 3, 5_000_001, 8];
  const contents = sizes.map((size, i) => Buffer.alloc(size, i + 1));
  const folder = folderWith({ ...contents, other: 'other' });
  const kept = contents.map((_, i) => {
    const bytes = readForGood(join(folder, String(i)));
    expect(String(readInPassing(join(folder, 'other')))).toBe('other');
    return bytes;
  });
  expect(kept.map((bytes, i) => [bytes.equals(contents[i]), bytes.byteOffset % 8])).toEqual(
    sizes.map(() => [true, 0]),
  );
});
