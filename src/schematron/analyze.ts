import { quote } from '../diagnostics/wording.js';
import { remember } from '../maps/remember.js';
import { normalizeSpace } from '../xml/navigate.js';
import { diagnoseNode } from '../xml/place.js';
import type { Element } from '../xml/tree.js';
import { contains } from '../xpath/compile/analysis.js';
import { optimize } from '../xpath/compile/rewrite.js';
import { XPathError } from '../xpath/error.js';
import { lookUpFunction } from '../xpath/functions/library.js';
import { regex } from '../xpath/functions/regex.js';
import { prerequisitesOf } from '../xpath/patterns/prerequisites.js';
import { type Trigger, triggersOf } from '../xpath/patterns/triggers.js';
import { call, type Expression, ITEM, type NodeTest } from '../xpath/syntax/expression.js';
import { FUNCTIONS, type StaticContext } from '../xpath/syntax/names.js';
import { parseXPath } from '../xpath/syntax/parser.js';
import type { Assertion, Let, Pattern, Problem, Rule, RuleSet, Rules } from './rule-set.js';
import { Scopes } from './scopes.js';

/** Parses every expression once, to find those that are broken and where each pattern can fire. */
export function analyze(rules: Rules, origins: ReadonlyMap<object, Element>): RuleSet {
  return new Analysis(rules, origins).run();
}

class Analysis {
  private readonly scopes: Scopes;
  private readonly problems: Problem[] = [];
  /** Many rules make the same tests. One that is broken is not kept, and is reported at each place. */
  private readonly parsed = new Map<StaticContext, Map<string, Expression>>();
  private readsClock = false;
  private pattern: Pattern | undefined;

  constructor(
    private readonly rules: Rules,
    private readonly origins: ReadonlyMap<object, Element>,
  ) {
    this.scopes = new Scopes(rules, rules.phases);
  }

  run(): RuleSet {
    const { rules } = this;
    const { global } = this.scopes;
    for (const { variables } of [rules, ...rules.phases]) this.variables(variables, () => global);
    for (const declared of rules.functions) this.parse(declared.value, global, declared);
    for (const key of rules.keys)
      for (const text of [key.match, key.use]) this.parse(text, global, key);
    const prerequisites: Record<number, NodeTest[]> = {};
    const triggers = rules.patterns.map((pattern, index) => {
      this.pattern = pattern;
      const scope = this.scopes.ofPattern(pattern);
      this.variables(pattern.variables, () => scope);
      if (pattern.documents) this.parse(pattern.documents, scope, pattern);
      const ofRules = pattern.rules.map((rule) => this.rule(rule, scope));
      const needs = ofRules.map((each) => each.prerequisites);
      if (needs.every((tests) => tests !== undefined)) prerequisites[index] = needs.flat();
      return ofRules.flatMap((each) => each.triggers);
    });
    const { problems, readsClock } = this;
    return { ...rules, triggers, prerequisites, problems, readsClock };
  }

  private variables(variables: readonly Let[], scopeOf: (index: number) => StaticContext): void {
    for (const [index, variable] of variables.entries())
      this.parse(variable.value, scopeOf(index), variable);
  }

  private rule(
    rule: Rule,
    outer: StaticContext,
  ): { triggers: Trigger[]; prerequisites?: NodeTest[] } {
    const context = this.parse(rule.context, outer, rule);
    const scopes = this.scopes.ofRule(rule, outer);
    this.variables(rule.variables, (index) => scopes[index] as StaticContext);
    const conditions = rule.assertions.map((assertion) =>
      this.condition(assertion, scopes.at(-1) as StaticContext),
    );
    if (!context) return { triggers: [] };
    const pattern = optimize(context);
    const triggers = triggersOf(pattern, conditions, this.rules.compatible);
    return { triggers, prerequisites: prerequisitesOf(pattern) };
  }

  /** What holds where the assertion has something to say. */
  private condition(assertion: Assertion, scope: StaticContext): Expression {
    const { kind, test, subject, message, annexes = [] } = assertion;
    const parts = [message, ...annexes.map((annex) => annex.message)].flat();
    for (const part of parts)
      if (typeof part !== 'string') this.parse(part.select, scope, assertion);
    if (subject) this.parse(subject, scope, assertion);
    const expression = this.parse(test, scope, assertion) ?? ITEM;
    return kind === 'report'
      ? expression
      : call(lookUpFunction(`Q{${FUNCTIONS}}not`, 'not', 1), expression);
  }

  private parse(text: string, scope: StaticContext, part: object): Expression | undefined {
    const parsed = remember(this.parsed, scope, () => new Map());
    const known = parsed.get(text);
    if (known) return known;
    try {
      const expression = parseXPath(text, scope);
      checkRegexes(expression);
      this.readsClock ||= contains(
        expression,
        (part) => part.kind === 'call' && part.definition.readsClock === true,
      );
      parsed.set(text, expression);
      return expression;
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const element = this.origins.get(part) as Element;
      const unsupported = /Q\{unsupported\}([^(]+)/.exec(error.message)?.[1];
      const cause = unsupported
        ? `<${unsupported}> is not supported in a function or variable`
        : error.message;
      const what = text.startsWith('function(')
        ? `<${element.name.qualified}>`
        : quote(normalizeSpace(text));
      const message = `${what} cannot be compiled, so it is not checked: ${cause}`;
      const diagnostic = diagnoseNode(element, {
        source: 'rules',
        code: 'rule-uncompilable',
        message,
      });
      this.problems.push({ pattern: this.pattern?.id, expression: text, diagnostic });
      return undefined;
    }
  }
}

/** A regular expression that is written out is known to be broken before any document needs it. */
function checkRegexes(expression: Expression): void {
  for (const operand of expression.operands) checkRegexes(operand);
  if (
    expression.kind !== 'call' ||
    !['matches', 'replace', 'tokenize'].includes(expression.definition.name)
  )
    return;
  const [pattern, flags] = [1, expression.definition.parameters.length - 1].map(
    (index) => expression.operands[index],
  );
  if (pattern?.kind !== 'literal' || (flags && flags.kind !== 'literal')) return;
  regex(String(pattern.value), flags && String(flags.value));
}
