import { setImmediate } from 'node:timers/promises';
import type { Host } from '../node/host.js';

/** Writes a command's outputs. Ctrl-C is held back meanwhile, so that it leaves none half in place. */
export async function save(host: Host, files: Parameters<Host['write']>[0]): Promise<void> {
  const interrupt = (): void => void process.kill(process.pid, 'SIGINT');
  process.once('SIGINT', interrupt);
  try {
    host.write(files);
  } finally {
    // Between these two turns the event loop is sure to look for a signal that came meanwhile.
    await setImmediate();
    await setImmediate();
    process.off('SIGINT', interrupt);
  }
}
