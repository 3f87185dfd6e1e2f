import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { compileAssembly } from './assembly.js';

/** A script for a page, with all that it imports. */
async function bundleForPage(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2020',
    write: false,
    plugins: [inlining],
  });
  return outputFiles[0]?.text ?? '';
}

/** By the query of an import, as in `import text from './file?raw'`, how its text is made. */
export const INLINERS: Readonly<Record<string, (path: string) => Promise<string>>> = {
  '?raw': (path) => readFile(path, 'utf8'),
  '?bundle': bundleForPage,
  '?wasm': compileAssembly,
};

export const inlining: Plugin = {
  name: 'inlining',
  setup(bundler) {
    bundler.onResolve({ filter: /\?(raw|bundle|wasm)$/ }, ({ path, resolveDir }) => {
      const [file = '', query] = path.split('?');
      return { path: resolve(resolveDir, file), suffix: `?${query}` };
    });
    bundler.onLoad({ filter: /./ }, async ({ path, suffix }) => {
      const inline = INLINERS[suffix];
      return inline && { contents: await inline(path), loader: 'text' };
    });
  },
};
