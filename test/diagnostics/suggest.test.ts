import { expect, test } from 'vitest';
import { nearestName } from '../../src/diagnostics/suggest.js';

test.each([
  ['durr', 'dur'],
  ['pnmae', 'pname'],
  ['staffdef', 'staffDef'],
  ['N', 'n'],
  ['x', undefined],
  ['colour.of.ink', undefined],
])('%s is a slip for %s', (word, expected) => {
  expect(nearestName(word, ['dur', 'dots', 'pname', 'staffDef', 'n'])).toBe(expected);
});
