import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { loadRules } from '../../src/schematron/load.js';
import { createRuleValidator } from '../../src/schematron/validator.js';
import { SCHEMATRON } from '../../src/xml/namespaces.js';
import { Parser } from '../../src/xml/parse/parser.js';
import { parseXml } from '../../src/xml/read.js';
import { NO_RESOURCES } from '../../src/xml/resources.js';
import { validatorOf } from '../relaxng/schemas.js';

/* The general parser gives no tag a form, so its tree is checked the plain way. */

const one = fc.constantFrom;
const attributes = fc
  .tuple(
    one('', '', ' xml:id="i"', ' xml:id="j"', ' xml:id="kk"'),
    one('', '', '', ' n="1"', ' n="x"', ' key="i"', ' ref="j"', ' type="p:t"'),
    one('', '', ' to="#i"', ' to="#kk"', ' near="#j"', ' near="#kk"'),
    one('', '', '', '', '', ' xmlns:p="urn:p"'),
  )
  .map((parts) => parts.join(''));
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      one('a', 'b'),
      attributes,
      fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('element'), { maxLength: 4 })),
    )
    .map(([name, tag, children]) => `<${name}${tag}>${children.join('')}</${name}>`),
}));
const documents = fc
  .array(element, { minLength: 8, maxLength: 20 })
  .map((all) => `<a>${all.join('')}</a>`);

function expectAgreement(check, seed: number): void {
  let findings = 0;
  let repeatedForms = 0;
  fc.assert(
    fc.property(documents, (text) => {
      const scanned = parseXml(sourceOf(text));
      const found = check(scanned);
      expect(found).toEqual(check(new Parser(sourceOf(text), { tolerant: false }).parse()));
      findings += found.length;
      const { forms, size } = scanned.table;
      repeatedForms += size - new Set(forms.subarray(0, size)).size;
    }),
    { seed, numRuns: 120 },
  );
  expect(Math.min(findings, repeatedForms)).toBeGreaterThan(500);
}

test('a grammar finds the same with forms as without', () => {
  const validator = validatorOf(`
    start = a
    common = attribute key { xsd:ID }?, attribute ref { xsd:IDREF }?, attribute type { xsd:QName }?,
      attribute to { xsd:anyURI }?, attribute near { xsd:string { maxLength = "2" } }?
    a = element a { common, attribute xml:id { xsd:ID }?, attribute n { xsd:integer }?, (a | b)* }
    b = element b { common, attribute xml:id { xsd:NCName { length = "1" } }?, inner* }
    inner = element a { common, attribute xml:id { xsd:ID }?, attribute n { "x" } }`);
  expectAgreement((document) => validator.validate(document), 1);
});

test('rules find the same with forms as without', async () => {
  const rules = [
    ['a[@n]', '@to or @near'],
    ['b/a', '@xml:id'],
    ['b/*', 'not(@n = "x")'],
    ['b', 'count(a) + count(b) &lt; 3'],
    ['*[@key]', 'ancestor::b'],
    ['a[@n]', 'preceding::b[@n = $n]'],
    ['@to', "every $i in tokenize(., '\\s+') satisfies substring($i, 2) = //b/@xml:id"],
    ['a', 'not(@xml:id = "kk")'],
    ['/*', '@n'],
    ['b[@n]', '@n = //a[@key]/@n'],
  ].map(
    ([context, test], i) =>
      `<pattern><rule context="${context}"><let name="n" value="@n"/><assert test="${test.replaceAll('"', '&quot;')}">${i}</assert></rule></pattern>`,
  );
  const schema = `<schema xmlns="${SCHEMATRON}" queryBinding="xslt2">${rules.join('')}</schema>`;
  const validator = await createRuleValidator(loadRules(parseXml(sourceOf(schema)), NO_RESOURCES));
  expectAgreement(
    (document) => validator.validate(document, { resources: NO_RESOURCES }).diagnostics,
    2,
  );
});

test('what is known of one series of forms is not taken for the next', () => {
  const validator = validatorOf(
    'start = element r { element a { attribute * { xsd:integer }* }* }',
  );
  const withValues = (last: string) => {
    const tags = Array.from(
      { length: 26_000 },
      (_, i) => `<a p="${i % 200}" q="${Math.floor(i / 200)}${last}"/>`,
    );
    return parseXml(sourceOf(`<r>${tags.join('')}</r>`));
  };
  // The first fills what is left of the series in hand.
  const [, sound, unsound] = ['1', '', 'x'].map(withValues);
  expect(unsound.table.formSeries).toBe(sound.table.formSeries + 1);
  expect([sound, unsound, sound].map((each) => validator.validate(each).length)).toEqual([
    0, 26_000, 0,
  ]);
});
