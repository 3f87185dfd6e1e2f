import { execFile, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadGrammar } from '../../src/relaxng/load.js';
import { writeXsd } from '../../src/relaxng/xsd/write.js';
import { NO_RESOURCES } from '../../src/xml/resources.js';
import { documentsOf, grammarPairs } from '../relaxng/compare/random-grammars.js';
import { folderWith, ROOT, rastrum } from '../support/cli.js';
import { shared, sharedLines } from '../support/shared.js';

function run(cwd: string, program: string, args: readonly string[]) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 29 } as const;
  const { error, stdout, stderr } = spawnSync(program, args, options);
  if (error) throw error;
  return stdout + stderr;
}

/** Builds into a new folder, and gives the path of the files without their extension. */
async function build(odd: string, source: string | undefined, to: string) {
  const folder = folderWith();
  const args = ['build', shared(odd), '--to', to, '--catalog', shared('odd/catalog.xml')];
  const { status, stdout, stderr } = await rastrum(source ? [...args, '--source', source] : args, {
    cwd: folder,
    env: { RASTRUM_RELEASES: shared('mei-releases') },
  });
  expect(status, stderr).toBe(0);
  return join(folder, /^wrote (.*?)\.(rng|xsd|d\.ts)$/m.exec(stdout)[1]);
}

const cases = ['edits', 'fragments'].flatMap((name) => sharedLines('documents', `${name}.jsonl`));
const caseFiles = cases.map(({ id }) => `${id}.xml`);
const caseFolder = folderWith(Object.fromEntries(cases.map(({ xml }, i) => [caseFiles[i], xml])));

