import { remember } from '../maps/remember.js';
import type { IdIndex } from '../xml/ids.js';
import { elementsById } from '../xml/navigate.js';
import type { NodeTable } from '../xml/table.js';
import type { Document, Element, Node } from '../xml/tree.js';
import { isNamedAttribute } from '../xpath/compile/analysis.js';
import { optimize } from '../xpath/compile/rewrite.js';
import { XPathError } from '../xpath/error.js';
import { memosOf, type Run } from '../xpath/frame.js';
import { alternativesOf } from '../xpath/patterns/match.js';
import { idOf } from '../xpath/sieve/axes.js';
import { patternSieve, testSieve } from '../xpath/sieve/sieve.js';
import {
  ALWAYS,
  both,
  either,
  type Focus,
  MAYBE,
  NEVER,
  NO,
  narrow,
  opposite,
  type Reach,
  type Sieve,
  type Sifting,
  THE_FORM,
  THIS_DOCUMENT,
  THIS_NODE,
  UNKNOWN,
  YES,
} from '../xpath/sieve/verdict.js';
import type { Expression, Step } from '../xpath/syntax/expression.js';
import type { StaticContext } from '../xpath/syntax/names.js';
import { parseXPath } from '../xpath/syntax/parser.js';
import type { Visitor } from './dispatch.js';
import type { Pattern, Rule, RuleSet } from './rule-set.js';
import type { Scopes } from './scopes.js';

/**
 * For each pattern, a sieve that says `YES` where the pattern is sure to have nothing to say of a
 * node. Each is compiled when a document first triggers it.
 */
export class Silences {
  readonly ofElements: (Sieve | undefined)[];
  readonly ofAttributes: (Sieve | undefined)[];

  constructor(
    private readonly rules: RuleSet,
    private readonly scopes: Scopes,
  ) {
    this.ofElements = new Array(rules.patterns.length).fill(undefined);
    this.ofAttributes = new Array(rules.patterns.length).fill(undefined);
  }

  compile(pattern: number, kind: Focus['kind']): Sieve {
    const { patterns, prerequisites, compatible } = this.rules;
    const compile = (): Sieve =>
      compileSilence(patterns[pattern] as Pattern, this.scopes, { kind, compatible });
    const needed = prerequisites[pattern];
    const sieve = needed ? whereThereIs(needed.map(idOf), compile) : compile();
    (kind === 'element' ? this.ofElements : this.ofAttributes)[pattern] = sieve;
    return sieve;
  }
}

/** Nearly every node is right, and is never made an object. On the others it calls `apply`. */
export class SiftingVisitor implements Visitor, Sifting {
  readonly table: NodeTable;
  readonly memos: unknown[];
  readonly ids: IdIndex;
  reach: Reach = THE_FORM;

  constructor(
    private readonly silences: Silences,
    readonly run: Run,
    readonly document: Document,
    private readonly apply: (node: Node, pattern: number) => void,
  ) {
    this.table = document.table;
    this.memos = memosOf(run, document);
    this.ids = elementsById(document);
  }

  element(row: number, pattern: number): Reach {
    const { silences } = this;
    const isSilent = silences.ofElements[pattern] ?? silences.compile(pattern, 'element');
    this.reach = THE_FORM;
    if (isSilent(row, this) === YES) return this.reach;
    this.apply(this.document.elementAt(row) as Element, pattern);
    return THIS_NODE;
  }

  attribute(row: number, pattern: number): Reach {
    const { silences } = this;
    const isSilent = silences.ofAttributes[pattern] ?? silences.compile(pattern, 'attribute');
    this.reach = THE_FORM;
    if (isSilent(row, this) === YES) return this.reach;
    this.apply(this.document.attributeAt(row), pattern);
    return THIS_NODE;
  }

  other(node: Node, pattern: number): void {
    this.apply(node, pattern);
  }
}

/** For a pattern that is silent in a document with none of these elements, and is not compiled for one. */
function whereThereIs(names: readonly number[], compile: () => Sieve): Sieve {
  let sieve: Sieve | undefined;
  return (row, sifting) => {
    if (names.some((name) => sifting.table.hasName(name))) {
      sieve ??= compile();
      return sieve(row, sifting);
    }
    narrow(sifting, THIS_DOCUMENT);
    return YES;
  };
}

function compileSilence(pattern: Pattern, scopes: Scopes, focus: Focus): Sieve {
  const outer = scopes.ofPattern(pattern);
  // Only the first rule that matches a node applies to it.
  return pattern.rules.reduceRight((otherwise: Sieve, rule): Sieve => {
    const matches = contextSieve(rule, outer, focus);
    let passes: Sieve | undefined;
    return (row, sifting) => {
      const verdict = matches(row, sifting);
      if (verdict !== YES) return verdict === NO ? otherwise(row, sifting) : MAYBE;
      passes ??= assertionsSieve(rule, scopes.ofRule(rule, outer), focus);
      return passes(row, sifting);
    };
  }, ALWAYS);
}

function contextSieve({ context }: Rule, scope: StaticContext, focus: Focus): Sieve {
  const pattern = parsed(context, scope);
  if (!pattern) return UNKNOWN;
  return alternativesOf(pattern)
    .map((branch) => patternSieve(branch, focus))
    .reduce(either, NEVER);
}

/** `scopes` has the scope before each variable, and then the one after the last. */
function assertionsSieve(rule: Rule, scopes: readonly StaticContext[], focus: Focus): Sieve {
  const aliases = new Map<string, Step>();
  for (const [index, { name, value }] of rule.variables.entries()) {
    const definition = parsed(value, scopes[index] as StaticContext);
    if (definition && isNamedAttribute(definition)) aliases.set(name, definition);
    else aliases.delete(name);
  }
  const sieves = rule.assertions.map(({ kind, test }) => {
    const expression = parsed(test, scopes.at(-1) as StaticContext);
    const holds = expression ? testSieve(expression, { ...focus, aliases }) : UNKNOWN;
    return kind === 'report' ? opposite(holds) : holds;
  });
  return sieves.reduce(both, ALWAYS);
}

/** Many rules make the same tests. */
const known = new WeakMap<StaticContext, Map<string, Expression>>();

/** Nothing for an expression that is broken, which the pattern reports when it runs. */
function parsed(text: string, scope: StaticContext): Expression | undefined {
  const inScope = remember(known, scope, () => new Map());
  try {
    return remember(inScope, text, () => optimize(parseXPath(text, scope)));
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}
