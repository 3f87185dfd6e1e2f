import type { Input } from '../inputs.js';
import type { Checker, Outcome } from './checker.js';
import { onceOnly } from './once-only.js';
import { isInShard, type PlannedTask, planCorpus, type Shard } from './plan.js';
import type { Done, Placed } from './queue.js';
import { type ThreadOptions, Threads } from './threads.js';

export interface CorpusOptions extends ThreadOptions {
  readonly shard?: Shard;
  /** Called for each input in the order given, whichever thread is done first. */
  readonly deliver: (outcome: Outcome) => void;
  readonly progress?: (done: number, total: number) => void;
}

/** Gets the outcome of each task. */
export type CheckTasks = (tasks: readonly Placed[], finish: (done: Done) => void) => Promise<void>;

/** Throws a `Failure`, before any file is checked, where a configuration is broken. */
export async function checkCorpus(
  checker: Checker,
  inputs: readonly Input[],
  options: CorpusOptions,
): Promise<void> {
  const threads = new Threads(checker, options);
  try {
    // Until there is a plan, nothing is known of what a shard holds.
    if (!options.shard)
      await threads.expect(inputs.map((input) => ({ input, size: checker.sizeOnDisk(input) })));
    await checkInOrder(checker, inputs, options, (tasks, finish) =>
      threads.checkAll(tasks, finish),
    );
  } finally {
    threads.close();
  }
}

/** The same, with the outcomes got in another way. */
export async function checkInOrder(
  checker: Checker,
  inputs: readonly Input[],
  { shard, deliver, progress }: CorpusOptions,
  check: CheckTasks,
): Promise<void> {
  const tasks = await planCorpus(checker, inputs);
  const taskAt = (place: number): PlannedTask => tasks[place] as PlannedTask;
  const places = [...tasks.keys()].filter((at) => !shard || isInShard(taskAt(at), at, shard));

  const unsaid = onceOnly(checker);
  const waiting = new Map<number, Outcome>();
  /** For each file that is done, whether that covers the files that it includes. */
  const covers = new Map<number, boolean>();
  let delivered = 0;
  const finish = (place: number, outcome: Outcome): void => {
    waiting.set(place, outcome);
    covers.set(place, outcome.coversParts === true);
    for (let next = places[delivered]; next !== undefined && waiting.has(next); ) {
      deliver(unsaid(waiting.get(next) as Outcome));
      waiting.delete(next);
      next = places[++delivered];
    }
    progress?.(covers.size, places.length);
  };

  // A part waits for the files around it. If none of them could be checked, it is checked alone.
  while (covers.size < places.length) {
    const ready: Placed[] = [];
    for (const place of places.filter((each) => !covers.has(each))) {
      const { input, within } = taskAt(place);
      if (!within.every((outer) => covers.has(outer))) continue;
      const whole = within.find((outer) => covers.get(outer));
      if (whole === undefined || (await checker.settingsFor(input)).ignored) {
        ready.push([place, taskAt(place)]);
      } else {
        const includer = taskAt(whole).input.path;
        finish(place, { result: { file: input.path, reason: 'included', includer } });
      }
    }
    await check(ready, ({ place, outcome }) => finish(place, outcome));
  }
}
