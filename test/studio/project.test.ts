import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, ROOT, rastrum, stop } from '../support/cli.js';
import { serve } from '../support/server.js';
import { startStudio } from '../support/studio.js';

const ODD = readFileSync(join(ROOT, 'examples/edition/edition.odd'), 'utf8');
const MENUET = readFileSync(join(ROOT, 'examples/edition/scores/menuet.mei'), 'utf8');
const WRONG = MENUET.replace('<note ', '<note stem.dirr="up" ');

async function opened(files: Record<string, string>, args = ['.']) {
  const cwd = folderWith({ 'edition.odd': ODD, ...files });
  const studio = await startStudio(args, { cwd });
  onTestFinished(studio.stop);
  await studio.call('list');
  const urlOf = (name: string) => pathToFileURL(join(cwd, name)).href;
  const textOf = (name: string, text = files[name], schema?: string) => ({
    url: urlOf(name),
    text,
    schema,
  });
  const counts = async () =>
    Object.fromEntries(
      (await studio.counted()).files.map(({ name, counts }) => [name, counts?.errors]),
    );
  return { ...studio, cwd, urlOf, textOf, counts };
}
const codes = ({ problems }) =>
  problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);

test('a file opens within its project, whose files are counted again when one changes', async () => {
  const files = {
    'rastrum.config.json': '{"ignore": "old"}',
    'scores/a.mei': WRONG,
    'scores/b.mei': MENUET,
    'old/c.mei': WRONG,
  };
  const { counts, cwd, ask, textOf } = await opened(files, ['scores/a.mei']);
  const others = { 'edition.odd': undefined, 'old/c.mei': undefined, 'scores/b.mei': 0 };
  expect(await counts()).toStrictEqual({ ...others, 'scores/a.mei': 1 });
  expect(await ask('findings', [textOf('old/c.mei')])).toMatchObject({
    isChecked: false,
    problems: [],
  });

  writeFileSync(
    join(cwd, 'rastrum.config.json'),
    '{"severity": {"attribute-unknown": "off"}, "ignore": "old"}',
  );
  expect(await counts()).toStrictEqual({ ...others, 'scores/a.mei': 0 });
  expect(codes(await ask('findings', [textOf('scores/a.mei')]))).toEqual([]);
});

test('a broken configuration is said, and no file counts as passed', async () => {
  const { counted, ask, textOf } = await opened({
    'rastrum.config.json': '{"ignor": []}',
    'scores/a.mei': MENUET,
  });
  const { failure, files } = await counted();
  expect([failure, files.filter(({ counts }) => counts)]).toEqual([
    expect.stringContaining('"ignor"'),
    [],
  ]);
  expect((await ask('findings', [textOf('scores/a.mei')])).problems).toHaveLength(1);
});

test('an unsaved ODD counts while it is open, and a chosen schema while it is chosen', async () => {
  const { ask, textOf } = await opened({ 'scores/a.mei': MENUET });
  const strict = textOf(
    'edition.odd',
    ODD.replace('except="bTrem fTrem"', 'except="bTrem fTrem beam"'),
  );
  expect(codes(await ask('findings', [textOf('scores/a.mei'), strict]))).toContain(
    'element-unknown',
  );
  expect(
    await ask('findings', [textOf('scores/a.mei', MENUET, 'rastrum:core'), strict]),
  ).toMatchObject({ schema: 'core' });
  expect(await ask('findings', [textOf('scores/a.mei')])).toMatchObject({
    schema: 'edition.odd',
    problems: [],
  });
});

test('the baseline covers a finding that has moved in the unsaved text, and no new one', async () => {
  const { ask, textOf, cwd, counts } = await opened({
    'rastrum.config.json': '{}',
    'scores/a.mei': WRONG,
  });
  await rastrum(['validate', '.', '--update-baseline'], { cwd });
  expect(await counts()).toMatchObject({ 'scores/a.mei': 0 });
  const edited = WRONG.replace('<music', '\n\n<music').replace(' oct=', ' octt=');
  const findings = await ask('findings', [
    textOf('scores/a.mei', WRONG.replace('<music', '\n\n<music')),
  ]);
  expect(findings).toMatchObject({
    problems: [],
    notes: expect.arrayContaining(['the baseline accepts 1 more finding']),
  });
  expect((await ask('findings', [textOf('scores/a.mei', edited)])).problems).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('"octt"') }),
  );
});

test('a finding in an included file leads there, and that file is given for the engraving', async () => {
  const [measure] = /<measure.*?<\/measure>/s.exec(WRONG);
  const part = measure.replace('<measure', '<measure xmlns="http://www.music-encoding.org/ns/mei"');
  const whole = WRONG.replace(
    measure,
    '<include xmlns="http://www.w3.org/2001/XInclude" href="first.xml"/>',
  );
  const { ask, textOf, urlOf, counts } = await opened({
    'scores/a.mei': whole,
    'scores/first.xml': part.replaceAll('\n', '\r\n'),
  });
  const url = urlOf('scores/first.xml');
  expect(await counts()).toMatchObject({ 'scores/a.mei': 1, 'scores/first.xml': 1 });
  expect((await ask('findings', [textOf('scores/a.mei')])).problems[0]).toMatchObject({
    url,
    code: 'attribute-unknown',
  });
  expect(await ask('included', [textOf('scores/a.mei')])).toMatchObject({
    [url]: { url, text: part },
  });
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  'a count that is under way ends with the studio, on %s',
  async (signal) => {
    const waiting = [];
    const mirror = await serve((request) => waiting.push(request.socket));
    const studio = await startStudio(['.'], {
      cwd: folderWith({
        'a.mei': '<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1"/>',
      }),
      env: { RASTRUM_OFFLINE: '0', RASTRUM_MIRROR: mirror.address },
    });
    await studio.call('list');
    await expect.poll(() => waiting.length, { timeout: 30_000 }).toBe(1);

    await stop(studio.child, signal);
    expect(studio.child.signalCode).toBe(signal);
    await expect.poll(() => waiting[0].closed, { timeout: 5000 }).toBe(true);
  },
);
