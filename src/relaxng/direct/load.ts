import { Failure, orFailure } from '../../diagnostics/failure.js';
import { unlessDeclined } from '../../xml/declined.js';
import type { Document } from '../../xml/tree.js';
import { checkSimplified, type LoadedGrammar } from '../simplify.js';
import { DirectCompiler } from './compiler.js';
import { SchemaRows } from './rows.js';

/**
 * What `loadGrammarDocument` gives, less the notes, in a fraction of its time. It keeps no places, so
 * it gives nothing for a grammar of which there is anything to report, nor for one of several files.
 */
export function loadDirectly(document: Document): LoadedGrammar | undefined {
  const loaded = orFailure(() => unlessDeclined(() => load(document)));
  return loaded instanceof Failure ? undefined : loaded;
}

function load(document: Document): LoadedGrammar {
  const rows = new SchemaRows(document);
  const checked = checkSimplified(new DirectCompiler(rows).compile(), [], undefined, {});
  return { ...checked, annotations: rows.annotations, notes: new Map() };
}
