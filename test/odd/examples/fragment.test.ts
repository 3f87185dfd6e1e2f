import { describe, expect, it } from 'vitest';
import { Failure } from '../../../src/diagnostics/failure.js';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { fragmentOf } from '../../../src/odd/examples/fragment.js';
import { TEI_EXAMPLES } from '../../../src/xml/namespaces.js';
import { parseXml } from '../../../src/xml/read.js';

function written(content: string, doctype = '') {
  const source = sourceOf(`${doctype}<egXML xmlns="${TEI_EXAMPLES}">${content}</egXML>`);
  const fragment = fragmentOf(parseXml(source).root, 'urn:m');
  return fragment.write(fragment.nodes);
}

describe('what an example holds', () => {
  it.each([
    ['elements', '<a n="1"><b/></a>', '<a xmlns="urn:m" n="1"><b></b></a>'],
    ['escaped text', '&lt;a n="1"/&gt;', '<a xmlns="urn:m" n="1"></a>'],
    ['a CDATA section', '<![CDATA[<a>&amp;</a>]]>', '<a xmlns="urn:m">&amp;</a>'],
    [
      'a quoted document',
      '<![CDATA[<?xml version="1.0"?><a/>]]>',
      `${' '.repeat(21)}<a xmlns="urn:m"></a>`,
    ],
    ['several elements', '<a/><b/>', '<a xmlns="urn:m"></a><b xmlns="urn:m"></b>'],
    ['another namespace', '<a xmlns="urn:other"/>', '<a xmlns="urn:other"></a>'],
    [
      'a prefix for examples',
      `<a xmlns:e="${TEI_EXAMPLES}"/>`,
      '<a xmlns="urn:m" xmlns:e="urn:m"></a>',
    ],
    ['a sign in text beside elements', '<a/>&lt;', '<a xmlns="urn:m"></a>&lt;'],
    ['an expectation', '<?expect x?><a/>', '<a xmlns="urn:m"></a>'],
  ])('is written from %s', (_, content, expected) => {
    expect(written(content).text).toBe(expected);
  });

  it.each([
    ['an attribute', "<a\n  dur = 'four'/>", 'dur', ''],
    ['a part of a value', '<a dur="three four"/>', 'four', ''],
    ['text', '<a>\n four </a>', '\n four ', ''],
    ['escaped text', '&lt;a n="&#x1D11E;"\r\n dur="four"/&gt;', 'four', ''],
    ['a CDATA section', ' <![CDATA[\r\n<a\r\n dur="four"/>]]>', 'four', ''],
    [
      'text after an entity',
      '<a>&e;<b dur="four"/></a>',
      'four',
      '<!DOCTYPE egXML [<!ENTITY e "long">]>',
    ],
  ])('traces %s to its place', (_, content, part, doctype) => {
    const traced = written(content, doctype);
    const start = traced.text.indexOf(part);
    const span = traced.originOf(start, start + part.length);
    expect(span?.source.text.slice(span.start, span.end)).toBe(part.trim());
  });

  it('places an error of escaped text in the ODD', () => {
    let failure: unknown;
    try {
      written('\n&lt;a&gt;\n\n&lt;b n=1/&gt;&lt;/a&gt;');
    } catch (error) {
      failure = error;
    }
    expect(failure).toBeInstanceOf(Failure);
    expect((failure as Failure).diagnostics).toMatchObject([
      { source: 'xml', file: 'input', line: 4 },
    ]);
  });
});
