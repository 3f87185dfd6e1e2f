import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { PerForm } from '../xml/forms.js';
import type { Document } from '../xml/tree.js';
import { Expectations } from './expectations.js';
import type { Grammar } from './grammar.js';
import { Automaton } from './match/automaton.js';
import { Outlook } from './match/outlook.js';
import { Guesses } from './match/recovery.js';
import type { Counterparts } from './report/counterparts.js';
import type { Elsewhere } from './report/findings.js';
import { type Precedent, Validation } from './validation.js';

export interface GrammarOptions {
  /** Accepts any element of the grammar as the root, for a fragment. */
  readonly anyRoot?: boolean;
  readonly elsewhere?: Elsewhere;
  readonly counterparts?: Counterparts;
}

/** It gets faster as it is used, so keep one for each grammar. */
export interface GrammarValidator {
  /** In the order in which a reader meets them; references to missing IDs come last. */
  validate(document: Document, options?: GrammarOptions): Diagnostic[];
  /** What may come next, for an editor. */
  expectations(options?: Pick<GrammarOptions, 'anyRoot'>): Expectations;
}

/** Costs nothing: the automaton is built as documents need it. */
export function createGrammarValidator(grammar: Grammar): GrammarValidator {
  const automaton = new Automaton(grammar);
  const guesses = new Guesses(new Outlook(automaton));
  const precedents = new PerForm<Precedent>();
  return {
    validate: (document, { anyRoot, elsewhere, counterparts } = {}) =>
      new Validation(document, guesses, precedents, elsewhere, counterparts).run(
        automaton.start(anyRoot),
      ),
    expectations: (options = {}) => new Expectations(guesses, automaton.start(options.anyRoot)),
  };
}
