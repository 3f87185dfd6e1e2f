import { describe, expect, it } from 'vitest';
import type { Report } from '../../src/validate/report.js';
import { rastrum } from '../support/cli.js';

async function validate(...args: string[]) {
  const { status, stdout } = await rastrum(['validate', ...args, '--format', 'json']);
  return { status, ...(JSON.parse(stdout) as Report) };
}

describe('the files under examples/', () => {
  it.each([
    ['their own ODD', []],
    ['core', ['--schema', 'core']],
  ])('are scores with no finding against %s', async (_, args) => {
    const { status, summary } = await validate('examples/edition/scores', ...args);
    expect({ status, summary }).toEqual({
      status: 0,
      summary: { files: 3, errors: 0, warnings: 0 },
    });
  });

  it('include a score with one mistake in each measure', async () => {
    const { status, files } = await validate('examples/mistakes.mei');
    const found = files[0]?.diagnostics.map(({ path, source, code }) => [
      Number(/measure\[(\d+)\]/.exec(path ?? '')?.[1]),
      source === 'rules' ? source : code,
    ]);
    expect(found).toEqual([
      [1, 'attribute-unknown'],
      [2, 'attribute-value'],
      [3, 'element-misplaced'],
      [4, 'pointer-dangling'],
      [5, 'measure-overfull'],
      [6, 'rules'],
    ]);
    expect(status).toBe(1);
  });
});
