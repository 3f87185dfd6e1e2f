import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import type { Candidate } from '../../src/relaxng/expectations.js';
import { parseXml } from '../../src/xml/read.js';
import type { Element } from '../../src/xml/tree.js';
import { randomCases } from './random-grammars.js';
import {
  HEAD,
  inLayer,
  inMeasure,
  inScore,
  load,
  MEASURE,
  SCORE,
  validatorIfCorrect,
  validatorOf,
} from './schemas.js';

const expectations = validatorOf(SCORE).expectations();
const CURSOR = '<!---->';

/** The element that holds the cursor, and the cursor's place among its children. */
function cursorIn(xml: string): [Element, number] {
  const { elements } = parseXml(sourceOf(xml));
  const indexIn = ({ children }: Element): number =>
    children.findIndex(({ kind }) => kind === 'comment');
  const parent = elements.find((element) => indexIn(element) >= 0) as Element;
  return [parent, indexIn(parent)];
}

const names = (candidates: readonly Candidate[]): string =>
  candidates
    .map(({ name, required }) => name.local + (required ? '!' : ''))
    .sort()
    .join(' ');

describe('the elements that may come', () => {
  test.each([
    ['at the start', inScore(CURSOR + MEASURE), 'head!'],
    ['after a sibling', inScore(HEAD + MEASURE + CURSOR), 'edit end measure'],
    ['after mistakes', inScore(`<haed/>text<note/>${CURSOR}`), 'edit measure'],
    ['in a misplaced parent', inScore(`<layer>${CURSOR}</layer>`), 'edit note rest'],
    ['below an unknown element', inScore(`<x><measure>${CURSOR}</measure></x>`), 'layer!'],
    ['in an unknown element', inScore(`<x>${CURSOR}</x>`), ''],
    ['in the wrong namespace', `<score><head>${CURSOR}</head></score>`, 'title!'],
  ])('%s', (_, xml, expected) => {
    expect(names(expectations.content(...cursorIn(xml)).elements)).toBe(expected);
  });

  test('as the root', () => {
    expect(names(expectations.content(parseXml(sourceOf('<s/>')), 0).elements)).toBe('score!');
  });

  test('typed text', () => {
    const [date] = cursorIn(inScore(`<head><title/><date>${CURSOR}</date></head>`));
    const expected = { text: { datatypes: [{ type: 'gYear' }] }, canEnd: false };
    expect(expectations.content(date)).toMatchObject(expected);
  });
});

test.each([
  ['', 'beat curve! start'],
  ['curve="above" nonsense=""', 'beat start'],
  ['beat="wrong"', 'curve!'],
])('the attributes that may join %s', (present, expected) => {
  const [slur] = cursorIn(inMeasure(`<layer/><slur ${present}>${CURSOR}</slur>`));
  expect(names(expectations.attributes(slur))).toBe(expected);
});

test.each([
  ['pname', 'a b c d e f g', [], false],
  ['cue', 'true false', [], false],
  ['artic', 'acc stacc ten', [], true],
  ['facs', '', ['anyURI'], false],
])('the values of %s', (local, values, types, list) => {
  const [note] = cursorIn(inLayer(`<note pname="h">${CURSOR}</note>`));
  const allowed = expectations.values(note, { uri: '', local });
  expect(allowed?.values.map(({ value }) => value).join(' ')).toBe(values);
  expect(allowed?.datatypes.map(({ type }) => type)).toEqual(types);
  expect(allowed?.list).toBe(list);
});

test("a candidate leads to its author's documentation", () => {
  const { elements } = expectations.content(...cursorIn(inLayer(CURSOR)));
  const note = elements.find(({ name }) => name.local === 'note') as Candidate;
  const expected = { define: 'note', documentation: 'A pitch with a duration.' };
  expect(load(SCORE).notes.get(note.pattern)).toMatchObject(expected);
});

test('in a valid document, every child was expected where it stands', () => {
  let children = 0;
  const property = fc.property(randomCases, ({ grammar, documents }) => {
    // A wildcard has no name to offer.
    const validator = grammar.includes('element *') ? undefined : validatorIfCorrect(grammar);
    if (!validator) return;
    for (const document of documents.map((xml) => parseXml(sourceOf(xml)))) {
      const isValid = validator.validate(document).length === 0;
      for (const child of document.elements) {
        const { parent } = child;
        const { elements } = validator
          .expectations()
          .content(parent, parent.children.indexOf(child));
        if (!isValid) continue;
        expect(elements.map(({ name }) => name.local)).toContain(child.name.local);
        children++;
      }
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  expect(children).toBeGreaterThan(300);
});
