import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver-protocol/node';
import { toDiagnostics } from '../../src/lsp/protocol.js';
import { folderWith, startRastrum, stop } from '../support/cli.js';

const SCORE = `<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
<music><body><mdiv lable="Largo"><score><section><measure n="1">
<staff n="1"><layer><note pname="c"/></layer></staff>
</measure></section></score></mdiv></body></music></mei>`;
const cwd = folderWith({
  'rastrum.config.json': '{ "schemas": [{ "files": ["*.mei"], "schema": "core" }] }',
});
const textDocument = { uri: pathToFileURL(join(cwd, 'score.mei')).href };
const range = { start: { line: 1, character: 20 }, end: { line: 1, character: 20 } };
const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } };

function start() {
  const server = startRastrum(['lsp', '--stdio'], { cwd });
  onTestFinished(() => stop(server));
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();
  const ask = (method: string, params = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument, ...params });
  async function initialize(capabilities) {
    const answer = await connection.sendRequest('initialize', { processId: null, capabilities });
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'xml', version: 1, text: SCORE },
    });
    return answer.capabilities;
  }
  return { server, connection, ask, initialize };
}

test('an editor that declares nothing gets the oldest form of each answer', async () => {
  const { ask, initialize } = start();
  const offered = await initialize({});
  expect([offered.renameProvider, offered.codeActionProvider]).toEqual([true, undefined]);
  const { contents } = await ask('hover', { position: { line: 2, character: 22 } });
  expect(contents).toEqual({ kind: 'plaintext', value: expect.stringMatching(/^<note>\n\n/) });
  expect(await ask('documentSymbol')).toMatchObject([
    { name: 'Movement', location: textDocument },
    { name: 'Measure 1', containerName: 'Movement', location: textDocument },
  ]);
  const { items } = await ask('completion', { position: { line: 2, character: 33 } });
  expect(new Set(items.map(({ kind }) => kind))).toEqual(new Set([12]));
});

test('an editor that takes only commands has a fix sent to it as an edit', async () => {
  const { connection, ask, initialize } = start();
  const edits = [];
  connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: edits.push(edit) > 0 }));
  const offered = await initialize({ workspace: { applyEdit: true } });
  const [command] = await ask('codeAction', { range, context: { diagnostics: [] } });
  expect(offered.executeCommandProvider.commands).toContain(command.command);
  await connection.sendRequest('workspace/executeCommand', command);
  expect(edits).toMatchObject([{ changes: { [textDocument.uri]: [{ newText: 'label' }] } }]);
});

test('only the kinds of action that are asked for are offered', async () => {
  const { ask, initialize } = start();
  await initialize({ textDocument: { codeAction: LITERALS } });
  const actions = (only) => ask('codeAction', { range, context: { diagnostics: [], only } });
  expect(await actions(['refactor'])).toEqual([]);
  const [fix] = await actions(['quickfix']);
  expect([fix.kind, fix.isPreferred]).toEqual(['quickfix', undefined]);
});

test('requests are served only between initialize and shutdown', async () => {
  const { server, connection, ask, initialize } = start();
  await expect(ask('documentSymbol')).rejects.toMatchObject({ code: -32002 });
  await initialize({});
  await expect(initialize({})).rejects.toMatchObject({ code: -32600 });
  await connection.sendRequest('shutdown');
  await expect(ask('documentSymbol')).rejects.toMatchObject({ code: -32600 });
  server.stdin.end();
  expect(await new Promise((resolve) => server.on('exit', resolve))).toBe(0);
});

test('of too many diagnostics the errors are kept, and the rest are counted', () => {
  const place = { line: 1, column: 1, endLine: 1, endColumn: 2, source: 'music', code: 'x' };
  const warnings = Array(2500).fill({ ...place, severity: 'warning', message: 'slight' });
  const shown = toDiagnostics([...warnings, { ...place, severity: 'error', message: 'grave' }]);
  expect([shown.length, shown[0].message]).toEqual([2000, 'grave']);
  expect(shown.at(-1).message).toContain('Not shown: 501 more');
});