/** Each error that Jing finds in the edits and fragments, without its list of what it expected. */
function jing(...schema: string[]) {
  // Runs this short are three times as cheap without Java's optimizing compiler.
  const env = { ...process.env, JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' };
  const options = { cwd: caseFolder, env, maxBuffer: 2 ** 29 };
  return new Promise<string[]>((resolve) => {
    execFile('jing', [...schema, ...caseFiles], options, (_, stdout) =>
      resolve(stdout.match(/^.*?:\d+:\d+: [^;\n]*/gm) ?? []),
    );
  });
}

describe('the compact syntax', () => {
  const profiles = ['all', 'all_anyStart', 'basic', 'CMN', 'Mensural', 'Neumes'];
  test.each([
    ...['3.0.0', '4.0.1'].flatMap((release) =>
      ['all', 'CMN'].map((profile) => [`odd/mei-${release}/mei-${profile}.xml`, release]),
    ),
    ...profiles.map((profile) => [`odd/mei-5.0/customizations/mei-${profile}.xml`, '5.0']),
    ['mei-releases/5.1/mei-all_compiled.odd'],
    ['mei-releases/5.1/mei-basic_compiled.odd'],
    ['mei-releases/dev/mei-basic_compiled.odd'],
    ['odd/tido/src/tido.xml', shared('odd/tido/source/mei-source.xml')],
    ['odd/wega/Specs/schemaSpec-works.odd.xml', '5.0'],
  ])('of %s makes Jing find what the XML syntax does', async (odd, source = undefined) => {
    const stem = await build(odd, source, 'rng,rnc');
    // Jing goes on after an error, so even a file of another release tries the whole grammar.
    const [xml, compact] = await Promise.all([jing(`${stem}.rng`), jing('-c', `${stem}.rnc`)]);
    expect(xml.length).toBeGreaterThan(500);
    expect(xml.filter((line) => !line.includes('.xml:'))).toEqual([]);
    expect(compact).toHaveLength(xml.length);
    expect(compact.filter((line, i) => line !== xml[i]).slice(0, 5)).toEqual([]);
  });
});

/** The files that xmllint accepts. It exits with a failure where any is invalid. */
function acceptedBy(schema: string, cwd: string, files: readonly string[]) {
  const output = run(cwd, 'xmllint', ['--noout', '--nonet', '--schema', schema, ...files]);
  expect(output).not.toContain('failed to compile');
  return new Set(output.match(/^.*(?= validates$)/gm));
}

describe('XML Schema', () => {
  const samples = sharedLines('documents/samples.jsonl').filter(
    ({ file, grammar }) => file.startsWith('samples/5.1/') && grammar === 'valid',
  );

  describe.each(['mei-all', 'mei-all_anyStart'])('from 5.1 %s', (profile) => {
    const isItsOwn = ({ schema }) => schema === `5.1/${profile}`;
    let schema: string;
    beforeAll(async () => {
      if (profile === 'mei-all') {
        schema = `${await build('mei-releases/5.1/mei-all_compiled.odd', undefined, 'xsd')}.xsd`;
        return;
      }
      // No ODD of this profile is published for 5.1.
      const content = readFileSync(shared('mei-releases/5.1', `${profile}.rng`));
      const loaded = loadGrammar({ name: profile, url: 'memory:/a.rng', content }, NO_RESOURCES);
      schema = join(folderWith(Object.fromEntries(writeXsd(loaded, 'mei').files)), 'mei.xsd');
    });

    test('accepts every valid sample', () => {
      const files = samples.filter(isItsOwn).map(({ file }) => file);
      const accepted = acceptedBy(schema, shared('documents'), files);
      expect(files.length).toBeGreaterThan(5);
      expect(files.filter((file) => !accepted.has(file))).toEqual([]);
    });

    test('accepts the valid edits and fragments, and rejects unknown names and values', () => {
      const own = cases.filter(isItsOwn);
      const accepted = acceptedBy(
        schema,
        caseFolder,
        own.map(({ id }) => `${id}.xml`),
      );
      const isAccepted = ({ id }) => accepted.has(`${id}.xml`);
      const valid = own.filter(({ grammar }) => grammar === 'valid');
      const wrong = own.filter(({ firstError }) =>
        /^(value of )?attribute|not allowed anywhere|^found attribute/.test(firstError ?? ''),
      );
      expect(Math.min(valid.length, wrong.length)).toBeGreaterThan(50);
      expect(valid.filter((one) => !isAccepted(one)).map(({ id }) => id)).toEqual([]);
      expect(wrong.filter(isAccepted).map(({ id, firstError }) => [id, firstError])).toEqual([]);
    });
  });

  test('from a random grammar is correct, and accepts what the grammar does', () => {
    let documents = 0;
    for (const [, { text, loaded }] of grammarPairs(250, 11)) {
      if (text.includes('e1 = element *')) continue;
      const { files } = writeXsd(loaded, 's');
      const valid = documentsOf(loaded, 30).map((xml, i) => [`${i}.xml`, xml]);
      if (valid.length === 0) continue;
      documents += valid.length;
      const folder = folderWith(Object.fromEntries([...files, ...valid]));
      const accepted = acceptedBy(
        's.xsd',
        folder,
        valid.map(([name]) => name),
      );
      expect(
        valid.filter(([name]) => !accepted.has(name)),
        text,
      ).toEqual([]);
    }
    expect(documents).toBeGreaterThan(1000);
  });
});

test('tsc accepts the types of 5.1, and rejects what the schema does', async () => {
  const stem = await build('mei-releases/5.1/mei-all_compiled.odd', undefined, 'types');
  const lines = [
    `import type { AttributesOf, ElementNode, NoteAttributes } from '${stem}.js';`,
    `const a: NoteAttributes = { pname: 'c', oct: 4, dur: '4', 'xml:id': 'n', artic: 'acc stacc' };`,
    `const b: ElementNode<'beam'> = { name: 'beam', children: [{ name: 'note', attributes: a }] };`,
    `const c: NoteAttributes = { pname: "h" };`,
    `const d: AttributesOf<'note'> = { durr: '4' };`,
    `const e: AttributesOf<'tempo'> = { 'midi.bpm': 'fast' };`,
    `const f: ElementNode<'beam'> = { name: 'beam', children: [{ name: 'measure' }] };`,
    `const g: ElementNode<'beam'> = { name: 'beam', children: ['text'] };`,
    `const h: AttributesOf<'meterSigGrp'> = {};`,
  ];
  writeFileSync(`${stem}-use.ts`, lines.join('\n'));
  const tsc = join(ROOT, 'node_modules/.bin/tsc');
  const output = run(join(stem, '..'), tsc, ['--noEmit', '--strict', `${stem}-use.ts`]);
  const places = output.match(/^\S+\(\d+(?=,\d+\): error)/gm);
  expect(places).toEqual(
    [4, 5, 6, 7, 8, 9].map((line) => expect.stringContaining(`use.ts(${line}`)),
  );
});
