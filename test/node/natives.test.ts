import { join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { crc32, heapSizeLimit } from '../../src/node/natives.js';
import { ROOT, rastrum } from '../support/cli.js';

test("the checksum and the heap's limit are Node's own, and its warnings stay switched on", () => {
  const packed = zlib.gzipSync('Dvořák');
  const expected = packed.readUInt32LE(packed.length - 8);
  expect([crc32('Dvořák'), crc32(Buffer.from('Dvořák'))]).toEqual([expected, expected]);
  expect(heapSizeLimit()).toBe(getHeapStatistics().heap_size_limit);
  expect(process.noDeprecation).toBeFalsy();
});

test.each(['--no-deprecation', '--pending-deprecation --throw-deprecation'])(
  'the command runs without a word from Node under %s',
  async (NODE_OPTIONS) => {
    const cwd = join(ROOT, 'examples/edition');
    expect(
      await rastrum(['validate', 'scores/menuet.mei'], { cwd, env: { NODE_OPTIONS } }),
    ).toMatchObject({ status: 0, stderr: '' });
  },
);
