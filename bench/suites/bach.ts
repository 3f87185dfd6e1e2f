import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Figure, median, ROOT, shared } from '../harness.js';

/** Seconds for one call, once the engine is warm. Each round runs for at least a tenth of a second. */
function timeOf(job: () => unknown): number {
  const rounds = Array.from({ length: 8 }, () => {
    const started = performance.now();
    let calls = 0;
    for (; performance.now() - started < 100; calls++) job();
    return (performance.now() - started) / 1000 / calls;
  });
  return median(rounds.slice(3));
}

export async function run(): Promise<Figure[]> {
  const { compileBach }: typeof import('../../src/bach.js') = await import(
    pathToFileURL(join(ROOT, 'dist/bach.js')).href
  );
  const loaded = createRequire(import.meta.url)('bach-cljs');
  const original: (text: string) => unknown = loaded.default ?? loaded;
  const compiles = (text: string): boolean => {
    try {
      return Boolean(original(text));
    } catch {
      return false;
    }
  };
  // The original's release on npm knows only the old dialect, and not all of that.
  const tracks = ['v2', 'real']
    .flatMap((folder) =>
      readdirSync(shared('bach', folder)).map((name) => shared('bach', folder, name)),
    )
    .filter((path) => path.endsWith('.bach'))
    .map((path) => readFileSync(path, 'utf8'))
    .filter((text) => text.includes('!Play') && compiles(text));
  const theirs = timeOf(() => tracks.map((text) => original(text)));
  const ours = timeOf(() => tracks.map((text) => compileBach(text, { version: 'v2' })));

  // A much shorter track lives and dies in V8's young generation, and so costs half as much a bar.
  const [short, long] = [5_000, 50_000].map((bars) => {
    const text = `play! [${Array.from({ length: bars }, (_, i) => `3/4 -> Chord('C${i % 97}') 1/4 -> _\n`).join('')}]`;
    return timeOf(() => compileBach(text));
  }) as [number, number];
  const times = (a: number, b: number): string =>
    `${(a * 1000).toFixed(2)} ms / ${(b * 1000).toFixed(2)} ms`;
  return [
    {
      name: `bach-cljs / ours, warm, on ${tracks.length} tracks`,
      value: theirs / ours,
      detail: times(theirs, ours),
      atLeast: 100,
    },
    {
      name: '50,000 bars / 5,000 bars',
      value: long / short,
      detail: times(long, short),
      atMost: 12,
    },
  ];
}
