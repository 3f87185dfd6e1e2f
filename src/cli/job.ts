import { type Diagnostic, fails } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { printable } from '../diagnostics/format.js';
import { type DownloadDisplay, Host } from '../node/host.js';
import type { CommonOptions } from './options.js';
import { Progress } from './progress.js';
import { log } from './terminal.js';

export const PASSED = 0;
/** The input has errors. */
export const FAILED = 1;
/** The job could not be done. */
export const NOT_DONE = 2;
export type ExitStatus = typeof PASSED | typeof FAILED | typeof NOT_DONE;

export function statusOf(diagnostics: readonly Diagnostic[], strict = false): ExitStatus {
  return diagnostics.some((each) => fails(each, strict)) ? FAILED : PASSED;
}

/**
 * Runs a command's work with a fresh host, and sets the exit status. A `Failure` that comes out of
 * it is printed, and means that the job was not done. Under `--watch` it runs again on each change.
 */
export async function runJob(
  options: CommonOptions & { readonly watch?: boolean },
  job: (host: Host) => ExitStatus | Promise<ExitStatus>,
): Promise<void> {
  for (;;) {
    const started = Date.now();
    const host = createHost(options);
    process.exitCode = await runOnce(host, job);
    if (!options.watch) return;
    const { nextChange } = await import('../node/watch.js');
    const change = nextChange(host, started);
    log.line(log.paint('dim', 'Watching for changes. Press Ctrl-C to stop.'));
    const name = printable(host.nameOfPath(await change));
    log.line(`\n${log.paint('dim', `${name} changed.`)}\n`);
  }
}

export function createHost({ catalog, offline }: CommonOptions): Host {
  return new Host({ catalogs: catalog, offline }, showDownload);
}

async function runOnce(
  host: Host,
  job: (host: Host) => ExitStatus | Promise<ExitStatus>,
): Promise<ExitStatus> {
  try {
    return await job(host);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    log.diagnostics(error.diagnostics, host);
    log.error(error.message);
    return NOT_DONE;
  }
}

export const showDownload: DownloadDisplay = async (path, run) => {
  log.line(`Downloading MEI ${path}`);
  const bar = new Progress(' ');
  await run((received, total) =>
    bar.update(received, total ?? 0, `${Math.round(received / 1024)} kB`),
  );
  bar.clear();
};
