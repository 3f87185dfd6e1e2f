import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Failure } from '../diagnostics/failure.js';
import type { Report } from '../validate/report.js';
import type { CommonOptions } from './options.js';
import { uninterrupted } from './signals.js';

/**
 * Runs `rastrum validate` in a process of its own, which can be stopped and gives its memory back.
 * A signal that ends this process ends that one first.
 */
export async function validateApart(
  paths: readonly string[],
  { catalog = [], offline }: CommonOptions,
  signal: AbortSignal,
): Promise<Report> {
  const options = [
    ...catalog.flatMap((each) => ['--catalog', each]),
    ...(offline ? ['--offline'] : []),
  ];
  const args = [
    process.argv[1] as string,
    'validate',
    '--format',
    'json',
    '--cache',
    ...options,
    '--',
    ...paths,
  ];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const stop = (): void => void child.kill();
  signal.addEventListener('abort', stop);
  const [report, log] = await uninterrupted(
    () => Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]),
    stop,
  );
  if (report.endsWith('}\n')) return JSON.parse(report);
  throw new Failure(/^error: (.*)/m.exec(log)?.[1] ?? 'the check of the project stopped short');
}
