import type { Resource, Resources } from '../xml/resources.js';
import type { Document } from '../xml/tree.js';
import { readSchema } from './read.js';
import { readSchemaFile } from './simplify/files.js';
import { type LoadedGrammar, simplify } from './simplify.js';

/** A grammar in either syntax, with all that it includes. Throws a `Failure` with its errors. */
export function loadGrammar(resource: Resource, resources: Resources): LoadedGrammar {
  return simplify(readSchemaFile(resource, resources), resources);
}

/** The same, for a grammar in the XML syntax that is already parsed. */
export function loadGrammarDocument(document: Document, resources: Resources): LoadedGrammar {
  return simplify(readSchema(document.root), resources);
}
