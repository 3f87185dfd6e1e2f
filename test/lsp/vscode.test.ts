import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/cli.js';

test('the VS Code extension packs, with every file that its manifest names', () => {
  const path = join(folderWith(), 'rastrum.vsix');
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/pack-vscode.ts', path], {
    cwd: ROOT,
  });
  const files = unzipSync(readFileSync(path));
  const named = strFromU8(files['extension/package.json']).match(/(?<=")\.\/[^"]+/g);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([
      'extension.vsixmanifest',
      ...named.map((name) => `extension${name.slice(1)}`),
    ]),
  );
  expect(strFromU8(files['extension/extension.js'])).toContain('"lsp","--stdio"');
});
