import { Failure } from '../diagnostics/failure.js';
import { groupBy, remember } from '../maps/remember.js';
import type { Environment } from '../schemas/environment.js';
import type { Resource } from '../xml/resources.js';
import { everythingIn, type Inputs, type ProjectHost } from './host.js';
import { Includes, mayInclude, partsNamedIn } from './includes.js';
import { Library } from './library.js';
import { CONFIG_FILE, Configurations, type FileSettings, type ProjectOptions } from './settings.js';
import { fileNameOf } from './urls.js';

const SCORE = /\.(mei|xml)$/i;

interface Listing {
  readonly files: readonly string[];
  readonly byName: ReadonlyMap<string, readonly string[]>;
}

/**
 * Which files belong, what each is checked against, and who includes whom. The command, the API, the
 * language server and the studio all ask one of these, so they cannot disagree. Files are known by
 * their URLs. It keeps what it learns; a front end that lives on tells it of changes with `forget`.
 */
export class Project {
  readonly library: Library;
  readonly #configurations: Configurations | undefined;
  readonly #listings = new Map<string, Listing>();
  readonly #parts = new Map<string, readonly string[]>();

  constructor(
    readonly host: ProjectHost,
    readonly options: ProjectOptions = {},
  ) {
    this.library = new Library(host);
    this.#configurations = host.tree && new Configurations(host.tree, options);
  }

  /** Throws a `Failure` where the file's configuration is broken. */
  async settingsFor(url: string, used?: Inputs): Promise<FileSettings> {
    return this.#configurations?.settingsFor(url, used) ?? { schemas: this.options.schemas };
  }

  /** The world as one check sees it. All that the check asks for is noted in `used`. */
  environment(used: Inputs): Environment {
    const { host, library } = this;
    return {
      loadSchema: (ref) => host.loadSchema(ref, used),
      resourcesFor: (url, schema) => library.readerFor(url, used, schema),
      isGiven: (url) => this.isGiven(url, used),
    };
  }

  /** Whether the user has put a schema at this very address. */
  isGiven(url: string, used: Inputs): boolean {
    used.add(url);
    return this.host.isGiven?.(url) ?? false;
  }

  /** The XML files and tracks of the project that a file belongs to, ignored ones too. */
  filesAround(url: string, used?: Inputs): readonly string[] {
    return this.#listingAround(url, used)?.files ?? [];
  }

  /** Those of `filesAround` that have the name of `missing`, in any case. */
  namesakes(missing: string, url: string, used?: Inputs): readonly string[] {
    return this.#listingAround(url, used)?.byName.get(nameKey(missing)) ?? [];
  }

  /** Reads a file of the project. Throws a `Failure` where it cannot be read. */
  read(url: string, used?: Inputs): Resource {
    return this.library.readerFor(url, used).read(url);
  }

  /** The files that a file includes whole. One that cannot be read has none. */
  partsOf(url: string, read = (): Resource => this.read(url)): readonly string[] {
    return remember(this.#parts, url, () => {
      try {
        const resource = read();
        const isWorthParsing = this.host.parsed?.(url) !== undefined || mayInclude(resource);
        return isWorthParsing ? partsNamedIn(this.library.parsed(resource)) : [];
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        // Checking the file will say what is wrong with it.
        return [];
      }
    });
  }

  /** A file, and all that it includes at any depth. */
  contentsOf(url: string): string[] {
    const contents = new Set([url]);
    for (const each of contents) for (const part of this.partsOf(each)) contents.add(part);
    return [...contents];
  }

  /** Who includes whom in the project of `url`. An ignored file is not checked, and so has no parts. */
  async findIncludes(
    url: string,
    includes = new Includes(),
    partsOf = (file: string): readonly string[] => this.partsOf(file),
  ): Promise<Includes> {
    for (const file of this.filesAround(url).filter((each) => SCORE.test(each))) {
      if (!(await this.#isIgnored(file))) includes.add(file, partsOf(file));
    }
    return includes;
  }

  /** For a file that was not asked for, whose broken configuration is no reason to stop. */
  #isIgnored(url: string): Promise<boolean> {
    return this.settingsFor(url).then(
      ({ ignored }) => ignored === true,
      (error) => {
        if (!(error instanceof Failure)) throw error;
        return true;
      },
    );
  }

  /** Runs a job as if a file held `draft`, also where another file includes it or points at it. */
  async supposing<Result>(draft: Resource, job: () => Promise<Result>): Promise<Result> {
    this.library.suppose(draft.url, draft);
    try {
      return await job();
    } finally {
      this.library.suppose(draft.url);
    }
  }

  /** Takes note that a file has changed, come or gone. Gives the projects whose lists of files that changes. */
  forget(url: string): string[] {
    this.library.forget(url);
    this.#parts.delete(url);
    if (url === this.options.config || fileNameOf(url) === CONFIG_FILE) {
      this.#configurations?.forget();
      this.#listings.clear();
    }
    const outdated = [...this.#listings].flatMap(([top, { byName }]) => {
      const isListed = byName.get(nameKey(url))?.includes(url) ?? false;
      return url.startsWith(top) && isListed !== this.host.tree?.isFile(url) ? top : [];
    });
    for (const top of outdated) this.#listings.delete(top);
    return outdated;
  }

  #listingAround(url: string, used: Inputs | undefined): Listing | undefined {
    const { tree } = this.host;
    if (!tree) return undefined;
    const top = tree.topOf(url);
    used?.add(everythingIn(top));
    return remember(this.#listings, top, () => {
      const files = tree.filesIn(top);
      return { files, byName: groupBy(files, nameKey) };
    });
  }
}

function nameKey(url: string): string {
  return fileNameOf(url).toLowerCase();
}
