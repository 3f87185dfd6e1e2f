#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { readSealed, writeSealed } from '../node/sealed.js';
import { settle } from '../node/settings.js';
import { HURRIED_COMMANDS, scriptOf } from './scripts.js';

/*
 * The `rastrum` command. Most runs take less time than Node's loader and V8's parser would need for
 * the product's modules, so those are one script, and its compiled code is kept in the cache.
 */

// A stack or a profile is of use only from the whole script, which keeps its names.
const command = process.env.RASTRUM_DEBUG ? '' : (process.argv[2] ?? '');
const isShort = HURRIED_COMMANDS.includes(command) && !process.argv.includes('--watch');

/** For a run of about a second. V8's flags change, so these are set only for the V8 measured. */
const SHORT_RUN_FLAGS = [
  // The optimizer would spend more on lukewarm code, and on inlining, than the run gains by it.
  '--interrupt-budget=250000',
  '--no-turbo-inlining',
  // A young generation that grows only touches new memory, and a small one needs no helpers.
  '--semi-space-growth-factor=1',
  '--no-parallel-scavenge',
];
if (isShort && process.versions.v8.startsWith('11.')) setFlagsFromString(SHORT_RUN_FLAGS.join(' '));

const file = join(__dirname, scriptOf(command));
const entry = join(settle({}).cache, 'code', `${command}-${process.version}-${process.arch}`);
const cachedData = isShort ? readSealed(entry) : undefined;
// The build leaves only ASCII in the script, so it needs no decoding.
const script = new Script(readFileSync(file).toString('latin1'), {
  filename: file,
  cachedData: cachedData?.length ? cachedData : undefined,
});
if (isShort && !cachedData) {
  // Saving the code costs as much as one run gains from it, and in CI a cache seldom sees a second
  // run. So the first leaves only a mark.
  writeSealed(entry, new Uint8Array());
} else if (cachedData?.length === 0 || script.cachedDataRejected) {
  // Made at the end, it also holds the functions that were compiled on the way.
  process.once('exit', () => writeSealed(entry, script.createCachedData()));
}
// Left to itself, Node would wait for the optimizer's threads and take its heap apart.
if (isShort) process.once('beforeExit', () => process.exit());
script.runInThisContext()(require, (name: string) => import(name), pathToFileURL(file).href);
