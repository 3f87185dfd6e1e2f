import type { Worker } from 'node:worker_threads';
import { currentTuning } from '../tuning.js';
import type { WorkerData } from './queue.js';

/** The build defines it in the command's smaller scripts, which have their compiled code cached. */
declare const RASTRUM_IS_HURRIED: boolean | undefined;

/** A thread that runs `worker.ts`. */
export async function startWorker(workerData: WorkerData): Promise<Worker> {
  const isHurried = typeof RASTRUM_IS_HURRIED === 'boolean' && RASTRUM_IS_HURRIED;
  const run = currentTuning();
  const { Worker } = await import('node:worker_threads');
  const script = new URL(isHurried ? './worker.cjs' : './worker.js', import.meta.url);
  return new Worker(script, { workerData, argv: run ? [run] : [] });
}
