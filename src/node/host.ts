import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { Failure } from '../diagnostics/failure.js';
import type { Source } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { list } from '../diagnostics/wording.js';
import { remember } from '../maps/remember.js';
import {
  CORE_URL,
  isPublished,
  RELEASES,
  releasePath,
  releaseUrl,
  sourceUrl,
} from '../mei/releases.js';
import { readBuiltIn } from '../schemas/built-in.js';
import { builtInSchemaName, builtInSchemaUrl, type SchemaRef } from '../schemas/schema-name.js';
import { Arena } from '../xml/arena.js';
import { type Catalog, readCatalogs } from '../xml/catalog.js';
import { decode } from '../xml/decode.js';
import { NoSuchFile, type Resource, type Resources } from '../xml/resources.js';
import { entriesOf, isInside, readBytes, siblingsOf, statOf } from './files.js';
import { absolutePath, pathOfUrl, urlOfPath } from './paths.js';
import { liesIn, projectFolder, realPath } from './project.js';
import { ReadBuffer } from './read-buffer.js';
import type { DownloadProgress } from './releases/download.js';
import { NotDownloaded, ReleaseStore } from './releases/store.js';
import type { Stamped } from './schema-cache.js';
import { type HostOptions, type Settings, settle } from './settings.js';
import { writeWhole } from './write.js';

export { pathOfUrl };

const STANDARD_INPUT = '<stdin>';
const MOST_ADDRESSES = 100;

/** Runs one download, and may show it. */
export type DownloadDisplay = (
  path: string,
  run: (progress?: DownloadProgress) => Promise<void>,
) => Promise<void>;

/** This machine as the engine sees it: its files, its catalogs, and the official releases. */
export class Host {
  readonly settings: Settings;
  readonly releases: ReleaseStore;
  /** Every local file that was asked for, found or not. Watching starts from these. */
  readonly touched = new Set<string>();
  /** Folders whose new files matter too. */
  readonly searched = new Set<string>();
  /** For what the user chose: ODDs, schemas, and whatever those refer to. */
  readonly resources: Stamped = {
    read: (url) => this.#read(url),
    list: (url) => this.#list(url),
    stampOf: (url) => {
      const path = releasePath(this.mapped(url));
      return path && this.releases.stampOf(path);
    },
  };
  /** Is told of each address before it is read, listed or looked for. */
  observer: ((url: string) => void) | undefined;
  readonly #urlsByName = new Map<string, string>();
  readonly #tops = new Map<string, string>();
  /** Addresses of published grammars that no catalog maps. Nearly every file asks about one. */
  readonly #published = new Set<string>();
  readonly #buffer = new ReadBuffer();
  #arena: Arena | undefined;
  readonly #display: DownloadDisplay;
  #catalog: Catalog = () => undefined;
  #standardInput: Resource | undefined;

  constructor(options: HostOptions = {}, display: DownloadDisplay = (_path, run) => run()) {
    this.settings = settle(options);
    this.releases = new ReleaseStore(this.settings);
    this.#display = display;
    const catalogs = this.settings.catalogs.map((path) => this.urlOf(path));
    if (catalogs.length > 0) this.#catalog = readCatalogs(catalogs, this.resources);
  }

  /** An absolute path. A Windows path works anywhere, unless a file really has that name. */
  pathOf(path: string, base = this.settings.cwd): string {
    const literal = absolutePath(path, base);
    return path.includes('\\') && !statOf(literal)
      ? resolve(base, path.replaceAll('\\', '/'))
      : literal;
  }

  urlOf(path: string, base?: string): string {
    return /^(https?|file|rastrum):/.test(path) ? path : urlOfPath(this.pathOf(path, base));
  }

  /** What reports call a path: relative where it lies in the working folder or close by. */
  nameOfPath(path: string): string {
    const { cwd } = this.settings;
    const parent = dirname(cwd);
    const isNear = isInside(path, cwd) || (isInside(path, parent) && dirname(parent) !== parent);
    return (isNear ? relative(cwd, path) || '.' : path).replaceAll(sep, '/');
  }

  /** Where the catalogs say that an address is to be found. */
  mapped(url: string): string {
    return this.#catalog(url) ?? url;
  }

  nameOf(asked: string): string {
    const url = this.mapped(asked);
    const path = pathOfUrl(url);
    return path === undefined ? (builtInSchemaName(url) ?? url) : this.nameOfPath(path);
  }

  /** The schema that a user's `S` names, with the `SRC` to compile it against if it is an ODD. */
  schemaRef(name: string, source?: string, base?: string): SchemaRef {
    const isFile = name !== 'core' && statOf(this.pathOf(name, base))?.isFile();
    const url = (isFile ? undefined : builtInSchemaUrl(name)) ?? this.urlOf(name, base);
    return source === undefined || builtInSchemaName(url)
      ? { url }
      : { url, source: this.sourceUrl(source, base) };
  }

  /** The URL of a user's `SRC`. */
  sourceUrl(name: string, base?: string): string {
    const builtIn = sourceUrl(name);
    if (builtIn) return builtIn;
    if (!/^[\d.]+$/.test(name) || statOf(this.pathOf(name, base))) return this.urlOf(name, base);
    const known = list(['core', ...RELEASES.filter(sourceUrl), 'the path of an ODD']);
    throw new Failure(`there is no ODD source for MEI ${name}; use ${known}`);
  }

