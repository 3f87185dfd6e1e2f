import fc from 'fast-check';
import { expect, test } from 'vitest';
import { charactersOf, commonLength, sourceInPieces } from '../../src/diagnostics/pieces.js';

const unit = fc.constantFrom('a', 'b', '€');

test('a text in pieces reads as the string that they make', () => {
  const pieces = fc.array(fc.string({ unit, maxLength: 4 }), { minLength: 2, maxLength: 5 });
  const sought = fc.string({ unit, minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(pieces, sought, fc.nat(12), fc.nat(20), (all, word, start, end) => {
      const source = sourceInPieces('a', 'memory:/a', all);
      const [ours, text] = [charactersOf(source), all.join('')];
      expect(source.text).toBe(text);
      expect(ours.length).toBe(text.length);
      expect(ours.slice(start, end)).toBe(text.slice(start, end));
      expect(ours.indexOf(word, start)).toBe(text.indexOf(word, start));
    }),
    { seed: 14, numRuns: 3000 },
  );
});

const long = 'x'.repeat(200_003);

test.each([
  ['head', `${long}a`, `${long}bc`, Infinity, long.length],
  ['tail', `a${long}`, `bc${long}`, Infinity, long.length],
  ['head', long, long, 70_000, 70_000],
  ['tail', 'abc', 'bc', Infinity, 2],
  ['head', '', 'a', Infinity, 0],
] as const)('two texts have a common %s (%#)', (side, a, b, limit, length) => {
  expect(commonLength(a, b, side, limit)).toBe(length);
});
