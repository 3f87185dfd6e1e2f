import { defineConfig } from 'vitest/config';
import { INLINERS } from './scripts/inlining.js';

const MINUTE = 60_000;

export default defineConfig({
  plugins: [
    {
      name: 'inlining',
      enforce: 'pre',
      async load(id) {
        const [, path = id, query = ''] = /^(.*)(\?\w+)$/.exec(id) ?? [];
        const inline = INLINERS[query];
        return inline && `export default ${JSON.stringify(await inline(path))}`;
      },
    },
  ],
  test: {
    env: { RASTRUM_OFFLINE: '1', no_proxy: '127.0.0.1' },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/conformance/**', 'test/browser/**'],
          testTimeout: MINUTE,
        },
      },
      ...['conformance', 'browser'].map((name) => ({
        extends: true as const,
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          testTimeout: 10 * MINUTE,
          hookTimeout: 10 * MINUTE,
        },
      })),
    ],
  },
});
