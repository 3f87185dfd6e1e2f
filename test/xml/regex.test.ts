import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from 'xspattern';
import { Failure } from '../../src/diagnostics/failure.js';
import { compileXsdPattern } from '../../src/xml/regex/match.js';
import { translateRegex } from '../../src/xml/regex.js';

const ATOMS =
  String.raw`a b 1 - ^ $ é 𝄞 . \. \d \D \s \S \w \W \i \I \c \C \n \p{Lu} \P{L} \p{IsGreek}
  \P{IsBasicLatin} [ab] [^a] [a-z-[b]] [^\d-[a]] [\S\n] [-a] [a-] [\i-[:]] [+\-]`.split(/\s+/);

const patterns = fc.letrec<{ choice: string; piece: string }>((tie) => ({
  choice: fc
    .array(fc.array(tie('piece'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.join('')).join('|')),
  piece: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...ATOMS),
        tie('choice').map((body) => `(${body})`),
      ),
      fc.constantFrom('', '', '?', '*', '+', '{2}', '{0,2}', '{1,}', '{0}'),
    )
    .map((parts) => parts.join('')),
})).choice;

const texts = fc.string({ unit: fc.constantFrom(...'aab1A-.: \né𝄞λ٣^$'), maxLength: 4 });

describe("XML Schema's patterns", () => {
  test('both engines agree with xspattern', () => {
    let matched = 0;
    const property = fc.property(patterns, fc.array(texts, { minLength: 20 }), (pattern, all) => {
      const expected = all.map(compile(pattern));
      const native = translateRegex(pattern, 'xsd');
      expect(all.map((text) => native.test(text))).toEqual(expected);
      expect(all.map(compileXsdPattern(pattern))).toEqual(expected);
      matched += expected.filter(Boolean).length;
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(matched).toBeGreaterThan(1000);
  });

  test('a mangled pattern is translated or refused', () => {
    const mangled = fc.string({ unit: fc.constantFrom(...'a1,-^$\\[]{}()|?*:pd') });
    const property = fc.property(mangled, fc.constantFrom('xsd', 'xpath'), (pattern, dialect) => {
      try {
        expect(translateRegex(pattern, dialect)).toBeInstanceOf(RegExp);
      } catch (error) {
        expect(error).toBeInstanceOf(Failure);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });

  test.each([
    ['(a|a)*', `${'a'.repeat(100_000)}!`, false],
    ['[0-9]+(\\.?[0-9]*)?%', '1'.repeat(300_000), false],
    ['(a?){0,1000000}b', 'aab', true],
    ['a{30000}', 'a'.repeat(30_000), true],
  ])('%s does not backtrack', (pattern, text, expected) => {
    expect(compileXsdPattern(pattern)(text)).toBe(expected);
  });

  test.each([
    ['(a', 'not closed'],
    ['a)', 'closes no group'],
    ['[z-a]', 'wrong way round'],
    ['a{2,1}', 'wrong way round'],
    ['a*?', 'needs a backslash'],
    ['\\b', 'not an escape'],
    ['\\p{IsNowhere}', 'no Unicode category or block'],
    ['('.repeat(5000), 'nest more than'],
  ])('refusal %#', (pattern, cause) => {
    expect(() => compileXsdPattern(pattern)).toThrow(cause);
  });
});

describe("XPath's patterns", () => {
  test.each([
    ['b+?', '', 'abbc', 'b'],
    ['^b', '', 'a\nb', undefined],
    ['^b$', 'm', 'a\nb\nc', 'b'],
    ['^b', 'm', 'a\rb', undefined],
    ['a.b', '', 'a\nb', undefined],
    ['a.b', 's', 'a\nb', 'a\nb'],
    ['(?:x)?(a|b)\\11', '', 'abb1', 'bb1'],
    ['a b[ ]', 'x', 'ab ', 'ab '],
    ['A.(', 'qi', 'a.(', 'a.('],
    ['\\$\\d', '', '$٣', '$٣'],
  ])('%s with flags "%s"', (pattern, flags, text, expected) => {
    expect(translateRegex(pattern, 'xpath', flags).exec(text)?.[0]).toBe(expected);
  });

  test('an unknown flag and a forward reference are refused', () => {
    expect(() => translateRegex('a', 'xpath', 'g')).toThrow('not a flag');
    expect(() => translateRegex('\\1(a)', 'xpath')).toThrow('refers to no group');
  });
});
