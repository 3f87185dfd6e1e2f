import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { attribute, childElements, descendantElements, textOf } from '../../src/xml/navigate.js';
import { parseTolerantly, parseXml, readXml } from '../../src/xml/read.js';
import { memoryResources } from '../../src/xml/resources.js';
import { writeFragment } from '../../src/xml/write.js';
import { failureOf } from '../support/failure.js';

const parse = (text: string) => parseXml(sourceOf(text));
const errorIn = (text: string) => failureOf(() => parse(text)).diagnostics[0];

describe('a well-formed document', () => {
  test.each([
    ['single quotes', `<a b='1"'/>`, '<a b="1&quot;"/>'],
    ['space around the equals sign', '<a b = "1"\n/>', '<a b="1"/>'],
    [
      'CDATA and references, as one text',
      '<a>x<![CDATA[<]]>&amp;&#x1D11E;</a>',
      '<a>x&lt;&amp;𝄞</a>',
    ],
    ['CR LF and CR line ends', '<a>\r\n <b/>\r x\r\ny</a>', '<a>\n <b/>\n x\ny</a>'],
    ['white space in a value', '<a b="x\r\n\ty&#10;"/>', '<a b="x  y&#10;"/>'],
    ['comments and instructions', '<a><!-- c --><?p  d?></a>', '<a><!-- c --><?p d?></a>'],
    [
      'an entity with markup',
      '<!DOCTYPE a [<!ENTITY e "<b c=\'&f;\'/>x"><!ENTITY f "1">]><a>&e;y</a>',
      '<a><b c="1"/>xy</a>',
    ],
    [
      'a parameter entity',
      '<!DOCTYPE a [<!ENTITY % p "<!ENTITY e \'x\'>">%p;]><a>&e;</a>',
      '<a>x</a>',
    ],
    [
      'the first of two declarations',
      '<!DOCTYPE a [<!ENTITY e "1"><!ENTITY e "2">]><a>&e;</a>',
      '<a>1</a>',
    ],
    [
      'attribute defaults',
      '<!DOCTYPE a [<!ATTLIST a b CDATA "1" c ID #IMPLIED>]><a c=" x "/>',
      '<a c="x" b="1"/>',
    ],
    ['an external subset, unread', '<!DOCTYPE a SYSTEM "a.dtd" [<!ELEMENT a ANY>]><a/>', '<a/>'],
    ['names beyond ASCII', '<größe maß="1"/>', '<größe maß="1"/>'],
  ])('may have %s', (_, text, expected) => {
    expect(writeFragment(parse(text).root)).toBe(expected);
  });

  test('resolves a prefix by the nearest declaration, wherever it stands in the tag', () => {
    const { elements } = parse(
      '<p:a p:x="" xmlns:p="1" xmlns="2"><b y=""><p:a xmlns:p="3"/></b><p:a/></p:a>',
    );
    expect(elements.map(({ name }) => name.uri)).toEqual(['1', '2', '3', '1']);
    expect(elements.slice(0, 2).map((element) => element.attributeName(0).uri)).toEqual(['1', '']);
  });

  test('gives one id to a name under any prefix', () => {
    const [a, b] = childElements(parse('<r xmlns="u" xmlns:p="u"><a/><p:a/></r>').root);
    expect(a.name.id).toBe(b.name.id);
  });

  test('numbers its nodes in document order, and gives the same objects each time', () => {
    const { root, last } = parse('<a b="1">x<c d="2"/><!---->y</a>');
    expect([root, ...root.attributes, ...root.children].map((node) => node.order)).toEqual([
      1, 2, 3, 4, 6, 7,
    ]);
    expect([root.last, last]).toEqual([7, 7]);
    expect(root.children[0]).toBe(root.children[0]);
    expect([root.hasText, root.firstElement.hasText, root.ownText, textOf(root)]).toEqual([
      true,
      false,
      'xy',
      'xy',
    ]);
  });

  test('may be denser than the table first allows for', () => {
    expect(descendantElements(parse(`<a>${'<b/>'.repeat(500)}</a>`).root)).toHaveLength(500);
  });
});

