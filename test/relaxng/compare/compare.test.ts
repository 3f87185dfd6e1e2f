import { describe, expect, test } from 'vitest';
import { compareGrammars } from '../../../src/relaxng/compare/compare.js';
import { load, loadContent } from './grammars.js';

const compare = (first: string, second: string) =>
  compareGrammars(loadContent(first).grammar, loadContent(second).grammar);
const compareValues = (first: string, second: string) =>
  compare(`attribute v { ${first} }`, `attribute v { ${second} }`);
const many = (suffix: string) =>
  Array.from({ length: 24 }, (_, n) => `element e${n} { empty }${suffix}`);

describe('grammars written differently have no difference', () => {
  test.each([
    ['a*, a*', 'a*'],
    ['(a | b)*', '(a*, b*)*'],
    ['a & b', '(a, b) | (b, a)'],
    ['a* & b*', '(b | a)*'],
    ['mixed { a* }', '(text | a)*'],
    ['a, (b, a)*', '(a, b)*, a'],
    ['a | element b { notAllowed }', 'a'],
    ['element (a | b) { empty }', 'a | b'],
    [
      'attribute p { text }?, attribute q { text }',
      'attribute q { string } & attribute p { token }?',
    ],
    ['attribute p { "x" } | attribute p { "y" }', 'attribute p { "y" | "x" }'],
    ['(attribute p { text }, a) | (attribute p { text }, b)', 'attribute p { text }, (a | b)'],
    ['attribute * { text }*', 'attribute x:* { text }*, attribute * - x:* { text }*'],
    ['element a { b | c }', 'element a { b } | element a { c }'],
    [many('?').join(' & '), many('?').reverse().join(' & ')],
  ])('%s', (first, second) => {
    expect(compare(first, second).differences).toEqual([]);
  });

  test.each([
    ['"a" | "b" | "c"', 'xsd:token { pattern = "[a-c]" }'],
    ['xsd:positiveInteger', 'xsd:integer { minExclusive = "0" }'],
    ['xsd:token { pattern = "a+" }', 'xsd:token { pattern = "aa*" }'],
    ['xsd:NMTOKENS', 'list { xsd:NMTOKEN, xsd:NMTOKEN* }'],
    [
      'xsd:integer "2" | xsd:int "3"',
      'xsd:positiveInteger { minInclusive = "2" maxInclusive = "3" }',
    ],
    ['xsd:boolean', '"true" | "false" | "1" | "0"'],
    ['xsd:decimal | xsd:integer', 'xsd:decimal'],
    ['list { ("a" | "b")+ }', 'list { xsd:token { pattern = "a|b" }+ }'],
    ['xsd:string { maxLength = "2" }', 'xsd:string { pattern = "[\\s\\S]{0,2}" }'],
  ])('%s', (first, second) => {
    expect(compareValues(first, second).differences).toEqual([]);
  });
});

describe('the second grammar restricts the first, and not the reverse', () => {
  const strictly = { restricts: { verdict: 'yes' }, extends: { verdict: 'no' } };
  test.each([
    ['a*', 'a, a?'],
    ['a & b', 'a, b'],
    ['text', 'xsd:integer'],
    ['attribute p { text }?', 'attribute p { text }'],
    ['attribute p { text }?, attribute q { text }?', 'attribute p { text } | attribute q { text }'],
    ['attribute * { text }*', 'attribute x:p { text }'],
    ['attribute * { "x" | "y" }+', 'attribute * { "x" }+ | attribute * { "y" }+'],
    ['element * { empty }', 'a | element x:* { empty }'],
    [many('?').join(' & '), many('?').slice(1).join(' & ')],
  ])('%s', (first, second) => {
    expect(compare(first, second)).toMatchObject(strictly);
  });

  test.each([
    ['xsd:NMTOKEN', 'xsd:NCName'],
    ['xsd:integer "1"', '"1"'],
    ['xsd:int { minInclusive = "2" maxInclusive = "3" }', '"2" | "3"'],
    ['"a"', 'string "a"'],
    ['xsd:decimal { maxExclusive = "5" }', 'xsd:integer { maxInclusive = "4" }'],
    ['xsd:decimal', 'xsd:integer "3"'],
    ['xsd:token { pattern = "\\d+" }', 'xsd:token { pattern = "[0-9]+" }'],
    ['xsd:token', 'xsd:token - "x"'],
    ['list { xsd:anyURI+ }', 'xsd:anyURI { pattern = "#\\S+" }'],
    ['list { xsd:integer+ }', 'list { xsd:positiveInteger, xsd:positiveInteger }'],
    ['xsd:date | xsd:gYear', 'xsd:date'],
  ])('%s', (first, second) => {
    expect(compareValues(first, second)).toMatchObject(strictly);
  });
});

