import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { Failure } from '../../diagnostics/failure.js';
import { remember } from '../../maps/remember.js';
import { releasePath } from '../../mei/releases.js';
import { CLOCK, searchedFolder } from '../../project/host.js';
import { digest } from '../digest.js';
import { causeOf, readBytes, settledStampOf, statOf } from '../files.js';
import type { Host } from '../host.js';
import { pathOfUrl } from '../paths.js';
import { realPath } from '../project.js';
import { ReadBuffer } from '../read-buffer.js';
import { projectFilesIn } from '../tree.js';

/** Each input of a result, with the fingerprint that it had. */
export type Evidence = readonly (readonly [input: string, fingerprint: string])[];

export interface Print {
  readonly fingerprint: string;
  /** A file's times and size. While they stay the same, it need not be read for its fingerprint. */
  readonly stamp?: string;
  /** Absent for what is no regular file. */
  readonly size?: number;
}

/** By path. */
export type Prints = ReadonlyMap<string, Print>;

/** The fingerprint of what no later run can tell to be the same, such as a pipe or the time. */
export const FLEETING = 'fleeting';

/**
 * For each input of a check, a text that differs wherever the input does. A file's is taken before
 * the host first reads it, so one that changes during a run is never filed under its new content.
 */
export class Fingerprints {
  /** Of the paths that were met in this run. */
  readonly prints = new Map<string, Print>();
  readonly #byInput = new Map<string, string>();
  readonly #buffer = new ReadBuffer();
  readonly #started = Date.now();

  constructor(
    private readonly host: Host,
    private readonly earlier: Prints = new Map(),
  ) {
    host.observer = (input) => this.of(input);
  }

  of(input: string): string {
    return remember(this.#byInput, input, () => {
      if (input === CLOCK) return FLEETING;
      const searched = pathOfUrl(searchedFolder(input) ?? '');
      if (searched) return digest(projectFilesIn(this.host, searched).join(' '));
      const url = this.host.mapped(input);
      const found = this.#at(url);
      return url === input || found === FLEETING ? found : `${url} ${found}`;
    });
  }

  evidenceOf(inputs: Iterable<string>): Evidence {
    return Array.from(inputs, (input) => [input, this.of(input)]);
  }

  printOf(path: string): Print {
    return remember(this.prints, path, () => this.#ofPath(path));
  }

  #at(url: string): string {
    const { releases } = this.host;
    const release = releasePath(url);
    const path = release === undefined ? pathOfUrl(url) : releases.givenFile(release);
    if (path !== undefined) return this.printOf(path).fingerprint;
    // An installed release has its pinned checksum, and what is built in belongs to the build.
    return (release && releases.stampOf(release)) ?? 'elsewhere';
  }

  #ofPath(path: string): Print {
    const stats = statOf(path);
    if (stats?.isDirectory()) return { fingerprint: this.#ofFolder(path) };
    this.host.touched.add(path);
    if (!stats?.isFile()) return { fingerprint: stats ? FLEETING : 'missing' };
    const { size } = stats;
    const stamp = settledStampOf(stats, this.#started);
    const earlier = this.earlier.get(path);
    const isKnown = stamp !== undefined && stamp === earlier?.stamp;
    return {
      fingerprint: isKnown ? earlier.fingerprint : this.#ofContent(path, size),
      stamp,
      size,
    };
  }

  /** Where a link leads decides whether a document may read the file. */
  #ofContent(path: string, size: number): string {
    try {
      const real = realPath(path);
      const bytes = this.#buffer.read(path, size) ?? readBytes(path, path);
      return digest(bytes) + (real === path ? '' : ` ${real}`);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return FLEETING;
    }
  }

  #ofFolder(path: string): string {
    this.host.searched.add(resolve(path));
    try {
      const entries = readdirSync(path, { withFileTypes: true });
      const names = entries.map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
      return digest([realPath(path), ...names.sort()].join('\n'));
    } catch (error) {
      return causeOf(error);
    }
  }
}
