import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { toSchemaSyntax } from '../../../src/odd/emit/grammar.js';
import { Census } from '../../../src/odd/infer/census.js';
import { inferOdd, likelySource } from '../../../src/odd/infer/infer.js';
import { simplify } from '../../../src/relaxng/simplify.js';
import { createGrammarValidator } from '../../../src/relaxng/validator.js';
import { parseXml } from '../../../src/xml/read.js';
import { memoryResources } from '../../../src/xml/resources.js';

const attributes = (...names: string[]) =>
  `<attList>${names.map((name) => `<attDef ident="${name}"/>`).join('')}</attList>`;
const memberOf = (...keys: string[]) =>
  `<classes>${keys.map((key) => `<memberOf key="${key}"/>`).join('')}</classes>`;

const SOURCE = `<schemaSpec xmlns="http://www.tei-c.org/ns/1.0" ident="music" ns="urn:m" start="score">
  <moduleSpec ident="base"/><moduleSpec ident="types"/><moduleSpec ident="words"/>
  <dataSpec ident="data.COUNT" module="types"><content><dataRef name="integer"/></content></dataSpec>
  <classSpec ident="att.common" type="atts" module="base">${attributes('n', 'label', 'type')}</classSpec>
  <classSpec ident="att.version" type="atts" module="base">${attributes('meiversion')}</classSpec>
  <classSpec ident="att.timed" type="atts" module="base">${memberOf('att.common')}
    <attList>
      <attDef ident="dur"><datatype><dataRef key="data.COUNT"/></datatype></attDef>
      <attDef ident="type" mode="change"><valList type="closed"><valItem ident="cue"/></valList></attDef>
    </attList>
  </classSpec>
  <classSpec ident="model.event" type="model" module="base"/>
  <elementSpec ident="score" module="base">${memberOf('att.common', 'att.version')}
    <content><classRef key="model.event" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>
  <elementSpec ident="note" module="base">${memberOf('att.timed', 'model.event')}${attributes('pname', 'oct')}</elementSpec>
  <elementSpec ident="rest" module="base">${memberOf('att.timed', 'model.event')}</elementSpec>
  <elementSpec ident="extra" module="base">${memberOf('model.event')}<content><anyElement/></content></elementSpec>
  <elementSpec ident="syl" module="words">${memberOf('model.event')}</elementSpec>
  <elementSpec ident="unit" module="types"/>
</schemaSpec>`;

const resources = memoryResources({ 'source.odd': SOURCE });
const parse = (xml: string) => parseXml(sourceOf(xml.replace(/^<\w+/, '$& xmlns="urn:m"')));

function censusOf(corpus: string[]) {
  const census = new Census();
  for (const xml of corpus) census.add(parse(xml));
  return census;
}

function infer(...corpus: string[]) {
  const options = { resources, source: 'memory:/source.odd', ident: 'corpus' };
  const { odd, model, diagnostics } = inferOdd(censusOf(corpus), options);
  const validator = createGrammarValidator(simplify(toSchemaSyntax(model), resources).grammar);
  const isValid = (xml: string) => validator.validate(parse(xml)).length === 0;
  return { odd, isValid, warnings: diagnostics.map(({ message }) => message) };
}

describe('the ODD of a corpus', () => {
  const corpus = [
    '<score n="1"><note pname="c" dur="4" type="cue"/></score>',
    '<score><rest/></score>',
  ];

  test('accepts the corpus without warnings', () => {
    const { isValid, warnings } = infer(...corpus);
    expect([corpus.map(isValid), warnings]).toEqual([[true, true], []]);
  });

  test.each([
    ['an unused element', '<score><syl/></score>'],
    ['an unused attribute of a class', '<score label="a"/>'],
    ['an unused attribute of an element', '<score><note oct="4"/></score>'],
    ['an attribute that only another element uses', '<score><note n="1"/></score>'],
    ['a value that the datatype forbids', '<score><note dur="long"/></score>'],
    ['a value that an override forbids', '<score><note type="grace"/></score>'],
    ['another root', '<note/>'],
  ])('rejects %s', (_, xml) => {
    expect(infer(...corpus).isValid(xml)).toBe(false);
  });

  test('takes only the modules that it needs', () => {
    expect(infer(...corpus).odd.match(/<moduleRef.*/g)).toEqual([
      '<moduleRef key="base" include="note rest score"/>',
      '<moduleRef key="types" except="unit"/>',
    ]);
  });
});

describe('what the source lacks', () => {
  test.each([
    ['<score><note pnam="c"/></score>', true, /no attribute "pnam".*adds it; did you mean "pname"/],
    ['<score xmlns:x="urn:x" x:own="1"/>', true, /no attribute "x:own"/],
    ['<score><nota><inner/></nota></score>', false, /no element <nota>.*did you mean "note"/],
    ['<score><note xmlns=""/></score>', false, /give it the namespace urn:m/],
  ])('is reported once in %s', (xml, valid, warning) => {
    const { isValid, warnings } = infer(xml);
    expect([isValid(xml), warnings]).toEqual([valid, [expect.stringMatching(warning)]]);
  });

  test.each(['<note meiversion="5.1"/>', '<score><extra><own xmlns="urn:x"/></extra></score>'])(
    'is not held against %s',
    (xml) => {
      const { isValid, warnings } = infer(xml);
      expect([isValid(xml), warnings]).toEqual([true, []]);
    },
  );

  test('ends the job where it is every root', () => {
    expect(() => infer('<other/>')).toThrow('no file has a root element that the source');
  });
});

test.each([
  [['4.0.1', '3.0.0', '4.0.1'], 'v4.0.1'],
  [['5.0+CMN'], 'v5.0'],
  [['2013'], 'v5.1'],
])('a corpus in the versions %j has the source %s', (versions, name) => {
  const census = censusOf(versions.map((version) => `<score meiversion="${version}"/>`));
  expect(likelySource(census)).toContain(name);
});
