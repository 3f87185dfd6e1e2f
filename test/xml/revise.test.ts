import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionAt, sourceOf } from '../../src/diagnostics/source.js';
import { elementsById, instructionsNamed } from '../../src/xml/navigate.js';
import { parseTolerantly } from '../../src/xml/read.js';
import { revise } from '../../src/xml/revise.js';
import { outlineOf } from '../support/tree.js';

const TEXT = `<?p 0?><r xmlns="u" xmlns:x="v" xmlns:y="v">é
  <a x:k="é" xml:id="i"><b only="here">t &amp; 𝄞<?p 1?></b> <x:c/><!-- ü --></a>
  <a xmlns="w" k="a value that is no word"><b>\r\n<y:c y:k="&lt;"/>ö</b><![CDATA[<]]></a>
  <d xml:id="j"><b k="#i" l="#j"/><b k="1" to="#j"/><b k="2">é</b><?p 2?></d>
</r><!-- end -->`;
const PIECES = [
  ...' 1é𝄞<"\n',
  ...['', '<e/>', '<y:c>é<f n="&#65;"/></y:c>', ' y:k="2"', ' xmlns:x="z"', '<?p 3?>', '</b><b>'],
  ' xml:id="j"',
  ' to="#i"',
];
const edit = fc.tuple(
  fc.noBias(fc.nat(TEXT.length)),
  fc.constantFrom(0, 0, 1, 4, 6),
  fc.constantFrom(...PIECES),
);

const factsOf = (document) => ({
  tree: outlineOf(document),
  names: document.table.spellings.flatMap((name) => name?.id ?? []),
  instructions: instructionsNamed(document, 'p').map(({ order }) => order),
  places: document.elements.map(({ source, end }) => positionAt(source, end)),
  targets: Array.from({ length: document.table.attributeCount }, (_, row) =>
    elementsById(document).targetOf(row),
  ),
  ids: ['i', 'j', 'i1', '1j'].map((id) => elementsById(document).rowOf(id)),
  hasOwnSource: document.elements.every(({ source }) => source === document.source),
});

test('a tree that is revised edit by edit is the one that parsing its text gives', () => {
  let revisions = 0;
  fc.assert(
    fc.property(fc.array(edit, { minLength: 4, maxLength: 8 }), (edits) => {
      let { document } = parseTolerantly(sourceOf(TEXT));
      const versions = [];
      for (const [at, cut, put] of edits) {
        const { text: before } = document.source;
        const text = before.slice(0, at) + put + before.slice(at + cut);
        const fresh = parseTolerantly(sourceOf(text));
        const revised = revise(document, sourceOf(text));
        if (!revised) continue;
        revisions++;
        expect(fresh.diagnostics).toEqual([]);
        expect(factsOf(revised)).toEqual(factsOf(fresh.document));
        document = revised;
        versions.push([revised, fresh.document]);
      }
      // The earlier versions have handed their memory down.
      for (const [version, fresh] of versions) expect(factsOf(version)).toEqual(factsOf(fresh));
      const [[first] = []] = versions;
      const branch = first && revise(first, sourceOf(first.source.text.replace('<d ', '<d  ')));
      if (branch)
        expect(factsOf(branch)).toEqual(
          factsOf(parseTolerantly(sourceOf(branch.source.text)).document),
        );
      expect(factsOf(document)).toEqual(
        factsOf(parseTolerantly(sourceOf(document.source.text)).document),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(revisions).toBeGreaterThan(200);
});
