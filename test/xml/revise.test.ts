import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { attribute } from '../../src/xml/navigate.js';
import { parseTolerantly } from '../../src/xml/read.js';
import { markAsEdited, revisionOf } from '../../src/xml/revise.js';

const TEXT = `<?p 0?><r xmlns="u" xmlns:x="v" xmlns:y="v">é
  <a x:k="é" xml:id="i"><b only="here">t &amp; 𝄞<?p 1?></b> <x:c/><!-- ü --></a>
  <a xmlns="w" k="a value that is no word"><b>\r\n<y:c y:k="&lt;"/>ö</b><![CDATA[<]]></a>
  <d><b k="1"/><b k="2">é</b><?p 2?></d>
</r><!-- end -->`;
const PIECES = [
  ...' 1é𝄞<"\n',
  ...['', '<e/>', '<y:c>é<f n="&#65;"/></y:c>', ' y:k="2"', ' xmlns:x="z"', '<?p 3?>', '</b><b>'],
  ' xml:id="j"',
];
const edit = fc.tuple(
  fc.noBias(fc.nat(TEXT.length)),
  fc.constantFrom(0, 0, 1, 4, 6),
  fc.constantFrom(...PIECES),
);

/** All of a document but one element, and the ids in that. */
function around({ elements, source: { text } }, row: number) {
  const { start, end } = elements[row];
  const isInside = (element) => element.start >= start && element.end <= end;
  return {
    outside: [text.slice(0, start), text.slice(end)],
    inside: elements.filter(isInside).length,
    ids: elements.filter(isInside).flatMap((element) => attribute(element, 'xml:id') ?? []),
  };
}

test('a change names one element, outside which the two versions are alike', () => {
  let changes = 0;
  fc.assert(
    fc.property(fc.array(edit, { minLength: 4, maxLength: 8 }), (edits) => {
      let earlier = parseTolerantly(sourceOf(TEXT)).document;
      for (const [at, cut, put] of edits) {
        const { text } = earlier.source;
        const edited = sourceOf(text.slice(0, at) + put + text.slice(at + cut));
        const { document, diagnostics } = parseTolerantly(edited);
        if (diagnostics.length > 0) continue;
        markAsEdited(document, earlier);
        const { change } = revisionOf(document);
        if (change) {
          changes++;
          const [before, now] = [around(earlier, change.row), around(document, change.row)];
          expect(now.outside).toEqual(before.outside);
          expect(change.addedRows).toBe(now.inside - before.inside);
          expect(change.keepsIds).toBe(now.ids.join() === before.ids.join());
        }
        earlier = document;
      }
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(changes).toBeGreaterThan(200);
});
