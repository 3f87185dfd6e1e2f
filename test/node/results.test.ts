import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Rechecker } from '../../src/node/corpus/cached.js';
import { Checker } from '../../src/node/corpus/checker.js';
import { findInputs, SCORE_EXTENSIONS } from '../../src/node/inputs.js';
import { createReport } from '../../src/validate/report.js';
import { env, grammar, hostIn, mei, model, reportIn } from '../project/projects.js';
import { folderWith, rastrum } from '../support/cli.js';

const rule = (test: string) =>
  `<s:pattern><s:rule context="mei:term"><s:assert test="${test}">No.</s:assert></s:rule></s:pattern>`;
const own = { prolog: model('own.rng') };
const catalog = (to: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="https://example.org/s.rng" uri="${to}"/></catalog>`;

/** For each file, what it may hold. The first is what it starts with, and `undefined` removes it. */
const STATES = {
  'a.mei': [
    mei('<term>x</term><ref target="b.mei#n"/>', own),
    mei('<xi:include href="part.mei"/>', own),
    mei('<bad/>'),
  ],
  'b.mei': [
    mei('<note xml:id="n"/>'),
    mei('<note xml:id="m"/>'),
    mei('<xi:include href="part.mei"/>'),
    '<mei',
    undefined,
  ],
  'c.mei': [
    mei('<bad/><ref corresp="b.mei#n"/>', { prolog: model('https://example.org/s.rng') }),
    undefined,
  ],
  'part.mei': [mei('<note xml:id="n"/>'), mei('<bad/>'), undefined],
  'moved/b.mei': [undefined, mei('<note xml:id="n"/>')],
  'terms/list.xml': ['<terms>x</terms>', '<terms>y</terms>', undefined],
  'terms/more.xml': [undefined, '<terms>x</terms>'],
  'own.rng': [
    grammar('5.1', rule(". = doc('terms/list.xml')")),
    grammar('5.1', rule(". = collection('terms')")),
    grammar('5.0'),
    undefined,
  ],
  'other.rnc': ['element * { attribute * { text }*, element * { attribute * { text }* }* }'],
  'catalog.txt': [catalog('own.rng'), catalog('other.rnc')],
  'rastrum.config.json': [
    undefined,
    '{ "severity": { "music/*": "error" } }',
    '{ "ignore": "a.mei" }',
    '{ "schemas": [{ "files": "*.mei", "schema": "own.rng" }] }',
  ],
};
const FLAGS = [{}, { strict: true }, { only: ['grammar'] }];
const catalogs = ['catalog.txt'];

function put(cwd: string, name: string, content: string | undefined) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  if (content === undefined) rmSync(join(cwd, name), { force: true });
  else writeFileSync(join(cwd, name), content);
}

function project() {
  const cwd = folderWith();
  for (const [name, [content]] of Object.entries(STATES)) put(cwd, name, content);
  return cwd;
}

async function recheck(
  rechecker,
  cwd: string,
  flags = {},
  patterns = ['.'],
  settings = { catalogs },
) {
  const host = hostIn(cwd, settings);
  const results = [];
  const inputs = await findInputs(host, patterns, SCORE_EXTENSIONS);
  await rechecker.check(host, flags, inputs, { deliver: ({ result }) => results.push(result) });
  return createReport(results);
}

async function checkedBy(run: () => Promise<unknown>) {
  const check = vi.spyOn(Checker.prototype, 'check');
  await run();
  const files = check.mock.calls.map(([{ input }]) => input.path);
  check.mockRestore();
  return files;
}

test('after any edits, a cached run reports what a fresh one does', async () => {
  const edit = fc
    .constantFrom(...Object.keys(STATES))
    .chain((name) => fc.tuple(fc.constant(name), fc.constantFrom(...STATES[name])));
  const step = fc.record({
    edit,
    flags: fc.oneof({ weight: 4, arbitrary: fc.constant({}) }, fc.constantFrom(...FLAGS)),
    patterns: fc.constantFrom(['.'], ['.'], ['a.mei', 'part.mei']),
  });
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 8, maxLength: 12 }),
    async (steps) => {
      const cwd = project();
      for (const { edit, flags, patterns } of steps) {
        put(cwd, ...edit);
        const fresh = await reportIn(cwd, patterns, { ...flags, catalogs });
        expect(await recheck(new Rechecker(true), cwd, flags, patterns)).toEqual(fresh);
      }
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 25 });
});

test.each([
  ['on disk', () => new Rechecker(true)],
  [
    'in a process that watches',
    (
      (kept) => () =>
        kept
    )(new Rechecker(false)),
  ],
])('with results %s, only what a change touches is checked again', async (_, rechecker) => {
  const cwd = project();
  const after = (name: string, state: number) => {
    put(cwd, name, STATES[name][state]);
    return checkedBy(() => recheck(rechecker(), cwd));
  };
  expect(await after('a.mei', 0)).toHaveLength(5);
  expect(await after('a.mei', 0)).toEqual([]);
  expect(await after('part.mei', 1)).toEqual(['part.mei']);
  expect(await after('terms/list.xml', 1)).toEqual(['a.mei', 'terms/list.xml']);
  expect(await after('b.mei', 1)).toEqual(['a.mei', 'b.mei', 'c.mei']);
  expect(await after('own.rng', 2)).toEqual(['a.mei', 'c.mei']);
});

test('the result of a rule that reads the clock is not kept', async () => {
  const cwd = project();
  put(cwd, 'own.rng', grammar('5.1', rule("current-date() > xs:date('2000-01-01')")));
  await recheck(new Rechecker(true), cwd);
  expect(await checkedBy(() => recheck(new Rechecker(true), cwd))).toEqual(['a.mei', 'c.mei']);
});

test('the command keeps what its threads found, and gives the same report from it', async () => {
  const cwd = project();
  const cache = folderWith();
  const run = (...flags: string[]) =>
    rastrum(['validate', '.', '--catalog', 'catalog.txt', ...flags], {
      cwd,
      env: { ...env, RASTRUM_CACHE: cache },
    });
  await run('--cache', '--jobs', '2');
  put(cwd, 'b.mei', STATES['b.mei'][1]);
  expect(readdirSync(join(cache, 'results'))).toHaveLength(1);
  expect(await run('--cache')).toEqual(await run());
});

test('a small change to a large store is written beside it, until much has changed', async () => {
  const names = Array.from({ length: 24 }, (_, n) => `${n}.mei`);
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, mei()])));
  const cache = folderWith();
  const after = async (changed: string[], content = '<bad/>') => {
    for (const name of changed) put(cwd, name, mei(content));
    let report: unknown;
    const checked = await checkedBy(async () => {
      report = await recheck(new Rechecker(true), cwd, {}, ['.'], { cache });
    });
    expect(report).toEqual(await reportIn(cwd));
    return [checked.length, readdirSync(join(cache, 'results')).length];
  };
  expect(await after([])).toEqual([24, 1]);
  expect(await after(['0.mei'])).toEqual([1, 2]);
  expect(await after(['1.mei'])).toEqual([1, 2]);
  expect(await after([])).toEqual([0, 2]);
  expect(await after(names.slice(0, 8), '<bad/><bad/>')).toEqual([8, 1]);
  expect(await after([])).toEqual([0, 1]);
});
