#!/usr/bin/env node
import { mayBeTerminal } from '../node/files.js';
import { loadOfArguments, startTuning } from '../node/tuning.js';
import { CodeCache } from './code-cache.js';
import { Loader } from './loader.js';
import { addressOf, FIRST_PART, HURRIED_COMMANDS, MAIN } from './scripts.js';

/*
 * The `rastrum` command. Most runs take less time than Node's loader and V8's parser would need for
 * the product's modules, so those are one script, and its compiled code is kept in the cache. What
 * `validate` seldom needs lies in further scripts, its parts; `scripts/parts.ts` says how.
 */

// A stack or a profile is of use only from the whole script, which keeps its names.
const command = process.env.RASTRUM_DEBUG ? '' : (process.argv[2] ?? '');
const isShort = HURRIED_COMMANDS.includes(command) && !process.argv.includes('--watch');

const isWeighed = isShort && command === 'validate';
const load = isWeighed ? loadOfArguments(process.argv.slice(3)) : 'any';

const cache = isShort ? new CodeCache(load) : undefined;

// Once its flags have changed, V8 refuses the compiled code that Node has for its own modules.
if (mayBeTerminal(1) || mayBeTerminal(2)) require('node:tty');

if (load === 'little') startTuning('brief');
else if (isWeighed || (isShort && command === 'build')) startTuning('modest');
else if (isShort || command === 'validate') startTuning('short');

if (cache) process.on('exit', () => cache.save());
// Left to itself, Node would wait for the optimizer's threads and take its heap apart.
if (isShort) process.on('beforeExit', () => process.exit());

const loader = new Loader(command, cache);
const { main } = loader.exportsOf(addressOf(FIRST_PART, MAIN)) as typeof import('./main.js');
void main(process.argv.slice(2));
