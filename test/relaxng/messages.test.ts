import { describe, expect, test } from 'vitest';
import type { Diagnostic, Range } from '../../src/diagnostics/diagnostic.js';
import {
  check,
  HEAD,
  inLayer,
  inMeasure,
  inScore,
  MEASURE,
  SCORE,
  validatorOf,
} from './schemas.js';

const validator = validatorOf(SCORE);
const inHead = (content: string): string => inScore(`<head>${content}</head>${MEASURE}`);
const withSlur = (attributes: string): string => inMeasure(`<layer/><slur ${attributes}/>`);
const marked = (xml: string, { column, endColumn }: Range): string =>
  xml.slice(column - 1, endColumn - 1);

function applyFix(xml: string, { fixes }: Diagnostic): string {
  const [fix] = fixes ?? [];
  if (!fix) throw new Error('there is no fix');
  return xml.slice(0, fix.column - 1) + fix.text + xml.slice(fix.endColumn - 1);
}

describe('one mistake gives one diagnostic', () => {
  // biome-ignore format: a table
  test.each([
    [inLayer('<note durr="4"/>'), 'attribute-unknown', 'durr', '<note> has no attribute "durr"; did you mean "dur"?'],
    [inLayer('<note octave="4"/>'), 'attribute-unknown', 'octave', '<note> has no attribute "octave"; did you mean "oct"?'],
    [inLayer('<note id="a"/>'), 'attribute-unknown', 'id', '<note> has no attribute "id"; did you mean "xml:id"?'],
    [inLayer('<note curve="above"/>'), 'attribute-unknown', 'curve', '<note> has no attribute "curve"; it may stand on <slur>'],
    [inLayer('<rest dur="4"/>'), 'attribute-unknown', 'dur', '<rest> has no attribute "dur"; it takes none'],
    [withSlur('curv="above" beat="1"'), 'attribute-unknown', 'curv', '<slur> has no attribute "curv"; did you mean "curve"?'],
    [withSlur('curve="above" beat="1" start="a"'), 'attribute-conflict', 'start', '<slur> cannot have @start together with beat="1"'],
    [withSlur('beat="1"'), 'attribute-missing', 'slur', '<slur> needs @curve'],
    [withSlur('curve="above"'), 'attribute-missing', 'slur', '<slur> needs @beat or @start'],
    [withSlur('curve="up" beat="1"'), 'attribute-value', 'up', '"up" is not a value of @curve on <slur>; use above or below'],
    [inLayer('<note pname="h"/>'), 'attribute-value', 'h', '"h" is not a value of @pname on <note>; use a, b, c, d, e, f or g'],
    [inLayer('<note dur="3"/>'), 'attribute-value', '3', '"3" is not a value of @dur on <note>; use breve, 1, 2, 4 or 32'],
    [inLayer('<note oct="10"/>'), 'attribute-value', '10', '"10" is not a value of @oct on <note>; use an integer from 0 to 9'],
    [inLayer('<note cue=""/>'), 'attribute-value', '', '@cue on <note> cannot be empty; use true or false'],
    [inLayer('<note size="9"/>'), 'attribute-value', '9', '"9" is not a value of @size on <note>; use text that matches \\d+(pt|vu) (such as 1pt)'],
    [inLayer('<note artic="acc stac"/>'), 'attribute-value', 'stac', '"stac" is not a value of @artic on <note>; did you mean "stacc"?'],
    [inLayer('<note xml:id="a b"/>'), 'attribute-value', 'a b', '"a b" is not a value of @xml:id on <note>; it cannot hold spaces'],
    [inLayer('<note xml:id="a"/><note xml:id=" a"/>'), 'id-duplicate', ' a', 'the ID "a" already belongs to the <note> on line 1'],
    [withSlur('curve="above" start="n1"'), 'id-unknown', 'n1', 'no element has the ID "n1"'],
    [inLayer('<nott/>'), 'element-unknown', 'nott', 'the schema has no element <nott>; did you mean <note>?'],
    [inHead('<titel/>'), 'element-unknown', 'titel', 'the schema has no element <titel>; did you mean <title>?'],
    [inHead('<name><title/></name>'), 'element-unknown', 'name', 'the schema has no element <name>; use <title>'],
    [inLayer('<x:y xmlns:x="urn:x"><x:z/></x:y>'), 'element-unknown', 'x:y', 'the schema has no element <x:y> in the namespace urn:x; use <edit>, <note> or <rest>'],
    [`<score>${HEAD}${MEASURE}</score>`, 'element-namespace', 'score', '<score> is in no namespace, but belongs in the namespace urn:music'],
    ['<note xmlns="urn:music"/>', 'element-misplaced', 'note', '<note> cannot be the root element; use <score>'],
    [inMeasure('<layer/><note/>'), 'element-misplaced', 'note', '<note> is not allowed in <measure>; it may stand in <layer> or <edit>'],
    [inMeasure('<note/>'), 'element-misplaced', 'note', '<note> is not allowed in <measure>; it may stand in <layer> or <edit>'],
    [inHead('<date>1800</date><title/>'), 'element-misplaced', 'date', '<date> comes too early in <head>; <title> must come first'],
    [inScore(MEASURE + HEAD), 'element-misplaced', 'measure', '<measure> comes too early in <score>; <head> must come first'],
    [inHead('<title/><editor/><date>1800</date>'), 'element-misplaced', 'date', '<date> must come before <editor> in <head>'],
    [inScore(`${HEAD}${MEASURE}<end/>${MEASURE.repeat(5)}`), 'element-misplaced', 'measure', '<measure> must come before <end> in <score>'],
    [inHead('<title/><title/>'), 'element-misplaced', 'title', '<head> cannot have another <title>'],
    [inHead('<title/><editor/><composer/>'), 'element-misplaced', 'composer', '<head> cannot have <composer> as well as <editor>'],
    [inScore(MEASURE.repeat(3)), 'element-missing', 'measure', '<score> needs <head> before <measure>'],
    [inHead(''), 'element-missing', '</head>', '<head> is incomplete; it needs <title>'],
    [inScore(HEAD), 'element-missing', '</score>', '<score> is incomplete; it needs <edit> or <measure>'],
    [inLayer(' la <note/>'), 'text-not-allowed', 'la', 'the text "la" is not allowed in <layer>; use <edit>, <note> or <rest>'],
    [inHead('Sonata'), 'text-not-allowed', 'Sonata', 'the text "Sonata" is not allowed in <head>; put it in <title>'],
    [inHead('<title/><date> c. 1800 </date>'), 'text-value', 'c. 1800', '"c. 1800" is not a value of <date>; use a year (YYYY)'],
    [inHead('<title/><date/>'), 'text-value', 'date', '<date> cannot be empty; use a year (YYYY)'],
  ])('%s', (xml, code, mark, message) => {
    const found = check(validator, xml).map((it) => [it.code, marked(xml, it), it.message]);
    expect(found).toEqual([[code, mark, message]]);
  });
});

