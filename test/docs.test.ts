import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, folderWith, ROOT } from './support/cli.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const cache = folderWith();

/** A folder with the examples, in which `rastrum` is installed. */
function workplace() {
  const cwd = folderWith();
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/rastrum'));
  symlinkSync(BIN, join(cwd, 'node_modules/.bin/rastrum'));
  const PATH = [join(cwd, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(
    ':',
  );
  const env = { PATH, HOME: cwd, RASTRUM_OFFLINE: '1', RASTRUM_CACHE: cache };
  return {
    cwd,
    run: (...command: string[]) =>
      spawnSync(command[0], command.slice(1), { cwd, env, encoding: 'utf8' }),
  };
}

describe.each(PAGES)('%s', (page) => {
  const blocks = [...read(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({
    language,
    code,
  }));
  const runnable = blocks.filter(({ language }) => language === 'sh' || language === 'js');

  // A `console` block shows output, and is run too where its command needs only the examples.
  const transcripts = blocks.filter(
    ({ language, code }) =>
      language === 'console' && /^\$ rastrum \w+ examples\/[^\n$]*\n[^$]+$/.test(code),
  );

  if (runnable.length + transcripts.length > 0) {
    test('has commands and code that run, and output that is real', { timeout: 180_000 }, () => {
      const { cwd, run } = workplace();
      for (const { language, code } of runnable) {
        writeFileSync(join(cwd, 'block.mjs'), code);
        const { status, stderr, stdout } =
          language === 'sh' ? run('bash', '-ec', code) : run(process.execPath, 'block.mjs');
        expect(status, `${code}\n${stdout}${stderr}`).toBe(0);
      }
      for (const { code } of transcripts) {
        const [command, ...shown] = code.trimEnd().split('\n');
        const { stdout } = run('bash', '-c', `${command.slice(2)} 2>&1`);
        for (const line of shown.filter((each) => each !== '…')) expect(stdout).toContain(line);
      }
    });
  }

  test('has no broken link', () => {
    const anchorsOf = (text: string) =>
      [...text.matchAll(/^#+ (.+)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const links = [
      ...read(page)
        .replace(/^```.*?^```$/gms, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ];
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return (
        !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(read(target)).includes(anchor))
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
