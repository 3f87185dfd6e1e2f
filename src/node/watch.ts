import { type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { statOf } from './files.js';
import type { Host } from './host.js';

/** An editor's save is several events, which this much quiet makes one. */
const SETTLE_MS = 60;

/**
 * Resolves with the path of the next change to what a job read, or to a folder that it searched.
 * Folders are watched rather than files, since editors save by renaming a new file over the old.
 * A file that changed after `since`, while the job ran, counts at once.
 */
export function nextChange(host: Host, since: number): Promise<string> {
  const { touched, searched } = host;
  const folders = new Set([...searched, ...[...touched].map(dirname)]);
  const isNew = (path: string): boolean =>
    searched.has(dirname(path)) &&
    (/(^|[\\/])[^.\\/][^\\/]*\.(mei|xml|bach)$/i.test(path) ||
      statOf(path)?.isDirectory() === true);

  return new Promise((resolve) => {
    const watchers: FSWatcher[] = [];
    // Keeps the process alive where no folder could be watched.
    const idle = setInterval(() => {}, 1 << 30);
    let timer: NodeJS.Timeout | undefined;
    const changed = (path: string): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        for (const watcher of watchers) watcher.close();
        clearInterval(idle);
        resolve(path);
      }, SETTLE_MS);
    };
    for (const folder of folders) {
      if (!statOf(folder)?.isDirectory()) continue;
      const watcher = watch(folder, (_event, name) => {
        const path = join(folder, name ?? '');
        if (touched.has(path) || isNew(path)) changed(path);
      });
      watchers.push(watcher.on('error', () => changed(folder)));
    }
    const missed = [...touched].find((path) => (statOf(path)?.ctimeMs ?? 0) > since);
    if (missed) changed(missed);
  });
}
