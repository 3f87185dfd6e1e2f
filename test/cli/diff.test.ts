import { expect, test } from 'vitest';
import { folderWith, rastrum } from '../support/cli.js';

const names = Array.from({ length: 20 }, (_, n) => `e${n + 10}`);
const grammar = (common: string, note: string, rest = '') => `
  namespace sch = "http://purl.oclc.org/dsdl/schematron"
  start = element score { (note | ${names.map((name) => `element ${name} { common }`).join(' | ')})* }
  note = element note { ${note} }
  dot = element dot { empty }
  accid = element accid { empty }
  common = ${common}
  ${rest}`;
const RULE =
  'sch:pattern [ sch:rule [ context = "note" sch:assert [ test = "@dur" "Give a duration." ] ] ]';

const cwd = folderWith({
  'old.rnc': grammar(
    'attribute n { text }?',
    'attribute dur { "1" | "2" | "4" }?, (accid? & dot*)',
  ),
  'same.rnc': grammar(
    'attribute n { string }?',
    'dot*, (accid, dot*)?, attribute dur { xsd:token { pattern = "[124]" } }?',
  ),
  'narrow.rnc': grammar('empty', 'attribute dur { "1" | "2" }, accid?, dot*', RULE),
  'rules.sch': '<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern/></schema>',
});
const diff = (...args: string[]) => rastrum(['diff', ...args], { cwd });

test('schemas that are only written differently pass', async () => {
  expect(await diff('old.rnc', 'same.rnc')).toMatchObject({
    status: 0,
    stdout: 'No difference between old.rnc and same.rnc.\n',
  });
});

test('a change is told once for all the elements that share it', async () => {
  const { status, stdout } = await diff('old.rnc', 'narrow.rnc');
  expect(status).toBe(1);
  expect(stdout).toMatchInlineSnapshot(`
    "In <e10>, <e11>, <e12>, <e13>, <e14>, <e15>, <e16>, <e17>, <e18>, <e19>, <e20>,
      <e21> and 8 more
      - attributes: @n

    In <note>
      ~ now required: @dur
      ~ values of @dur
          - "4"
      ~ the order or number of children
          no longer allowed: <dot/> <accid/>

    Rules
      + Give a duration.
          at note
          assert @dur

    From old.rnc to narrow.rnc, elements: 21 changed; rules: 1 added.
    The grammar of narrow.rnc only restricts that of old.rnc: all that it allows, old.rnc allows.
    "
  `);
});

test('a wider grammar is shown by a document, in JSON too', async () => {
  const { status, stdout } = await diff('narrow.rnc', 'old.rnc', '--format', 'json');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      different: true,
      grammar: {
        restricts: { verdict: 'no', counterexample: '<score>\n  <note/>\n</score>' },
        extends: { verdict: 'yes' },
      },
      rules: [{ change: 'removed', before: { test: '@dur' } }],
    },
  ]);
});

test('it says when there is no grammar to compare with', async () => {
  const { stdout } = await diff('old.rnc', 'rules.sch');
  expect(stdout).toContain('rules.sch has no grammar, so only the rules were compared');
});

test('a schema that cannot be read is no verdict', async () => {
  expect(await diff('old.rnc', 'olde.rnc')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('did you mean "old.rnc"'),
  });
});
