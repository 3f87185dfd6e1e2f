import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { readCompact } from '../../../src/relaxng/compact/read.js';
import { readSchema } from '../../../src/relaxng/read.js';
import { writeCompact } from '../../../src/relaxng/write/compact.js';
import { writeRng } from '../../../src/relaxng/write/xml.js';
import { parseXml } from '../../../src/xml/read.js';

const read = (text: string) => readCompact(sourceOf(text, 'test.rnc'));
const readRng = (text: string) => readSchema(parseXml(sourceOf(text, 'test.rng')).root);

/** Each is written as the compact writer writes it. */
const GRAMMARS = [
  'start = element a { (b | c)*, (d & e)?, (f+)? }\n',
  'default namespace = "urn:a"\nnamespace local = ""\n\nstart = element local:a { attribute b { text }, element c { empty } }\n',
  'default namespace = "urn:a"\nnamespace p = "urn:p"\n\nstart = element * - (a | (p:* - p:b)) { attribute xml:id { xsd:ID } }\n',
  'namespace inherited = inherit\n\nstart = element inherited:* { attribute inherited:a { text } }\n',
  '\\element |= list { (xsd:token { pattern = "a" } - string "b")+ }\n',
  `a = "say " ~ '"x" ' ~ "'y'" | "\\x{5C}x{41}" | "\\x{A}" | ""\n`,
  'default namespace = "urn:a"\nnamespace p = "urn:p"\n\ninclude "memory:/x.rnc" inherit = p { a = element b { empty } }\n',
  'div { a = grammar { start = parent a } }\n',
  'default namespace = "urn:a"\nnamespace p = "urn:p"\n\na = xsd:QName "p:b" | xsd:QName "c"\n',
  'namespace a = "http://relaxng.org/ns/compatibility/annotations/1.0"\n\n## Of x.\nx =\n  ## Of <b> & c.\n  [ a:defaultValue = "1" ]\n  attribute b { text }?\n',
  'namespace s = "urn:s"\n\na =\n  element a { empty }\n  >> s:rule [ test = "@a < 1" "text" b [ ] ]\n',
];

describe.each(GRAMMARS)('%s', (text) => {
  test('is written back as it was', () => {
    expect(writeCompact(read(text))).toBe(text);
  });
  test('survives the XML syntax', () => {
    expect(writeCompact(readRng(writeRng(read(text))))).toBe(text);
  });
});

test('the compact syntax refuses to refer to a grammar in the other', () => {
  expect(() => writeCompact(read('include "x.rng"'))).toThrow('cannot refer to memory:/x.rng');
});
