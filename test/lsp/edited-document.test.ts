import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { EditedDocument } from '../../src/lsp/edited-document.js';

const text = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom('a', 'é', '\n', '\n', '\r', '\r\n'), maxLength, size: 'max' });

/** Most steps stay near the last one, as typing does. */
const step = fc.record({
  kind: fc.constantFrom('edit', 'edit', 'edit', 'edit', 'ask', 'replace'),
  move: fc.oneof(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -60, max: 60 })),
  length: fc.nat(6),
  text: text(4),
});

test('a document that is edited in a window stays the same as one that is edited whole', () => {
  const steps = fc.array(step, { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(text(80), fc.integer({ min: 1, max: 4 }), steps, (start, margin, all) => {
      const ours = new EditedDocument('file:///a.mei', 'xml', 0, start, margin);
      let expected = start;
      let offset = 0;
      for (const [version, { kind, move, length, text }] of all.entries()) {
        const plain = TextDocument.create('file:///a.mei', 'xml', 0, expected);
        offset = Math.max(0, Math.min(expected.length, offset + move));
        const position = plain.positionAt(offset);
        if (kind === 'ask') {
          const beyondItsLine = { ...position, character: position.character + length };
          expect(ours.positionAt(offset)).toEqual(position);
          expect(ours.offsetAt(beyondItsLine)).toBe(plain.offsetAt(beyondItsLine));
          continue;
        }
        const range = { start: position, end: plain.positionAt(offset + length) };
        const change = kind === 'edit' ? { range, text } : { text: text + expected };
        expected = TextDocument.update(plain, [change], version).getText();
        expect(ours.update([change], version).pieces.join('')).toBe(expected);
      }
    }),
    { seed: 14, numRuns: 1000 },
  );
});

test('typing in a long text changes only a short piece of it', () => {
  const document = new EditedDocument('file:///a.mei', 'xml', 0, '<note/>\n'.repeat(10_000));
  const at = { line: 5000, character: 5 };
  const type = (version: number) =>
    document.update([{ range: { start: at, end: at }, text: ' ' }], version).pieces;
  const [before, lines, after] = type(1);
  expect(lines?.length).toBeLessThan(4000);
  expect(type(2)).toEqual([before, lines?.replace('<note /', '<note  /'), after]);
  expect(document.version).toBe(2);
});
