import { type Targets, targetsOf } from '../mei/targets.js';
import type { SchemaRef } from '../schemas/schema-name.js';
import { parseResource, withIncludes } from '../xml/read.js';
import type { Resource, Resources } from '../xml/resources.js';
import type { Document } from '../xml/tree.js';
import type { Inputs, ProjectHost } from './host.js';
import { Memo } from './memo.js';
import { folderOf } from './urls.js';

/** Files are kept until they come to this much. Past it, reading one again costs less than its memory. */
const KEPT_BYTES = 16 * 1024 * 1024;

type Keeping = 'always' | 'with its bytes' | 'never';

/** `Resources` that note what is asked of them, and answer from what the run has read already. */
export interface Reader extends Resources {
  admit(url: string): void;
  document(url: string): Document;
  /** The ids in a file with its includes. */
  targets(url: string): Targets;
}

/** A project's files, each read and parsed once, however many others include it or point at it. */
export class Library {
  readonly #versions = new Map<string, string>();
  readonly #drafts = new Map<string, Resource>();
  readonly #isFresh = (inputs: Inputs): boolean => this.#areUnchanged(inputs);
  readonly #files = new Memo<Resource>(this.#isFresh);
  readonly #parsed = new Memo<Document>(this.#isFresh);
  readonly #wholes = new Memo<Document>(this.#isFresh);
  readonly #targets = new Memo<Targets>(this.#isFresh);
  readonly #folders = new Memo<string[]>(this.#isFresh);
  readonly #present = new Memo<boolean>(this.#isFresh);
  /** What each project's documents, with each schema's rules, have been allowed to read. */
  readonly #admitted = new Set<string>();
  #keptBytes = 0;
  /** Until one file asks for another, none is likely to be wanted again once it is checked. */
  #isLinked = false;

  constructor(private readonly host: ProjectHost) {}

  /** A file that the user chose, which `read` gets unless the run has it already. */
  input(url: string, used: Inputs | undefined, read: () => Resource): Resource {
    return this.#file(url, used, () => ({ ...read(), name: this.host.nameOf(url) }));
  }

  /** Whether it has that file, or would keep it for others to point at. If not, it can be read in passing. */
  wants(url: string, size: number): boolean {
    return this.#files.has(url) || (this.#isLinked && this.#hasRoomFor(size));
  }

  /** False for all files where the host has no folders. */
  isFile(url: string, used?: Inputs): boolean {
    return this.#present.get(url, used, (inputs) => {
      this.#note(url, inputs);
      return this.host.tree?.isFile(url) ?? false;
    });
  }

  /** As it is written, for a file whose tree will be wanted again. */
  parsed(resource: Resource, used?: Inputs): Document {
    return this.#parse(resource.url, () => resource, used, true);
  }

  /** The tree, with its includes, of a file that is to be checked. */
  open(resource: Resource, used: Inputs): Document {
    const { url, name, content } = resource;
    const kept = this.#files.peek(url);
    const isShared = kept?.content === content && kept.name === name;
    const keeping = this.#isLinked ? 'with its bytes' : 'never';
    if (isShared) return this.#whole(url, () => resource, used, keeping);
    const written = this.host.parsed?.(url) ?? parseResource(resource);
    return withIncludes(written, { resources: this.readerFor(url, used), reportsFallbacks: true });
  }

  /** What the document at `from` may read, or the rules of `schema` while they check it. */
  readerFor(from: string, used: Inputs | undefined, schema?: SchemaRef): Reader {
    const resources = this.host.resourcesFor(from, schema);
    let scope: string | undefined;
    const admit = (url: string): void => {
      scope ??= `${this.host.tree?.topOf(from)} ${schema && !schema.namedBy && schema.url}`;
      used?.add(url);
      if (this.#admitted.has(`${scope} ${url}`)) return;
      resources.admit?.(url);
      this.#admitted.add(`${scope} ${url}`);
    };
    const whole = (url: string, inputs: Inputs | undefined, keeping: Keeping): Document => {
      this.#isLinked = true;
      const read = (own: Inputs): Resource => this.#file(url, own, () => resources.read(url));
      return this.#whole(url, read, inputs, keeping);
    };
    const admitting =
      <Result>(job: (url: string) => Result) =>
      (url: string): Result => {
        admit(url);
        return job(url);
      };
    const { list } = resources;
    return {
      admit,
      read: admitting((url) => this.#file(url, used, () => resources.read(url))),
      // The rules that ask for one document will ask for it in every file, so it is always kept.
      document: admitting((url) => whole(url, used, 'always')),
      targets: admitting((url) =>
        this.#targets.get(url, used, (inputs) => targetsOf(whole(url, inputs, 'with its bytes'))),
      ),
      list:
        list &&
        admitting((url) =>
          this.#folders.get(url, used, (inputs) => {
            this.#note(url, inputs);
            return list(url);
          }),
        ),
    };
  }

  /** Lets `draft` stand for the file at `url`, or with none, the file itself again. */
  suppose(url: string, draft?: Resource): void {
    if (draft) this.#drafts.set(url, { ...draft, name: this.host.nameOf(url) });
    else this.#drafts.delete(url);
    this.forget(url);
  }

  forget(url: string): void {
    this.#keptBytes -= this.#files.peek(url)?.content.length ?? 0;
    for (const memo of [this.#files, this.#parsed, this.#wholes, this.#targets, this.#present])
      memo.forget(url);
    this.#folders.forget(folderOf(url));
  }

  #file(url: string, used: Inputs | undefined, read: () => Resource): Resource {
    const make = (inputs: Inputs): Resource => {
      this.#note(url, inputs);
      const resource = this.#drafts.get(url) ?? read();
      this.#note(resource.url, inputs);
      return resource;
    };
    return this.#files.get(url, used, make, ({ content }) => {
      const fits = this.#hasRoomFor(content.length);
      if (fits) this.#keptBytes += content.length;
      return fits;
    });
  }

  #hasRoomFor(size: number): boolean {
    return this.#keptBytes + size <= KEPT_BYTES;
  }

  #parse(
    url: string,
    read: (inputs: Inputs) => Resource,
    used: Inputs | undefined,
    isWanted: boolean,
  ): Document {
    const make = (inputs: Inputs): Document => {
      this.#note(url, inputs);
      return this.host.parsed?.(url) ?? parseResource(read(inputs));
    };
    return this.#parsed.get(url, used, make, () => isWanted && this.#files.has(url));
  }

  #whole(
    url: string,
    read: (inputs: Inputs) => Resource,
    used: Inputs | undefined,
    keeping: Keeping,
  ): Document {
    const make = (inputs: Inputs): Document => {
      const written = this.#parse(url, read, inputs, false);
      const resources = this.readerFor(written.source.url, inputs);
      return withIncludes(written, { resources, reportsFallbacks: true });
    };
    const isWorthKeeping = (): boolean =>
      keeping === 'always' || (keeping === 'with its bytes' && this.#files.has(url));
    return this.#wholes.get(url, used, make, isWorthKeeping);
  }

  #note(url: string, inputs: Inputs): void {
    inputs.add(url);
    if (this.host.versionOf) this.#areUnchanged([url]);
  }

  /** Forgets what was made from those that have changed. */
  #areUnchanged(inputs: Iterable<string>): boolean {
    if (!this.host.versionOf) return true;
    let unchanged = true;
    for (const url of inputs) {
      const version = this.host.versionOf(url);
      const before = this.#versions.get(url) ?? version;
      this.#versions.set(url, version);
      if (version === before) continue;
      this.forget(url);
      unchanged = false;
    }
    return unchanged;
  }
}
