import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { WITHOUT_FLAGS } from '../../src/cli/validate.js';
import { folderWith, ROOT, rastrum, startRastrum } from '../support/cli.js';

const ANYTHING = 'start = any any = element * { attribute * { text }* & text & any* }';
const MISTAKES = ['validate', 'examples/mistakes.mei'];

test('a line without flags has the options that parsing it would give', async () => {
  const { commands } = await createProgram(['validate', 'a.mei']);
  expect(commands[0]?.opts()).toEqual(WITHOUT_FLAGS);
});

describe.concurrent('the command line', () => {
  test.each([
    [['valdate'], /Did you mean validate\?/],
    [['validate', 'a.mei', '--stirct'], /Did you mean --strict\?/],
    [['validate', 'a.mei', '--format', 'jsno'], /did you mean "json"\?/],
    [['validate', 'a.mei', '--shard', '3/2'], /such as 2\/4/],
    [['validate'], /missing required argument/],
    [['validate', 'a.mei', '--catalog', 'gone.xml'], /cannot read gone\.xml/],
  ])('%j is refused with a hint', async (args, hint) => {
    expect(await rastrum(args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(hint),
    });
  });

  test.each([[['--version']], [['validate', '--version']]])(
    "%j prints the package's version",
    async (args) => {
      const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
      expect(await rastrum(args)).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    },
  );

  test.each([
    [{}, false],
    [{ FORCE_COLOR: '1' }, true],
    [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  ])('with %j, colour is %s', async (env, coloured) => {
    expect((await rastrum(MISTAKES, { env })).stdout.includes('\x1B[')).toBe(coloured);
  });

  test('a closed pipe ends the output in silence, with the true status', async () => {
    const child = startRastrum(MISTAKES);
    child.stdout.destroy();
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    expect([await once(child, 'close'), stderr]).toEqual([[1, null], '']);
  });

  test.each([
    ['only the first part of the command', [], 1],
    ['one more part for its flags', ['--strict'], 2],
  ])('a sound score needs %s', async (_, flags, parts) => {
    const cache = folderWith();
    const cwd = folderWith({
      'any.rnc': ANYTHING,
      'score.mei': readFileSync(join(ROOT, 'src/cli/init/score.mei'), 'utf8').replace(
        /<\?xml-model[^>]*>/,
        '<?xml-model href="any.rnc"?>',
      ),
    });
    // The first run prepares the schema, and saves no code.
    for (let i = 0; i < 2; i++) {
      const run = await rastrum(['validate', 'score.mei', ...flags], {
        cwd,
        env: { RASTRUM_CACHE: cache },
      });
      expect(run.status).toBe(0);
    }
    expect(globSync('code/*-little', { cwd: cache })).toHaveLength(parts);
  });

  test('a run on a folder leaves alone the code that is cached for a small file', async () => {
    const cache = folderWith();
    const run = (input: string) => rastrum(['validate', input], { env: { RASTRUM_CACHE: cache } });
    const saved = (load: string) =>
      globSync(`code/cli-validate.cjs-*-${load}`, { cwd: cache, absolute: true }).map(
        (path) => statSync(path).ino,
      );
    for (let i = 0; i < 2; i++) await run('examples/mistakes.mei');
    const before = saved('little');
    await run('examples');
    expect(before).toHaveLength(1);
    expect(saved('little')).toEqual(before);
    expect(saved('any')).toHaveLength(1);
  });

  test('the code of a run that ends at malformed XML gives way to that of a whole check', async () => {
    const cache = folderWith();
    const malformed = join(folderWith({ 'a.mei': '<mei>' }), 'a.mei');
    const savedAfter = async (input: string) => {
      await rastrum(['validate', input], { env: { RASTRUM_CACHE: cache } });
      const paths = globSync('code/cli-validate.cjs-*-little', { cwd: cache, absolute: true });
      return paths.map((path) => statSync(path).size)[0];
    };
    expect(await savedAfter(malformed)).toBeUndefined();
    const size = await savedAfter(malformed);
    // The first check prepares the schema, and saves no code.
    expect(await savedAfter('examples/mistakes.mei')).toBe(size);
    expect(await savedAfter('examples/mistakes.mei')).toBeGreaterThan(size);
  });

  test('a cache that is damaged anywhere, or cannot be written, changes no result', async () => {
    const cache = folderWith();
    const run = (RASTRUM_CACHE: string) => rastrum(MISTAKES, { env: { RASTRUM_CACHE } });
    const expected = await run(cache);
    // The second run saves the compiled code, and the third uses it.
    expect([await run(cache), await run(cache)]).toEqual([expected, expected]);
    const entries = globSync('**', { cwd: cache, absolute: true, ignore: ['code/*-mark'] });
    // The prepared schema, and the code of each part of the command that ran.
    expect(entries.length).toBeGreaterThanOrEqual(2);
    for (const path of entries) {
      const bytes = readFileSync(path);
      expect(bytes.length).toBeGreaterThan(1000);
      writeFileSync(path, bytes.fill(0x37, bytes.length >> 1, (bytes.length >> 1) + 64));
    }
    expect(await run(cache)).toEqual(expected);
    expect(await run(join(entries[0], 'below-a-file'))).toEqual(expected);
    if (process.platform === 'linux') expect(await run('/proc/no/cache')).toEqual(expected);
  });
});
