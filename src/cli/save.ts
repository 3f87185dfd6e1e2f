import type { Host } from '../node/host.js';
import { isStream } from '../node/write.js';
import { uninterrupted } from './signals.js';

/** Writes a command's outputs, and leaves none half in place. */
export async function save(host: Host, files: Parameters<Host['write']>[0]): Promise<void> {
  const outputs = [...files];
  // A pipe may wait for its reader for ever, and then Ctrl-C must work.
  if (outputs.some(([path]) => isStream(host.pathOf(path)))) host.write(outputs);
  else await uninterrupted(() => host.write(outputs));
}
