import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elementsById } from '../../src/xml/navigate.js';
import { NO_RESOURCES } from '../../src/xml/resources.js';
import { optimize } from '../../src/xpath/compile/rewrite.js';
import { XPathError } from '../../src/xpath/error.js';
import { createFrame, createRun } from '../../src/xpath/frame.js';
import { alternativesOf, compilePattern } from '../../src/xpath/patterns/match.js';
import { prerequisitesOf } from '../../src/xpath/patterns/prerequisites.js';
import { patternSieve, testSieve } from '../../src/xpath/sieve/sieve.js';
import {
  either,
  MAYBE,
  NEVER,
  NO,
  THE_FORM,
  THIS_NODE,
  YES,
} from '../../src/xpath/sieve/verdict.js';
import { parseXPath } from '../../src/xpath/syntax/parser.js';
import { compileTest, compileValue } from '../../src/xpath/xpath.js';
import { parse } from '../support/xpath.js';

/* Wherever a sieve is sure, the compiled expression says the same, and does not fail. So it does
 * for other tags of the form, as far as the sieve has claimed that. */

const one = fc.constantFrom;
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const optional = (name: string, ...values: string[]) =>
  one('', ...values.map((value) => ` ${name}="${value}"`));

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      one('a', 'b', 'm:a'),
      fc.oneof(
        one('', ' n="1"', ' to="#i"', ' to="#j"', ' n="#i" to="#i"', ' n="#j" to="#i"'),
        joined(
          optional('n', '1', '2', '01', 'x', 'a value that is long'),
          optional('k', '1', '2'),
          optional('to', '#i', '#j', '#i #j', '#', '', ' ', ' #i', 'xi', '#é', '#i j'),
          fc.oneof(
            { arbitrary: optional('xml:id', 'i', 'j', 'k'), weight: 24 },
            optional('xml:id', ' i', 'i j', '', 'é'),
          ),
        ),
      ),
      fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('element'), { maxLength: 3 })),
    )
    .map(([name, attributes, children]) => `<${name}${attributes}>${children.join('')}</${name}>`),
}));
const documents = fc
  .array(element, { minLength: 2, maxLength: 4 })
  .map((all) => `<a xmlns:m="urn:m">${all.join(' ')}</a>`);

const name = one('a', 'b', '*', 'm:*', '*:a', 'm:a');
const { condition } = fc.letrec((tie) => ({
  step: joined(
    one('', 'descendant::', 'ancestor::', 'parent::', 'self::', 'following-sibling::'),
    name,
    fc.oneof({ maxDepth: 2 }, one('', '[1]'), joined(one('['), tie('condition'), one(']'))),
  ),
  condition: fc.oneof(
    { maxDepth: 3 },
    one(
      ...['@n', '@to', '@n = 1', "@n eq '1'", "local-name() = 'a'", "local-name(.) eq 'b'"],
      ...['@n = //b/@n', 'preceding::a[@n = $n]', 'preceding::m:a[@to = $n]'],
      ...[
        'number(@n) <= number(@k)',
        '@n = @k',
        '@k = @to',
        "local-name() = 'a' or local-name() = 'c'",
      ],
    ),
    tie('step'),
    joined(
      one('count('),
      tie('step'),
      one(') > 1', ') >= 1', ') gt 0', ') = 1', ') > 0.5', ') < 2'),
    ),
    joined(one('count('), tie('step'), one(') + count('), tie('step'), one(') < 2', ') = 1')),
    joined(one('count('), tie('step'), one(') = count(', ') + 1 ne count('), tie('step'), one(')')),
    joined(one('not('), tie('condition'), one(')')),
    joined(one('('), tie('condition'), one(' and ', ' or '), tie('condition'), one(')')),
  ),
}));
const ofAttribute = fc.oneof(
  one("not(normalize-space(.) eq '')", "normalize-space() = ''", '. eq ../@n', '. = ../@to'),
  joined(
    one("every $i in tokenize(., '\\s+') satisfies substring($i, 2) = //"),
    name,
    fc.oneof(one(''), joined(one('['), condition, one(']'))),
    one('/@xml:id', "/@xml:id or matches($i, '^x')"),
  ),
);
const branch = joined(
  one('', '//', 'a/', 'b[@n = 1]/', 'a//', '/', 'a[2]/'),
  fc.oneof(name, one('@to')),
  fc.oneof(one(''), joined(one('['), condition, one(']'))),
);
const patterns = fc.array(branch, { minLength: 1, maxLength: 2 }).map((all) => all.join(' | '));