describe('a change is named', () => {
  test.each([
    ['attribute p { text }?', 'empty', { kind: 'attribute', change: 'removed', attribute: 'p' }],
    [
      'empty',
      'attribute xml:id { xsd:ID }',
      { change: 'added', attribute: 'xml:id', required: true },
    ],
    ['attribute p { text }?', 'attribute p { text }', { kind: 'usage', required: true }],
    [
      'attribute p { "x" | "y" }',
      'attribute p { "x" | xsd:integer }',
      { kind: 'values', added: ['xsd:integer'], removed: ['"y"'], gained: '1', lost: 'y' },
    ],
    ['xsd:integer', 'xsd:positiveInteger', { kind: 'values', lost: '0' }],
    ['a, b', 'b, a', { kind: 'content', rearranged: true, gained: ['b', 'a'], lost: ['a', 'b'] }],
    ['a*', 'mixed { a* }', { added: ['#text'], rearranged: false, gained: ['#text'] }],
    [
      'attribute p { text }?, attribute q { text }?',
      '(attribute p { text } | attribute q { text })?',
      { kind: 'combination', lost: ['p', 'q'] },
    ],
    [
      '(attribute p { "x" }, a) | (attribute p { "y" }, b)',
      'attribute p { "x" | "y" }, (a | b)',
      { kind: 'document', change: 'added', example: '<r p="x">\n  <b/>\n</r>' },
    ],
  ])('%s to %s', (first, second, change) => {
    expect(compare(first, second).differences).toMatchObject([change]);
  });

  test('with its parents, where the element has other definitions that stay', () => {
    const within = (content: string) => `element p { element e { ${content} } }, element e { a }`;
    expect(compare(within('a'), within('a+')).differences).toMatchObject([
      { element: 'e', parents: ['p'], gained: ['a', 'a'] },
    ]);
  });

  test('for elements and roots', () => {
    const first = load('element a { element b { empty }? }').grammar;
    const second = load('element b { empty }').grammar;
    expect(compareGrammars(first, second).differences).toEqual([
      { kind: 'element', change: 'removed', element: 'a' },
      { kind: 'root', change: 'added', element: 'b' },
      { kind: 'root', change: 'removed', element: 'a' },
    ]);
  });
});

test('a counterexample gives each ID its own value', () => {
  const pair = 'element e { attribute id { xsd:ID } }, element e { attribute id { xsd:ID } }';
  expect(compare('empty', pair).restricts).toEqual({
    verdict: 'no',
    counterexample: '<r>\n  <e id="a1"/>\n  <e id="a2"/>\n</r>',
  });
});

test('what cannot be told is undecided, and counts as a difference', () => {
  const ranges = 'xsd:integer { minInclusive = "0" } | xsd:integer { maxInclusive = "0" }';
  const { restricts, differences } = compareValues(ranges, 'xsd:integer');
  expect(restricts).toEqual({
    verdict: 'undecided',
    reason: 'the datatypes of @v in <r> could not be compared',
  });
  expect(differences).toMatchObject([{ kind: 'values', undecided: true }]);
});
