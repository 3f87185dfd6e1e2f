import { copyFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';
import { inlining } from './inlining.js';

/** The studio's page and its two workers, in `dist/studio`. Verovio is not among them. */
export async function buildStudio(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: ['page/main.ts', 'page/style.css', 'workers/language.ts', 'workers/music.ts'].map(
      (path) => `src/studio/${path}`,
    ),
    entryNames: '[name]',
    outdir: 'dist/studio',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    external: ['verovio'],
    plugins: [inlining],
    metafile: true,
  });
  for (const name of ['index.html', 'icon.svg'])
    copyFileSync(`src/studio/page/${name}`, `dist/studio/${name}`);
  return metafile;
}
