import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { readCompact } from '../../src/relaxng/compact/read.js';
import { parseXml } from '../../src/xml/read.js';
import { plainlyValid } from './plain-matcher.js';
import { randomCases } from './random-grammars.js';
import { check, validatorIfCorrect, validatorOf } from './schemas.js';

const times = (length: number, item: (i: number) => string): string[] =>
  Array.from({ length }, (_, i) => item(i));

test('the memoized matcher agrees with a plain one', () => {
  const verdicts = { valid: 0, invalid: 0 };
  const property = fc.property(randomCases, ({ grammar, documents }) => {
    const validator = validatorIfCorrect(grammar);
    if (!validator) return;
    const { pattern } = readCompact(sourceOf(grammar));
    for (const xml of documents) {
      const document = parseXml(sourceOf(xml));
      const expected = plainlyValid(pattern, document.root);
      expect(validator.validate(document).length === 0, xml).toBe(expected);
      verdicts[expected ? 'valid' : 'invalid']++;
    }
  });
  fc.assert(property, { seed: 7, numRuns: 800 });
  expect(Math.min(verdicts.valid, verdicts.invalid)).toBeGreaterThan(500);
});

describe('size', () => {
  test.each([
    ['one pattern', 'a = element a { a? }'],
    ['mixed content', 'a = element a { mixed { a? } }'],
    [
      'an ambiguous grammar',
      'a = element a { (a, b?) | (c, c?) | empty } c = element a { a? } b = element b { empty }',
    ],
  ])('nesting to the limit in %s', (_, definitions) => {
    const validator = validatorOf(`start = a ${definitions}`);
    const nested = (inner: string): string => `${'<a>'.repeat(999)}${inner}${'</a>'.repeat(999)}`;
    expect(check(validator, nested(''))).toEqual([]);
    expect(check(validator, nested('<z/>'))).toMatchObject([{ code: 'element-unknown' }]);
  });

  test('a mistake at every level', () => {
    const validator = validatorOf('start = a a = element a { a? }');
    expect(check(validator, `${'<a>x'.repeat(1000)}${'</a>'.repeat(1000)}`)).toHaveLength(1000);
  });

  test.each(['|', ',', '&'])('10,000 patterns joined by %s', (operator) => {
    const members = times(10_000, (i) => `element e${i} { empty }?`);
    const validator = validatorOf(`element r { ${members.join(operator)} }`);
    expect(check(validator, '<r><e9999/></r>')).toEqual([]);
    expect(check(validator, '<r><r/></r>')).toHaveLength(1);
  });

  test('choices that offer each element in two ways, forty levels deep', () => {
    const level = (i: number) =>
      `d${i} = (d${i + 1} | element x${i} { empty }) | (d${i + 1} | text)`;
    const validator = validatorOf(
      `start = element r { d0 } ${times(40, level).join('\n')} d40 = element a { empty }`,
    );
    expect(check(validator, '<r><a/></r>')).toEqual([]);
    expect(check(validator, '<r><x7/><a/></r>')).toHaveLength(1);
  });

  test('definitions that double forty times', () => {
    const doublings = times(40, (i) => `d${i} = d${i + 1}, d${i + 1}`).join('\n');
    const validator = validatorOf(
      `start = element r { d0 } ${doublings} d40 = element a { empty }?`,
    );
    expect(check(validator, '<r><a/><a/></r>')).toEqual([]);
  });
});
