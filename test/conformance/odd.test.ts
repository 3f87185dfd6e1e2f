import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { Host } from '../../src/node/host.js';
import { buildOdd } from '../../src/odd/build.js';
import { compileOdd } from '../../src/odd/compile.js';
import { writeSchematron } from '../../src/odd/emit/schematron.js';
import { OUTPUTS, type Output } from '../../src/odd/outputs.js';
import { compareGrammars } from '../../src/relaxng/compare/compare.js';
import { loadGrammar } from '../../src/relaxng/load.js';
import type { LoadedGrammar } from '../../src/relaxng/simplify.js';
import { loadRules } from '../../src/schematron/load.js';
import { SCHEMATRON } from '../../src/xml/namespaces.js';
import {
  attribute,
  childElements,
  descendantElements,
  normalizeSpace,
  textOf,
} from '../../src/xml/navigate.js';
import { parseXml, readXml } from '../../src/xml/read.js';
import type { Element } from '../../src/xml/tree.js';
import { folderWith } from '../support/cli.js';
import { shared } from '../support/shared.js';

process.env.RASTRUM_RELEASES = shared('mei-releases');
const host = new Host({ catalogs: [shared('odd/catalog.xml')], offline: true });
const { resources } = host;

type Case = [odd: string, source: string | undefined, expected: string];

const official = (release: string, folder: string, profiles: string[]) =>
  profiles.map(
    (profile): Case => [
      `odd/${folder}/mei-${profile}.xml`,
      release,
      `mei-releases/${release}/mei-${profile}.rng`,
    ],
  );

const CASES: Case[] = [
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
  ['odd/tido/src/tido.xml', shared('odd/tido/source/mei-source.xml'), 'odd/tido/expected/tido.rng'],
  ['odd/wega/Specs/schemaSpec-works.odd.xml', '5.0', 'odd/wega/expected/wegaWorks.rng'],
  ...['5.1/mei-all', '5.1/mei-basic', 'dev/mei-basic'].map(
    (name): Case => [`mei-releases/${name}_compiled.odd`, undefined, `mei-releases/${name}.rng`],
  ),
];

const read = (path: string) => resources.read(host.urlOf(path));
const readOdd = (path: string) => readXml(read(path), { resources, externalEntities: true });

/** Builds into a new folder, and gives the path of the file with that ending. */
async function build(
  odd: string,
  source: string | undefined,
  outputs: Output[] = [OUTPUTS.rng, OUTPUTS.sch],
) {
  const folder = folderWith();
  const { model, diagnostics, files } = await buildOdd(readOdd(odd), {
    resources,
    source: source && host.sourceUrl(source),
    outputs,
    folder: `${host.urlOf(folder)}/`,
  });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  host.write([...files].map(([name, content]) => [join(folder, name), content]));
  return (ending: string) => join(folder, `${model.ident}.${ending}`);
}

/** Each pattern as all that it checks and says, in an order that does not depend on the file's. */
function rulesIn(patterns: readonly Element[]) {
  const describeCheck = (element: Element) => {
    const names = ['context', 'name', 'value', 'test', 'select', 'role'];
    const values = names.map((name) => normalizeSpace(attribute(element, name) ?? ''));
    return [
      element.name.local,
      ...values,
      normalizeSpace(element.firstElement && !element.hasText ? '' : textOf(element)),
    ].join('|');
  };
  const describePattern = (pattern: Element) => {
    const rules = childElements(pattern, SCHEMATRON, 'rule');
    const parts = excludeEachOther(rules) ? rules.map((rule) => [rule]) : [childElements(pattern)];
    return parts.map((part) =>
      part
        .flatMap((top) => [top, ...descendantElements(top)])
        .map(describeCheck)
        .join('\n'),
    );
  };
  return patterns
    .flatMap(describePattern)
    .filter((text) => text !== '')
    .sort();
}

/** Rules for different values of one attribute mean the same in one pattern as in several. */
function excludeEachOther(rules: readonly Element[]) {
  const contexts = rules.map((rule) => attribute(rule, 'context') ?? '');
  const forms = new Set(contexts.map((context) => context.replace(/(\[@\w+ eq )'\w+'\]$/, '$1')));
  return rules.length > 1 && forms.size === 1 && new Set(contexts).size === rules.length;
}

function embeddedRules({ annotations }: LoadedGrammar) {
  return rulesIn(
    annotations.filter(
      (one): one is Element => one.kind === 'element' && one.name.local === 'pattern',
    ),
  );
}

function expectSameSchema(path: string, expected: LoadedGrammar) {
  const built = loadGrammar(read(path), resources);
  expect(compareGrammars(expected.grammar, built.grammar).differences).toEqual([]);
  expect(embeddedRules(built)).toEqual(embeddedRules(expected));
}

it.each(CASES)('%s builds to the published grammar and rules', async (odd, source, grammar) => {
  const expected = loadGrammar(read(shared(grammar)), resources);
  const output = await build(shared(odd), source);
  expectSameSchema(output('rng'), expected);
  const alone = childElements(readOdd(output('sch')).root, SCHEMATRON, 'pattern');
  expect(rulesIn(alone)).toEqual(embeddedRules(expected));
  expect(alone.length).toBeGreaterThan(30);

  const { status, stdout } = spawnSync('jing', [output('rng')], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

it.each(['3.0.0', '4.0.1', '5.0', '5.1', 'dev'])(
  'every rule in the source of %s compiles, as builds assume',
  (release) => {
    const source = readXml(resources.read(host.sourceUrl(release)));
    const { model } = compileOdd(source, { resources });
    const rules = loadRules(parseXml(sourceOf(writeSchematron(model))), resources);
    expect(rules.patterns.length).toBeGreaterThan(100);
    expect(rules.problems).toEqual([]);
  },
);

const VARIED = CASES.filter(([odd]) => /4\.0\.1\/mei-CMN|basic\.xml|tido|wega/.test(odd));

it.each(VARIED)('so does the ODD that is compiled from %s', async (odd, source, grammar) => {
  const output = await build(shared(odd), source, [OUTPUTS.odd]);
  const again = await build(output('compiled.odd'), undefined);
  expectSameSchema(again('rng'), loadGrammar(read(shared(grammar)), resources));
});
