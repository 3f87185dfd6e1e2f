import { Console } from 'node:console';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { compileFunction, runInNewContext } from 'node:vm';
import { type BuildFailure, buildSync, type Message } from 'esbuild';
import { Failure } from '../diagnostics/failure.js';
import { count } from '../diagnostics/wording.js';
import type { ScriptLoader } from '../odd/examples/template.js';
import { type Host, pathOfUrl } from './host.js';

/** How long a template may take to load, and to wrap one example. */
const TIME_LIMIT_MS = 10_000;

interface Bundle {
  readonly component?: unknown;
  readonly wrap?: (fragment: string) => string;
}

/**
 * Loads templates in JSX: modules whose default export is a Preact component with the property
 * `fragment`. They run in this process with all its rights, so the user must have asked for it.
 */
export function scriptLoader(host: Host, timeLimit = TIME_LIMIT_MS): ScriptLoader {
  return ({ name, url }) => {
    const path = pathOfUrl(url);
    if (path === undefined) throw new Failure(`the template ${name} is not a local file`);
    const code = bundle(path, url, host);
    const { component, wrap } = guarded(name, timeLimit, () => evaluate(code, path));
    if (typeof component !== 'function' || !wrap) {
      throw new Failure(`the default export of the template ${name} must be a component`);
    }
    return (fragment) => guarded(name, timeLimit, () => wrap(fragment));
  };
}

/** The template, all that it imports and the renderer, as one CommonJS module. */
function bundle(path: string, url: string, host: Host): string {
  const folder = dirname(path);
  const entry = `
    import * as template from ${JSON.stringify(path)};
    import { h } from 'preact';
    import render from 'preact-render-to-string';
    export const component = template.default;
    export const wrap = (fragment) => render(h(component, { fragment }));`;
  try {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents: entry, resolveDir: folder },
      absWorkingDir: folder,
      // Searched only for what the user's project does not have.
      nodePaths: createRequire(import.meta.url).resolve.paths('preact') ?? [],
      // An alias resolves from the template's folder, so the renderer shares the template's Preact.
      alias: { preact: 'preact' },
      inject: ['preact'],
      jsxFactory: 'h',
      jsxFragment: 'Fragment',
      loader: { '.js': 'jsx', '.mjs': 'jsx', '.cjs': 'jsx' },
      define: { 'import.meta.url': JSON.stringify(url) },
      tsconfigRaw: {},
      bundle: true,
      format: 'cjs',
      platform: 'node',
      metafile: true,
      write: false,
      logLevel: 'silent',
    });
    const own = Object.keys(metafile.inputs).filter((input) => !/node_modules|^</.test(input));
    for (const input of own) host.touched.add(resolve(folder, input));
    return outputFiles[0]?.text ?? '';
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    throw buildFailure(first, path, host);
  }
}

function buildFailure({ text, location }: Message, template: string, host: Host): Failure {
  const problem = `the template ${host.nameOfPath(template)} does not compile`;
  if (!location) return new Failure(`${problem}: ${text}`);
  const file = resolve(dirname(template), location.file);
  host.touched.add(file);
  const place = `${host.nameOfPath(file)}:${location.line}:${location.column + 1}`;
  return new Failure(`${problem}: ${place}: ${text}`);
}

function evaluate(code: string, path: string): Bundle {
  const module = { exports: {} };
  const scope = {
    module,
    exports: module.exports,
    require: createRequire(path),
    __filename: path,
    __dirname: dirname(path),
    // Standard output is the report's, which may be JSON.
    console: new Console(process.stderr),
  };
  compileFunction(code, Object.keys(scope), { filename: path })(...Object.values(scope));
  return module.exports;
}

/** Whatever a user's program throws is a fault in their input, and so is a loop without end. */
function guarded<Result>(name: string, timeout: number, run: () => Result): Result {
  try {
    return runInNewContext('run()', { run }, { timeout });
  } catch (error) {
    const { code, message } = Object(error) as NodeJS.ErrnoException;
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
      throw new Failure(
        `the template ${name} did not finish in ${count(timeout / 1000, 'second')}`,
      );
    }
    throw new Failure(`the template ${name} failed: ${message ?? String(error)}`);
  }
}
