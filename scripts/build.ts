import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { chmod, rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { inlining } from './inlining.js';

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
  plugins: [inlining],
});
await chmod('dist/rastrum.js', 0o755);
