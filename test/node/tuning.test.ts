import { cachedDataVersionTag } from 'node:v8';
import { expect, test } from 'vitest';
import { tuneFor, withFlagsOfSavedCode } from '../../src/node/tuning.js';

test('compiled code is loaded and saved under the same flags in every kind of run', () => {
  const tags = (['brief', 'modest', 'short', 'long'] as const).map((run) => {
    tuneFor(run);
    const before = cachedDataVersionTag();
    const tag = withFlagsOfSavedCode(cachedDataVersionTag);
    expect(cachedDataVersionTag()).toBe(before);
    return tag;
  });
  expect(new Set(tags).size).toBe(1);
});
