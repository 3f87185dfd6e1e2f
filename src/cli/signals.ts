import { setImmediate } from 'node:timers/promises';

/** Ctrl-C, `kill` or a cancelled CI job, and a closed terminal. */
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Holds back a signal that would end the process until `job` is done, and calls `cutShort` when one
 * comes. The same signal again is not held.
 */
export async function uninterrupted<Result>(
  job: () => Result | Promise<Result>,
  cutShort?: () => void,
): Promise<Result> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    held = signal;
    cutShort?.();
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, hold);
  try {
    return await job();
  } finally {
    // Between these two turns the event loop is sure to look for a signal that came meanwhile.
    await setImmediate();
    await setImmediate();
    for (const signal of ENDING_SIGNALS) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
}
