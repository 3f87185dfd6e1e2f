import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';

/** A script for a page, with all that it imports. */
export async function bundleForPage(entry: string): Promise<string> {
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

/** `import text from './file?raw'` gives a file's text, and `?bundle` a script for a page. */
export const inlining: Plugin = {
  name: 'inlining',
  setup(bundler) {
    bundler.onResolve({ filter: /\?(raw|bundle)$/ }, ({ path, resolveDir }) => {
      const [file = '', query] = path.split('?');
      return { path: resolve(resolveDir, file), suffix: `?${query}` };
    });
    bundler.onLoad({ filter: /./ }, async ({ path, suffix }) => {
      if (suffix === '') return undefined;
      return {
        contents: await (suffix === '?raw' ? readFile(path) : bundleForPage(path)),
        loader: 'text',
      };
    });
  },
};
