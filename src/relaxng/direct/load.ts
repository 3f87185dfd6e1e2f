import { Failure } from '../../diagnostics/failure.js';
import type { Document } from '../../xml/tree.js';
import { checkSimplified, type LoadedGrammar } from '../simplify.js';
import { DirectCompiler } from './compiler.js';
import { Declined, SchemaRows } from './rows.js';

/**
 * What `loadGrammarDocument` gives, less the notes, in a fraction of its time. It keeps no places, so
 * it gives nothing for a grammar of which there is anything to report, nor for one of several files.
 */
export function loadDirectly(document: Document): LoadedGrammar | undefined {
  try {
    const rows = new SchemaRows(document);
    const checked = checkSimplified(new DirectCompiler(rows).compile(), [], undefined, {});
    return { ...checked, annotations: rows.annotations, notes: new Map() };
  } catch (error) {
    if (error instanceof Declined || error instanceof Failure) return undefined;
    throw error;
  }
}
