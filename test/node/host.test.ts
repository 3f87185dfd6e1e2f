import { readdirSync, readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Host } from '../../src/node/host.js';
import { findInputs } from '../../src/node/inputs.js';
import { folderWith } from '../support/cli.js';
import { failureOf } from '../support/failure.js';

const hostIn = (files) => new Host({ cwd: folderWith(files), cache: folderWith(), offline: true });

describe('a document', () => {
  const host = hostIn({
    'project/rastrum.config.json': '{}',
    'project/header.xml': 'ours',
    'secret.xml': '',
  });
  symlinkSync(host.pathOf('secret.xml'), host.pathOf('project/link.xml'));
  const resources = host.resourcesFor(host.urlOf('project/scores/a.mei'));

  test("reads from its project's folder", () => {
    expect(String(resources.read(host.urlOf('project/header.xml')).content)).toBe('ours');
  });

  test('lists folders in its project, and no others', () => {
    const inside = ['header.xml', 'link.xml', 'rastrum.config.json'].map((name) =>
      host.urlOf(`project/${name}`),
    );
    expect(resources.list(`${host.urlOf('project')}/`).sort()).toEqual(inside);
    expect(failureOf(() => resources.list(`${host.urlOf('.')}/`)).message).toMatch(
      /outside the project/,
    );
  });

  test.each([
    ['a file above the project', host.urlOf('secret.xml'), /outside the project/],
    ['a link that leads out', host.urlOf('project/link.xml'), /outside the project/],
    ['an address', 'urn:example:header', /not fetched/],
  ])('cannot read %s', (_, url, message) => {
    expect(failureOf(() => resources.read(url)).message).toMatch(message);
  });
});

describe('reading', () => {
  test('suggests a near name for a missing file', () => {
    expect(failureOf(() => hostIn({ 'sonata.mei': '' }).readInput('sonta.mei')).message).toBe(
      'cannot read sonta.mei: there is no such file; did you mean "sonata.mei"?',
    );
  });

  test('takes a Windows path', () => {
    expect(String(hostIn({ 'a/b.mei': 'x' }).readInput('a\\b.mei').content)).toBe('x');
  });

  test('refuses an oversized file unread', () => {
    const host = hostIn({ 'a.mei': '' });
    truncateSync(host.pathOf('a.mei'), 300 * 1024 * 1024);
    expect(failureOf(() => host.readInput('a.mei')).message).toMatch(
      /300 MB, and the limit is 256 MB/,
    );
  });
});

describe('writing', () => {
  test('never replaces an input, under any name', () => {
    const host = hostIn({ 'a.mei': 'years of work' });
    symlinkSync(host.pathOf('a.mei'), host.pathOf('b.mei'));
    host.readInput('a.mei');
    expect(failureOf(() => host.write([['b.mei', '']])).message).toMatch(/is an input/);
    expect(readFileSync(host.pathOf('a.mei'), 'utf8')).toBe('years of work');
  });

  test('leaves all as it was when one file fails', () => {
    const host = hostIn({ 'a.rng': 'old', 'b.sch/inside': '' });
    const files = [
      ['a.rng', 'new'],
      ['b.sch', 'new'],
    ] as const;
    expect(failureOf(() => host.write(files)).message).toBe('cannot write b.sch: it is a folder');
    expect(readFileSync(host.pathOf('a.rng'), 'utf8')).toBe('old');
    expect(readdirSync(join(host.settings.cwd))).toEqual(['a.rng', 'b.sch']);
  });
});

describe('inputs', () => {
  const names = [
    's/b.mei',
    's/a.XML',
    's/c.txt',
    's/t/d.mei',
    's/.hidden/e.mei',
    's/node_modules/f.mei',
    'odd [1].mei',
  ];
  const host = hostIn(Object.fromEntries(names.map((name) => [name, ''])));

  test.each([
    [['s'], ['s/a.XML', 's/b.mei', 's/t/d.mei']],
    [['s/**/*.mei'], ['s/b.mei', 's/t/d.mei']],
    [['s\\t\\*.mei'], ['s/t/d.mei']],
    [
      ['s/b.mei', 's/*.mei', 'gone.mei'],
      ['s/b.mei', 'gone.mei'],
    ],
    [['odd [1].mei'], ['odd [1].mei']],
  ])('%j gives %j', async (patterns, expected) => {
    const inputs = await findInputs(host, patterns, ['.mei', '.xml']);
    expect(inputs.map(({ path }) => path)).toEqual(expected);
  });

  test('a glob or folder with no files is a failure, never an empty pass', async () => {
    const inputs = await findInputs(host, ['*.bach', 's'], ['.bach']);
    expect(inputs.map(({ failure }) => failure)).toEqual([
      'no file matches *.bach',
      'the folder s has no .bach file',
    ]);
  });
});
