import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { folderWith, rastrum, startRastrum } from '../support/cli.js';

const cwd = folderWith({
  'given.mei': '<given/>',
  'private.txt': 'private',
  'releases/5.1/mei-all.rng': '<grammar/>',
  'releases/5.1/notes.txt': 'private',
});
const server = startRastrum(['studio', 'given.mei', '--port', '0'], {
  cwd,
  env: { RASTRUM_RELEASES: 'releases' },
});
let port: string;

beforeAll(async () => {
  [, port] = /127\.0\.0\.1:(\d+)/.exec(String(await once(server.stdout, 'data')));
});

async function get(path: string, headers = {}, method = 'GET') {
  const [response] = await once(
    request({ host: '127.0.0.1', port, path, headers, method }).end(),
    'response',
  );
  return [response.statusCode, Buffer.concat(await response.toArray()).toString()];
}

test.each([
  ['/', 200, '<title>Rastrum Studio</title>'],
  ['/session.json', 200, '"files":["given.mei"]'],
  ['/files/0', 200, '<given/>'],
  ['/verovio/toolkit.js', 200, 'VerovioToolkit'],
  ['/releases/5.1/mei-all.rng', 200, '<grammar/>'],
  ['/releases/5.0/mei-all.rng', 503, 'rastrum releases install 5.0'],
])('%s is answered', async (path, status, text) => {
  expect(await get(path)).toEqual([status, expect.stringContaining(text)]);
});

test.each([
  '/private.txt',
  '/files/1',
  '/files/../private.txt',
  '/releases/5.1/notes.txt',
  '/releases/../private.txt',
  '/%2e%2e/cli.cjs',
  '/../cli.cjs',
])('%s is not served', async (path) => {
  expect((await get(path))[0]).toBe(404);
});

test.each([
  ['another host', { host: 'studio.invalid' }],
  ['another origin', { origin: 'http://studio.invalid' }],
  ["another site's script tag", { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' }],
])('a request that names %s is refused', async (_, headers) => {
  expect((await get('/files/0', headers))[0]).toBe(403);
});

test('nothing can be written', async () => {
  expect((await get('/files/0', {}, 'PUT'))[0]).toBe(405);
});

test('a port in use and a missing file each get one message', async () => {
  expect(await rastrum(['studio', '--port', port])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: .*in use.*--port\n$/),
  });
  expect(await rastrum(['studio', 'gone.mei'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: cannot read gone\.mei/),
  });
});

test('--out writes the page', async () => {
  expect(await rastrum(['studio', '--out', 'site'], { cwd })).toMatchObject({ status: 0 });
  expect(
    ['index.html', 'session.json', 'verovio/module.js'].filter(
      (name) => !existsSync(join(cwd, 'site', name)),
    ),
  ).toEqual([]);
});
