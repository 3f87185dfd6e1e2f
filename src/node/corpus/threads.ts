import { availableParallelism } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { notChecked } from '../../validate/file.js';
import type { Fingerprints } from '../results/fingerprints.js';
import { type Checker, outOfMemory } from './checker.js';
import type { Task } from './plan.js';
import {
  type Done,
  drain,
  perform,
  type Queue,
  type WorkerData,
  type WorkerMessage,
} from './queue.js';
import { startWorker } from './start-worker.js';

/** A thread must start, load its schema and warm up its code. This much work repays that. */
const BYTES_PER_THREAD = 16 * 1024 * 1024;

/** A sound file needs less heap than its size, but one with a finding at every node needs this much. */
const MOST_HEAP_PER_BYTE = 60;
/** Too small to be worth asking. */
const SMALL_FILE = 256 * 1024;

type Finish = (done: Done) => void;

/** Checks tasks that do not wait for each other, in any order. */
export async function checkAll(
  checker: Checker,
  tasks: ReadonlyMap<number, Task>,
  { jobs, fingerprints }: { readonly jobs?: number; readonly fingerprints?: Fingerprints },
  finish: Finish,
): Promise<void> {
  // The first file fetches and caches its schema for all threads. A pipe's text must stay on this one.
  const threads = Math.min(jobs ?? threadsThatPay(checker, tasks), tasks.size - 1);
  const shared: [number, Task][] = [];
  let isFirst = true;
  for (const [place, task] of tasks) {
    if (mayExhaustHeap(checker, task))
      await checkApart(checker, [place, task], fingerprints, finish);
    else if (threads > 1 && !isFirst && checker.isOnDisk(task.input)) shared.push([place, task]);
    else finish(await perform([place, task], checker, fingerprints));
    isFirst = false;
  }
  if (shared.length === 0) return;

  const open = new Map(shared);
  const close: Finish = (done) => {
    open.delete(done.place);
    finish(done);
  };
  const queue = queueOf(shared);
  const workers = Array.from({ length: threads - 1 }, () =>
    runWorker(checker, queue, fingerprints, close),
  );
  await drain(queue, checker, fingerprints, (done) => {
    close(done);
    return new Promise((resolve) => setImmediate(resolve));
  });
  const cause = (await Promise.all(workers)).find(Boolean);

  // What is still open was in the hands of a worker that died, as for want of memory.
  for (const [place, task] of open) finish(stopped(place, task, cause));
}

function queueOf(tasks: Queue['tasks']): Queue {
  return { tasks, taken: new Int32Array(new SharedArrayBuffer(4)) };
}

function mayExhaustHeap(checker: Checker, { input }: Task): boolean {
  const size = checker.sizeOnDisk(input) ?? 0;
  return size > SMALL_FILE && size * MOST_HEAP_PER_BYTE > getHeapStatistics().heap_size_limit;
}

/** A heap that overflows ends the whole process, unless it is a worker's. */
async function checkApart(
  checker: Checker,
  [place, task]: Queue['tasks'][number],
  fingerprints: Fingerprints | undefined,
  finish: Finish,
): Promise<void> {
  let done: Done | undefined;
  const cause = await runWorker(checker, queueOf([[place, task]]), fingerprints, (sent) => {
    done = sent;
  });
  finish(done ?? stopped(place, task, cause));
}

function stopped(place: number, { input }: Task, cause: NodeJS.ErrnoException | undefined): Done {
  const result =
    cause?.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? outOfMemory(input.path)
      : notChecked(input.path, 'internal-fault', `the check stopped: ${cause?.message}`);
  return { place, outcome: { result } };
}

function threadsThatPay(checker: Checker, tasks: ReadonlyMap<number, Task>): number {
  if (tasks.size < 3) return 1;
  let bytes = 0;
  for (const { input } of tasks.values()) bytes += checker.sizeOnDisk(input) ?? 0;
  return Math.min(availableParallelism(), Math.floor(bytes / BYTES_PER_THREAD));
}

/** Resolves when the worker ends, with the cause if it died. */
async function runWorker(
  { host, options }: Checker,
  queue: Queue,
  fingerprints: Fingerprints | undefined,
  finish: Finish,
): Promise<Error | undefined> {
  const workerData: WorkerData = {
    queue,
    host: host.settings,
    options,
    stamps: fingerprints?.stamps,
  };
  const worker = await startWorker(workerData);
  worker.on('message', ({ touched, ...done }: WorkerMessage) => {
    for (const path of touched) host.touched.add(path);
    finish(done);
  });
  return new Promise((resolve) => {
    let cause: Error | undefined;
    worker.on('error', (error) => {
      cause = error;
    });
    worker.on('exit', () => resolve(cause));
  });
}
