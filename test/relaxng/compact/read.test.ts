import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Failure } from '../../../src/diagnostics/failure.js';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { readCompact } from '../../../src/relaxng/compact/read.js';
import { SCHEMATRON } from '../../../src/xml/namespaces.js';
import { attribute, childElement, textOf } from '../../../src/xml/navigate.js';
import { diagnoseNode } from '../../../src/xml/place.js';
import { load } from '../compare/grammars.js';

const read = (text: string) => readCompact(sourceOf(text, 'test.rnc'));

function errorIn(text: string) {
  try {
    read(text);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const [{ line, column, message }] = error.diagnostics;
    return `${line}:${column} ${message}`;
  }
  return undefined;
}

describe('reads', () => {
  test.each([
    ['a keyword as a name', 'element text { \\text }', { content: { kind: 'ref', name: 'text' } }],
    ['escapes, even in keywords', '\\x{65}mpty', { kind: 'empty' }],
    ['joined literals', `"a" ~ '"' ~ """\r\n\\x{D}"""`, { value: 'a"\n\r' }],
    ['an inherited namespace', 'element a { empty }', { name: { uri: undefined } }],
    [
      'attributes in no namespace',
      'default namespace = "u" attribute a { text }',
      { name: { uri: '' } },
    ],
    ['documentation', '## One\n## two\n# no\nempty', { documentation: 'One\ntwo' }],
    ['an exception', 'xsd:token - "a"', { kind: 'data', except: { value: 'a' } }],
    ['a combination', 'a &= b', { components: [{ name: 'a', combine: 'interleave' }] }],
    [
      'an include',
      'namespace p = "u" include "x.rnc" inherit = p { start = a }',
      { components: [{ url: 'memory:/x.rnc', ns: 'u', components: [{ kind: 'start' }] }] },
    ],
  ])('%s', (_, text, pattern) => {
    expect(read(text).pattern).toMatchObject(pattern);
  });
});

describe('places an error', () => {
  test.each([
    ['start = a, b | c', '1:14 "," and "|" need parentheses'],
    [
      'start = element a {\n  b\n  c }',
      '3:3 expected "}" to close the "{" of line 1, but found "c"',
    ],
    ['text = empty', '1:1 "text" is a keyword'],
    [
      'namespace mei = "u" element mie:a { empty }',
      '1:29 the prefix "mie" is not declared; did you mean "mei"?',
    ],
    ['start = "a\n"', '1:9 this literal is not closed on its line'],
    ['\\x{41}\\x{41} = 4', '1:16 "4" is not a name'],
    ['<grammar/>', '1:1 "<" has no meaning'],
    ['('.repeat(10_000), '1:251 brackets are nested more than 250 deep'],
    ['a ['.repeat(10_000), '1:753 brackets are nested'],
    ['element a { '.repeat(10_000), '1:3011 brackets are nested'],
  ])('case %#', (text, start) => {
    expect(errorIn(text)?.slice(0, start.length)).toBe(start);
  });
});

const WITH_RULES = `default namespace = "urn:a"
namespace s = "${SCHEMATRON}"
## The root.
start = element a { (attribute b { xsd:int { minInclusive = "1" } }?, list { "x"+ }) | grammar { start = parent c } }
s:pattern [
  s:rule [ context = "a" s:assert [ test = "@b" "Needs " s:name [] ] ]
]
c |= [ s:p [ "x" ] ] element * - (d | s:*) { mixed { empty } } >> s:p []
`;

test('gives embedded rules as elements with their places', () => {
  const pattern = load(WITH_RULES).annotations.find(({ name }) => name.local === 'pattern');
  const assertion = childElement(childElement(pattern, SCHEMATRON, 'rule'), SCHEMATRON, 'assert');
  expect([attribute(assertion, 'test'), textOf(assertion)]).toEqual(['@b', 'Needs ']);
  const finding = { source: 'rules', code: 'any', message: '' } as const;
  expect(diagnoseNode(assertion, finding)).toMatchObject({ line: 6, column: 26 });
});

test('mangled text is read or refused with a place, and nothing else', () => {
  const insertion = fc.oneof(
    fc.constantFrom(
      ..."{ } [ ] ( ) \" ''' \\ \\x{ ## >> ~ - = * : \0 \uD800 div include".split(' '),
    ),
    fc.string({ maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(WITH_RULES.length), fc.nat(12), insertion), {
    minLength: 1,
    maxLength: 4,
  });
  const check = (list: [number, number, string][]) => {
    const mangled = list.reduce(
      (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
      WITH_RULES,
    );
    expect(errorIn(mangled) ?? '1:1 read').toMatch(/^\d+:\d+ \S/);
  };
  fc.assert(fc.property(edits, check), { seed: 7, numRuns: 3000 });
});
