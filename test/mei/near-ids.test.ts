import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nearNames } from '../../src/diagnostics/suggest.js';
import { onlyNearId } from '../../src/mei/checks/near-ids.js';
import { mei, parse } from './scores.js';

test('the id that is suggested is the only one near, as among all ids as strings', () => {
  const id = fc.stringMatching(/^[abA][abAB1qé-]{0,9}$/);
  fc.assert(
    fc.property(fc.array(id, { maxLength: 6 }), id, (ids, word) => {
      const document = parse(mei(ids.map((one) => `<note xml:id="${one}"/>`).join('')));
      const near = nearNames(word, new Set(ids));
      expect(onlyNearId(document, word)).toBe(near.length === 1 ? near[0] : undefined);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
