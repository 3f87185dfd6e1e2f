import { expect, test } from 'vitest';
import { diagnose } from '../../src/diagnostics/diagnostic.js';
import { formatDiagnostics } from '../../src/diagnostics/format.js';
import { sourceOf } from '../../src/diagnostics/source.js';

function format(text: string, mark: string, message = 'wrong') {
  const source = sourceOf(text, 'a.mei');
  const diagnostics = [...text.matchAll(new RegExp(mark, 'g'))].map(({ index, 0: { length } }) =>
    diagnose(
      { source, start: index, end: index + length },
      { source: 'grammar', code: 'c', message },
    ),
  );
  return formatDiagnostics(diagnostics, { sourceNamed: () => source });
}

test('shows the place, the message, the code and the marked line', () => {
  expect(format('<a>\r\n\t\t<note durr="4"/>\r\n</a>', 'durr')).toBe(
    'a.mei:2:9  error  wrong  grammar/c\n   2 | <note durr="4"/>\n     |       ^^^^\n\n',
  );
});

test('cuts a long line to a window around the mark', () => {
  const [, line, carets] = format(`${'x'.repeat(5000)}HERE${'x'.repeat(5000)}`, 'HERE').split('\n');
  expect(line).toMatch(/^ {3}1 \| …x{50}HEREx{46}…$/);
  expect(carets.indexOf('^')).toBe(line.indexOf('HERE'));
});

test('counts wide characters twice', () => {
  expect(format('音楽 x', 'x')).toContain('|      ^');
});

test('folds many identical findings', () => {
  const text = format('x\n'.repeat(300), 'x');
  expect(text.match(/error/g)).toHaveLength(3);
  expect(text).toContain(
    '… and 297 more of the same, on lines 4, 5, 6, 7, 8, 9, 10, 11 and 289 more',
  );
});

test("keeps a user's control characters out of the terminal", () => {
  expect(format('x \x1B[2J\u202E', 'x', 'a\x9B\nb')).toBe(
    'a.mei:1:1  error  a\uFFFD b  grammar/c\n   1 | x \uFFFD[2J\uFFFD\n     | ^\n\n',
  );
});
