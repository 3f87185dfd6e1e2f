import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Source } from '../diagnostics/source.js';
import { decode } from './decode.js';
import { Parser } from './parse/parser.js';
import { NO_RESOURCES, type Resource, type Resources } from './resources.js';
import type { Document } from './tree.js';
import { resolveIncludes } from './xinclude.js';

export interface ReadOptions {
  readonly resources?: Resources;
  /** For ODDs and schemas only. A document under validation is not trusted with them. */
  readonly externalEntities?: boolean;
}

/** One text as it stands, includes and all. Throws a `Failure` at the first error. */
export function parseXml(source: Source, options: ReadOptions = {}): Document {
  const resources = options.externalEntities ? options.resources : undefined;
  // A strict parser throws where it would give no document.
  return new Parser(source, { tolerant: false, resources }).parse() as Document;
}

/** A file with what it includes. Throws a `Failure` at the first error. */
export function readXml(resource: Resource | Source, options: ReadOptions = {}): Document {
  const source = 'text' in resource ? resource : decode(resource);
  return withIncludes(parseXml(source, options), options);
}

/** The document with each `xi:include` replaced by what it names. */
export function withIncludes(document: Document, options: ReadOptions = {}): Document {
  const parse = (source: Source): Document => parseXml(source, options);
  return resolveIncludes(document, options.resources ?? NO_RESOURCES, parse);
}

/**
 * The likeliest tree for a text that is still being typed, with its errors. A tag that is cut off
 * gives an empty element. There is no tree only without a root element, or past a limit.
 */
export function parseTolerantly(source: Source): {
  document: Document | undefined;
  diagnostics: readonly Diagnostic[];
} {
  const parser = new Parser(source, { tolerant: true });
  try {
    return { document: parser.parse(), diagnostics: parser.errors };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { document: undefined, diagnostics: [...parser.errors, ...error.diagnostics] };
  }
}
