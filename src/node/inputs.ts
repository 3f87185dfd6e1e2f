import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { Failure } from '../diagnostics/failure.js';
import { list } from '../diagnostics/wording.js';
import { GLOB_SIGN, statOf } from './files.js';
import type { Host } from './host.js';
import { unreadable, walk } from './walk.js';

/** What a folder is searched for, to be validated. */
export const SCORE_EXTENSIONS: readonly string[] = ['.mei', '.xml', '.bach'];

export interface Input {
  /** What `Host.readInput` takes, and reports show. */
  readonly path: string;
  /** Whether a folder or a glob gave it, so that the user may not have meant it. */
  readonly found: boolean;
  /** Why a folder or glob gave no files. */
  readonly failure?: string;
  /** Set for a linked folder that was not followed, which is no mistake. */
  readonly leadsOut?: boolean;
}

/**
 * The files that paths, folders and globs name, each once, in the order given and sorted within a
 * folder. A missing file is listed too: reading it says what is wrong, and the rest go on.
 */
export async function findInputs(
  host: Host,
  patterns: readonly string[],
  extensions: readonly string[],
): Promise<Input[]> {
  const inputs = new Map<string, Input>();
  for (const pattern of patterns) {
    for (const input of await expand(host, pattern, extensions)) {
      const key = host.pathOf(input.path);
      if (inputs.get(key)?.found !== false) inputs.set(key, input);
    }
  }
  return [...inputs.values()];
}

async function expand(
  host: Host,
  pattern: string,
  extensions: readonly string[],
): Promise<Input[]> {
  const stats = pattern === '-' ? undefined : statOf(host.pathOf(pattern));
  const isGlob = !stats && GLOB_SIGN.test(pattern);
  if (!isGlob && !stats?.isDirectory()) return [{ path: pattern, found: false }];

  const inputs = isGlob ? await glob(host, pattern) : walk(host, pattern, extensions);
  if (inputs.length > 0) return inputs;
  const failure = isGlob
    ? `no file matches ${pattern}`
    : `the folder ${pattern} has no ${list(extensions)} file`;
  return [{ path: pattern, found: false, failure }];
}

async function glob(host: Host, given: string): Promise<Input[]> {
  const { globSync } = await import('tinyglobby');
  const pattern = given.replaceAll('\\', '/');
  const fixed = pattern.slice(0, pattern.lastIndexOf('/', pattern.search(GLOB_SIGN)) + 1);
  const cwd = host.pathOf(fixed);
  const ignore = ['**/node_modules/**'];
  const unread: Input[] = [];
  // Left to itself, the search would pass over a folder that it cannot read.
  const noting = (...args: Parameters<typeof readdirSync>): ReturnType<typeof readdirSync> => {
    try {
      return readdirSync(...args);
    } catch (error) {
      const folder = join(fixed, relative(cwd, String(args[0]))).replaceAll(sep, '/');
      if (statOf(host.pathOf(folder))?.isDirectory()) unread.push(unreadable(folder, error));
      return [];
    }
  };
  const fs = { readdirSync: noting as typeof readdirSync };
  const found = globSync(pattern.slice(fixed.length), { cwd, ignore, fs }).sort();
  host.searched.add(cwd);
  for (const path of found) host.searched.add(join(cwd, path, '..'));
  return [...found.map((path) => ({ path: fixed + path, found: true })), ...unread];
}

/** Reads what `findInputs` listed, or throws the reason why it could not list it. */
export function readFound(host: Host, { path, failure }: Input): ReturnType<Host['readInput']> {
  if (failure) throw new Failure(failure);
  return host.readInput(path);
}
