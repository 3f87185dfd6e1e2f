import { type Run, tuneFor } from '../node/tuning.js';
import { CodeCache } from './code-cache.js';
import { Loader } from './loader.js';
import { addressOf, FIRST_PART, THREAD } from './scripts.js';

/* A further thread of the command runs the scripts of `validate`, with the code that is cached for them. */

const loader = new Loader('validate', new CodeCache());
const { work } = loader.exportsOf(addressOf(FIRST_PART, THREAD)) as typeof import('./thread.js');
// All threads share V8's flags, which `startWorker` has put back so that this one starts quickly.
const run = process.argv[2] as Run | undefined;
if (run) tuneFor(run);
void work();
