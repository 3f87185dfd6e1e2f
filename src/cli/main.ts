import { CommanderError } from 'commander';
import { Failure } from '../diagnostics/failure.js';
import { formatDiagnostics } from '../diagnostics/format.js';
import { NOT_DONE, PASSED } from './job.js';
import { createProgram } from './program.js';
import { log } from './terminal.js';

export async function main(args: readonly string[]): Promise<void> {
  try {
    const program = await createProgram(args);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    report(error);
  }
}

function report(error: unknown): void {
  process.exitCode = NOT_DONE;
  if (error instanceof CommanderError) {
    // Commander has printed its help, its version, or what is wrong with the command line.
    if (error.exitCode === 0) process.exitCode = PASSED;
  } else if (error instanceof Failure) {
    log.write(formatDiagnostics(error.diagnostics, { paint: log.paint }));
    log.error(error.message);
  } else if (process.env.RASTRUM_DEBUG) {
    log.line(String((error as Error).stack ?? error));
  } else {
    log.error(`an unexpected fault stopped the job: ${(error as Error).message ?? error}`);
    log.note('if this is a bug in Rastrum, RASTRUM_DEBUG=1 shows where it lies');
  }
}
