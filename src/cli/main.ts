import { Failure } from '../diagnostics/failure.js';
import { formatDiagnostics } from '../diagnostics/format.js';
import { NOT_DONE } from './job.js';
import { log } from './terminal.js';

export async function main(args: readonly string[]): Promise<void> {
  try {
    await run(args);
  } catch (error) {
    report(error);
  }
}

/** The most common line only names files, and need not wait for the parser of flags to load. */
async function run(args: readonly string[]): Promise<void> {
  const [command, ...rest] = args;
  if (command === 'validate' && rest.length > 0 && !rest.some((arg) => arg.startsWith('-'))) {
    const { runValidate, WITHOUT_FLAGS } = await import('./validate.js');
    return runValidate(rest, WITHOUT_FLAGS);
  }
  const { runProgram } = await import('./program.js');
  return runProgram(args);
}

function report(error: unknown): void {
  process.exitCode = NOT_DONE;
  if (error instanceof Failure) {
    log.write(formatDiagnostics(error.diagnostics, { paint: log.paint }));
    log.error(error.message);
  } else if (process.env.RASTRUM_DEBUG) {
    log.line(String((error as Error).stack ?? error));
  } else {
    log.error(`an unexpected fault stopped the job: ${(error as Error).message ?? error}`);
    log.note('if this is a bug in Rastrum, RASTRUM_DEBUG=1 shows where it lies');
  }
}
