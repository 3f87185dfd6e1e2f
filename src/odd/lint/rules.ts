import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { Failure } from '../../diagnostics/failure.js';
import type { Grammar } from '../../relaxng/grammar.js';
import type { Resources } from '../../xml/resources.js';
import type { OddCode } from '../codes.js';
import { loadModelRules, type ModelRules } from '../load-rules.js';
import type { Model } from '../model.js';
import { findDeadRules } from './dead-rules.js';

const BROKEN = { source: 'odd', code: 'broken-rule' satisfies OddCode } as const;

/** What is wrong with the Schematron of a model, as it will stand in `folder`. */
export function checkRules(
  model: Model,
  grammar: Grammar,
  folder: string,
  resources: Resources,
): Diagnostic[] {
  let rules: ModelRules;
  try {
    rules = loadModelRules(model, folder + encodeURIComponent(`${model.ident}.sch`), resources);
  } catch (error) {
    if (!(error instanceof Failure) || error.diagnostics.length === 0) throw error;
    return error.diagnostics.map((diagnostic) => ({ ...diagnostic, ...BROKEN }));
  }
  return [...rules.problems.map(describe), ...findDeadRules(model, grammar)];
}

function describe({ diagnostic, isOwn }: ModelRules['problems'][number]): Diagnostic {
  // Another processor may have a function that is unknown here, and a source is not ours to mend.
  if (!isOwn || mayRunElsewhere(diagnostic))
    return { ...diagnostic, ...BROKEN, severity: 'warning' };
  return {
    ...diagnostic,
    ...BROKEN,
    message: diagnostic.message.replace(', so it is not checked', ''),
  };
}

function mayRunElsewhere({ message }: Diagnostic): boolean {
  return /is not supported|there is no function/.test(message) && !message.includes('did you mean');
}
