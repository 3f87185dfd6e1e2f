import { createRequire } from 'node:module';
import type { Plugin } from 'esbuild';

/** Node's modules that take milliseconds to load, and that most runs never use. */
const SLOW_TO_LOAD = /^node:(child_process|crypto|os|timers\/promises|v8|zlib)$/;

/** A function loads the module when it is called. Another export does so at once, if it is imported. */
function standInFor(name: string): string {
  const loaded = `require('${name}')`;
  const declare = ([key, { value }]: [string, PropertyDescriptor]): string =>
    typeof value === 'function' && /^[a-z]/.test(key)
      ? `export const ${key} = (...all) => ${loaded}.${key}(...all);`
      : `export const ${key} = /* @__PURE__ */ (() => ${loaded}.${key})();`;
  const exports = Object.getOwnPropertyDescriptors(createRequire(import.meta.url)(name));
  return [
    ...Object.entries(exports).map(declare),
    `export default /* @__PURE__ */ ${proxyFor(name)};`,
  ].join('\n');
}

/** For a module that is taken as a whole, as Commander takes `child_process` for a feature that we lack. */
function proxyFor(name: string): string {
  return `new Proxy({}, { get: (_, key) => require('${name}')[key] })`;
}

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
      contents: `module.exports = ${proxyFor(path)};`,
    }));
  },
};
