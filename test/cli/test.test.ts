import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, ROOT, rastrum, startRastrum } from '../support/cli.js';

const EDITION = 'examples/edition';
const ODD = readFileSync(join(ROOT, EDITION, 'edition.odd'), 'utf8');
const TEMPLATE = readFileSync(join(ROOT, EDITION, 'templates/in-layer.xml'), 'utf8');
const FLIPPED = ODD.replace('valid="true"', 'valid="false"');
const FLIPPED_LINE = ODD.slice(0, ODD.indexOf('valid="true"')).split('\n').length;

const project = (odd: string, more = {}) =>
  folderWith({ 'edition.odd': odd, 'templates/in-layer.xml': TEMPLATE, ...more });

describe('rastrum test', () => {
  it('passes the example edition, and names its source', async () => {
    const { status, stdout, stderr } = await rastrum(['test', `${EDITION}/edition.odd`]);
    expect(stdout).toBe(
      `9 examples in ${EDITION}/edition.odd (source: core): 9 passed, 0 failed, 0 skipped.\n`,
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });

  it.each([
    ['text', `edition.odd:${FLIPPED_LINE}:`],
    ['junit', `line="${FLIPPED_LINE}">\n      <failure message="this example should be invalid`],
  ])('fails at the line of a wrong verdict, in %s', async (format, expected) => {
    const args = ['test', 'edition.odd', '--format', format];
    const { status, stdout } = await rastrum(args, { cwd: project(FLIPPED) });
    expect(stdout).toContain(expected);
    expect(status).toBe(1);
  });

  it('reports in JSON', async () => {
    const args = ['test', 'edition.odd', '--format', 'json'];
    const { examples, summary } = JSON.parse(
      (await rastrum(args, { cwd: project(FLIPPED) })).stdout,
    );
    expect(examples[0]).toMatchObject({ line: FLIPPED_LINE, expected: 'false', status: 'failed' });
    expect(summary).toEqual({ passed: 8, failed: 1, skipped: 0 });
  });

  it('runs a script only when it is allowed, and keeps its output out of the report', async () => {
    const script = `console.log('loaded');
      export default ({ fragment }) => (
        <mei xmlns="http://www.music-encoding.org/ns/mei"
          dangerouslySetInnerHTML={{ __html: ${JSON.stringify(/<meiHead>.*<\/music>/s.exec(TEMPLATE)?.[0])}.replace('<?example?>', () => fragment) }} />
      );`;
    const cwd = project(ODD.replace('templates/in-layer.xml', 't.jsx'), { 't.jsx': script });
    const refused = await rastrum(['test', 'edition.odd'], { cwd });
    expect(refused).toMatchObject({ status: 2, stderr: '' });
    expect(refused.stdout).toContain('4 passed, 5 failed (5 could not be run)');
    const allowed = await rastrum(['test', 'edition.odd', '--allow-scripts', '--format', 'json'], {
      cwd,
    });
    expect(allowed).toMatchObject({ status: 0, stderr: 'loaded\n' });
    expect(JSON.parse(allowed.stdout).summary.passed).toBe(9);
  });

  it.each([
    ['a missing file', ['gone.odd'], 'cannot read gone.odd'],
    ['a file that is no ODD', ['templates/in-layer.xml'], 'schemaSpec'],
    ['a source that cannot be had', ['edition.odd', '--source', '5.1'], '5.1'],
    ['an ODD with errors', ['broken.odd'], 'so no example was run'],
  ])('exits 2 on %s', async (_, args, message) => {
    const cwd = project(ODD, { 'broken.odd': ODD.replace('start="mei"', 'start="mie"') });
    const { status, stdout, stderr } = await rastrum(['test', ...args], { cwd });
    expect(stderr).toContain(message);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  });

  it('runs again when a template changes', async () => {
    const cwd = project(ODD);
    const child = startRastrum(['test', 'edition.odd', '--watch'], { cwd });
    try {
      let output = '';
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => {
          output += text;
          child.emit('output');
        });
      }
      while (!output.includes('Watching')) await once(child, 'output');
      writeFileSync(join(cwd, 'templates/in-layer.xml'), TEMPLATE.replace('<?example?>', ''));
      while (!output.includes('could not be run')) await once(child, 'output');
      expect(output).toContain('9 passed');
    } finally {
      child.kill();
    }
  });
});
