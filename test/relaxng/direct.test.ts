import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { readCompact } from '../../src/relaxng/compact/read.js';
import { loadDirectly } from '../../src/relaxng/direct/load.js';
import { writeRng } from '../../src/relaxng/write/xml.js';
import { RELAXNG, RELAXNG_ANNOTATIONS } from '../../src/xml/namespaces.js';
import { parseXml } from '../../src/xml/read.js';
import { randomCases } from './random-grammars.js';
import { agreesIfDirect, SCORE } from './schemas.js';

const inXml = (compact: string): string => writeRng(readCompact(sourceOf(compact)));
const grammar = (content: string): string =>
  `<grammar xmlns="${RELAXNG}" xmlns:a="${RELAXNG_ANNOTATIONS}" xmlns:s="urn:s">${content}</grammar>`;
const starting = (content: string, rest = ''): string =>
  grammar(`<start><element name="a">${content}</element></start>${rest}`);

describe('a grammar that is loaded directly is the same as by the general way', () => {
  // biome-ignore format: a table
  test.each([
    ['a score', inXml(SCORE)],
    ['annotations', starting('<s:one/><a:documentation/><empty><s:two/></empty><s:three/>', '<div><s:four/></div>')],
    ['name classes', starting('<element><anyName><s:dropped/><except><name>b</name></except></anyName><text/></element>')],
    ['namespaces', starting('<group ns="urn:g"><attribute name="b"/><attribute name="c" ns="urn:c"/><element name="s:d"><text/></element><element name="e"><text/></element></group>')],
    ['combined definitions', starting('<ref name="b"/>', '<define name="b"><text/></define><define name="b" combine="choice"><empty/></define>')],
    ['a loop that nothing reaches', starting('<empty/>', '<define name="b"><optional><ref name="b"/></optional></define>')],
    ['values in pieces', starting('<choice><value/><value> </value><value>a<!-- -->b</value><value type="string">&lt;</value></choice>')],
    ['an exception', starting('<data type="token"><except><s:dropped/><value>b</value><value>c</value></except></data>')],
    ['mixed content', starting('<mixed><notAllowed/></mixed>')],
  ])('with %s', (_, text) => {
    expect(agreesIfDirect(text)).toBe(true);
  });

  /** Each is a slip, or something rare, put in after a tag or into one. */
  const CHANGES = [
    ...[
      'x',
      '<s:x/>',
      '<empty/>',
      '<text/>',
      '<ref name="e1"/>',
      '<ref name="#start"/>',
      '<param name="length">1</param>',
      '<start/>',
    ].map((markup) => `>${markup}`),
    ...[
      'ns="urn:n"',
      'combine="choice"',
      'combine="interleave"',
      'type="token"',
      'datatypeLibrary=""',
      'datatypeLibrary="#"',
      's:x=""',
      'x=""',
    ].map((attribute) => ` ${attribute}>`),
  ];

  test('with random grammars, also after a random change', () => {
    let loaded = 0;
    const property = fc.property(
      randomCases,
      fc.nat(),
      fc.constantFrom(...CHANGES),
      (random, seed, change) => {
        const text = inXml(random.grammar);
        const ends = [...text.matchAll(/<[a-z][^>]*?(?=\/?>)/g)].map(
          (tag) => tag.index + tag[0].length,
        );
        const at = ends[seed % ends.length] as number;
        const [into, after] = change.split(/>(.*)/);
        const changed = text.slice(0, at) + into + text.slice(at).replace('>', `>${after}`);
        loaded += [text, changed].filter(
          (each) => isWellFormed(each) && agreesIfDirect(each),
        ).length;
      },
    );
    fc.assert(property, { seed: 14, numRuns: 300 });
    expect(loaded).toBeGreaterThan(50);
  });
});

test('a grammar with a wildcard that takes an ID is left to the general way, which reports it', () => {
  const text = inXml(
    'start = element a { attribute i { xsd:ID }, element * { attribute * { text }* } }',
  );
  expect(loadDirectly(parseXml(sourceOf(text)))).toBeUndefined();
});

function isWellFormed(text: string): boolean {
  try {
    return Boolean(parseXml(sourceOf(text)));
  } catch {
    return false;
  }
}
