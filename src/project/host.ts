import type { Environment } from '../schemas/environment.js';
import type { SchemaRef } from '../schemas/schema-name.js';
import type { Resource } from '../xml/resources.js';
import type { Document } from '../xml/tree.js';

/** All that a project knows of the world. It has no I/O of its own. */
export interface ProjectHost extends Environment {
  /** What reports call the file at an address. */
  nameOf(url: string): string;
  /** Absent where the host holds only the files that it was handed, so that none counts as missing. */
  readonly tree?: FileTree;
  /** The tree of a well-formed file that the host has parsed already, as an editor has. */
  parsed?(url: string): Document | undefined;
  /** Changes when the file does. A host needs it only if files may change without `Project.forget`. */
  versionOf?(url: string): string;
}

/** The folders that projects lie in. The URL of a folder ends in a slash. */
export interface FileTree {
  isFile(url: string): boolean;
  /** Reads a file that the user chose, wherever it lies. */
  read(url: string): Resource;
  /** The XML files, schemas and bach tracks in a folder and below it, past hidden entries. */
  filesIn(folder: string): readonly string[];
  /** The folder of the project that a file belongs to. Its documents may read nothing outside. */
  topOf(url: string): string;
  /** The schema that a configuration in `folder` means by `name`. */
  schemaRef(name: string, source: string | undefined, folder: string): SchemaRef;
}

/**
 * The addresses that a result depends on: the files that were read or looked for, the folders that
 * were listed, and `everythingIn` a folder that was searched.
 */
export type Inputs = Set<string>;

/** An input of a result that depends on the time at which it was made. */
export const CLOCK = 'rastrum:clock';

const BELOW = '**';

export function everythingIn(folder: string): string {
  return folder + BELOW;
}

/** The inverse of `everythingIn`. */
export function searchedFolder(input: string): string | undefined {
  return input.endsWith(`/${BELOW}`) ? input.slice(0, -BELOW.length) : undefined;
}
