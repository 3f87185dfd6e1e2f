import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { readPattern } from '../../src/relaxng/read.js';
import { RELAXNG, RELAXNG_ANNOTATIONS, XSD_DATATYPES } from '../../src/xml/namespaces.js';
import { parseXml } from '../../src/xml/read.js';
import { failureOf } from '../support/failure.js';
import { check, load, validatorOf } from './schemas.js';

const DECLARATIONS = `xmlns="${RELAXNG}" xmlns:a="${RELAXNG_ANNOTATIONS}" xmlns:s="urn:s"`;
const element = (content: string): string =>
  `<element name="a" ${DECLARATIONS}>${content}</element>`;
const grammar = (content: string): string => `<grammar ${DECLARATIONS}>${content}</grammar>`;
const chain = (length: number, link: (i: number) => string): string[] =>
  Array.from({ length }, (_, i) => link(i));

describe('an incorrect grammar gets one error, at its place', () => {
  // biome-ignore format: a table
  test.each([
    [element('<optinal><text/></optinal>'), 'schema-syntax', 'optinal', 'did you mean "optional"?'],
    [element('<ref/>'), 'schema-syntax', 'ref', '<ref> needs @name'],
    [element('<text nss=""/>'), 'schema-syntax', 'nss', 'did you mean "ns"?'],
    [element('<choice/>'), 'schema-syntax', 'choice', 'needs a pattern'],
    [element('<empty/> words'), 'schema-syntax', 'words', 'cannot hold text'],
    [element('<attribute name="p:b"/>'), 'schema-syntax', 'p:b', 'the prefix "p" is not declared'],
    ['<html/>', 'schema-syntax', 'html', 'not in the RELAX NG namespace'],
    [element('<data type="integer"/>'), 'schema-datatype', 'data', 'add datatypeLibrary='],
    ['element a { xsd:intger }', 'schema-datatype', 'xsd:intger', 'did you mean "integer"?'],
    ['element a { xsd:integer { length = "1" } }', 'schema-datatype', 'xsd:integer', 'no parameter "length"'],
    ['element a { xsd:token { pattern = "(" } }', 'schema-datatype', 'xsd:token', 'not closed'],
    ['element a { xsd:integer "x" }', 'schema-datatype', 'xsd:integer', '"x" is not an integer'],
    ['start = nott note = element a { empty }', 'schema-reference', 'nott', 'did you mean "note"?'],
    ['start = element a { b } b = b?', 'schema-reference', 'b?', 'refers to itself'],
    ['start = element a { b } b = empty b = text', 'schema-reference', 'b = text', 'already a definition'],
    ['include "gone.rnc"', 'schema-reference', '"gone.rnc"', 'no such file'],
    ['include "schema"', 'schema-reference', '"schema"', 'schema includes schema'],
    ['element a { attribute b { text }, attribute b { text }? }', 'schema-restriction', 'attribute b { text }?', '@b is declared twice'],
    ['element a { xsd:integer+ }', 'schema-restriction', 'xsd:integer', 'use a list'],
    ['element a { attribute b { element c { empty } } }', 'schema-restriction', 'attribute', 'cannot hold <element>'],
    ['element a { element b { empty } & element * { empty } }', 'schema-restriction', 'element *', 'this wildcard also matches another element'],
    ['element a { xsd:ID }', 'schema-id-type', 'xsd:ID', 'the whole value of an attribute'],
    ['element a { attribute i { xsd:ID }, element * { attribute * { text }* } }', 'schema-id-type', 'attribute *', '@i on <a> is an ID elsewhere'],
  ])('%s', (schema, code, place, message) => {
    const { diagnostics } = failureOf(() => load(schema));
    expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining(message) }]);
    const start = (diagnostics[0]?.column ?? 0) - 1;
    expect(schema.slice(start, start + place.length)).toBe(place);
  });
});

describe('limits', () => {
  test('a long chain of references', () => {
    const links = chain(5000, (i) => `d${i} = d${i + 1}?`).join('\n');
    const failure = failureOf(() => load(`start = element a { d0 } ${links} d5000 = text`));
    expect(failure.diagnostics).toMatchObject([{ code: 'schema-limit' }]);
  });

  test.each([
    ['nest too deeply', 50, (next: string) => `include "${next}"`],
    ['multiply', 30, (next: string) => `include "${next}" include "${next}"`],
  ])('includes that %s', (_, length, text) => {
    const files = Object.fromEntries(chain(length, (i) => text(`${i + 1}`)).entries());
    const failure = failureOf(() => load('include "0"', { ...files, [length]: 'd |= text' }));
    expect(failure.diagnostics).toMatchObject([{ code: 'schema-limit' }]);
  });
});

test('an include overrides, combines and hands down its namespace, across syntaxes', () => {
  const schema = grammar(`
    <include href="base.rnc" ns="urn:n"><define name="b"><element name="c"><empty/></element></define></include>
    <define name="b" combine="choice"><element name="d"><empty/></element></define>`);
  const validator = validatorOf(schema, {
    'base.rnc': 'start = element a { b* } b = element b { empty }',
  });
  expect(check(validator, '<a xmlns="urn:n"><c/><d xmlns=""/></a>')).toEqual([]);
  expect(check(validator, '<a xmlns="urn:n"><b/></a>')).toHaveLength(1);
});

test('the foreign elements of every file are kept in order', () => {
  const start = '<start><element name="a"><s:one/><a:documentation/><empty/></element></start>';
  const { annotations } = load(grammar(`${start}<s:two/><include href="more"/>`), {
    more: grammar('<s:three/>'),
  });
  const names = annotations.map((it) => it.kind === 'element' && it.name.local);
  expect(names).toEqual(['one', 'two', 'three']);
});

test("an embedded pattern has XML Schema's datatypes, and documentation follows a value", () => {
  const xml = `<choice ${DECLARATIONS}><value>a</value><a:documentation>First.</a:documentation><data type="int"/></choice>`;
  const pattern = readPattern(parseXml(sourceOf(xml)).root, { isPattern: () => false });
  expect(pattern).toMatchObject({
    members: [{ documentation: 'First.' }, { library: XSD_DATATYPES }],
  });
  expect(pattern.documentation).toBeUndefined();
});
