import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/* Installs the package as users do, from its tarball and from Git, and uses it with no network. */

const ROOT = resolve('.');
const scratch = mkdtempSync(join(tmpdir(), 'rastrum-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const env = {
  ...process.env,
  RASTRUM_OFFLINE: '1',
  RASTRUM_RELEASES: '',
  RASTRUM_CACHE: join(scratch, 'cache'),
};

const PROGRAM = `
import { compile, createValidator, type FileReport } from 'rastrum';
import { compileBach } from 'rastrum/bach';
import { convert } from 'rastrum/convert';

const track = "play! [1 -> Chord('C')]";
const [mei = ''] = (await convert(track, { from: 'bach', to: 'mei' })).files;
const report: FileReport = await createValidator({ schema: 'core' }).validate(mei);
const broken = await compile('<TEI');
if (!report.valid || !compileBach(track).json || broken.diagnostics.length === 0) throw new Error('wrong result');
`;
const NODE_PROGRAM = `
import './program.mjs';
import { validateFiles } from 'rastrum/node';

const { summary } = await validateFiles(['edition/scores', 'song.mei', 'song.bach'], { jobs: 2 });
if (summary.files !== 3 || summary.errors !== 1) throw new Error(JSON.stringify(summary));
`;

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

function pack(): string {
  const output = run(
    ROOT,
    'npm',
    'pack',
    '--json',
    '--ignore-scripts',
    '--pack-destination',
    scratch,
  );
  const [{ filename, files }] = JSON.parse(output.slice(output.indexOf('[')));
  const allowed =
    /^(dist\/.+\.(c?js|d\.ts|md|html|css|svg)|docs\/.+|README\.md|LICENSE|package\.json|rastrum\.config\.schema\.json)$/;
  const strays = files
    .map(({ path }: { path: string }) => path)
    .filter((path: string) => !allowed.test(path));
  if (strays.length > 0)
    throw new Error(`The package holds files that it should not: ${strays.join(', ')}`);
  return join(scratch, filename);
}

/** A repository of the files as they are now, so that uncommitted changes are checked too. */
function commitWorkingTree(): string {
  const repository = join(scratch, 'rastrum.git');
  const author = ['-c', 'user.name=check', '-c', 'user.email=check@example.invalid'];
  const git = (...args: string[]): string =>
    run(ROOT, 'git', '--git-dir', repository, '--work-tree', ROOT, ...author, ...args);
  run(scratch, 'git', 'init', '--quiet', '--bare', '--initial-branch=main', repository);
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'The working tree');
  return repository;
}

async function checkStudio(cwd: string, rastrum: string): Promise<void> {
  const studio = spawn(rastrum, ['studio', '--no-open', '--port', '0'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [said] = await Promise.race([once(studio.stdout, 'data'), once(studio, 'exit')]);
    const address = /http:\/\/127\.0\.0\.1:\d+\S*/.exec(String(said))?.[0];
    if (!address || !(await fetch(address)).ok)
      throw new Error(`The studio did not start: ${said}`);
  } finally {
    studio.kill();
  }
}

async function checkInstalled(name: string, specifier: string): Promise<void> {
  const cwd = join(scratch, name);
  const rastrum = join(cwd, 'node_modules/.bin/rastrum');
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  run(cwd, 'npm', 'install', '--prefer-offline', '--loglevel=error', specifier);

  writeFileSync(join(cwd, 'song.bach'), "play! [1 -> Chord('Am')]");
  run(cwd, rastrum, 'init', 'edition');
  run(cwd, rastrum, 'build', 'edition/edition.odd', '--out', 'build', '--to', 'rng,sch,html');
  run(cwd, rastrum, 'test', 'edition/edition.odd');
  run(cwd, rastrum, 'validate', 'edition/scores');
  for (const output of ['song.mei', 'song.svg'])
    run(cwd, rastrum, 'convert', 'song.bach', '-o', output);
  await checkStudio(cwd, rastrum);

  // The one error that NODE_PROGRAM expects is that song.mei names a release, which is not here.
  writeFileSync(join(cwd, 'program.mts'), PROGRAM);
  writeFileSync(join(cwd, 'node-program.mts'), NODE_PROGRAM);
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  run(
    cwd,
    join(ROOT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    ...types,
    'node-program.mts',
  );
  run(cwd, process.execPath, 'node-program.mjs');
  await build({
    absWorkingDir: cwd,
    entryPoints: ['program.mjs'],
    bundle: true,
    format: 'esm',
    platform: 'browser',
    external: ['verovio'],
    write: false,
  });
  console.log(`${name}: installs, runs offline, has its types and bundles for a browser`);
}

const tarball = pack();
console.log(run(ROOT, 'npx', 'publint', 'run', '--strict', tarball));
await checkInstalled('tarball', tarball);
await checkInstalled('git', `git+${pathToFileURL(commitWorkingTree()).href}`);
