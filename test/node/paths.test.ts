import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInside } from '../../src/node/files.js';
import { absolutePath, pathOfUrl, urlOfPath } from '../../src/node/paths.js';

const odd = fc.constantFrom('', '.', '..', '...', '.a', 'a b', 'é', '%41', '#', '~', 'a\n');
const step = fc.oneof({ weight: 4, arbitrary: fc.constantFrom('a', 'ab', 'b-1.mei') }, odd);
const way = fc.array(step, { maxLength: 4 }).map((steps) => steps.join('/'));
const absolute = way.map((path) => `/${path}`);
const holds = (property) => fc.assert(property, { seed: 14, numRuns: 2000 });

test('a path is resolved as Node resolves it', () => {
  const path = fc.oneof(way, absolute);
  holds(fc.property(path, path, (a, b) => absolutePath(a, b) === resolve(b, a)));
});

test('paths and URLs are converted as Node converts them', () => {
  holds(
    fc.property(absolute, (path) => {
      expect(urlOfPath(path)).toBe(pathToFileURL(path).href);
      if (sep !== '/' || path.startsWith('//')) return;
      expect(pathOfUrl(`file://${path}`)).toBe(fileURLToPath(`file://${path}`));
    }),
  );
});

test('a path is inside a folder if the way to it does not lead up', () => {
  holds(
    fc.property(absolute, absolute, (path, folder) => {
      const way = relative(folder, path);
      expect(isInside(path, folder)).toBe(way.split(sep)[0] !== '..' && !isAbsolute(way));
    }),
  );
});
