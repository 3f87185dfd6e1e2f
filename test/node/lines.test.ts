import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineText } from '../../src/diagnostics/source.js';
import { lineReaderOf } from '../../src/node/lines.js';
import { decode } from '../../src/xml/decode.js';

const fileOf = (content: Buffer) => ({ name: 'a', url: 'memory:/a', content });

test('a line of the bytes is the line of the decoded text', () => {
  const piece = fc.constantFrom('<a/>', ' ', 'é', '𝄞', '\uFEFF', '\n', '\n', '\r\n');
  const lines = fc.array(fc.integer({ min: 1, max: 8 }));
  const property = fc.property(fc.array(piece), lines, (pieces, asked) => {
    const file = fileOf(Buffer.from(pieces.join('')));
    const source = decode(file);
    expect(asked.map(lineReaderOf(file))).toEqual(asked.map((line) => lineText(source, line)));
  });
  fc.assert(property, { seed: 14, numRuns: 500 });
});

test.each([
  ['a lone carriage return', Buffer.from('<a>\r</a>')],
  ['bytes that are not UTF-8', Buffer.from('<a>é</a>', 'latin1')],
  ['UTF-16', Buffer.from('<a/>', 'utf16le')],
  ['another encoding declared', Buffer.from('<?xml version="1.0" encoding="latin1"?><a>é</a>')],
])('a file with %s is left to be decoded', (_, content) => {
  expect(lineReaderOf(fileOf(content))).toBeUndefined();
});
