import { cachedDataVersionTag } from 'node:v8';
import { afterEach, describe, expect, it } from 'vitest';
import { suspendTuning, tuneFor, untuned } from '../../src/node/tuning.js';

const OWN_FLAGS = cachedDataVersionTag();

describe('tuning V8', () => {
  afterEach(() => void suspendTuning());

  it.each(['brief', 'modest', 'short', 'long'] as const)(
    'is undone for compiled code in a %s run',
    (run) => {
      tuneFor(run);
      const tuned = cachedDataVersionTag();
      expect(untuned(cachedDataVersionTag)).toBe(OWN_FLAGS);
      expect(cachedDataVersionTag()).toBe(tuned);
    },
  );
});