describe('a malformed document', () => {
  test.each([
    ['', 'not-xml', 1, /empty/],
    ['Sonata in C', 'not-xml', 1, /not XML/],
    ['{"mnx": {}}', 'not-xml', 1, /JSON/],
    ['<a><b></a>', 'tag-mismatch', 5, /<b> is not closed before <\/a> on line 1/],
    ['<a></b>', 'tag-mismatch', 6, /does not match <a>/],
    ['<a>', 'tag-mismatch', 2, /the file ends/],
    ['<a/></a>', 'tag-mismatch', 7, /closes nothing/],
    ['<a/><b/>', 'syntax', 5, /already ended/],
    ['<a/>x', 'syntax', 5, /after the root/],
    ['<a b="1" b="2"/>', 'attribute-repeated', 10, /twice/],
    ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', 'attribute-repeated', 35, /twice/],
    ['<a b=1/>', 'syntax', 6, /quotes/],
    ['<a b=“1”/>', 'syntax', 6, /typographic quote/],
    ['<a\u00A0b="1"/>', 'syntax', 2, /U\+00A0/],
    ['<a b/>', 'syntax', 4, /no value/],
    ['<a b="1/><c/>', 'syntax', 6, /closing quote/],
    ['<a b="1"c="2"/>', 'syntax', 9, /space is missing/],
    ['<a>R & B</a>', 'syntax', 6, /&amp;/],
    ['<a>1 < 2</a>', 'syntax', 6, /&lt;/],
    ['<a>]]></a>', 'syntax', 4, /\]\]&gt;/],
    ['<a>&#0;</a>', 'syntax', 4, /not a character/],
    ['<a>\x01</a>', 'syntax', 4, /U\+0001/],
    ['<a><!-- -- --></a>', 'syntax', 9, /cannot hold "--"/],
    ['<a><!-- x</a>', 'syntax', 4, /never ends/],
    [' <?xml version="1.0"?><a/>', 'syntax', 2, /very first/],
    ['<?xml encoding="UTF-8"?><a/>', 'syntax', 1, /must read like/],
    ['<p:a/>', 'namespace', 2, /"p" is not declared/],
    ['<a xmlns:p=""/>', 'namespace', 4, /empty/],
    ['<a>&eacute;</a>', 'entity', 4, /not declared/],
    ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', 'entity', 36, /refers to itself/],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</a>', 'tag-mismatch', 36, /entity &e; ends/],
    ['<!DOCTYPE a [<!ENTITY e SYSTEM "e.xml">]><a>&e;</a>', 'entity', 45, /not read, for safety/],
  ])('%j is refused', (text, code, column, message) => {
    expect(errorIn(text)).toMatchObject({
      code,
      line: 1,
      column,
      message: expect.stringMatching(message),
    });
  });
});

describe('limits', () => {
  const levels = Array.from(
    { length: 12 },
    (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`,
  ).join('');
  test.each([
    ['an entity bomb in text', `<!DOCTYPE a [<!ENTITY e0 "ha">${levels}]><a>&e12;</a>`],
    ['an entity bomb in a value', `<!DOCTYPE a [<!ENTITY e0 "ha">${levels}]><a b="&e12;"/>`],
    ['a bomb of empty entities', `<!DOCTYPE a [<!ENTITY e0 "">${levels}]><a>&e12;</a>`],
    [
      'one large entity used often',
      `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(9999)}">]><a>${'&e;'.repeat(9999)}</a>`,
    ],
    [
      'a large default used often',
      `<!DOCTYPE a [<!ATTLIST b c CDATA "${'x'.repeat(9999)}">]><a>${'<b/>'.repeat(9999)}</a>`,
    ],
    ['1,001 levels', '<a>'.repeat(1001)],
  ])('%s is refused', (_, text) => {
    expect(errorIn(text).code).toBe('limit');
  });

  test('1,000 levels are read', () => {
    expect(parse('<a>'.repeat(1000) + '</a>'.repeat(1000)).elements).toHaveLength(1000);
  });
});

test('an ODD may use external entities, whose elements keep their own file', () => {
  const resources = memoryResources({
    'all.ent': '<!ENTITY part SYSTEM "parts/b.xml">',
    'parts/b.xml': '<?xml version="1.0" encoding="UTF-8"?>\n<b/>',
  });
  const text = '<!DOCTYPE a [<!ENTITY % all SYSTEM "all.ent"> %all;]><a>&part;</a>';
  const { root } = readXml(sourceOf(text), { resources, externalEntities: true });
  expect(root.firstElement.source.name).toBe('parts/b.xml');
  expect(failureOf(() => readXml(sourceOf(text), { resources })).diagnostics[0].code).toBe(
    'entity',
  );
});

describe('a text that is being typed', () => {
  test.each([
    ['<a><b c="1" <d/></a>', '<a><b c="1"/><d/></a>'],
    ['<a><b c\n<d/></a>', '<a><b c=""/><d/></a>'],
    ['<a><b c="x\n<d/></a>', '<a><b c="x"/><d/></a>'],
    ['<a><\n<d/></a>', '<a>\n<d/></a>'],
    ['<a><b><d/></a>', '<a><b><d/></b></a>'],
    ['<a><note></nots><d/></a>', '<a><note/><d/></a>'],
    ['<a></b><d/>', '<a><d/></a>'],
  ])('%j still gives a tree', (text, expected) => {
    const { document, diagnostics } = parseTolerantly(sourceOf(text));
    expect(writeFragment(document.root)).toBe(expected);
    expect(diagnostics.length).toBeGreaterThan(0);
  });

  test('keeps the first of two attributes', () => {
    expect(attribute(parseTolerantly(sourceOf('<a b="1" b="2"/>')).document.root, 'b')).toBe('1');
  });
});
