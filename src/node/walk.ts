import { type Dirent, readdirSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { causeOf, isInside, statOf } from './files.js';
import type { Host } from './host.js';
import type { Input } from './inputs.js';
import { realPath } from './project.js';

/**
 * The files with these extensions in a folder and below it, sorted, past hidden entries and
 * `node_modules`. A linked folder is followed once if it lies in the project. One that leads out, and
 * a folder that cannot be read, are listed with the reason.
 */
export function walk(
  host: Host,
  start: string,
  extensions: readonly string[],
  isDeep = true,
): Input[] {
  const entered = new Set<string>();
  const inputs: Input[] = [];
  const links: string[] = [];

  const enter = (folder: string, real: string): void => {
    if (entered.has(real)) return;
    entered.add(real);
    host.searched.add(host.pathOf(folder));
    // An entry's name is one step, so the way to it is made normal only once.
    const way = join(folder, '-').slice(0, -1).replaceAll(sep, '/');
    for (const entry of entriesIn(folder)) {
      const path = way + entry.name;
      // A link that leads nowhere counts as a file, whose reading says so.
      const stats = entry.isSymbolicLink() ? statOf(host.pathOf(path)) : entry;
      if (stats?.isDirectory()) {
        if (isDeep && entry.isSymbolicLink()) links.push(path);
        else if (isDeep) enter(path, join(real, entry.name));
      } else if (stats?.isFile() !== false && extensions.includes(extname(path).toLowerCase())) {
        inputs.push({ path, found: true });
      }
    }
  };
  const entriesIn = (folder: string): Dirent[] => {
    try {
      return readdirSync(host.pathOf(folder), { withFileTypes: true })
        .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      inputs.push(unreadable(folder, error));
      return [];
    }
  };

  enter(start, realPath(host.pathOf(start)));
  // Links come last, so that a file is known by its own path where it has one.
  for (const link of links) {
    const real = realPath(host.pathOf(link));
    if (isInside(real, realPath(host.topOf(host.pathOf(link))))) enter(link, real);
    else {
      const failure = `${link} is a link that leads out of the project; name it to have it followed`;
      inputs.push({ path: link, found: true, failure, leadsOut: true });
    }
  }
  return inputs;
}

export function unreadable(folder: string, error: unknown): Input {
  return { path: folder, found: false, failure: `cannot read ${folder}: ${causeOf(error)}` };
}
