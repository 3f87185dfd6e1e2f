import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { type BuildOptions, type BuildResult, build, type Metafile, type Plugin } from 'esbuild';
import { FIRST_PART, HURRIED_COMMANDS, MAIN, scriptOf, THREAD } from '../src/cli/scripts.js';
import { SHARED } from '../src/cli/shared.js';
import { inAscii } from '../src/node/ascii.js';
import { buildStudio } from './build-studio.js';
import { inlining } from './inlining.js';
import { lazyModules } from './lazy-modules.js';
import { noticesFor } from './notices.js';
import { entryOffering, Parts } from './parts.js';
import { define } from './stamp.js';

/** What the command loads as it is installed: too large to bundle, native, or under the LGPL. */
const UNBUNDLED = ['verovio', 'esbuild', 'vscode-languageserver', 'tinyglobby'];

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  define,
  plugins: [inlining],
};

/** The entry points share their chunks, so that there is one `Failure` and one table of names. */
async function buildLibrary(): Promise<void> {
  const entryPoints = {
    index: 'src/index.ts',
    node: 'src/node.ts',
    convert: 'src/convert.ts',
    worker: 'src/node/corpus/worker.ts',
  };
  await build({
    ...common,
    entryPoints,
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    packages: 'external',
  });
  // On its own, so that a page that wants only bach gets nothing else.
  await build({ ...common, entryPoints: ['src/bach.ts'], outdir: 'dist', format: 'esm' });
}

function buildTypes(): void {
  const tsc = join(
    dirname(createRequire(import.meta.url).resolve('typescript/package.json')),
    'bin/tsc',
  );
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { stdio: 'inherit' });
}

/** Leaves out every command but one, so that there is less for V8 to read before that one starts. */
function onlyCommand(name: string): Plugin {
  return {
    name: 'only-command',
    setup(bundler) {
      bundler.onLoad({ filter: /cli.(commands.\w+|validate)\.ts$/ }, ({ path }) =>
        basename(path, '.ts') === name ? undefined : { contents: '' },
      );
    },
  };
}

/** A script takes these modules from the launcher. */
const sharedModules: Plugin = {
  name: 'shared-modules',
  setup(bundler) {
    for (const [name, exports] of Object.entries(SHARED)) {
      bundler.onLoad({ filter: new RegExp(`src.node.${name}\\.ts$`) }, () => ({
        contents: `export const { ${Object.keys(exports)} } = loader.shared.${name};`,
      }));
    }
  },
};

const PROGRAM = 'src/cli/program.ts';

/** For each command that is cut into parts, what nearly every run of it loads. */
const FIRST_PARTS: Readonly<Record<string, readonly string[]>> = {
  validate: [MAIN, THREAD, 'src/cli/validate.ts'],
  compare: [MAIN, PROGRAM, 'src/cli/commands/compare.ts'],
  build: [MAIN, PROGRAM, 'src/cli/commands/build.ts', 'src/relaxng/write/xml.ts'],
};

function bundle(
  command: string | undefined,
  entry: string,
  ...plugins: Plugin[]
): Promise<BuildResult> {
  const only = command ? [onlyCommand(command)] : [];
  return build({
    ...common,
    stdin: { contents: entry, resolveDir: '.' },
    format: 'cjs',
    mainFields: ['module', 'main'],
    external: UNBUNDLED,
    define: {
      ...define,
      'import.meta.url': 'loader.url',
      RASTRUM_IS_HURRIED: String(command !== undefined),
    },
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: command !== undefined,
    lineLimit: 400,
    metafile: true,
    write: false,
    plugins: [...only, sharedModules, ...plugins, lazyModules, inlining],
  });
}

/** One function, which `loader.ts` compiles and calls. A cached script cannot `import()` by itself. */
function writeScript(name: string, { outputFiles = [] }: BuildResult): void {
  // esbuild leaves wide characters in regular expressions.
  const code = inAscii(outputFiles[0]?.text ?? '').replace(
    /(?<![\w.#$'"`])import\((?=\s*")/g,
    'loader.import(',
  );
  writeFileSync(`dist/${name}`, `(function (require, loader) {'use strict';${code}\n})\n`);
}

async function buildScript(command?: string): Promise<Metafile> {
  const result = await bundle(command, entryOffering(FIRST_PART, [[MAIN, ['main']]]));
  writeScript(scriptOf(command), result);
  return result.metafile as Metafile;
}

async function buildInParts(command: string, first: readonly string[]): Promise<void> {
  const { metafile } = await bundle(command, first.map((path) => `import './${path}';`).join(''));
  const parts = await Parts.of(metafile as Metafile, first);
  for (let part = 0; part < parts.count; part++) {
    const result = await bundle(command, parts.entryOf(part), parts.stubsFor(part));
    writeScript(scriptOf(command, part), result);
  }
}

async function buildCommand(): Promise<Metafile> {
  for (const command of HURRIED_COMMANDS) {
    const first = FIRST_PARTS[command];
    await (first ? buildInParts(command, first) : buildScript(command));
  }
  await build({
    ...common,
    entryPoints: { rastrum: 'src/cli/launcher.ts', worker: 'src/cli/worker-launcher.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minifyWhitespace: true,
    minifySyntax: true,
    plugins: [lazyModules],
  });
  chmodSync('dist/rastrum.cjs', 0o755);
  return buildScript();
}

rmSync('dist', { recursive: true, force: true });
await buildLibrary();
writeFileSync('dist/NOTICES.md', noticesFor([await buildCommand(), await buildStudio()]));
buildTypes();
