import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');
export const BIN = join(ROOT, 'dist/rastrum.cjs');

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rastrum-test-')));
const started: ChildProcess[] = [];

// A process that still runs may write into the folder as it is removed.
afterAll(async () => {
  await Promise.all(started.map((child) => stop(child)));
  rmSync(scratch, { recursive: true, force: true });
});

/** Ends a process, if it has not ended, and waits until it is gone. */
export async function stop(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM') {
  if (child.kill(signal)) await once(child, 'exit');
}

/** A new folder with these files in it. It is removed when the test file ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array;
}

/** Starts the built command: offline, with no releases, and with a cache of this test file's own. */
export function startRastrum(args: readonly string[], options: RunOptions = {}) {
  const env = {
    PATH: process.env.PATH,
    HOME: scratch,
    RASTRUM_OFFLINE: '1',
    RASTRUM_CACHE: join(scratch, 'cache'),
    ...options.env,
  };
  const child = spawn(process.execPath, [BIN, ...args], { cwd: options.cwd ?? ROOT, env });
  started.push(child);
  return child;
}

/** Runs the built command to its end. */
export function rastrum(args: readonly string[], options: RunOptions = {}) {
  const child = startRastrum(args, options);
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    stdout += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text) => {
    stderr += text;
  });
  child.stdin.on('error', () => {}).end(options.input);
  return new Promise<{ status: number | null; stdout: string; stderr: string }>(
    (resolve, reject) => {
      child.on('error', reject).on('close', (status) => resolve({ status, stdout, stderr }));
    },
  );
}
