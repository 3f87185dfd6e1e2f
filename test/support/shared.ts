import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(
  process.env.RASTRUM_TEST_DATA ?? join(import.meta.dirname, '../../../shared'),
);

/** A path in the third-party test data. A suite fails, and is never skipped, without it. */
export function shared(...parts: string[]) {
  const path = join(folder, ...parts);
  if (!existsSync(path)) throw new Error(`The test data is missing: ${path}`);
  return path;
}

export function sharedLines(...parts: string[]) {
  const lines = readFileSync(shared(...parts), 'utf8').split('\n');
  return lines.filter((line) => line !== '').map((line) => JSON.parse(line));
}
