import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, rastrum } from '../support/cli.js';
import { shared } from '../support/shared.js';

const options = { cwd: folderWith(), env: { RASTRUM_RELEASES: shared('mei-releases') } };

async function diff(...args: string[]) {
  const common = ['--format', 'json', '--catalog', shared('odd/catalog.xml')];
  const { status, stdout, stderr } = await rastrum(['diff', ...args, ...common], options);
  expect(stderr).toBe('');
  return { status, ...JSON.parse(stdout) };
}

test('core restricts 5.1 mei-all', async () => {
  const { status, grammar } = await diff('5.1', 'core');
  expect([status, grammar.restricts, grammar.extends.verdict]).toEqual([
    1,
    { verdict: 'yes' },
    'no',
  ]);
  expect(grammar.differences.filter(({ undecided }) => undecided)).toEqual([]);
});

const official = (release: string, folder: string, profiles: string[]) =>
  profiles.map((name) => [`odd/${folder}/mei-${name}.xml`, `${release}/mei-${name}`, release]);

test.each([
  ...official('3.0.0', 'mei-3.0.0', ['all', 'CMN']),
  ...official('4.0.1', 'mei-4.0.1', ['all', 'CMN']),
  ...official('5.0', 'mei-5.0/customizations', [
    'all',
    'all_anyStart',
    'basic',
    'CMN',
    'Mensural',
    'Neumes',
  ]),
  ...['5.1/mei-all', '5.1/mei-basic', 'dev/mei-basic'].map((name) => [
    `mei-releases/${name}_compiled.odd`,
    name,
    '5.1',
  ]),
  [
    'odd/tido/src/tido.xml',
    shared('odd/tido/expected/tido.rng'),
    shared('odd/tido/source/mei-source.xml'),
  ],
  ['odd/wega/Specs/schemaSpec-works.odd.xml', shared('odd/wega/expected/wegaWorks.rng'), '5.0'],
])('%s has no difference from its published grammar and rules', async (odd, expected, source) => {
  const { status, grammar, rules } = await diff(expected, shared(odd), '--source', source);
  expect({ status, differences: grammar.differences, rules }).toEqual({
    status: 0,
    differences: [],
    rules: [],
  });
});

test.each([
  ['3.0.0', '4.0.1'],
  ['5.1/mei-basic', '5.1/mei-CMN'],
])('the counterexample from %s to %s is valid in the second only', async (from, to) => {
  const { grammar } = await diff(from, to);
  writeFileSync(join(options.cwd, 'example.mei'), grammar.restricts.counterexample);
  const statusIn = async (schema: string) =>
    (await rastrum(['validate', 'example.mei', '--only', 'grammar', '--schema', schema], options))
      .status;
  expect([await statusIn(from), await statusIn(to)]).toEqual([1, 0]);
});
