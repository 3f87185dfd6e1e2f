import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../diagnostics/failure.js';
import type { Resources } from '../xml/resources.js';
import { digest } from './digest.js';
import { statOf, writeWhole } from './files.js';
import { BUILD } from './version.js';

/** The oldest entries beyond this many are removed when one is added. */
const MAX_ENTRIES = 200;

/** The first line of an entry. The value follows it. */
interface Header {
  readonly build: string;
  /** For each URL that making the value asked for, a fingerprint of the answer. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly checksum: string;
}

/**
 * Gives what `make` would, from disk where the same build has made it before from files with the
 * same content. An entry that is stale, damaged or cannot be written only costs the time of `make`.
 */
export async function cached<Value>(
  folder: string,
  key: string,
  resources: Resources,
  make: (resources: Resources) => Promise<Value>,
): Promise<Value> {
  const path = join(folder, `${digest(key).slice(0, 32)}.json`);
  const entry = readEntry(path);
  const isFresh = ([url, before]: [string, string]): boolean =>
    fingerprint(resources, url) === before;
  if (entry && Object.entries(entry.header.inputs).every(isFresh)) return JSON.parse(entry.body);

  const inputs: Record<string, string> = {};
  const value = await make({
    read(url) {
      // Stays where the reading fails, since the file's turning up may change the result.
      inputs[url] = MISSING;
      const resource = resources.read(url);
      inputs[url] = fingerprintOf(resource);
      return resource;
    },
  });
  const body = JSON.stringify(value);
  const header: Header = { build: BUILD, inputs, checksum: digest(body) };
  try {
    writeWhole([[path, `${JSON.stringify(header)}\n${body}`]]);
    prune(folder);
  } catch {
    // The value is right all the same.
  }
  return value;
}

const MISSING = 'missing';

/** The name is part of it, because messages in the value quote it. */
function fingerprintOf({ name, url, content }: ReturnType<Resources['read']>): string {
  return `${digest(content)} ${url} ${name}`;
}

function fingerprint(resources: Resources, url: string): string {
  try {
    return fingerprintOf(resources.read(url));
  } catch (error) {
    if (error instanceof Failure) return MISSING;
    throw error;
  }
}

function readEntry(path: string): { header: Header; body: string } | undefined {
  try {
    const bytes = readFileSync(path);
    const lineEnd = bytes.indexOf('\n');
    const header: Header = JSON.parse(bytes.toString('utf8', 0, lineEnd));
    const body = bytes.subarray(lineEnd + 1);
    const isSound = header.build === BUILD && header.inputs && header.checksum === digest(body);
    return isSound ? { header, body: body.toString() } : undefined;
  } catch {
    return undefined;
  }
}

function prune(folder: string): void {
  const names = readdirSync(folder);
  if (names.length <= MAX_ENTRIES) return;
  const entries = names.map((name) => ({ name, time: statOf(join(folder, name))?.mtimeMs ?? 0 }));
  entries.sort((a, b) => b.time - a.time);
  for (const { name } of entries.slice(MAX_ENTRIES)) rmSync(join(folder, name), { force: true });
}
