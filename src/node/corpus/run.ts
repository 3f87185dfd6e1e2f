import { availableParallelism } from 'node:os';
import { notChecked } from '../../validate/file.js';
import { statOf } from '../files.js';
import type { Input } from '../inputs.js';
import type { Checker, Outcome } from './checker.js';
import { drain, type Queue, type WorkerData, type WorkerMessage } from './queue.js';

/** A thread must start, load its schema and warm up its code. This much work repays that. */
const BYTES_PER_THREAD = 16 * 1024 * 1024;

export interface CorpusOptions {
  /** How many threads to check on. By default as many as pay, up to the number of cores. */
  readonly jobs?: number;
  /** Called for each input in the order given, whichever thread is done first. */
  readonly deliver: (outcome: Outcome) => void;
  readonly progress?: (done: number, total: number) => void;
}

/** One of `count` parts of a corpus, counted from 1. Files are dealt out like cards. */
export function shardOf(inputs: readonly Input[], index: number, count: number): Input[] {
  // A folder or glob that gave nothing is a mistake in every shard.
  return inputs.filter((input, position) => input.failure || position % count === index - 1);
}

/** Throws a `Failure`, before any file is checked, where a configuration is broken. */
export async function checkCorpus(
  checker: Checker,
  inputs: readonly Input[],
  { jobs, deliver, progress }: CorpusOptions,
): Promise<void> {
  for (const input of inputs) await checker.settingsFor(input);

  const waiting = new Map<number, Outcome>();
  let delivered = 0;
  const finish = (index: number, outcome: Outcome): void => {
    waiting.set(index, outcome);
    for (let next = waiting.get(delivered); next; next = waiting.get(delivered)) {
      waiting.delete(delivered++);
      deliver(next);
    }
    progress?.(delivered + waiting.size, inputs.length);
  };

  // The first file fetches and caches its schema for all threads. Only this one has the input pipe.
  const threads = Math.min(jobs ?? threadsThatPay(checker, inputs), inputs.length - 1);
  const order: number[] = [];
  for (const [index, input] of inputs.entries()) {
    if (threads > 1 && index > 0 && input.path !== '-') order.push(index);
    else finish(index, await checker.check(input));
  }
  if (order.length === 0) return;

  const queue = { inputs, order, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = Array.from({ length: threads - 1 }, () => runWorker(checker, queue, finish));
  await drain(queue, checker, (index, outcome) => {
    finish(index, outcome);
    return new Promise((resolve) => setImmediate(resolve));
  });
  const cause = (await Promise.all(workers)).find(Boolean);

  // What is still missing was in the hands of a worker that died, as for want of memory.
  while (delivered < inputs.length) {
    const { path } = inputs[delivered] as Input;
    finish(delivered, {
      result: notChecked(path, 'internal-fault', `the check stopped: ${cause}`),
    });
  }
}

function threadsThatPay({ host }: Checker, inputs: readonly Input[]): number {
  if (inputs.length < 3) return 1;
  const bytes = inputs.reduce((sum, { path }) => sum + (statOf(host.pathOf(path))?.size ?? 0), 0);
  return Math.min(availableParallelism(), Math.floor(bytes / BYTES_PER_THREAD));
}

/** Resolves when the worker ends, with the cause if it died. */
async function runWorker(
  { host, options }: Checker,
  queue: Queue,
  finish: (index: number, outcome: Outcome) => void,
): Promise<string | undefined> {
  const { Worker } = await import('node:worker_threads');
  const workerData: WorkerData = { queue, host: host.settings, options };
  const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData });
  worker.on('message', ({ index, outcome, touched }: WorkerMessage) => {
    for (const path of touched) host.touched.add(path);
    finish(index, outcome);
  });
  return new Promise((resolve) => {
    let cause: string | undefined;
    worker.on('error', ({ message }) => {
      cause = message;
    });
    worker.on('exit', () => resolve(cause));
  });
}
