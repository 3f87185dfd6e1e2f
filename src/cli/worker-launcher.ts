import { type Run, tuneFor } from '../node/tuning.js';
import { CodeCache } from './code-cache.js';
import { Loader } from './loader.js';
import { addressOf, FIRST_PART, THREAD } from './scripts.js';

/* A further thread of the command runs the scripts of `validate`, with the code that is cached for them. */

const run = process.argv[2] as Run | undefined;
if (run) tuneFor(run);

const loader = new Loader('validate', new CodeCache('any'));
const { work } = loader.exportsOf(addressOf(FIRST_PART, THREAD)) as typeof import('./thread.js');
void work();
