import { Failure } from '../diagnostics/failure.js';
import { sourceOf } from '../diagnostics/source.js';
import type { Arena } from './arena.js';
import type { Document } from './tree.js';

export interface Resource {
  /** What reports call it. */
  readonly name: string;
  /** Where it was found, after catalogs: the base for the references in it. */
  readonly url: string;
  /** Bytes as saved, or text that is already decoded. */
  readonly content: Uint8Array | string;
  /** With bytes that are only lent: memory for their table, which is taken back with them. */
  readonly arena?: Arena;
}

/**
 * How the engine reads what a file refers to. The host decides what can be reached: local files,
 * official releases under `https://music-encoding.org/schema/`, catalogs, a project's boundary.
 */
export interface Resources {
  /** Throws a `Failure` that says why, where `url` cannot or may not be read. */
  read(url: string): Resource;
  /** The URLs of what a folder holds. Those of folders end in a slash, as `folder` does. Throws likewise. */
  list?(folder: string): string[];
  /** Throws where `read` would refuse `url`, and reads nothing. */
  admit?(url: string): void;
  /** The file with its includes, from a host that parses each file once. Throws as `read` does. */
  document?(url: string): Document;
}

/** What `read` throws for a file that does not exist, as against one that it cannot or may not read. */
export class NoSuchFile extends Failure {}

export const NO_RESOURCES: Resources = {
  read(url) {
    throw new Failure(`cannot read ${url}: no other files are available here`);
  },
};

/** Resolves a reference as people write them: a URL, or a path with either kind of slash. */
export function resolveUrl(reference: string, base: string): string {
  const slashed = reference.trim().replaceAll('\\', '/');
  const absolute = /^[a-z]:\//i.test(slashed) ? `file:///${slashed}` : slashed;
  try {
    return new URL(absolute, base).href;
  } catch {
    throw new Failure(`"${reference}" is not a valid address`);
  }
}

/** Files held in memory under the names that `sourceOf` gives them. */
export function memoryResources(files: Readonly<Record<string, string | Uint8Array>>): Resources {
  return {
    read(url) {
      const name = decodeURI(url.replace(/^memory:\//, ''));
      const content = Object.hasOwn(files, name) ? files[name] : undefined;
      if (content === undefined) throw new NoSuchFile(`cannot read ${name}: there is no such file`);
      return { name, url, content };
    },
    list(folder) {
      const inside = Object.keys(files)
        .map((name) => sourceOf('', name).url)
        .filter((url) => url.startsWith(folder));
      const entries = inside.map((url) =>
        url.slice(0, url.indexOf('/', folder.length) + 1 || undefined),
      );
      return [...new Set(entries)];
    },
  };
}