const definition = parseXPath('@n', { namespaces: {} });
const ownNumber = compileValue('@n', { namespaces: {} });
const context = {
  namespaces: { m: 'urn:m' },
  variables: new Map([
    ['Q{}n', { id: 'n', constant: false, value: (frame) => ownNumber(frame.current, frame) }],
  ]),
};

function verdictOf(evaluate, node, run) {
  try {
    return evaluate(node, createFrame(run, node)) ? YES : NO;
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}

function formOf(table, kind, row: number) {
  const element = kind === 'element' ? row : table.ownerOf(row);
  const place = kind === 'element' ? '' : row - table.firstAttributes[element];
  return table.forms[element] && `${table.formSeries} ${table.forms[element]} ${place}`;
}

function agreement(expressions, kind, compile, sift, seed: number) {
  let sure = 0;
  fc.assert(
    fc.property(documents, documents, expressions, (first, second, text) => {
      const focus = { kind, compatible: false, aliases: new Map([['n', definition]]) };
      const sieve = sift(optimize(parseXPath(text, context)), focus);
      const evaluate = compile(text, context);
      const ofForms = new Map();
      for (const document of [parse(first), parse(second)]) {
        const run = createRun(document, NO_RESOURCES);
        const { table } = document;
        const sifting = { run, document, table, ids: elementsById(document), memos: [] };
        const inDocument = new Map();
        for (let row = 0; row < (kind === 'element' ? table.size : table.attributeCount); row++) {
          const form = formOf(table, kind, row);
          sifting.reach = THE_FORM;
          const known = ofForms.get(form) ?? inDocument.get(form);
          const verdict = known ?? sieve(row, sifting);
          if (verdict === MAYBE) continue;
          if (form && known === undefined && sifting.reach !== THIS_NODE) {
            (sifting.reach === THE_FORM ? ofForms : inDocument).set(form, verdict);
          }
          sure++;
          const node = kind === 'element' ? document.elementAt(row) : document.attributeAt(row);
          expect(verdict).toBe(verdictOf(evaluate, node, run));
        }
      }
    }),
    { seed, numRuns: 800 },
  );
  expect(sure).toBeGreaterThan(1500);
}

const ofPattern = (pattern, focus) =>
  alternativesOf(pattern)
    .map((each) => patternSieve(each, focus))
    .reduce(either, NEVER);

test('on tests of elements', () => agreement(condition, 'element', compileTest, testSieve, 1));
test('on tests of attributes', () =>
  agreement(ofAttribute, 'attribute', compileTest, testSieve, 2));
test.each(['element', 'attribute'])('on patterns, for each %s', (kind) =>
  agreement(patterns, kind, compilePattern, ofPattern, 3),
);

test('a pattern neither matches nor fails in a document that lacks its prerequisites', () => {
  const failing = one('[error()]', '[m:a[error()]]', '[error() and m:a]');
  const predicates = fc.array(
    fc.oneof(failing, joined(one('['), fc.oneof(name, condition), one(']'))),
    { maxLength: 2 },
  );
  const step = joined(
    name,
    predicates.map((all) => all.join('')),
  );
  const path = joined(fc.oneof(one(''), joined(step, one('/', '//'))), fc.oneof(step, one('@to')));
  const unions = fc.array(path, { minLength: 1, maxLength: 2 }).map((all) => all.join(' | '));
  const small = one('<a to="#i"/>', '<b to="#i" n="1"><a/></b>', '<m:a to="#i"><a n="1"/></m:a>');
  let lacking = 0;
  fc.assert(
    fc.property(small, unions, (markup, text) => {
      const document = parse(`<a xmlns:m="urn:m">${markup}</a>`);
      const needed = prerequisitesOf(optimize(parseXPath(text, context)));
      const has = ({ uri, local }) =>
        document.elements.some(({ name }) => name.uri === uri && name.local === local);
      if (!needed || needed.some(has)) return;
      lacking++;
      const matches = compilePattern(text, context);
      const run = createRun(document, NO_RESOURCES);
      for (const node of document.elements.flatMap((each) => [each, ...each.attributes]))
        expect(verdictOf(matches, node, run)).toBe(NO);
    }),
    { seed: 4, numRuns: 5000 },
  );
  expect(lacking).toBeGreaterThan(100);
});
