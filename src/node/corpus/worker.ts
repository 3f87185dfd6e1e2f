import { parentPort, workerData } from 'node:worker_threads';
import { Host } from '../host.js';
import { Fingerprints } from '../results/fingerprints.js';
import { Checker } from './checker.js';
import { type Assignment, type Done, drain, type WorkerData, type WorkerMessage } from './queue.js';

const { host: hostOptions, options } = workerData as WorkerData;
const host = new Host(hostOptions);

function send(done: readonly Done[]): void {
  // The text is needed only for a code frame, and the file can be read again for that.
  const batch = done.map((each) => ({ ...each, outcome: { ...each.outcome, source: undefined } }));
  const message: WorkerMessage = { batch, touched: [...host.touched] };
  host.touched.clear();
  parentPort?.postMessage(message);
}

parentPort?.once('message', ({ queue, prints }: Assignment) => {
  const fingerprints = prints && new Fingerprints(host, prints);
  const checker = new Checker(host, options);
  void drain(queue, { checker, fingerprints, hasMany: true }, send);
});
