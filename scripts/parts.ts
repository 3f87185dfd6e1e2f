import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';
import { addressOf } from '../src/cli/scripts.js';
import { groupBy } from '../src/maps/remember.js';
import { SELDOM_USED, USED_TOGETHER } from './seldom-used.js';

/*
 * V8 must read all of a script before it runs any. So a command that is mostly start-up is cut into
 * parts: one with what every run needs, and others that `src/cli/loader.ts` loads when they are asked
 * for. A module lies in one part only. Where another part imports it, a stub fetches its exports.
 *
 * No `import()` is left for esbuild to see. It would wrap each module that one reaches in a function,
 * and turn the module's constants into variables, which V8's optimizer cannot fold.
 */

const DEFERRED = SELDOM_USED.flat();

type Inputs = Metafile['inputs'];

export class Parts {
  readonly #inputs: Inputs;
  /** By module, its part. */
  readonly #homes = new Map<string, number>();
  /** The modules that the loader is asked for, with their exports. */
  readonly #shared = new Map<string, readonly string[]>();
  readonly count: number;

  /** Modules go together if the same later imports need them. */
  private constructor(inputs: Inputs, eager: readonly string[], entries: readonly string[]) {
    this.#inputs = inputs;
    const first = closureOf(inputs, eager);
    const occasions = [
      ...entries.map((entry) => entries.filter((other) => areUsedTogether(entry, other))),
      ...SELDOM_USED.map((topic) => topic.filter((path) => path in inputs)),
    ];
    const reaches = occasions.map((paths) => closureOf(inputs, paths));
    const needed = new Set(reaches.flatMap((reach) => [...reach]));
    const later = [...needed].filter((path) => !first.has(path));
    const groups = groupBy(later, (path) => reaches.map((reach) => reach.has(path)).join());
    const parts = [[...first], ...groups.values()];
    for (const [part, paths] of parts.entries()) {
      for (const path of paths) this.#homes.set(path, part);
    }
    this.count = parts.length;
  }

  /** `eager` are the modules of nearly every run. */
  static async of({ inputs }: Metafile, eager: readonly string[]): Promise<Parts> {
    const awaited = Object.values(inputs)
      .flatMap(({ imports }) => imports)
      .filter(({ kind, path }) => kind === 'dynamic-import' && isOurs(path))
      .map(({ path }) => path)
      .filter((path) => inputs[path]?.bytes !== 0);
    const entries = [...new Set([...eager, ...awaited])];
    const parts = new Parts(inputs, eager, entries);
    const homes = parts.#homes;
    const crossing = [...homes].flatMap(([importer, home]) =>
      (inputs[importer]?.imports ?? [])
        .map(({ path }) => path)
        .filter((path) => (homes.get(path) ?? home) !== home),
    );
    for (const [path, names] of await exportsOf([...new Set([...entries, ...crossing])]))
      parts.#shared.set(path, names);
    return parts;
  }

  entryOf(part: number): string {
    const own = [...this.#shared].filter(([path]) => this.#homes.get(path) === part);
    return entryOffering(part, own);
  }

  /** Puts stubs in the place of the modules of other parts, and leaves each `import()` to the loader. */
  stubsFor(part: number): Plugin {
    return {
      name: 'other-parts',
      setup: (bundler) => {
        bundler.onResolve({ filter: /^\./ }, ({ kind, importer, path: written }) => {
          const { imports = [] } = this.#inputs[inProject(importer)] ?? {};
          const path = imports.find(({ original }) => original === written)?.path;
          if (path === undefined || !isOurs(path)) return undefined;
          if (kind === 'dynamic-import') return { path: this.#addressOf(path), external: true };
          return this.#homes.get(path) === part ? undefined : { path, namespace: 'stub' };
        });
        bundler.onLoad({ filter: /./, namespace: 'stub' }, ({ path }) => ({
          contents: this.#stub(path),
        }));
      },
    };
  }

  /** The commands that a script leaves out have no part, and are never asked for. */
  #addressOf(path: string): string {
    return addressOf(this.#homes.get(path) ?? this.count, path);
  }

  #stub(path: string): string {
    const names = this.#shared.get(path) ?? [];
    const exports = `loader.exportsOf('${this.#addressOf(path)}')`;
    if (!DEFERRED.includes(path)) return `export const { ${names} } = ${exports};`;

    // A function loads its part when it is called, and anything else when it is read.
    const source = readFileSync(path, 'utf8');
    const load = `let loaded; const load = () => (loaded ??= ${exports});`;
    const forwarder = (name: string): string => `(...all) => load().${name}(...all)`;
    if (names.every((name) => declaresFunction(source, name)))
      return load + names.map((name) => `export const ${name} = ${forwarder(name)};`).join('');
    // esbuild reads what is imported from CommonJS anew at each use.
    const members = names.map((name) =>
      declaresFunction(source, name)
        ? `${name}: ${forwarder(name)}`
        : `get ${name}() { return load().${name}; }`,
    );
    return `${load} module.exports = { ${members} };`;
  }
}

/** The source of a module that hands the exports of others to the loader. */
export function entryOffering(
  part: number,
  modules: readonly (readonly [path: string, names: readonly string[]])[],
): string {
  const renamed = (names: readonly string[], i: number, join: string): string =>
    `{ ${names.map((name) => `${name}${join}m${i}_${name}`)} }`;
  const imports = modules.map(
    ([path, names], i) => `import ${renamed(names, i, ' as ')} from './${path}';`,
  );
  const table = modules.map(
    ([path, names], i) => `'${addressOf(part, path)}': () => (${renamed(names, i, ': ')})`,
  );
  // With no prototype it is a hash table at once, and V8 makes no shape for each of its keys.
  return `${imports.join('\n')}\nloader.offer({ __proto__: null, ${table} });\n`;
}

function areUsedTogether(a: string, b: string): boolean {
  return a === b || USED_TOGETHER.some((group) => group.includes(a) && group.includes(b));
}

function declaresFunction(source: string, name: string): boolean {
  return new RegExp(`^export ((async )?function\\*? ${name}\\b|const ${name} = \\()`, 'm').test(
    source,
  );
}

function inProject(absolute: string): string {
  return relative('.', absolute).replaceAll(sep, '/');
}

/** Libraries and inlined files are bundled with whoever imports them. */
function isOurs(path: string): boolean {
  return /^src\/.*\.tsx?$/.test(path);
}

/** The modules that are loaded with those. */
function closureOf(inputs: Inputs, entries: readonly string[]): Set<string> {
  const found = new Set(entries);
  for (const importer of found) {
    for (const { kind, path } of inputs[importer]?.imports ?? []) {
      if (kind !== 'dynamic-import' && isOurs(path) && !DEFERRED.includes(path)) found.add(path);
    }
  }
  return found;
}

async function exportsOf(paths: string[]): Promise<[path: string, names: string[]][]> {
  const options = { format: 'esm', outdir: 'dist', metafile: true, write: false } as const;
  const { metafile } = await build({ ...options, entryPoints: paths });
  return Object.values(metafile.outputs).map(({ entryPoint = '', exports }) => [
    entryPoint,
    exports,
  ]);
}
