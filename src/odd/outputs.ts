import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { LoadedGrammar } from '../relaxng/simplify.js';
import type { SchemaSyntax } from '../relaxng/syntax.js';
import { writeSchematron } from './emit/schematron.js';
import type { Model } from './model.js';

/** What an output is made from. The schema in it has been loaded, and found correct. */
export interface Schema {
  readonly model: Model;
  readonly syntax: SchemaSyntax;
  readonly grammar: LoadedGrammar;
  /** The URL of the folder that the files are for, with its closing slash. */
  readonly folder: string;
}

export interface Emitted {
  /** By their paths in the folder. */
  readonly files: Iterable<readonly [path: string, content: string | Uint8Array]>;
  /** Warnings about the ODD that only this output can give. */
  readonly diagnostics?: readonly Diagnostic[];
  /** What whoever uses the files should know. */
  readonly notes?: readonly string[];
}

export type Output = (schema: Schema) => Emitted | Promise<Emitted>;

/** By the names that `--to` takes. Each emitter is loaded when it is first asked for. */
export const OUTPUTS = {
  rng: async ({ model, syntax }) => {
    const { writeRng } = await import('../relaxng/write/xml.js');
    return { files: [[`${model.ident}.rng`, writeRng(syntax)]] };
  },

  sch: ({ model }) => ({ files: [[`${model.ident}.sch`, writeSchematron(model)]] }),

  rnc: async ({ model, syntax }) => {
    const { writeCompact } = await import('../relaxng/write/compact.js');
    return { files: [[`${model.ident}.rnc`, writeCompact(syntax)]] };
  },

  xsd: async ({ model, grammar }) => {
    const { writeXsd } = await import('../relaxng/xsd/write.js');
    const { files, loosened } = writeXsd(grammar, model.ident);
    const notes = loosened.map(({ message }) => `the XSD is looser than the grammar: ${message}`);
    return { files, notes };
  },

  odd: async ({ model, folder }) => {
    const { writeCompiledOdd } = await import('./emit/compiled-odd.js');
    const name = `${model.ident}.compiled.odd`;
    return { files: [[name, writeCompiledOdd(model, folder + name)]] };
  },

  types: async ({ model, grammar }) => {
    const { writeTypes } = await import('../relaxng/types/write.js');
    return { files: [[`${model.ident}.d.ts`, writeTypes(grammar)]] };
  },
} as const satisfies Record<string, Output>;
