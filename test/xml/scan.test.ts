import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Failure } from '../../src/diagnostics/failure.js';
import { positionAt, sourceOf, textIn } from '../../src/diagnostics/source.js';
import { Arena } from '../../src/xml/arena.js';
import { decode } from '../../src/xml/decode.js';
import { nameId } from '../../src/xml/name.js';
import {
  attribute,
  attributesNamed,
  elementsById,
  instructionsNamed,
} from '../../src/xml/navigate.js';
import { Parser } from '../../src/xml/parse/parser.js';
import { endTagSpan, startTagSpan, valueSpan } from '../../src/xml/place.js';
import { parseResource } from '../../src/xml/read.js';
import { scan } from '../../src/xml/scan/scanner.js';
import { outlineOf } from '../support/tree.js';

/* The byte scanner against the general parser, and the index of ids against a plain map. */

const TEXT = `<?xml version="1.0" encoding="UTF-8"?>\n<?p d?><!-- é -->
<mei xmlns="u" xmlns:x='v' xmlns:y="v">\r\n        <!-- c\r\n --><?p  d\r?>
\t<x:a x:b="1 &lt;\r\n2" c='é"' d = "" xml:id="a1">t𝄞&#65;<![CDATA[<&]]> ]\r\n</x:a >
  <y:a y:b="a value that is no word" xml:id=" a2" to="#a1"/> <![CDATA[ ]]>
  <n xmlns="" xml:id="é" to='#a2'>wörds\r<n to="#é" xml:id="a1" abcde="abcdf"/><a-name-longer-than-a-vector/>&#32;</n></mei>\n<!---->\n`;
const PIECES = [
  ...'<>/="\'&;#: \n\r\t-]![?ax1é𝄞\u0001\u00A0\uFEFF\uFFFD\uFFFF',
  ...['&amp;', '&#x0;', '&e;', '</n>', '<n>', '<n/>', '-->', ']]>', ' xmlns:y="w"', ' c=""', 'xml'],
  ...['<![CDATA[]]>', `<!--${'long '.repeat(50)}-->`, 'lông '.repeat(50), ' '.repeat(250)],
];

const edits = <Piece>(pieces: fc.Arbitrary<Piece>) =>
  fc.array(fc.tuple(fc.noBias(fc.nat(TEXT.length)), fc.nat(2), pieces), { maxLength: 2 });
const mangled = edits(fc.constantFrom('', ...PIECES)).map((all) =>
  all.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), TEXT),
);

const windowSize = fc.option(fc.noBias(fc.integer({ min: 70, max: 200 })), { nil: undefined });

const encode = (text: string) => new TextEncoder().encode(text);
const generally = (source) => new Parser(source, { tolerant: false }).parse();

function outcomeOf(parse) {
  try {
    return outlineOf(parse());
  } catch (error) {
    if (error instanceof Failure) return error.diagnostics;
    throw error;
  }
}

test('the scanner declines, or gives the tree of the general parser with every offset', () => {
  let scanned = 0;
  fc.assert(
    fc.property(mangled, windowSize, (text, size) => {
      const document = scan(sourceOf(text), encode(text), { windowSize: size });
      if (!document) return;
      scanned++;
      expect(outlineOf(document)).toEqual(outcomeOf(() => generally(sourceOf(text))));
    }),
    { seed: 1, numRuns: 2500 },
  );
  expect(scanned).toBeGreaterThan(900);
});

