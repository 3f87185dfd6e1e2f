import { join, sep } from 'node:path';
import { everythingIn, type FileTree } from '../project/host.js';
import { statOf } from './files.js';
import type { Host } from './host.js';
import { pathOfUrl, urlOfPath } from './paths.js';
import { isTooWide } from './project.js';
import { walk } from './walk.js';

/** What a project's files may include, point at or name as their schema. */
const EXTENSIONS = ['.mei', '.xml', '.bach', '.tei', '.svg', '.odd', '.rng', '.rnc', '.sch'];

/** This machine's folders, as a project sees them. */
export function treeOf(host: Host): FileTree {
  const { cwd } = host.settings;
  return {
    isFile(url) {
      const path = pathOfUrl(url);
      if (path === undefined) return false;
      host.observer?.(url);
      host.touched.add(path);
      return statOf(path)?.isDirectory() === false;
    },
    read: (url) => host.resources.read(url),
    filesIn(url) {
      host.observer?.(everythingIn(url));
      return projectFilesIn(host, pathOfUrl(url) as string);
    },
    topOf: (url) => urlOfPath(join(host.topOf(pathOfUrl(url) ?? join(cwd, '-')), sep)),
    schemaRef: (name, source, folder) => host.schemaRef(name, source, pathOfUrl(folder)),
  };
}

/** Their URLs. Of a home folder or a whole disk, only those that lie directly in it. */
export function projectFilesIn(host: Host, folder: string): string[] {
  const found = walk(host, folder, EXTENSIONS, !isTooWide(folder));
  return found.flatMap(({ path, failure }) => (failure ? [] : urlOfPath(path)));
}
