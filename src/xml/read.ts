import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Source } from '../diagnostics/source.js';
import { asUtf8, decode } from './decode.js';
import { Parser } from './parse/parser.js';
import { NO_RESOURCES, type Resource, type Resources } from './resources.js';
import { scan } from './scan/scanner.js';
import type { Document } from './tree.js';
import { resolveIncludes } from './xinclude.js';

export interface ReadOptions {
  readonly resources?: Resources;
  /** For ODDs and schemas only. A document under validation is not trusted with them. */
  readonly externalEntities?: boolean;
  /** Whether the caller reports `fallbacksIn` the document. Otherwise each of those is an error. */
  readonly reportsFallbacks?: boolean;
}

/** One text as it stands, includes and all. Throws a `Failure` at the first error. */
export function parseXml(source: Source, options: ReadOptions = {}): Document {
  return scanText(source) ?? parseGenerally(source, options);
}

/** The same for a file, which is not even decoded if it is in UTF-8 and nobody reads its text. */
export function parseResource(resource: Resource, options: ReadOptions = {}): Document {
  const undecoded = asUtf8(resource);
  if (!undecoded) return parseXml(decode(resource), options);
  return (
    scan(undecoded.source, undecoded.bytes, { arena: resource.arena }) ??
    parseGenerally(decode(resource), options)
  );
}

function scanText(source: Source): Document | undefined {
  return scan(source, new TextEncoder().encode(source.text));
}

function parseGenerally(source: Source, options: ReadOptions): Document {
  const resources = options.externalEntities ? options.resources : undefined;
  // A strict parser throws where it would give no document.
  return new Parser(source, { tolerant: false, resources }).parse() as Document;
}

/** A file with what it includes. Throws a `Failure` at the first error. */
export function readXml(file: Resource | Source, options: ReadOptions = {}): Document {
  const document = 'text' in file ? parseXml(file, options) : parseResource(file, options);
  return withIncludes(document, options);
}

/** The document with each `xi:include` replaced by what it names. */
export function withIncludes(document: Document, options: ReadOptions = {}): Document {
  const parse = (resource: Resource): Document => parseResource(resource, options);
  return resolveIncludes(document, {
    ...options,
    resources: options.resources ?? NO_RESOURCES,
    parse,
  });
}

/**
 * The likeliest tree for a text that is still being typed, with its errors. A tag that is cut off
 * gives an empty element. There is no tree only without a root element, or past a limit.
 */
export function parseTolerantly(source: Source): {
  document: Document | undefined;
  diagnostics: readonly Diagnostic[];
} {
  const document = scanText(source);
  if (document) return { document, diagnostics: [] };
  const parser = new Parser(source, { tolerant: true });
  try {
    return { document: parser.parse(), diagnostics: parser.errors };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { document: undefined, diagnostics: [...parser.errors, ...error.diagnostics] };
  }
}