  /** The folder of the project that the file at `path` belongs to. */
  topOf(path: string): string {
    return remember(this.#tops, dirname(path), () => projectFolder(path, this.settings.cwd));
  }

  /** For a host that lives on, when a configuration has come or gone. */
  forgetTops(): void {
    this.#tops.clear();
  }

  /** Whether a catalog or the folder of releases has a file for an address that we would not have. */
  isGiven(url: string): boolean {
    if (this.#published.has(url)) return false;
    if (this.#catalog(url) !== undefined) return true;
    const path = releasePath(url);
    if (path === undefined) return false;
    if (!isPublished(path)) return this.releases.givenFile(path) !== undefined;
    if (this.#published.size < MOST_ADDRESSES) this.#published.add(url);
    return false;
  }

  urlOfInput(given: string): string {
    return urlOfPath(this.pathOf(given === '-' ? STANDARD_INPUT : given));
  }

  /** A file that the user named, or standard input for `-`. Reports call it as it was given. */
  readInput(given: string): Resource {
    if (given === '-') {
      const url = this.urlOf(STANDARD_INPUT);
      this.#standardInput ??= {
        name: STANDARD_INPUT,
        url,
        content: readBytes(0, 'standard input'),
      };
      return this.#standardInput;
    }
    this.observer?.(this.urlOfInput(given));
    return this.#readFile(this.pathOf(given), given);
  }

  /** The same for a regular file of a known size, whose bytes are good only until another is borrowed. */
  borrowInput(given: string, size: number): Resource | undefined {
    const path = this.pathOf(given);
    const url = urlOfPath(path);
    this.observer?.(url);
    this.touched.add(path);
    const content = this.#buffer.read(path, size);
    this.#arena ??= new Arena();
    this.#arena.clear();
    return content && { name: given, url, content, arena: this.#arena };
  }

  /** A customization that the user named: a file, or `core`. */
  readOdd(given: string): Resource {
    return given === 'core' ? this.#read(CORE_URL) : this.readInput(given);
  }

  /** The text behind a diagnostic's `file`, read again for a code frame. */
  sourceNamed(name: string): Source | undefined {
    try {
      const url = this.#urlsByName.get(name) ?? this.urlOf(name);
      const resource = name === STANDARD_INPUT ? this.#standardInput : this.#read(url);
      return resource && decode(resource);
    } catch (error) {
      if (error instanceof Failure || error instanceof NotDownloaded) return undefined;
      throw error;
    }
  }

  /** What a document may read: files in its project's folder, and those that `except` lets by. */
  resourcesFor(documentUrl: string, except?: (url: string) => boolean): Resources {
    const { cwd } = this.settings;
    const admit = (url: string): string => {
      if (except?.(url) || this.#catalog(url) !== undefined) return url;
      const path = pathOfUrl(url);
      if (path === undefined) throw new Failure(notFetched(url));
      const project = this.topOf(pathOfUrl(documentUrl) ?? join(cwd, STANDARD_INPUT));
      if (liesIn(path, project)) return url;
      throw new Failure(
        `${this.nameOfPath(path)} is not read, since it lies outside the project's folder, ${project}; a rastrum.config.json marks the top of a project`,
      );
    };
    return { read: (url) => this.#read(admit(url)), list: (url) => this.#list(admit(url)), admit };
  }

  /** Runs a job, and whenever it needs a release file that is not here, gets that and runs it again. */
  async fetching<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await job();
      } catch (error) {
        if (!(error instanceof NotDownloaded)) throw error;
        await this.#display(error.path, (progress) => this.releases.fetch(error.path, progress));
      }
    }
  }

  /** Writes all of the files or none, and never over one that this host has read. */
  write(files: Iterable<readonly [path: string, content: string | Uint8Array]>): void {
    const inputs = new Set([...this.touched].filter(statOf).map(realPath));
    const outputs = [...files].map(([path, content]) => [this.pathOf(path), content] as const);
    const clash = outputs.find(([path]) => inputs.has(realPath(path)));
    if (clash) {
      throw new Failure(
        `${this.nameOfPath(clash[0])} is an input, and is not written over; choose another output`,
      );
    }
    writeWhole(outputs, (path) => this.nameOfPath(path));
  }

  #read(asked: string): Resource {
    this.observer?.(asked);
    const url = this.mapped(asked);
    const path = pathOfUrl(url);
    if (path === undefined) {
      const resource = readBuiltIn(url) ?? this.#readRelease(url);
      this.#urlsByName.set(resource.name, resource.url);
      return resource;
    }
    const name = this.nameOfPath(path);
    const stats = statOf(path);
    // Only the user may name a pipe or a device, since reading one may never end.
    if (stats && !stats.isFile() && !stats.isDirectory())
      throw new Failure(`cannot read ${name}: it is not a file`);
    return this.#readFile(path, name);
  }

  #list(asked: string): string[] {
    this.observer?.(asked);
    const url = this.mapped(asked);
    const folder = pathOfUrl(url);
    if (folder === undefined) throw new Failure(notFetched(url));
    this.searched.add(resolve(folder));
    return entriesOf(folder, this.nameOfPath(folder)).map(urlOfPath);
  }

  #readRelease(url: string): Resource {
    const path = releasePath(url);
    if (path === undefined) throw new Failure(notFetched(url));
    return { name: path, url: releaseUrl(path), content: this.releases.read(path) };
  }

  #readFile(path: string, name: string): Resource {
    this.touched.add(path);
    try {
      return { name, url: urlOfPath(path), content: readBytes(path, name) };
    } catch (error) {
      const isAbsent = !statOf(path) && !siblingsOf(path).includes(basename(path));
      const suggestion = isAbsent && didYouMean(basename(path), siblingsOf(path));
      if (!suggestion) throw error;
      throw new NoSuchFile(`cannot read ${name}: there is no such file${suggestion}`);
    }
  }
}

function notFetched(url: string): string {
  return `${url} is not fetched, as only official MEI releases are; save a copy, and map the address to it in an XML catalog (--catalog)`;
}
