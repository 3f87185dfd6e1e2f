import { expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { compareRules } from '../../src/schematron/compare.js';
import { loadRules } from '../../src/schematron/load.js';
import { SCHEMATRON } from '../../src/xml/namespaces.js';
import { parseXml } from '../../src/xml/read.js';
import { NO_RESOURCES } from '../../src/xml/resources.js';

function rules(body: string) {
  const head = `<schema xmlns="${SCHEMATRON}" queryBinding="xslt2">`;
  const prefixes = ['m', 'mei'].map((prefix) => `<ns prefix="${prefix}" uri="urn:m"/>`).join('');
  const xml = `${head}${prefixes}<ns prefix="other" uri="urn:o"/>${body}</schema>`;
  return loadRules(parseXml(sourceOf(xml)), NO_RESOURCES);
}

const BASE = `<let name="top" value="9"/>
  <pattern id="p"><rule context="m:note">
    <let name="limit" value="$top - 1"/><let name="spare" value="1"/>
    <assert test="@oct lt $limit or @type = 'a b'">Too high: <value-of select="@oct"/></assert>
  </rule></pattern>`;

const compare = (from: string, to: string) =>
  compareRules(rules(BASE), rules(BASE.replace(from, to)));

test.each([
  ['another id', 'id="p"', 'id="q"'],
  ['another prefix', 'm:note', 'mei:note'],
  ['spacing in a test', '@type = ', '@type=(: kind :)'],
  ['other quotes', "'a b'", '&quot;a b&quot;'],
  ['a wrapped message', 'Too high', '\n  Too\n  high'],
  ['the default role spelt out', '<assert', '<assert role="error"'],
  ['a variable that is not used', 'value="1"', 'value="2"'],
])('%s is no difference', (_, from, to) => {
  expect(compare(from, to)).toEqual([]);
});

test.each([
  ['context', 'm:note', 'other:note'],
  ['test', "'a b'", "'a  b'"],
  ['role', '<assert', '<assert role="warning"'],
  ['message', 'select="@oct"', 'select="@pname"'],
  ['uses', 'value="9"', 'value="8"'],
  ['phases', '<pattern', '<phase id="late"><active pattern="p"/></phase><pattern'],
])('a change of %s is named', (field, from, to) => {
  expect(compare(from, to)).toMatchObject([{ change: 'changed', fields: [field] }]);
});

test('a schema without rules has lost them all', () => {
  expect(compareRules(rules(BASE), undefined)).toMatchObject([
    { change: 'removed', before: { context: 'm:note', message: 'Too high: {@oct}' } },
  ]);
});
