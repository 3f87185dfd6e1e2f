import type { Command } from 'commander';
import { createHost } from '../job.js';
import { addExamples, type CommonOptions } from '../options.js';

export function define(command: Command): void {
  command
    .description(
      'Run the language server for MEI, ODD and bach. An editor starts it, and talks to it on standard input and output.',
    )
    .option('--stdio', 'use standard input and output, which is the only transport')
    .option('--clientProcessId <pid>', 'end when this process does')
    .action(async (options: CommonOptions) => {
      const { serve } = await import('../../lsp/server.js');
      serve(createHost(options));
    });
  addExamples(command, [["The command to put in an editor's settings", 'rastrum lsp --stdio']]);
}
