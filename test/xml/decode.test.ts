import { expect, test } from 'vitest';
import { decode } from '../../src/xml/decode.js';
import { failureOf } from '../support/failure.js';

const read = (content: Uint8Array) => decode({ name: 'a.mei', url: 'memory:/a.mei', content }).text;
const declaring = (encoding: string, text: string) =>
  `<?xml version='1.0' encoding='${encoding}'?>\n<a>${text}</a>`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
const TEXT = declaring('UTF-16', 'Dvořák 𝄞');

test.each([
  ['UTF-8 that says it is UTF-16', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16 LE with a mark', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16 BE with a mark', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16 LE without a mark', utf16(TEXT)],
  ['UTF-16 BE without a mark', utf16(TEXT).swap16()],
  ['UTF-32', utf32(`\uFEFF${TEXT}`)],
])('reads %s', (_, bytes) => {
  expect(read(bytes)).toBe(TEXT);
});

test.each([
  ['ISO-8859-1', '\xE9', 'é'],
  ['windows-1252', '\x93\x80', '“€'],
  ['ISO-8859-2', '\xF8', 'ř'],
  ['Shift_JIS', '\x89\xB9', '音'],
])('reads declared %s', (encoding, bytes, text) => {
  expect(read(Buffer.from(declaring(encoding, bytes), 'latin1'))).toBe(declaring(encoding, text));
});

test.each([
  ['an undeclared legacy encoding', '<a>\nFaur\xE9</a>', { code: 'encoding', line: 2, column: 5 }],
  [
    'an unknown encoding',
    declaring('klingon', ''),
    { code: 'encoding', message: expect.stringContaining('klingon') },
  ],
  ['an archive', 'PK\x03\x04\xFF', { code: 'not-xml', message: expect.stringContaining('ZIP') }],
])('refuses %s', (_, bytes, expected) => {
  expect(failureOf(() => read(Buffer.from(bytes, 'latin1'))).diagnostics).toMatchObject([expected]);
});
