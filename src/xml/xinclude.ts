import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { type Including, includeAll } from './includer.js';
import type { Document } from './tree.js';
import { FALLBACK, INCLUDE } from './xinclude-names.js';

const fallbacks = new WeakMap<Document, readonly Diagnostic[]>();

/** A warning for each fallback that stands in for something other than a file that is missing. */
export function fallbacksIn(document: Document): readonly Diagnostic[] {
  return fallbacks.get(document) ?? [];
}

/**
 * XInclude 1.0. Included elements keep their own source, so findings point into the included file.
 * No `xml:lang` is added to them (4.5.6), since few elements of MEI may have one.
 */
export function resolveIncludes(document: Document, options: Including): Document {
  if (!document.table.hasName(INCLUDE) && !document.table.hasName(FALLBACK)) return document;
  const { whole, warnings } = includeAll(document, options);
  fallbacks.set(whole, warnings);
  return whole;
}
