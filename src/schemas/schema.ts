import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import type { Grammar } from '../relaxng/grammar.js';
import { createGrammarValidator, type GrammarValidator } from '../relaxng/validator.js';
import type { RuleSet } from '../schematron/rule-set.js';
import { createRuleValidator, type RuleValidator } from '../schematron/validator.js';

/** A schema of any kind, read and simplified. It is plain data, so that it can be cached. */
export interface PreparedSchema {
  readonly grammar?: Grammar;
  readonly rules?: RuleSet;
  /** Why the rules beside a grammar cannot be used. The grammar still can. */
  readonly brokenRules?: readonly Diagnostic[];
  /** The first place where a wildcard of the grammar takes an attribute that is an ID elsewhere. */
  readonly idClash?: Diagnostic;
  /** What a report should say of it, such as the source that an ODD was compiled against. */
  readonly notes: readonly string[];
}

/** A schema that is ready to check documents. It gets faster with each one, so keep it. */
export interface Schema {
  /** What reports call it. */
  readonly name: string;
  readonly prepared: PreparedSchema;
  readonly grammar: GrammarValidator | undefined;
  readonly rules: RuleValidator | undefined;
}

/** Why the schema's rules cannot be used, where they cannot. */
export function failureOfRules(name: string, { brokenRules }: PreparedSchema): Failure | undefined {
  return brokenRules && new Failure(`the rules in ${name} have an error`, brokenRules);
}

export async function createSchema(name: string, prepared: PreparedSchema): Promise<Schema> {
  const { grammar, rules } = prepared;
  return {
    name,
    prepared,
    grammar: grammar && createGrammarValidator(grammar),
    rules: rules && (await createRuleValidator(rules)),
  };
}
