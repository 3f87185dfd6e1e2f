import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { compilePiece } from './compile.js';
import { Problems } from './problems.js';

/** All that is wrong with a track, in the order of its text. */
export function checkBach(source: Source): Diagnostic[] {
  const problems = new Problems(source);
  compilePiece(problems);
  return problems.diagnostics;
}
