import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver-protocol/node';
import { folderWith, ROOT, stop } from '../support/cli.js';

const packed = join(folderWith(), 'rastrum.vsix');
execFileSync(process.execPath, ['--import', 'tsx', 'scripts/pack-vscode.ts', packed], {
  cwd: ROOT,
});
const files = unzipSync(readFileSync(packed));

test('the VS Code extension packs, with every file that its manifest and its client name', () => {
  const named = strFromU8(files['extension/package.json']).match(/(?<=")\.\/[^"]+/g);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([
      'extension.vsixmanifest',
      ...named.map((name) => `extension${name.slice(1)}`),
    ]),
  );
  expect(strFromU8(files['extension/extension.js'])).toContain('asAbsolutePath("server.js")');
});

test('the server in it checks and completes, with no rastrum and no packages installed', async () => {
  // A rule on dates needs the one library that the command loads late.
  const rule = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern><rule context="/*">
    <report test="xs:date('1725-01-01') lt xs:date('1800-01-01')">early</report></rule></pattern></schema>`;
  const cwd = folderWith({
    ...files,
    'edition.odd': readFileSync(join(ROOT, 'examples/edition/edition.odd')),
    'dates.sch': rule,
    'rastrum.config.json':
      '{ "schemas": [{ "files": "*.mei", "schema": ["edition.odd", "dates.sch"] }] }',
  });
  const server = spawn(process.execPath, ['extension/server.js', 'lsp', '--stdio'], {
    cwd,
    env: { PATH: '', HOME: cwd, RASTRUM_OFFLINE: '1' },
  });
  onTestFinished(() => stop(server));
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const published = new Promise((resolve) =>
    connection.onNotification('textDocument/publishDiagnostics', resolve),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });

  const uri = pathToFileURL(join(cwd, 'menuet.mei')).href;
  const text = readFileSync(join(ROOT, 'examples/edition/scores/menuet.mei'), 'utf8').replace(
    ' pname=',
    ' pnmae=',
  );
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'xml', version: 1, text },
  });
  const { diagnostics } = await published;
  expect(diagnostics.map(({ message }) => message)).toEqual(
    expect.arrayContaining(['early', expect.stringContaining('did you mean "pname"')]),
  );

  const { start: position } = diagnostics.find(({ message }) => message.includes('pnmae')).range;
  const { items } = await connection.sendRequest('textDocument/completion', {
    textDocument: { uri },
    position,
  });
  expect(items.map(({ label }) => label)).toContain('pname');
});
