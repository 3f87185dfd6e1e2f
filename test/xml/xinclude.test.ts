import { expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { diagnoseNode } from '../../src/xml/place.js';
import { readXml } from '../../src/xml/read.js';
import { memoryResources } from '../../src/xml/resources.js';
import { writeFragment } from '../../src/xml/write.js';
import { failureOf } from '../support/failure.js';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const bomb = Array.from({ length: 12 }, (_, i) => [
  `${i}.xml`,
  `<b ${XI}>${`<xi:include href="${i + 1}.xml"/>`.repeat(10)}</b>`,
]);
const resources = memoryResources({
  'parts/b.xml': '\n<b><c xml:id="c1"/><d/></b>',
  'parts/nested.xml': `<xi:include ${XI} href="b.xml" xpointer="element(/1/2)"/>`,
  'note.txt': '1 < 2',
  'broken.xml': '<b>',
  'loop.xml': `<b ${XI}><xi:include href="loop.xml"/></b>`,
  ...Object.fromEntries(bomb),
  '12.xml': '<b/>',
});
const read = (content: string) => readXml(sourceOf(`<a ${XI}>${content}</a>`), { resources });

test.each([
  ['a whole file', '<xi:include href="parts/b.xml"/>', '<b><c xml:id="c1"/><d/></b>'],
  ['an element by its id', '<xi:include href="parts/b.xml" xpointer="c1"/>', '<c xml:id="c1"/>'],
  ['a file that includes another', '<xi:include href="parts/nested.xml"/>', '<d/>'],
  ['by a Windows path', '<xi:include href="parts\\nested.xml"/>', '<d/>'],
  ['against xml:base', '<xi:include xml:base="parts/" href="nested.xml"/>', '<d/>'],
  ['text', 'if <xi:include href="note.txt" parse="text"/>', 'if 1 &lt; 2'],
  [
    'a fallback',
    '<xi:include href="gone.xml"><xi:fallback><e/></xi:fallback></xi:include>',
    '<e/>',
  ],
  [
    'a part of the same file',
    '<e xml:id="e"/><xi:include xpointer="e"/>',
    '<e xml:id="e"/><e xml:id="e"/>',
  ],
])('includes %s', (_, content, expected) => {
  expect(writeFragment(read(content).root)).toBe(`<a ${XI}>${expected}</a>`);
});

test('an included element is reported in its own file', () => {
  const element = read('<xi:include href="parts/b.xml"/>').elements[2];
  const diagnostic = diagnoseNode(element, { source: 'xml', code: 'c', message: 'm' });
  expect(diagnostic).toMatchObject({
    file: 'parts/b.xml',
    line: 2,
    column: 5,
    path: '/a[1]/b[1]/c[1]',
  });
});

test.each([
  ['a missing file', '<xi:include href="gone.xml"/>', 'include', /no such file/],
  [
    'a missing id',
    '<xi:include href="parts/b.xml" xpointer="c2"/>',
    'include',
    /did you mean "c1"/,
  ],
  ['a fragment', '<xi:include href="parts/b.xml#c1"/>', 'include', /@xpointer/],
  [
    'a broken file, fallback or not',
    '<xi:include href="broken.xml"><xi:fallback/></xi:include>',
    'tag-mismatch',
    /<b>/,
  ],
  ['a cycle', '<xi:include href="loop.xml"/>', 'include', /loop.xml includes loop.xml/],
  ['a bomb', '<xi:include href="0.xml"/>', 'limit', /repeated includes/],
])('refuses %s', (_, content, code, message) => {
  expect(failureOf(() => read(content)).diagnostics).toMatchObject([
    { code, message: expect.stringMatching(message) },
  ]);
});
