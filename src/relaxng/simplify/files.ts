import type { Source, Span } from '../../diagnostics/source.js';
import { decode } from '../../xml/decode.js';
import { MAX_REFERENCE_DEPTH } from '../../xml/limits.js';
import { readXml } from '../../xml/read.js';
import type { Resource, Resources } from '../../xml/resources.js';
import { readCompact } from '../compact/read.js';
import type { SchemaErrors } from '../invalid-schema.js';
import { readSchema } from '../read.js';
import type { PatternSyntax, SchemaSyntax } from '../syntax.js';

/** Files that each include the next one twice would multiply without this. */
const MAX_REFERENCES = 10_000;

/** Either syntax. The text decides, since no grammar in the compact syntax starts with `<`. */
export function readSchemaFile(resource: Resource, resources: Resources): SchemaSyntax {
  const source: Source = decode(resource);
  const isCompact = !/^\s*</.test(source.text) && !/\.rng$/i.test(source.url);
  if (isCompact) return readCompact(source);
  return readSchema(readXml(source, { resources, externalEntities: true }).root);
}

/** The files that a grammar includes or refers to, each read once. */
export class SchemaFiles {
  readonly read = new Map<string, SchemaSyntax>();
  private references = 0;

  constructor(
    private readonly resources: Resources,
    private readonly errors: SchemaErrors,
  ) {}

  /** `chain` has the files through which the reference was reached. */
  open(url: string, span: Span | undefined, chain: readonly string[]): PatternSyntax {
    const { errors, resources } = this;
    if (chain.includes(url)) {
      const cycle = [...chain.slice(chain.indexOf(url)), url].map(fileName).join(' includes ');
      errors.fail(span, 'schema-reference', `the files go round in a circle: ${cycle}`);
    }
    if (chain.length > MAX_REFERENCE_DEPTH) {
      errors.fail(span, 'schema-limit', `includes nest more than ${MAX_REFERENCE_DEPTH} deep`);
    }
    if (++this.references > MAX_REFERENCES) {
      const limit = MAX_REFERENCES.toLocaleString('en');
      errors.fail(span, 'schema-limit', `files are included more than ${limit} times`);
    }
    const schema =
      this.read.get(url) ??
      errors.attempt(span, 'schema-reference', () =>
        readSchemaFile(resources.read(url), resources),
      );
    // Every reference into a missing file would be one more error, so stop here.
    if (!schema) errors.throwIfAny();
    this.read.set(url, schema as SchemaSyntax);
    return (schema as SchemaSyntax).pattern;
  }
}

export function fileName(url: string): string {
  return url.slice(url.lastIndexOf('/') + 1);
}
