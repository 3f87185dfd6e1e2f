import { expect, test } from 'vitest';
import { compareGrammars } from '../../../src/relaxng/compare/compare.js';
import { documentsOf, grammarPairs, validity } from './random-grammars.js';

test('the validator bears out every verdict on random grammars', () => {
  const tally = { yes: 0, no: 0, undecided: 0, documents: 0 };
  for (const [first, second] of grammarPairs(120, 3)) {
    const comparison = compareGrammars(first.loaded.grammar, second.loaded.grammar);
    for (const [restriction, wide, narrow] of [
      [comparison.restricts, first, second],
      [comparison.extends, second, first],
    ]) {
      const about = `${narrow.text}\n\nwithin\n\n${wide.text}\n\n${JSON.stringify(restriction)}`;
      const isValid = validity(wide.loaded);
      tally[restriction.verdict]++;
      if (restriction.verdict === 'no') {
        const { counterexample } = restriction;
        const verdicts = [validity(narrow.loaded)(counterexample), isValid(counterexample)];
        expect(verdicts, about).toEqual([true, false]);
      } else if (restriction.verdict === 'yes') {
        const documents = documentsOf(narrow.loaded, 40);
        tally.documents += documents.length;
        const rejected = documents.filter((document) => !isValid(document));
        expect(rejected, about).toEqual([]);
      }
    }
  }
  expect(tally.yes).toBeGreaterThan(80);
  expect(tally.no).toBeGreaterThan(40);
  expect(tally.documents).toBeGreaterThan(500);
  expect(tally.undecided).toBeLessThan(3);
});
