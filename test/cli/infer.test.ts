import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT, rastrum } from '../support/cli.js';

const scores = join(ROOT, 'examples/edition/scores');
const music = (body: string) =>
  `<music xmlns="http://www.music-encoding.org/ns/mei">${body}</music>`;

test('the ODD of a folder accepts it, and restricts its source', async () => {
  const cwd = folderWith();
  const run = (...args: string[]) => rastrum(args, { cwd });
  expect(await run('infer', scores, '--source', 'core', '-o', 'mine.odd')).toMatchObject({
    status: 0,
  });
  expect(readFileSync(join(cwd, 'mine.odd'), 'utf8')).toMatch(/ident="mine".* source="core"/);
  expect(await run('validate', scores, '--schema', 'mine.odd')).toMatchObject({ status: 0 });
  expect((await run('diff', 'core', 'mine.odd')).stdout).toContain('mine.odd only restricts');
});

test('a file that is not well-formed is reported, and the rest go on', async () => {
  const cwd = folderWith({
    'a.mei': music('<body/>'),
    'b.mei': music('<body>'),
    'c.xml': '<other/>',
  });
  const { status, stdout, stderr } = await rastrum(['infer', '.', '--source', 'core'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain('include="body music"');
  expect(stderr).toMatch(/b\.mei:1:.*does not cover the 1 file that could not be read/s);
});

test('an input is never written over', async () => {
  const cwd = folderWith({ 'a.mei': music('') });
  const args = ['infer', 'a.mei', '--source', 'core', '-o', 'a.mei'];
  expect(await rastrum(args, { cwd })).toMatchObject({ status: 2 });
  expect(readFileSync(join(cwd, 'a.mei'), 'utf8')).toBe(music(''));
});
