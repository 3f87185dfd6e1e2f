import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { loadRules } from '../../src/schematron/load.js';
import { createRuleValidator } from '../../src/schematron/validator.js';
import { SCHEMATRON, XINCLUDE, XSLT } from '../../src/xml/namespaces.js';
import { readXml } from '../../src/xml/read.js';
import { memoryResources } from '../../src/xml/resources.js';
import { failureOf } from '../support/failure.js';
import { parse } from '../support/xpath.js';

const resources = memoryResources({
  'terms.xml': '<terms><term>1</term></terms>',
  'part.sch': `<rule xmlns="${SCHEMATRON}" context="b"><report test="true()">included</report></rule>`,
  'lib.xsl': `<stylesheet xmlns="${XSLT}"><function name="f:by"><param name="all"/><for-each select="$all"><sort select="count(@*)" data-type="number"/><sort select="name()" order="descending"/><sequence select="name() || count(@*)"/></for-each></function></stylesheet>`,
  'loop.sch': `<include xmlns="${SCHEMATRON}" href="loop.sch"/>`,
});
const load = (content: string) =>
  loadRules(
    parse(
      `<schema xmlns="${SCHEMATRON}" xmlns:xsl="${XSLT}" queryBinding="xslt2"><ns prefix="f" uri="urn:f"/>${content}</schema>`,
    ),
    resources,
  );
const DOCUMENT = '<r><a n="1"/><a n="x" on="1750-07-28"/><b to="1">text</b></r>';

async function check(content: string, phase?: string) {
  const validator = await createRuleValidator(JSON.parse(JSON.stringify(load(content))));
  return validator.validate(parse(DOCUMENT), { resources, phase });
}
const rule = (context: string, body: string) =>
  `<pattern><rule context="${context}">${body}</rule></pattern>`;
const found = async (content: string, phase?: string) =>
  (await check(content, phase)).diagnostics.map(
    ({ path, message }) => `${path.replace('/r[1]', '')} ${message}`,
  );
const NAME = '<report test="true()"><name/></report>';

describe('a rule', () => {
  test.each([
    [
      'on an attribute',
      rule('@to', '<assert test=". = 2">is <value-of select="."/></assert>'),
      ['/b[1]/@to is 1'],
    ],
    ['on text', rule('text()', '<report test="true()">text</report>'), ['/b[1]/text()[1] text']],
    [
      'on any element with an attribute',
      rule("*[lower-case(@n) = 'x' or @to]", NAME),
      ['/a[2] a', '/b[1] b'],
    ],
    ['on any element without one', rule("r/*[string(@n) = '']", NAME), ['/b[1] b']],
    [
      'only where no earlier one matched',
      `<pattern><rule context="a[@on]"/><rule context="r/*">${NAME}</rule></pattern>`,
      ['/a[1] a', '/b[1] b'],
    ],
    [
      'with current()',
      rule('b', '<report test="//a[@n = current()/@to]">refers</report>'),
      ['/b[1] refers'],
    ],
    [
      'with a variable that is not needed',
      rule('a', '<let name="v" value="@n + 1"/><report test="@n = \'1\' and $v = 2">two</report>'),
      ['/a[1] two'],
    ],
    [
      'with a key',
      `<xsl:key name="k" match="a" use="@n"/>${rule('b', '<report test="key(\'k\', @to)">keyed</report>')}`,
      ['/b[1] keyed'],
    ],
    [
      'with a local document',
      rule('a', '<assert test="@n = doc(\'terms.xml\')//term">unknown</assert>'),
      ['/a[2] unknown'],
    ],
    [
      'with dates',
      rule('@on', '<report test="xs:date(.) lt xs:date(\'1800-01-01\')">early</report>'),
      ['/a[2]/@on early'],
    ],
    ['with a subject', rule('r', '<report test="b" subject="b">here</report>'), ['/b[1] here']],
    ['from another file', '<pattern><include href="part.sch"/></pattern>', ['/b[1] included']],
    [
      'that extends another',
      `<pattern><rule abstract="true" id="x">${NAME}</rule><rule context="b"><extends rule="x"/></rule></pattern>`,
      ['/b[1] b'],
    ],
    [
      'of an abstract pattern',
      `<pattern abstract="true" id="p"><rule context="$on">${NAME}</rule></pattern><pattern is-a="p"><param name="on" value="b"/></pattern>`,
      ['/b[1] b'],
    ],
    [
      'with a function',
      `<xsl:function name="f:sum" as="xs:integer"><xsl:param name="n" as="xs:integer"/><xsl:variable name="less" select="$n - 1"/>
         <xsl:choose><xsl:when test="$n = 0"><xsl:value-of select="0"/></xsl:when><xsl:otherwise><xsl:sequence select="$n + f:sum($less)"/></xsl:otherwise></xsl:choose>
       </xsl:function>
       <xsl:function name="f:names"><xsl:param name="all"/><xsl:for-each select="$all"><xsl:if test="@n"><xsl:sequence select="name(current())"/></xsl:if></xsl:for-each></xsl:function>
       ${rule('b', '<report test="true()"><value-of select="f:sum(@to) + f:sum(4), f:names(../*)"/></report>')}`,
      ['/b[1] 11 a a'],
    ],
    [
      'with a function that sorts, from a stylesheet',
      `<xsl:include href="lib.xsl"/>${rule('r', '<report test="true()"><value-of select="f:by((a[2], a[1], b))"/></report>')}`,
      [' b1 a1 a2'],
    ],
  ])('fires %s', async (_, content, expected) => {
    expect(await found(content)).toEqual(expected);
  });

  test('gives its role as a severity, its id, and its diagnostics', async () => {
    const content = `<pattern id="my-check-constraint-rule-7"><rule context="b"><report test="1" role="warning" diagnostics="d">m</report></rule></pattern>
      <diagnostics><diagnostic id="d">Try <value-of select="@to"/>.</diagnostic></diagnostics>`;
    expect((await check(content)).diagnostics).toMatchObject([
      { code: 'report', severity: 'warning', rule: 'my-check', remarks: [{ text: 'Try 1.' }] },
    ]);
  });

  test('runs only in its phases', async () => {
    const content = `<phase id="draft"><active pattern="p"/></phase><pattern id="p"><rule context="b">${NAME}</rule></pattern>${rule('r', NAME)}`;
    expect([await found(content, 'draft'), await found(content)]).toEqual([
      ['/b[1] b'],
      [' r', '/b[1] b'],
    ]);
    await expect(check(content, 'drafts')).rejects.toThrow('did you mean "draft"');
  });
});

