import { availableParallelism } from 'node:os';
import { notChecked } from '../../validate/file.js';
import type { Input } from '../inputs.js';
import { heapSizeLimit } from '../natives.js';
import type { Fingerprints } from '../results/fingerprints.js';
import { type Checker, outOfMemory, type Task } from './checker.js';
import { inCheckingOrder } from './order.js';
import {
  type Assignment,
  type Done,
  drain,
  type Placed,
  perform,
  type Queue,
  type Tools,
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

export interface ThreadOptions {
  /** How many threads to check on. By default more than one only where the corpus is large. */
  readonly jobs?: number;
  /** Is told once, before any worker starts, which files are about to be checked. */
  readonly announce?: (inputs: readonly Input[]) => void;
}

/** A worker that has been started, and waits for its queue. */
interface Helper {
  /** Resolves when the worker ends, with the cause if it died. */
  run(assignment: Assignment, finish: Finish): Promise<Error | undefined>;
  /** Nothing waits for it any longer. */
  dismiss(): void;
}

/** Shares tasks among this thread and workers. */
export class Threads {
  /** Started ahead of their work. */
  readonly #idle: Helper[] = [];
  #isAnnounced = false;

  constructor(
    private readonly checker: Checker,
    private readonly options: ThreadOptions,
    private readonly fingerprints?: Fingerprints,
  ) {}

  /** Starts the workers for these files, so that they get ready while this thread plans. */
  async expect(files: readonly Pick<Task, 'input' | 'size'>[]): Promise<void> {
    if (!this.#isAnnounced) this.options.announce?.(files.map(({ input }) => input));
    this.#isAnnounced = true;
    const bytes = files.reduce((sum, { size = 0 }) => sum + size, 0);
    const worthwhile = Math.floor(bytes / BYTES_PER_THREAD);
    const wanted =
      this.options.jobs ?? (worthwhile > 1 ? Math.min(availableParallelism(), worthwhile) : 1);
    // The first file is checked before the others are shared.
    const workers = Math.min(wanted, files.length - 1) - 1;
    while (this.#idle.length < workers) this.#idle.push(await startHelper(this.checker));
  }

  /** Ends the workers that were given no work. */
  close(): void {
    for (const helper of this.#idle.splice(0)) {
      void helper.run(this.#assignmentOf([]), () => {});
      helper.dismiss();
    }
  }

  /** Checks tasks that do not wait for each other, in any order. */
  async checkAll(tasks: readonly Placed[], finish: Finish): Promise<void> {
    const { checker, fingerprints } = this;
    const tools = { checker, fingerprints, hasMany: tasks.length > 1 };
    await this.expect(tasks.map(([, task]) => task));
    const shared: Placed[] = [];
    for (const placed of tasks) {
      const [, task] = placed;
      if (mayExhaustHeap(task)) finish(await this.#checkApart(placed));
      // A pipe's text must stay on this thread.
      else if (this.#idle.length > 0 && task.size !== undefined) shared.push(placed);
      else finish(await perform(placed, tools));
    }

    const queued = inCheckingOrder(shared);
    // One small score fetches and caches its schema for all threads.
    const firstScore = queued.findIndex(([, { input }]) => input.path.endsWith('.mei'));
    const [first] = queued.splice(Math.max(0, firstScore), 1);
    if (first) finish(await perform(first, tools));
    if (queued.length > 0) await this.#share(queued, tools, finish);
  }

  async #share(tasks: readonly Placed[], tools: Tools, finish: Finish): Promise<void> {
    const open = new Map(tasks);
    let onLast = (): void => {};
    const last = new Promise<void>((resolve) => {
      onLast = resolve;
    });
    const close: Finish = (done) => {
      open.delete(done.place);
      finish(done);
      if (open.size === 0) onLast();
    };
    const assignment = this.#assignmentOf(tasks);
    const helpers = this.#idle.splice(0);
    const ends = helpers.map((helper) => helper.run(assignment, close));
    await drain(assignment.queue, tools, (batch) => {
      for (const done of batch) close(done);
      return new Promise((resolve) => setImmediate(resolve));
    });
    await Promise.race([last, Promise.all(ends)]);
    for (const helper of helpers) helper.dismiss();

    // What is still open was in the batch of a worker that died. Alone, each shows if it is to blame.
    for (const placed of open) finish(await this.#checkApart(placed));
  }

  /** A heap that overflows ends the whole process, unless it is a worker's. */
  async #checkApart(placed: Placed): Promise<Done> {
    let done: Done | undefined;
    const helper = await startHelper(this.checker);
    const cause = await helper.run(this.#assignmentOf([placed]), (sent) => {
      done = sent;
    });
    return done ?? stopped(placed, cause);
  }

  #assignmentOf(tasks: Queue['tasks']): Assignment {
    const queue = { tasks, taken: new Int32Array(new SharedArrayBuffer(4)) };
    return { queue, prints: this.fingerprints?.prints };
  }
}

function mayExhaustHeap({ size = 0 }: Task): boolean {
  return size > SMALL_FILE && size * MOST_HEAP_PER_BYTE > heapSizeLimit();
}

function stopped([place, { input }]: Placed, cause: NodeJS.ErrnoException | undefined): Done {
  const result =
    cause?.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? outOfMemory(input.path)
      : notChecked(input.path, 'internal-fault', `the check stopped: ${cause?.message}`);
  return { place, outcome: { result } };
}

async function startHelper({ host, options }: Checker): Promise<Helper> {
  const workerData: WorkerData = { host: host.settings, options };
  const worker = await startWorker(workerData);
  const end = new Promise<Error | undefined>((resolve) => {
    let cause: Error | undefined;
    worker.on('error', (error) => {
      cause = error;
    });
    worker.on('exit', () => resolve(cause));
  });
  return {
    run(assignment, finish) {
      worker.on('message', ({ batch, touched }: WorkerMessage) => {
        for (const path of touched) host.touched.add(path);
        for (const done of batch) finish(done);
      });
      worker.postMessage(assignment);
      return end;
    },
    dismiss: () => worker.unref(),
  };
}
