import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { digest } from '../../src/node/digest.js';
import { NotDownloaded, ReleaseStore } from '../../src/node/releases/store.js';
import { settle } from '../../src/node/settings.js';
import { folderWith } from '../support/cli.js';
import { failureOf } from '../support/failure.js';
import { serve } from '../support/server.js';

const PATH = '5.1/mei-all.rng';
const BYTES = Buffer.from('<grammar/>'.repeat(20_000));
const storeWith = (options) =>
  new ReleaseStore(settle({ cache: folderWith(), ...options }, {}), { [PATH]: digest(BYTES) });
const whole = (_request, response) => response.end(BYTES);

test('a file is downloaded once, with progress, and then read offline', async () => {
  const { address, requests } = await serve(whole);
  const cache = folderWith();
  const store = storeWith({ cache, mirror: `${address}/` });
  expect(() => store.read(PATH)).toThrow(NotDownloaded);
  const progress = [];
  await store.fetch(PATH, (...amounts) => progress.push(amounts));
  expect(progress.at(-1)).toEqual([BYTES.length, BYTES.length]);
  expect(BYTES.equals(storeWith({ cache, offline: true }).read(PATH))).toBe(true);
  expect(requests).toEqual([`/${PATH}`]);
});

test('a redirect is followed', async () => {
  const { address } = await serve((request, response) =>
    request.url === '/moved'
      ? whole(request, response)
      : response.writeHead(302, { location: '/moved' }).end(),
  );
  const store = storeWith({ mirror: address });
  await store.fetch(PATH);
  expect(BYTES.equals(store.installed(PATH))).toBe(true);
});

test.each([
  ['a wrong checksum', (_, response) => response.end('<html>Log in</html>'), /pinned checksum/],
  ['a 404', (_, response) => response.writeHead(404).end(), /answered 404/],
  [
    'endless redirects',
    (_, response) => response.writeHead(302, { location: '/' }).end(),
    /redirect/,
  ],
  [
    'a cut connection',
    (_, response) =>
      response
        .writeHead(200, { 'content-length': BYTES.length })
        .write(BYTES.subarray(0, 999), () => response.destroy()),
    /connection was cut/,
  ],
])('%s gives the cause and the cure, and leaves nothing behind', async (_, listener, cause) => {
  const store = storeWith({ mirror: (await serve(listener)).address });
  await store.fetch(PATH);
  const { message } = failureOf(() => store.read(PATH));
  expect(message).toMatch(cause);
  expect(message).toContain('rastrum releases install 5.1');
  expect(existsSync(store.folder)).toBe(false);
});

test('two downloads at once leave one whole file', async () => {
  const options = { cache: folderWith(), mirror: (await serve(whole)).address };
  await Promise.all([storeWith(options).fetch(PATH), storeWith(options).fetch(PATH)]);
  expect(readdirSync(join(options.cache, 'releases/5.1'))).toEqual(['mei-all.rng']);
  expect(BYTES.equals(readFileSync(join(options.cache, 'releases', PATH)))).toBe(true);
});

test('a damaged copy is fetched again', () => {
  const store = storeWith({});
  store.install(new Map([[PATH, BYTES]]));
  writeFileSync(join(store.folder, PATH), BYTES.subarray(1));
  expect(() => store.read(PATH)).toThrow(NotDownloaded);
});

test('a cache that cannot be written costs only the download', async () => {
  const store = storeWith({
    cache: join(folderWith({ file: '' }), 'file'),
    mirror: (await serve(whole)).address,
  });
  await store.fetch(PATH);
  expect(BYTES.equals(store.read(PATH))).toBe(true);
});

test('a folder of releases is read as it is, and nothing outside it', () => {
  const folder = folderWith({ [`releases/${PATH}`]: 'mine', 'secret.txt': '' });
  const store = storeWith({ releases: join(folder, 'releases'), offline: true });
  expect(String(store.read(PATH))).toBe('mine');
  expect(store.local('5.1/../../secret.txt')).toBeUndefined();
});

test.each([
  [PATH, /downloads are turned off/],
  ['5.1/mei-al.rng', /no profile "mei-al" of MEI 5\.1 can be had; did you mean "mei-all"/],
  ['5.2/mei-all.rng', /no release "5.2"/],
])('%s cannot be had offline', (path, message) => {
  expect(failureOf(() => storeWith({ offline: true }).read(path)).message).toMatch(message);
});
