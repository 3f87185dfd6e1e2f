import type { Inputs } from '../../project/host.js';
import type { Evidence, Fingerprints, Prints } from '../results/fingerprints.js';
import type { HostOptions } from '../settings.js';
import type { Checker, Outcome, RunOptions, Task } from './checker.js';

/** A task with its place in the report. */
export type Placed = readonly [place: number, task: Task];

/**
 * The files of a corpus, shared by threads. Each takes the next one by raising a counter, so none
 * waits for another to hand out work, and the main thread can check files too.
 */
export interface Queue {
  /** In the order of taking. */
  readonly tasks: readonly Placed[];
  readonly taken: Int32Array;
}

/** What a worker starts with. */
export interface WorkerData {
  readonly host: HostOptions;
  readonly options: RunOptions;
}

/** The one message that a worker is sent. */
export interface Assignment {
  readonly queue: Queue;
  /** Present where the results are to be kept, and so need their evidence. */
  readonly prints?: Prints;
}

export interface Done {
  readonly place: number;
  readonly outcome: Outcome;
  readonly evidence?: Evidence;
}

export interface WorkerMessage {
  readonly batch: readonly Done[];
  /** The files that the worker has read since its last message. */
  readonly touched: readonly string[];
}

/** What one thread checks files with. */
export interface Tools {
  readonly checker: Checker;
  readonly fingerprints?: Fingerprints;
  /** Whether it has more than one. */
  readonly hasMany: boolean;
}

/** A message, or a turn of the event loop, costs as much as a small file. So a batch has this much. */
const BATCH_BYTES = 1024 * 1024;

/** Checks tasks until none is left, and delivers them in batches. */
export async function drain(
  { tasks, taken }: Queue,
  tools: Tools,
  deliver: (batch: readonly Done[]) => void | Promise<void>,
): Promise<void> {
  let batch: Done[] = [];
  let bytes = 0;
  for (;;) {
    const next = tasks[Atomics.add(taken, 0, 1)];
    if (!next) return deliver(batch);
    batch.push(await perform(next, tools));
    bytes += next[1].size ?? 0;
    if (bytes < BATCH_BYTES) continue;
    await deliver(batch);
    batch = [];
    bytes = 0;
  }
}

export async function perform(
  [place, task]: Placed,
  { checker, fingerprints, hasMany }: Tools,
): Promise<Done> {
  const used: Inputs = new Set();
  const outcome = await checker.check(task, used, hasMany);
  return { place, outcome, evidence: fingerprints?.evidenceOf(used) };
}
