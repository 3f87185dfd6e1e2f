import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Host } from '../../src/node/host.js';
import { scriptLoader } from '../../src/node/templates.js';
import { folderWith } from '../support/cli.js';

const RAW = 'dangerouslySetInnerHTML={{ __html: fragment }}';

function load(files: Record<string, string>, timeLimit?: number) {
  const cwd = folderWith(files);
  const host = new Host({ cwd });
  const template = host.resources.read(host.urlOf(Object.keys(files)[0] as string));
  return { wrap: scriptLoader(host, timeLimit)(template), host, cwd };
}

describe('templates in JSX', () => {
  it.each([
    ['with no import', 't.jsx', `export default ({ fragment }) => <><a n="1" ${RAW} /></>;`],
    [
      'with a pragma',
      't.js',
      `/** @jsx make */ import { h as make } from 'preact';
       export default ({ fragment }) => <a n={1} ${RAW} />;`,
    ],
    [
      'in TypeScript, with a hook',
      't.tsx',
      `import { useMemo } from 'preact/hooks';
       export default ({ fragment }: { fragment: string }) => <a n={useMemo(() => 1, [])} ${RAW} />;`,
    ],
    [
      "with one of Node's modules",
      't.js',
      `import { basename } from 'node:path';
       export default ({ fragment }) => <a n={basename('x/1')} ${RAW} />;`,
    ],
  ])('wraps a fragment %s', (_, name, code) => {
    expect(load({ [name]: code }).wrap('<b/>')).toBe('<a n="1"><b/></a>');
  });

  it("imports from the user's project, and notes the files to watch", () => {
    const { wrap, host, cwd } = load({
      'test/t.js': `import { A } from './a'; export default ({ fragment }) => <A ${RAW} />;`,
      'test/a.js': "import n from 'number'; export const A = (props) => <a n={n} {...props} />;",
      'node_modules/number/index.js': 'module.exports = 7;',
    });
    expect(wrap('x')).toBe('<a n="7">x</a>');
    expect([...host.touched].sort()).toEqual([join(cwd, 'test/a.js'), join(cwd, 'test/t.js')]);
  });

  it("prefers the project's own Preact", () => {
    const { wrap } = load({
      't.js': 'export default () => <a />;',
      'node_modules/preact/index.js': "export const h = () => 'theirs';",
      'node_modules/preact-render-to-string/index.js': 'export default (node) => node;',
    });
    expect(wrap('')).toBe('theirs');
  });

  it.each([
    ['a syntax error', '\nexport default () => <a;', /does not compile: t\.js:2:\d+: Expected/],
    ['a missing import', "import 'nowhere-to-be-found';", /t\.js:1:8: Could not resolve/],
    ['no component', 'export default 1;', /default export of the template t\.js must be/],
    ['an error on loading', "throw new Error('oh');", /the template t\.js failed: oh/],
    ['an error on wrapping', 'export default () => { throw 404; };', /t\.js failed: 404/],
    ['a loop without end', 'export default () => { for (;;); };', /did not finish in 1 second/],
  ])('reports %s', (_, code, message) => {
    expect(() => load({ 't.js': code }, 1000).wrap('')).toThrow(message);
  });
});
