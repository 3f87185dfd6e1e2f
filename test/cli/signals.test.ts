import { expect, test } from 'vitest';
import { uninterrupted } from '../../src/cli/signals.js';

test('signals are held back only while the write lasts, also if it fails', async () => {
  const listeners = () => process.listenerCount('SIGTERM');
  const before = listeners();
  expect(await uninterrupted(listeners)).toBe(before + 1);
  await expect(uninterrupted(() => JSON.parse(''))).rejects.toThrow();
  expect(listeners()).toBe(before);
});
