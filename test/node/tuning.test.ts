import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { expect, test } from 'vitest';
import {
  currentTuning,
  expectAtLeast,
  loadOfArguments,
  tuneFor,
  withFlagsOfSavedCode,
} from '../../src/node/tuning.js';
import { folderWith } from '../support/cli.js';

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

test.runIf(process.versions.node.startsWith('20.'))(
  'more work never shortens what is expected of a run',
  () => {
    tuneFor('modest');
    const after = (['brief', 'short', 'modest'] as const).map((run) => {
      expectAtLeast(run);
      return currentTuning();
    });
    expect(after).toEqual(['modest', 'short', 'short']);
  },
);

test.each([
  [['small.mei'], 'little'],
  [['small.mei', '--strict'], 'little'],
  [['small.mei', 'large.mei'], 'some'],
  [['small.mei', 'more'], 'any'],
  [['small.mei', '*.xml'], 'any'],
  [['small.mei', '-'], 'any'],
  [['missing.mei'], 'any'],
])('the load of %j is %s', (args, load) => {
  const folder = folderWith({
    'small.mei': 'a',
    'large.mei': 'a'.repeat(200_000),
    'more/a.mei': 'a',
  });
  expect(loadOfArguments(args.map((arg) => (arg.startsWith('-') ? arg : join(folder, arg))))).toBe(
    load,
  );
});
