import { isGap } from '../../project/gaps.js';
import type { Host } from '../host.js';
import type { Input } from '../inputs.js';
import { ResultCache } from '../results/cache.js';
import type { Store } from '../results/store.js';
import { Checker, type Outcome, type RunOptions, type Task } from './checker.js';
import type { Placed } from './queue.js';
import { type CheckTasks, type CorpusOptions, checkInOrder } from './run.js';
import { Threads } from './threads.js';

/** Checks a corpus time after time, each time only the files that a change has touched. */
export class Rechecker {
  #store: Store | undefined;

  /** With `onDisk`, it also knows what earlier processes found. */
  constructor(private readonly onDisk: boolean) {}

  /** As `checkCorpus`. The host must be new, so that it has read nothing unseen. */
  async check(
    host: Host,
    options: RunOptions,
    inputs: readonly Input[],
    corpus: CorpusOptions,
  ): Promise<void> {
    const cache = new ResultCache(host, options, this.#store, this.onDisk);
    const checker = new Checker(host, options, cache);
    const threads = new Threads(checker, corpus, cache.fingerprints);
    try {
      await checkInOrder(checker, inputs, corpus, outcomesFrom(cache, checker, threads));
    } finally {
      threads.close();
    }
    this.#store = cache.close();
  }
}

function outcomesFrom(cache: ResultCache, checker: Checker, threads: Threads): CheckTasks {
  const { host } = checker;

  return async (tasks, finish) => {
    const stale: Placed[] = [];
    /** For the stale tasks whose outcome can be kept. */
    const keepable = new Map<number, { path: string; setting: string }>();
    for (const placed of tasks) {
      const [place, task] = placed;
      if (!isFile(task)) {
        stale.push(placed);
        continue;
      }
      const { input, includers } = task;
      const { schemas } = await checker.settingsFor(input);
      const path = host.pathOf(input.path);
      const setting = JSON.stringify([input.found, includers, host.topOf(path), schemas]);
      const outcome = cache.recall<Outcome>(path, setting);
      // Reports call a file as it was given.
      if (outcome?.result.file === input.path) finish({ place, outcome });
      else {
        stale.push(placed);
        keepable.set(place, { path, setting });
      }
    }

    await threads.checkAll(stale, (done) => {
      const { place, evidence, outcome } = done;
      const file = keepable.get(place);
      if (file && evidence && isLasting(outcome))
        cache.keep(
          file.path,
          { setting: file.setting, evidence },
          { ...outcome, source: undefined },
        );
      finish(done);
    });
  };
}

function isFile({ input, size }: Task): boolean {
  return size !== undefined && input.failure === undefined;
}

/** What kept a check from running may pass by itself, as a download that failed, so it is tried anew. */
function isLasting({ result }: Outcome): boolean {
  return !('complete' in result) || (result.complete && !result.diagnostics.some(isGap));
}