describe('a rule that does not work is reported once, and the others run', () => {
  test.each([
    [
      'a syntax error',
      rule('a', '<assert test="@n ="/>'),
      'rule-uncompilable',
      /expected an expression/,
    ],
    [
      'an unknown function',
      rule('nothing', '<assert test="exist(@n)"/>'),
      'rule-uncompilable',
      /did you mean "exists"/,
    ],
    ['a broken context', rule('a[', NAME), 'rule-uncompilable', /"a\["/],
    [
      'a broken variable',
      rule('a', '<let name="v" value="$w"/><assert test="$v"/>'),
      'rule-uncompilable',
      /\$w/,
    ],
    [
      'a broken regular expression',
      rule('nothing', '<assert test="matches(., \'[\')"/>'),
      'rule-uncompilable',
      /matches/,
    ],
    [
      'XSLT that is not supported',
      '<xsl:function name="f:f"><xsl:apply-templates/></xsl:function>',
      'rule-uncompilable',
      /<apply-templates>/,
    ],
    [
      'symbols for numbers that we would not use',
      `<xsl:decimal-format decimal-separator="," grouping-separator="."/>${rule('a', `<report test="format-number(1, '0,0')"/>`)}`,
      'rule-uncompilable',
      /decimal-format/,
    ],
    [
      'a value of the wrong type',
      rule('a', '<assert test="@n > 0"/>'),
      'rule-failed',
      /the text "x" is not a double/,
    ],
    [
      'a failure everywhere',
      rule('a', '<assert test="doc(\'gone.xml\')"/>'),
      'rule-failed',
      /at 1 other place/,
    ],
    [
      'a variable that needs itself',
      `<let name="v" value="$v"/>${rule('r', '<assert test="$v"/>')}`,
      'rule-failed',
      /depends on itself/,
    ],
    [
      'endless recursion',
      `<xsl:function name="f:f"><xsl:sequence select="f:f()"/></xsl:function>${rule('r', '<assert test="f:f()"/>')}`,
      'rule-failed',
      /XPDY0130/,
    ],
  ])('%s', async (_, content, code, message) => {
    expect(await check(content + rule('b', NAME))).toMatchObject({
      complete: false,
      diagnostics: [
        { code: 'report' },
        { code, severity: 'error', message: expect.stringMatching(message) },
      ],
    });
  });
});

test.each([
  ['<pattern><rule/></pattern>', /needs @context/],
  ['<include href="loop.sch"/>', /circle/],
  ['<include href="gone.sch"/>', /no such file/],
  ['<pattern is-a="p"/>', /no abstract pattern "p"/],
  [rule('a', '<assert test="1" diagnostics="d"/>'), /no diagnostic "d"/],
])('the schema %s is refused at its place', (content, message) => {
  expect(failureOf(() => load(content)).diagnostics).toMatchObject([
    { code: 'schematron-invalid', message: expect.stringMatching(message) },
  ]);
});

test("a rule that fails in an included file is tried with that file's address", async () => {
  const files = memoryResources({ 'parts/b.xml': '<b/>', 'parts/b.terms': '<t>found</t>' });
  const whole = sourceOf(`<r xmlns:xi="${XINCLUDE}"><xi:include href="parts/b.xml"/></r>`, 'r.xml');
  const beside = "doc(replace(document-uri(/), 'xml$', 'terms'))";
  const rules = load(rule('*', `<report test="${beside}"><value-of select="${beside}"/></report>`));
  const { diagnostics } = (await createRuleValidator(rules)).validate(
    readXml(whole, { resources: files }),
    { resources: files },
  );
  expect(diagnostics).toMatchObject([
    { file: 'parts/b.xml', message: 'found' },
    { file: 'r.xml', code: 'rule-failed' },
  ]);
});

test.each([
  ['its context asks for a child', rule('a[c]', NAME), ['', 'a', '']],
  ['its context asks for a parent', rule('c/@n', NAME), ['', 'n', '']],
  [
    'only one of its rules asks for a child',
    `<pattern><rule context="a[c]">${NAME}</rule><rule context="b">${NAME}</rule></pattern>`,
    ['b', 'a,b', 'b'],
  ],
])('a pattern applies to each document in turn where %s', async (_, content, expected) => {
  const validator = await createRuleValidator(load(content));
  const messages = ['', '<c n="1"/>', ''].map((child) =>
    validator
      .validate(parse(`<r><a n="1">${child}</a><b n="1"/></r>`), { resources })
      .diagnostics.map(({ message }) => message)
      .join(),
  );
  expect(messages).toEqual(expected);
});
