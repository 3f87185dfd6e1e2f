import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from 'xspattern';
import { Failure } from '../../src/diagnostics/failure.js';
import { enumeratePattern } from '../../src/xml/regex/enumerate.js';
import { stepsAllowed } from '../../src/xml/regex/search.js';
import { Pattern } from '../../src/xml/regex.js';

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
      const ours = new Pattern(pattern, 'xsd');
      expect(all.map((text) => ours.test(text))).toEqual(expected);
      expect(all.map((text) => ours.search(text).next() !== undefined)).toEqual(expected);
      matched += expected.filter(Boolean).length;
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(matched).toBeGreaterThan(1000);
  });

  test('a mangled pattern is matched or refused', () => {
    const mangled = fc.string({ unit: fc.constantFrom(...'a1,-^$\\[]{}()|?*:pd') });
    const property = fc.property(mangled, fc.constantFrom('xsd', 'xpath'), (pattern, dialect) => {
      try {
        expect(new Pattern(pattern, dialect).test('a1')).toBeTypeOf('boolean');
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
    ['(a{0,1000}){0,1000}b', 'a'.repeat(500), false],
    ['((a{1,20}){1,20}){1,20}', `${'a'.repeat(30)}!`, false],
    ['(a|b){0,1000000}', 'ab'.repeat(100_000), true],
    ['a{30000}', 'a'.repeat(30_000), true],
  ])('%s does not backtrack', (pattern, text, expected) => {
    expect(new Pattern(pattern, 'xsd').test(text)).toBe(expected);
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
    expect(() => new Pattern(pattern, 'xsd')).toThrow(cause);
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
    ['\\p{Lu}', 'i', 'aB', 'B'],
    ['[^Q]', 'i', 'qr', 'r'],
    ['(?:(a)|b)+\\1', '', 'aba', 'aba'],
    ['A.(', 'qi', 'a.(', 'a.('],
    ['\\$\\d', '', '$٣', '$٣'],
  ])('%s with flags "%s"', (pattern, flags, text, expected) => {
    const compiled = new Pattern(pattern, 'xpath', flags);
    for (const withGroups of [false, true]) {
      const [match] = compiled.matchesIn(text, withGroups);
      expect(match && text.slice(match[0], match[1])).toBe(expected);
    }
  });

  test('an unknown flag and a forward reference are refused', () => {
    expect(() => new Pattern('a', 'xpath', 'g')).toThrow('not a flag');
    expect(() => new Pattern('\\1(a)', 'xpath')).toThrow('refers to no group');
  });
});

/** Patterns over two letters, with repeats within repeats. */
function nested(quantifiers: readonly string[], atoms = ['a', 'b', '[ab]', '.']) {
  return fc.letrec<{ choice: string; piece: string }>((tie) => ({
    choice: fc
      .array(fc.array(tie('piece'), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((pieces) => pieces.join('')).join('|')),
    piece: fc
      .tuple(
        fc.oneof(
          { maxDepth: 3, depthSize: 'large' },
          fc.constantFrom(...atoms),
          tie('choice').map((body) => `(${body})`),
        ),
        fc.constantFrom(...quantifiers),
      )
      .map((parts) => parts.join('')),
  })).choice;
}

test('where no round of a repeat is empty, the matches are those of the platform', () => {
  const short = fc.string({ unit: fc.constantFrom(...'aabc'), maxLength: 9 });
  const property = fc.property(
    nested(['', '', '+', '+?', '{2}', '{1,3}', '{1,3}?']),
    short,
    (pattern, text) => {
      const expected = [...text.matchAll(new RegExp(pattern, 'g'))].map((match) => [
        match.index,
        match.index + match[0].length,
      ]);
      const found = new Pattern(pattern, 'xpath').matchesIn(text, true);
      expect(found.map((match) => match.slice(0, 2))).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

describe('the steps that a long value takes', () => {
  /** They go on matching for a long time, and then fail. */
  const values = fc
    .tuple(fc.constantFrom('a', 'ab', 'aab', 'abbb'), fc.integer({ min: 500, max: 2000 }))
    .map(([unit, times]) => `${unit.repeat(times)}\n`);
  const dialects = fc.constantFrom('xsd', 'xpath');

  test('are at most its length times that of the pattern, without counts', () => {
    const property = fc.property(
      nested(['', '?', '*', '*']),
      values,
      dialects,
      (body, text, dialect) => {
        const pattern = `(${body})*!`;
        const search = new Pattern(pattern, dialect).search(text);
        expect(search.next()).toBeUndefined();
        expect(search.steps).toBeLessThan(4 * pattern.length * text.length);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 150 });
  });

  test('are within the stated limit with counts and back-references, or it is refused', () => {
    const outcomes = { answered: 0, refused: 0 };
    const counted = nested(['', '*', '+', '{2}', '{0,30}', '{1,1000}', '{5,}', '{0,100000}']);
    const property = fc.property(
      counted,
      fc.constantFrom('!', '\\1!'),
      values,
      (body, end, text) => {
        try {
          const search = new Pattern(`(${body})+${end}`, 'xpath').search(text);
          expect(search.next()).toBeUndefined();
          expect(search.steps).toBeLessThanOrEqual(stepsAllowed(text.length));
          outcomes.answered++;
        } catch (error) {
          expect(error).toBeInstanceOf(Failure);
          const [, steps = '0'] = /after ([\d,]+) steps|more than 250,000 parts/.exec(
            error.message,
          );
          // Taking a group's text again is counted in one go.
          expect(Number(steps.replaceAll(',', ''))).toBeLessThan(
            stepsAllowed(text.length) + text.length,
          );
          outcomes.refused++;
        }
      },
    );
    fc.assert(property, { seed: 5, numRuns: 40 });
    expect(Math.min(outcomes.answered, outcomes.refused)).toBeGreaterThan(5);
  });

  test('stay linear when each of many matches looks far ahead', () => {
    const search = new Pattern('a*b|a', 'xpath').search('a'.repeat(50_000));
    let matches = 0;
    while (search.next()) matches++;
    expect(matches).toBe(50_000);
    expect(search.steps).toBeLessThan(20 * 50_000);
  });
});

test('the values of a pattern are listed only if they are short', () => {
  const nestedCounts = (depth: number) => `${'('.repeat(depth)}a${'){2}'.repeat(depth)}`;
  expect(enumeratePattern(nestedCounts(2), 10)).toEqual(['aaaa']);
  expect(enumeratePattern(nestedCounts(50), 10)).toBeUndefined();
});

const CATEGORIES =
  'L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn';

test.each(CATEGORIES.split(' '))(
  'the category %s has its members within ASCII and beyond',
  (name) => {
    const characters = Array.from({ length: 0x100 }, (_, code) => String.fromCharCode(code));
    for (const written of [`\\p{${name}}`, `\\P{${name}}`, `[^a\\p{${name}}-]`]) {
      const [ours, native] = [new Pattern(written, 'xsd'), new RegExp(written, 'u')];
      const members = characters.filter((each) => native.test(each));
      expect(
        characters.filter((each) => ours.test(each)),
        written,
      ).toEqual(members);
      expect(
        characters.filter((each) => ours.search(each).next()),
        written,
      ).toEqual(members);
    }
  },
);