describe('checking goes on', () => {
  test.each([
    ['inside a misplaced element', inMeasure('<layer/><note pname="h"/>')],
    ['inside a misspelt element', inLayer('<nott pname="h"/>')],
    ['inside an unknown element', inLayer('<wrapper><note pname="h"/></wrapper>')],
    ['after a misplaced element', inLayer('<title/><note pname="h"/>')],
    ['after text', inLayer('la<note pname="h"/>')],
    ['in the wrong namespace', inLayer('<note pname="h"/>').replace('urn:music', 'urn:musik')],
  ])('%s', (_, xml) => {
    expect(check(validator, xml)).toMatchObject([{}, { code: 'attribute-value' }]);
  });
});

describe('a fix cures the mistake', () => {
  test.each([
    inLayer('<note durr="4"/>'),
    inLayer('<note pname="C"/>'),
    inLayer('<note cue="True"/>'),
    inLayer('<note x="1,5"/>'),
    inLayer("<note artic='stacc  stac ten'/>"),
    inLayer('<nott/>'),
    inMeasure('<layr><note/></layr >'),
    inMeasure('<m:layr xmlns:m="urn:music"></m:layr>'),
    inMeasure('<layer><note xml:id="note1"/></layer><slur curve="above" start="note2"/>'),
    inLayer('').replace('<score', '<score version="4.0"'),
    inLayer('').replace(' xmlns="urn:music"', ''),
    inLayer('').replace('urn:music', 'urn:musik'),
  ])('%s', (xml) => {
    const [first] = check(validator, xml);
    expect(check(validator, applyFix(xml, first as Diagnostic))).toEqual([]);
  });

  test('a missing attribute is added, with its value where there is only one', () => {
    const xml = '<a n="1"/>';
    const schema = 'element a { attribute n { text }, attribute v { "1" }, attribute w { text } }';
    const [missing] = check(validatorOf(schema), xml);
    expect(applyFix(xml, missing as Diagnostic)).toBe('<a n="1" v="1" w=""/>');
  });

  test('there is none for what an entity supplies', () => {
    const xml = `<!DOCTYPE score [<!ENTITY n "<nott durr='4'/>">]>${inLayer('&n;')}`;
    expect(check(validator, xml).map(({ fixes }) => fixes)).toEqual([undefined, undefined]);
  });
});

test('any element can be the root of a fragment', () => {
  expect(check(validator, '<note xmlns="urn:music" dur="4"/>', { anyRoot: true })).toEqual([]);
  expect(check(validator, '<note xmlns="urn:music" dur="5"/>', { anyRoot: true })).toHaveLength(1);
});

test('the caller says where else a name belongs, once for all that is alike', () => {
  const asked: string[] = [];
  const elsewhere = (kind: string, _: unknown, name: string): string => {
    asked.push(`${kind} ${name}`);
    return 'it belongs to MEI 3.0.0';
  };
  const found = check(validator, inLayer('<note durr="4" oct="x"/><ligature/>'.repeat(3)), {
    elsewhere,
  });
  expect(asked.toSorted()).toEqual(['attribute durr', 'element ligature', 'value oct']);
  expect(found[0]?.message).toBe(
    '<note> has no attribute "durr"; it belongs to MEI 3.0.0; did you mean "dur"?',
  );
});

test('IDs do not carry over to the next document', () => {
  const xml = inLayer('<note xml:id="a"/>');
  expect([...check(validator, xml), ...check(validator, xml)]).toEqual([]);
});

test('of two near names, the one that has the attributes is meant', () => {
  const schema = 'element a { element corr { empty } | element chord { attribute dur { text } } }';
  const [found] = check(validatorOf(schema), '<a><cord dur="4"/></a>');
  expect(found?.message).toContain('did you mean <chord>?');
});

test('xml:id and an ID of another name share one space', () => {
  const schema = `element a {
    (element b { attribute xml:id { xsd:ID } } | element c { attribute id { xsd:ID } } |
     element plain { attribute xml:id { text } })* }`;
  const codes = (content: string) =>
    check(validatorOf(schema), `<a>${content}</a>`).map(({ code }) => code);
  expect(codes('<b xml:id="x"/><c id="x"/>')).toEqual(['id-duplicate']);
  expect(codes('<c id="x"/><b xml:id="x"/>')).toEqual(['id-duplicate']);
  expect(codes('<plain xml:id="x"/><b xml:id="x"/>')).toEqual([]);
  expect(codes('<plain xml:id="x"/><b xml:id="x"/><b xml:id="x"/>')).toEqual(['id-duplicate']);
});
