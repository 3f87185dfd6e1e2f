import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { inlining } from '../../scripts/inlining.js';
import { ROOT } from '../support/cli.js';

it('bundles for a browser, and imports nothing but Verovio', async () => {
  const { metafile } = await build({
    entryPoints: [join(ROOT, 'src/convert.ts')],
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    platform: 'browser',
    external: ['verovio'],
    plugins: [inlining],
  });
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  expect(imports.map(({ path, kind }) => `${kind} ${path}`).sort()).toEqual([
    'dynamic-import verovio/esm',
    'dynamic-import verovio/wasm',
  ]);
});
