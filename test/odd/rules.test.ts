import { describe, expect, it } from 'vitest';
import { buildOdd } from '../../src/odd/build.js';
import { OUTPUTS } from '../../src/odd/outputs.js';
import { content, oddWith, readOdd, rule, SOURCE } from './tiny-source.js';

const constraint = (body: string) =>
  `<constraintSpec ident="c" scheme="schematron"><constraint>${body}</constraint></constraintSpec>`;
const asserting = (test: string, context = 'mei:note', message = 'No.') =>
  `<sch:rule context="${context}"><sch:assert test="${test}">${message}</sch:assert></sch:rule>`;

async function build(specs: string, files?: Record<string, string>) {
  const text = oddWith(specs);
  const { document, resources } = readOdd(text, files);
  const built = await buildOdd(document, { resources, outputs: [OUTPUTS.sch] });
  const found = built.diagnostics
    .filter(({ severity }) => severity !== 'info')
    .map((one) => {
      const marked = text.split('\n')[one.line - 1]?.slice(one.column - 1, one.endColumn - 1);
      return `${one.severity} ${one.code} at ${one.file === 'mine.odd' ? marked : one.file}: ${one.message}`;
    });
  return { found, written: built.files.size };
}

describe('rules that cannot be compiled', () => {
  it.each([
    ['bad syntax', asserting('count(@n'), 'count(@n'],
    ['an undeclared prefix', asserting('@n', 'mie:note'), 'mie:note'],
    ['an undeclared variable', asserting('$n'), '$n'],
    ['a misspelt function', asserting('cuont(@n)'), 'cuont(@n)'],
    ['a broken message', asserting('@n', 'mei:note', '<sch:value-of select="1 +"/>'), '1 +'],
    ['a broken global variable', '<sch:let name="v" value="(("/>', '(('],
    [
      'a missing test',
      '<sch:rule context="mei:note"><sch:assert>No.</sch:assert></sch:rule>',
      'sch:assert',
    ],
  ])('stops at %s', async (_, body, marked) => {
    expect(await build(constraint(body))).toEqual({
      found: [expect.stringContaining(`error broken-rule at ${marked}: `)],
      written: 0,
    });
  });

  it("only warns of another processor's function", async () => {
    const specs = constraint(`<sch:ns prefix="x" uri="urn:x"/>${asserting('x:extension(.)')}`);
    expect(await build(specs)).toEqual({
      found: [expect.stringContaining('warning broken-rule at x:extension(.)')],
      written: 1,
    });
  });

  it("only warns of the source's", async () => {
    const files = { 'source.xml': SOURCE.replace('context="mei:note"', 'context="mei:note["') };
    expect(await build('', files)).toEqual({
      found: [expect.stringContaining('warning broken-rule at source.xml')],
      written: 1,
    });
  });
});

describe('rules that can never fire', () => {
  it.each([
    ['note', 'has <note> in no namespace; did you mean "mei:note"?'],
    ['mei:noet', 'did you mean "note"?'],
    ['mei:slur | mei:chord', 'no valid document has <slur>'],
    ['mei:score/mei:note', '<score> cannot hold <note>'],
    ['mei:rest/@step', '<rest> has no attribute "step"'],
    ['@stepp', 'no element has the attribute "stepp"; did you mean "step"?'],
    ['mei:*[@octt]', 'did you mean "oct"?'],
  ])('%s', async (context, reason) => {
    const { found } = await build(rule('c', context));
    expect(found).toEqual([expect.stringContaining(`warning dead-rule at ${context}: `)]);
    expect(found[0]).toContain(reason);
  });

  it.each([
    ['mei:note[@n]', 'mei:note[@n]'],
    ['mei:note', 'mei:layer/mei:note[@n]'],
    ['mei:*', 'mei:rest'],
  ])('%s takes the nodes of %s', async (first, second) => {
    const { found } = await build(constraint(asserting('1', first) + asserting('1', second)));
    expect(found).toEqual([expect.stringContaining(`the rule for "${first}" before it`)]);
  });

  it.each([
    '/',
    '*',
    '@*',
    '*:note',
    '/mei:score//mei:note/@step',
    'mei:note | mei:slur',
    'mei:rest[not(@step)]',
    'mei:title/text()',
    'mei:layer/*/@target',
  ])('has nothing against %s', async (context) =>
    expect((await build(rule('c', context))).found).toEqual([]),
  );

  it('has nothing against a narrow rule before a wide one, or one about what a wildcard allows', async () => {
    const rules = `<sch:ns prefix="x" uri="urn:x"/>${['mei:layer[@n]', 'mei:layer', 'x:any/@thing'].map((one) => asserting('1', one)).join('')}`;
    expect((await build(content('title', '<anyElement/>') + constraint(rules))).found).toEqual([]);
  });
});
