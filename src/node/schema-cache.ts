import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../diagnostics/failure.js';
import type { PreparedSchema } from '../schemas/schema.js';
import type { Resource, Resources } from '../xml/resources.js';
import { digest } from './digest.js';
import { statOf } from './files.js';
import { crc32 } from './natives.js';
import { readForGood } from './room.js';
import { pack, unpack } from './schema-entry.js';
import { readSealed, writeSealed } from './sealed.js';
import { noteSchemaUse } from './tuning.js';

/** The oldest entries beyond this many are removed when one is added. */
const MAX_ENTRIES = 200;
const MISSING = 'missing';

/** Resources that can vouch for some files' content without reading them. */
export interface Stamped extends Resources {
  /** Differs wherever the content may, or is `undefined`. */
  stampOf?(url: string): string | undefined;
}

/**
 * Gives what `make` would, from disk where the same build has made it before from files with the
 * same content. An entry that is stale, damaged or cannot be written only costs the time of `make`.
 */
export async function cached(
  folder: string,
  key: string,
  resources: Stamped,
  make: (resources: Resources) => Promise<PreparedSchema>,
): Promise<PreparedSchema> {
  const path = join(folder, crc32(key).toString(16));
  const stored = readSealed(path, readForGood);
  const entry = stored && unpack(stored);
  const isFresh = ([url, before]: [string, string]): boolean =>
    fingerprint(resources, url) === before;
  const isUsable = entry?.key === key && Object.entries(entry.inputs).every(isFresh);
  noteSchemaUse(isUsable ? 'loaded' : 'prepared');
  if (isUsable) return entry.schema;

  const inputs: Record<string, string> = {};
  const schema = await make({
    read(url) {
      const stamp = resources.stampOf?.(url);
      // Stays where the reading fails, since the file's turning up may change the result.
      inputs[url] = MISSING;
      const resource = resources.read(url);
      inputs[url] = stamp ?? fingerprintOf(resource);
      return resource;
    },
  });
  if (writeSealed(path, ...pack({ key, inputs, schema }))) prune(folder, MAX_ENTRIES);
  return schema;
}

/** The name is part of it, because messages in the schema quote it. */
function fingerprintOf({ name, url, content }: Resource): string {
  return `${digest(content)} ${url} ${name}`;
}

function fingerprint(resources: Stamped, url: string): string {
  try {
    return resources.stampOf?.(url) ?? fingerprintOf(resources.read(url));
  } catch (error) {
    if (error instanceof Failure) return MISSING;
    throw error;
  }
}

/** Keeps the newest entries. Another process may be pruning too, and we may not be able to list them. */
export function prune(folder: string, most: number): void {
  try {
    const names = readdirSync(folder);
    if (names.length <= most) return;
    const entries = names.map((name) => ({ name, time: statOf(join(folder, name))?.mtimeMs ?? 0 }));
    entries.sort((a, b) => b.time - a.time);
    for (const { name } of entries.slice(most)) rmSync(join(folder, name), { force: true });
  } catch {
    // A cache that is too large is still right.
  }
}
