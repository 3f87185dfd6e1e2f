import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { chmod, readFile, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { globSync } from 'tinyglobby';

const rawText: Plugin = {
  name: 'raw-text',
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(0, -'?raw'.length)),
      suffix: '?raw',
    }));
    bundler.onLoad({ filter: /./ }, async ({ path, suffix }) =>
      suffix === '?raw' ? { contents: await readFile(path), loader: 'text' } : undefined,
    );
  },
};

function digestOfSources(): string {
  const hash = createHash('sha256');
  for (const path of globSync(['package.json', 'src/**']).sort()) hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 16);
}

await rm('dist', { recursive: true, force: true });
await build({
  entryPoints: { rastrum: 'src/cli/main.ts', worker: 'src/node/corpus/worker.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  define: { RASTRUM_BUILD: JSON.stringify(digestOfSources()) },
  plugins: [rawText],
});
await chmod('dist/rastrum.js', 0o755);
