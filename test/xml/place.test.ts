import { expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import {
  attributeSpan,
  diagnoseNode,
  endTagSpan,
  markOf,
  pathOf,
  startTagSpan,
  valueSpan,
} from '../../src/xml/place.js';
import { parseXml } from '../../src/xml/read.js';

const TEXT = `<!DOCTYPE a [<!ENTITY e "<c d='1'/>"><!ATTLIST b z CDATA "0">]>\r\n<a xmlns:p="u">\r\n<b/><p:b x = '1>"' y="">  𝄞 text </p:b >&e;</a>`;
const [, first, second, supplied] = parseXml(sourceOf(TEXT)).elements;
const marked = ({ start, end }) => TEXT.slice(start, end);

test.each([
  ['an element by its name', markOf(second), 'p:b'],
  ['a start tag', startTagSpan(second), `<p:b x = '1>"' y="">`],
  ['an end tag', endTagSpan(second), '</p:b >'],
  ['an attribute', attributeSpan(second.attributes[0]), `x = '1>"'`],
  ['a value', valueSpan(second.attributes[0]), '1>"'],
  ['text without the space around it', markOf(second.children[0]), '𝄞 text'],
  ['a defaulted value by its element', valueSpan(first.attributes[0]), 'b'],
  ['what an entity supplied by the reference', valueSpan(supplied.attributes[0]), '&e;'],
])('marks %s', (_, span, expected) => {
  expect(marked(span)).toBe(expected);
});

test('an empty-element tag has no end tag', () => {
  expect(endTagSpan(first)).toBeUndefined();
});

test('a diagnostic has the line, column and path of its node', () => {
  const finding = { source: 'xml', code: 'c', message: 'm' } as const;
  expect(diagnoseNode(second.attributes[1], finding)).toMatchObject({
    line: 3,
    column: 20,
    endColumn: 21,
    path: '/a[1]/b[2]/@y',
  });
  expect(pathOf(second.children[0])).toBe('/a[1]/b[2]/text()[1]');
});
