import { dirname, join } from 'node:path';
import { remember } from '../maps/remember.js';
import type { Release } from '../mei/releases.js';
import { CLOCK, type FileTree, type Inputs, type ProjectHost } from '../project/host.js';
import { createSchema, type PreparedSchema, type Schema } from '../schemas/schema.js';
import type { SchemaRef } from '../schemas/schema-name.js';
import type { Resources } from '../xml/resources.js';
import type { Host } from './host.js';
import { pathOfUrl } from './paths.js';
import { liesIn, projectFolder } from './project.js';
import { cached, type Stamped } from './schema-cache.js';
import { treeOf } from './tree.js';

/** A document may name a schema that lies outside its project, but no file of another kind. */
const SCHEMA_FILE = /^(?!file:)|\.(rng|rnc|sch|odd|xml|ent|xsl)$/i;

/** Validation on this machine: schemas come from files and releases, through the cache. */
export class NodeEnvironment implements ProjectHost {
  readonly tree: FileTree;
  readonly #schemas = new Map<string, { schema: Promise<Schema>; inputs: Inputs }>();

  constructor(readonly host: Host) {
    this.tree = treeOf(host);
  }

  async loadSchema(ref: SchemaRef, used?: Inputs): Promise<Schema> {
    const { schema, inputs } = remember(this.#schemas, this.#keyOf(ref), () => {
      const inputs: Inputs = new Set();
      const name = this.nameOf(ref.url);
      return { inputs, schema: this.prepare(ref, inputs).then((made) => createSchema(name, made)) };
    });
    try {
      const loaded = await schema;
      if (loaded.prepared.rules?.readsClock) used?.add(CLOCK);
      return loaded;
    } finally {
      for (const input of inputs) used?.add(input);
    }
  }

  prepare(ref: SchemaRef, used?: Inputs): Promise<PreparedSchema> {
    const { host } = this;
    const resources = noting(this.resourcesOfSchema(ref), used);
    const folder = join(host.settings.cache, 'schemas');
    return host.fetching(() =>
      cached(folder, `${ref.url} ${ref.source} ${ref.isCompact}`, resources, async (recorded) => {
        const { prepareSchema } = await import('../schemas/prepare.js');
        return prepareSchema(ref, recorded);
      }),
    );
  }

  /** What a schema may read while it is prepared. */
  resourcesOfSchema({ namedBy }: SchemaRef): Resources {
    const { host } = this;
    return namedBy ? host.resourcesFor(namedBy, (url) => SCHEMA_FILE.test(url)) : host.resources;
  }

  /** Rules that the user chose may also read from their own project, as for a list of terms. */
  resourcesFor(documentUrl: string, schema?: SchemaRef): Resources {
    const { host } = this;
    const schemaPath = schema && !schema.namedBy ? pathOfUrl(schema.url) : undefined;
    return host.resourcesFor(documentUrl, (url) => {
      const path = pathOfUrl(url);
      if (path === undefined || schemaPath === undefined) return false;
      return liesIn(path, projectFolder(schemaPath, dirname(schemaPath)));
    });
  }

  nameOf(url: string): string {
    return this.host.nameOf(url);
  }

  isGiven(url: string): boolean {
    return this.host.isGiven(url);
  }

  localRelease(release: Release): string | undefined {
    const bytes = this.host.releases.local(`${release}/mei-all.rng`);
    return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  }

  /** Documents of one project share the schema that they name, since they may read the same. */
  #keyOf({ url, source, namedBy, isCompact }: SchemaRef): string {
    const namer = namedBy && pathOfUrl(namedBy);
    return `${url} ${source} ${isCompact} ${namer && this.host.topOf(namer)}`;
  }
}

function noting(resources: Stamped, used: Inputs | undefined): Stamped {
  const note = (url: string): string => {
    used?.add(url);
    return url;
  };
  return {
    read: (url) => resources.read(note(url)),
    stampOf: (url) => resources.stampOf?.(note(url)),
  };
}
