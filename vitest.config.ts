import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

export default defineConfig({
  test: {
    env: { RASTRUM_OFFLINE: '1' },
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
