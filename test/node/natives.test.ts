import { join } from 'node:path';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { checksum } from '../../src/node/sealed.js';
import { ROOT, rastrum } from '../support/cli.js';

test("the checksum is gzip's, and leaves Node's warnings switched on", () => {
  const packed = zlib.gzipSync('Dvořák');
  const expected = packed.readUInt32LE(packed.length - 8);
  expect([checksum('Dvořák'), checksum(Buffer.from('Dvořák'))]).toEqual([expected, expected]);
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
