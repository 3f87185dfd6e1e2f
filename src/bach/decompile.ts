import { type Diagnostic, diagnose } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { InexactFraction } from '../time/fraction.js';
import { InvalidJson, type JsonPath, readJson } from './json/read.js';
import type { Place } from './syntax/tree.js';
import { writeTrack } from './write/track.js';

export interface Decompilation {
  /** Absent where there are errors. */
  readonly text?: string;
  readonly diagnostics: Diagnostic[];
}

/** The track for a bach.json. `locate` finds a path in `source`, where the JSON was read from. */
export function decompile(
  read: () => unknown,
  source: Source,
  locate: (path: JsonPath) => Place = () => ({}),
): Decompilation {
  try {
    return { text: writeTrack(readJson(read())), diagnostics: [] };
  } catch (error) {
    if (
      !(
        error instanceof InvalidJson ||
        error instanceof InexactFraction ||
        error instanceof SyntaxError
      )
    )
      throw error;
    const path = error instanceof InvalidJson ? error.path : [];
    const { start = 0, end = 0 } = locate(path);
    const finding = {
      source: 'bach',
      code: 'bach-json-invalid',
      message: error.message,
      path: ['$', ...path].join('.'),
    } as const;
    return { diagnostics: [diagnose({ source, start, end }, finding)] };
  }
}
