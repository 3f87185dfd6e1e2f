#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { readSealed, writeSealed } from '../node/sealed.js';
import { settle } from '../node/settings.js';

/*
 * The `rastrum` command. Most runs take less time than Node's loader and V8's parser would need for
 * the product's modules, so those are one script, and its compiled code is kept in the cache.
 */

const command = process.argv[2] ?? '';
const isShort = /^(validate|build)$/.test(command) && !process.argv.includes('--watch');

// Code that runs for a moment gains less from inlining than the optimizer spends on it, and a young
// generation that grows only touches new memory. Flags change, so these are for the V8 measured.
if (isShort && process.versions.v8.startsWith('11.'))
  setFlagsFromString(process.env.FLAGS ?? '--no-turbo-inlining --semi-space-growth-factor=1');

const file = join(__dirname, 'cli.cjs');
const entry = join(settle({}).cache, 'code', `${command}-${process.version}-${process.arch}`);
const cachedData = isShort ? readSealed(entry) : undefined;
const script = new Script(readFileSync(file).toString(), { filename: file, cachedData });
if (isShort && (!cachedData || script.cachedDataRejected)) {
  // Made at the end, it also holds the functions that were compiled on the way.
  process.once('exit', () => writeSealed(entry, script.createCachedData()));
}
script.runInThisContext()(require, (name: string) => import(name), pathToFileURL(file).href);
