import { createRequire } from 'node:module';
import type { Plugin } from 'esbuild';

/** Node's modules that take milliseconds to load, and that most runs never use. */
const SLOW_TO_LOAD = /^node:(child_process|crypto|os|timers\/promises|v8)$/;

/** A function loads the module when it is called. Another export does so at once, if it is imported. */
function standInFor(name: string): string {
  const loaded = `require('${name}')`;
  const declare = ([key, { value }]: [string, PropertyDescriptor]): string =>
    typeof value === 'function' && /^[a-z]/.test(key)
      ? `export const ${key} = (...all) => ${loaded}.${key}(...all);`
      : `export const ${key} = /* @__PURE__ */ (() => ${loaded}.${key})();`;
  const exports = Object.getOwnPropertyDescriptors(createRequire(import.meta.url)(name));
  return Object.entries(exports).map(declare).join('\n');
}

/** Commander requires `child_process` as a whole, for a feature that we lack. */
function wholeStandInFor(name: string): string {
  return `module.exports = new Proxy({}, { get: (_, key) => require('${name}')[key] });`;
}

/** For a default import, esbuild would copy each of the module's many members. */
export const plainZlib: Plugin = {
  name: 'plain-zlib',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:zlib$/ }, ({ path, importer }) =>
      /node.sealed\.ts$/.test(importer) ? { path, namespace: 'plain' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'plain' }, () => ({
      contents: "export default require('node:zlib');",
    }));
  },
};

export const lazyModules: Plugin = {
  name: 'lazy-modules',
  setup(bundler) {
    bundler.onResolve({ filter: SLOW_TO_LOAD }, ({ path, kind, namespace }) => {
      if (namespace.startsWith('lazy') || kind === 'dynamic-import') return undefined;
      return { path, namespace: kind === 'require-call' ? 'lazy-whole' : 'lazy' };
    });
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: standInFor(path),
    }));
    bundler.onLoad({ filter: /./, namespace: 'lazy-whole' }, ({ path }) => ({
      contents: wholeStandInFor(path),
    }));
  },
};
