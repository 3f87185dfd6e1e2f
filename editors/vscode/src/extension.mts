import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

/** The setting, else the workspace's own installation, else whatever the `PATH` has. */
function commandLine(folder: string | undefined): string[] {
  const configured = workspace.getConfiguration('rastrum').get<string[]>('command') ?? [];
  const local = folder && join(folder, 'node_modules/rastrum/dist/rastrum.cjs');
  if (configured.length > 0) return configured;
  return local && existsSync(local) ? ['node', local] : ['rastrum'];
}

export async function activate(): Promise<void> {
  const cwd = workspace.workspaceFolders?.[0]?.uri.fsPath;
  const [command = 'rastrum', ...args] = commandLine(cwd);
  // On Windows npm installs a command as a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'rastrum';
  const server = { command, args: [...args, 'lsp', '--stdio'], options: { cwd, shell } };
  const documentSelector = ['xml', 'bach'].flatMap((language) =>
    ['file', 'untitled'].map((scheme) => ({ language, scheme })),
  );
  client = new LanguageClient('rastrum', 'Rastrum', server, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