test('damaged bytes give what decoding them first would', () => {
  const byte = fc.constantFrom(0, 0x80, 0xbb, 0xbf, 0xc0, 0xc3, 0xed, 0xef, 0xf0, 0xff);
  fc.assert(
    fc.property(edits(byte), fc.constantFrom('', '\uFEFF', '\uFEFF\uFEFF'), (all, mark) => {
      const bytes = [...encode(mark + TEXT)];
      for (const [at, cut, put] of all) bytes.splice(at, cut, put);
      const resource = { name: 'a', url: 'memory:/a', content: new Uint8Array(bytes) };
      expect(outcomeOf(() => parseResource(resource))).toEqual(
        outcomeOf(() => generally(decode(resource))),
      );
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test('a file that is cut off anywhere inside its root is declined', () => {
  for (let end = 0; end < TEXT.indexOf('</mei>') + 6; end++) {
    expect(scan(sourceOf(''), encode(TEXT).subarray(0, end))).toBeUndefined();
  }
});

test('the index of ids agrees with a map', () => {
  fc.assert(
    fc.property(mangled, (text) => {
      const document = scan(sourceOf(text), encode(text));
      if (!document) return;
      const plain = new Map();
      for (const element of document.elements.toReversed()) {
        const id = attribute(element, 'xml:id');
        if (id !== undefined) plain.set(id.trim(), element.index);
      }
      const ids = elementsById(document);
      expect([...ids.keys()].map((id) => [id, ids.get(id)?.index])).toEqual([...plain]);
      expect(ids.size).toBe(plain.size);
      for (const { parent, order, value } of attributesNamed(document, nameId('', 'to'))) {
        const row = document.table.firstAttributes[parent.index] + order - parent.order - 1;
        const target = value.startsWith('#') ? plain.get(value.slice(1)) : undefined;
        expect(ids.targetOf(row)).toBe(target ?? -1);
      }
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test('a table that outgrows its first guess, and the words, loses nothing', () => {
  const text = `<a>${Array.from({ length: 3000 }, (_, i) => `<b c="${i}" xml:id="i${i}"/> `).join('')}</a>`;
  const document = scan(sourceOf(text), encode(text));
  const ids = elementsById(document);
  for (let i = 0; i < 3000; i++) expect(attribute(ids.get(`i${i}`), 'c')).toBe(String(i));
  expect(outlineOf(document)).toEqual(outlineOf(generally(sourceOf(text))));
});

test('instructions are found by their target, in document order', () => {
  const text = '<?p 1?><a><?p 2?><b><?p 3?><?q 0?></b><?p 4?></a><?p 5?>';
  const found = instructionsNamed(scan(sourceOf(text), encode(text)), 'p');
  expect(found.map(({ value }) => value).join('')).toBe('12345');
});

test('excerpts and positions from the bytes are those of the decoded text', () => {
  const offset = fc.noBias(fc.nat(TEXT.length + 9));
  fc.assert(
    fc.property(mangled, offset, offset, (text, start, end) => {
      const source = sourceOf(text);
      if (!scan(source, encode(text))) return;
      expect(textIn({ source, start, end })).toBe(text.slice(start, end));
      expect(positionAt(source, end)).toEqual(positionAt(sourceOf(text), end));
    }),
    { seed: 4, numRuns: 3000 },
  );
});

test('a long tag has its whole span', () => {
  const text = `<a b="${'>é'.repeat(900)}" c='${'x'.repeat(3000)}'>é</a${' '.repeat(900)}>`;
  const { root } = scan(sourceOf(text), encode(text));
  expect(`${textIn(startTagSpan(root))}é${textIn(endTagSpan(root))}`).toBe(text);
  expect(root.attributes.map(valueSpan).map(textIn)).toEqual(['>é'.repeat(900), 'x'.repeat(3000)]);
});

test('lines are found across windows', () => {
  fc.assert(
    fc.property(mangled, windowSize, (text, size) => {
      const [source, plain] = [sourceOf(text), sourceOf(text)];
      if (!scan(source, encode(text), { windowSize: size })) return;
      const offsets = [...text.matchAll(/[<\r\n]/g)].map(({ index }) => index);
      const placesIn = (each) => offsets.map((offset) => positionAt(each, offset));
      expect(placesIn(source)).toEqual(placesIn(plain));
    }),
    { seed: 4, numRuns: 300 },
  );
});

test.each([
  ['an overlong form', [0xc1, 0xbf]],
  ['an overlong form of three bytes', [0xe0, 0x9f, 0xbf]],
  ['a surrogate', [0xed, 0xa0, 0x80]],
  ['a code point past the last', [0xf4, 0x90, 0x80, 0x80]],
  ['U+FFFE', [0xef, 0xbf, 0xbe]],
  ['five bytes', [0xf8, 0x88, 0x80, 0x80, 0x80]],
])('%s is declined', (_, bytes) => {
  const content = new Uint8Array([...encode('<a>'), ...bytes, ...encode('</a>')]);
  expect(scan(sourceOf(''), content)).toBeUndefined();
});

test('the index that the scanner builds agrees with the one built from any table', () => {
  const name = fc.constantFrom('a', 'b', 'n1', 'n2', '_.-', 'a-name-longer-than-a-vector');
  const pointer = fc.oneof(name, fc.constantFrom('', '1', 'a b', 'a #b', 'é'));
  const element = fc
    .tuple(fc.option(name), pointer)
    .map(([id, to]) => `<n${id ? ` xml:id="${id}"` : ''} to="#${to}"/>`);
  const factsOf = (document) => {
    const ids = elementsById(document);
    const targets = Array.from({ length: document.table.attributeCount }, (_, i) =>
      ids.targetOf(i),
    );
    return [ids.size, ids.hasRepeats, [...ids.keys()].map((id) => ids.rowOf(id)), targets];
  };
  fc.assert(
    fc.property(fc.array(element, { maxLength: 12 }), windowSize, (elements, size) => {
      const text = `<r>${elements.join('')}</r>`;
      const document = scan(sourceOf(text), encode(text), {
        windowSize: Math.max(size ?? 999, 90),
      });
      expect(document.table.scannedIds).toBeDefined();
      expect(factsOf(document)).toEqual(factsOf(generally(sourceOf(text))));
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('tags have one form if they differ only in the names in their ids and pointers', () => {
  const tags = [
    '<n xml:id="a" k="1" to="#a"/>',
    "<n  xml:id='b' k='1' to='#c'></n>",
    '<n xml:id="c" k="2" to="#a"/>',
    '<n k="1" xml:id="d" to="#a"/>',
    '<m xml:id="e" k="1" to="#a"/>',
    '<n xml:id="f" k="1" to="#a" xmlns="u"/>',
    '<n xml:id="g" k="1" to="#a #b"/>',
    '<n xml:id="1" k="1" to="#a"/>',
    '<n xml:id="h" k="&#49;" to="#a"/>',
  ];
  const text = `<r>${tags.join('')}</r>`;
  const { table } = scan(sourceOf(text), encode(text));
  const forms = [...table.forms.subarray(1, table.size)];
  expect(forms.map((form) => form && forms.indexOf(form) + 1)).toEqual([1, 1, 3, 4, 5, 6, 0, 0, 0]);
  expect(scan(sourceOf(tags[0]), encode(tags[0])).table.forms[0]).toBe(forms[0]);
});

test('texts are still scanned after more names than the kernel has room for', () => {
  const withNames = (from, count) =>
    `<r>${Array.from({ length: count }, (_, i) => `<n${from + i}/>`).join('')}</r>`;
  const tooMany = withNames(0, 9000);
  expect(scan(sourceOf(tooMany), encode(tooMany))).toBeUndefined();
  for (const from of [9000, 12_000, 15_000]) {
    const text = withNames(from, 3000);
    expect(scan(sourceOf(text), encode(text)).elementAt(3000).name.local).toBe(`n${from + 2999}`);
  }
});

test('a table in an arena is the same, whatever was there before', () => {
  const arena = new Arena();
  const factsOf = (document) => [
    outlineOf(document),
    document.elements.map(({ source, end }) => positionAt(source, end)),
    Array.from({ length: document.table.attributeCount }, (_, i) =>
      elementsById(document).targetOf(i),
    ),
  ];
  fc.assert(
    fc.property(mangled, windowSize, (text, size) => {
      arena.clear();
      arena.take(5000).fill(7);
      arena.clear();
      const lent = scan(sourceOf(text), encode(text), { arena, windowSize: size });
      if (lent) expect(factsOf(lent)).toEqual(factsOf(generally(sourceOf(text))));
    }),
    { seed: 6, numRuns: 200 },
  );
});

test.each([
  ['elements', '<a/>'],
  ['leaves', 'x<a/>'],
  ['attributes', `<a${[...'abcdefghijklmnopqrstuvwxyz'].map((name) => ` ${name}=""`).join('')}/>`],
  ['lines', '\n'.repeat(99).concat('<a/>')],
])('windows that are full of %s lose nothing', (_, piece) => {
  const text = `<r>${piece.repeat(300_000 / piece.length)}</r>`;
  const cellsOf = ({ table, source }) =>
    [
      table.names.subarray(0, table.size),
      table.starts.subarray(0, table.size),
      table.leavesThrough.subarray(0, table.size),
      table.attributeStarts.subarray(0, table.attributeCount),
      table.leafEnds.subarray(0, table.leafCount),
      positionAt(source, text.length).line,
    ].join(' ');
  expect(cellsOf(scan(sourceOf(text), encode(text)))).toBe(cellsOf(generally(sourceOf(text))));
});
