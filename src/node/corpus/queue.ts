import type { Input } from '../inputs.js';
import type { HostOptions } from '../settings.js';
import type { Checker, CheckerOptions, Outcome } from './checker.js';

/**
 * The files of a corpus, shared by threads. Each takes the next one by raising a counter, so none
 * waits for another to hand out work, and the main thread can check files too.
 */
export interface Queue {
  readonly inputs: readonly Input[];
  /** Indexes into `inputs`, in the order of taking. */
  readonly order: readonly number[];
  readonly taken: Int32Array;
}

export interface WorkerData {
  readonly queue: Queue;
  readonly host: HostOptions;
  readonly options: CheckerOptions;
}

export interface WorkerMessage {
  readonly index: number;
  readonly outcome: Outcome;
  /** The files that the worker has read since its last message. */
  readonly touched: readonly string[];
}

export async function drain(
  { inputs, order, taken }: Queue,
  checker: Checker,
  deliver: (index: number, outcome: Outcome) => void | Promise<void>,
): Promise<void> {
  for (;;) {
    const index = order[Atomics.add(taken, 0, 1)];
    if (index === undefined) return;
    await deliver(index, await checker.check(inputs[index] as Input));
  }
}
