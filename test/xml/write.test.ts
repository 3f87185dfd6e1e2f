import { expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { parseXml } from '../../src/xml/read.js';
import { markup, writeFragment } from '../../src/xml/write.js';

test.each([
  [
    'indents elements',
    markup('a', { b: 1, c: undefined }, [markup('d'), undefined]),
    '<a b="1">\n  <d/>\n</a>',
  ],
  [
    'adds no space to text',
    markup('a', {}, ['x', markup('b', {}, [markup('c')])]),
    '<a>x<b><c/></b></a>',
  ],
  [
    'keeps text as text',
    markup('a', { b: '"<\n' }, ['<&\0']),
    '<a b="&quot;&lt;&#10;">&lt;&amp;\uFFFD</a>',
  ],
  ['keeps a comment a comment', { kind: 'comment', value: '--><a/>-' }, '<!--- -><a/>- -->'],
])('%s', (_, content, expected) => {
  expect(writeFragment(content)).toBe(expected);
});

test('a copied element brings the namespaces that its new place lacks', () => {
  const copied = parseXml(sourceOf('<r xmlns:p="1" xmlns:q="2"><c/></r>')).root.firstElement;
  expect(writeFragment(markup('a', { xmlns: 'u', 'xmlns:p': '1' }, [copied]))).toContain(
    '<c xmlns="" xmlns:q="2"/>',
  );
});
