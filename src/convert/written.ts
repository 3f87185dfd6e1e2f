import type { Diagnostic } from '../diagnostics/diagnostic.js';

export interface Written {
  /** One file, or for SVG one for each page. There are none if a diagnostic is an error. */
  readonly files: readonly (string | Uint8Array)[];
  readonly diagnostics: readonly Diagnostic[];
}
