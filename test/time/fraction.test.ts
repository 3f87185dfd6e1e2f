import { expect, test } from 'vitest';
import {
  add,
  compare,
  divide,
  formatFraction,
  fraction,
  InexactFraction,
  multiply,
  parseDecimal,
  subtract,
  ZERO,
} from '../../src/time/fraction.js';

test.each([
  [fraction(6, -8), '-3/4'],
  [add(fraction(1, 6), fraction(1, 3)), '1/2'],
  [subtract(fraction(1, 4), fraction(1, 4)), '0'],
  [multiply(fraction(2, 3), fraction(3, 8)), '1/4'],
  [divide(fraction(3, 4), fraction(1, 8)), '6'],
  [parseDecimal('-2.50'), '-5/2'],
  [parseDecimal('.1'), '1/10'],
])('%j is %s', (value, expected) => {
  expect(formatFraction(value)).toBe(expected);
});

test.each(['', '.', '1e3', '9'.repeat(20)])('%j is no exact decimal', (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});

test('refuses to round', () => {
  expect(() => multiply(fraction(1, 2 ** 40 + 1), fraction(1, 2 ** 40 + 3))).toThrow(
    InexactFraction,
  );
  expect(() => divide(fraction(1), ZERO)).toThrow(InexactFraction);
});

test('orders fractions that floating point cannot tell apart', () => {
  expect(compare(fraction(2 ** 52, 2 ** 52 + 1), fraction(2 ** 52 + 1, 2 ** 52 + 2))).toBeLessThan(
    0,
  );
});
