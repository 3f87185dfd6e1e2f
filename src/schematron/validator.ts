import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { count, quote } from '../diagnostics/wording.js';
import { normalizeSpace } from '../xml/navigate.js';
import { diagnoseNode } from '../xml/place.js';
import type { Resources } from '../xml/resources.js';
import type { Document, Node } from '../xml/tree.js';
import { XPathError } from '../xpath/error.js';
import { createFrame, createRun, type Frame, type Run } from '../xpath/frame.js';
import { readDocument } from '../xpath/functions/documents.js';
import { compilePattern, type Matcher } from '../xpath/patterns/match.js';
import { atomsOf, stringOf } from '../xpath/values/item.js';
import { compileValue } from '../xpath/xpath.js';
import { type Check, compileAssertion } from './assertion.js';
import { Dispatcher } from './dispatch.js';
import { compileKeys } from './keys.js';
import { frameOfPart } from './parts.js';
import type { Pattern, Phase, RuleSet } from './rule-set.js';
import { lazily, Scopes, Uncompilable } from './scopes.js';
import { SiftingVisitor, Silences } from './silence.js';

export interface RuleOptions {
  /** What `doc()` may read. */
  readonly resources: Resources;
  /** A phase's id, `#ALL` or `#DEFAULT`. An unknown one throws a `Failure`. */
  readonly phase?: string;
  /** May add to a finding, given the node that its rule ran on and the text of its test. */
  readonly amend?: (finding: Diagnostic, node: Node, test: string) => Diagnostic;
}

export interface RuleResult {
  readonly diagnostics: Diagnostic[];
  /** False where a rule could not be compiled or failed as it ran. A diagnostic says which. */
  readonly complete: boolean;
}

export interface RuleValidator {
  validate(document: Document, options: RuleOptions): RuleResult;
}

export async function createRuleValidator(rules: RuleSet): Promise<RuleValidator> {
  const programs = new Map<Phase | undefined, Program>();
  return {
    validate(document, options) {
      const phase = choosePhase(rules, options.phase);
      const program = programs.get(phase) ?? new Program(rules, phase);
      programs.set(phase, program);
      return program.validate(document, options);
    },
  };
}

function choosePhase({ phases, defaultPhase }: RuleSet, asked = '#DEFAULT'): Phase | undefined {
  const id = asked === '#DEFAULT' ? defaultPhase : asked;
  // Of several schemas, those without phases run whole.
  if (id === undefined || id === '#ALL' || phases.length === 0) return undefined;
  const phase = phases.find((each) => each.id === id);
  if (phase) return phase;
  throw new Failure(
    `the schema has no phase "${id}"${didYouMean(
      id,
      phases.map((each) => each.id),
    )}`,
  );
}

interface Expression<Evaluation> {
  readonly text: string;
  readonly run: Evaluation;
}

interface CompiledRule {
  readonly context: Expression<Matcher>;
  readonly checks: readonly Expression<Check>[];
}

/** What the rules have found in one document so far. */
class Outcome {
  readonly diagnostics: Diagnostic[] = [];
  /** By expression, the first place where it failed. One cause would otherwise fill the report. */
  readonly failures = new Map<string, { node: Node; error: XPathError; times: number }>();

  constructor(private readonly amend: RuleOptions['amend']) {}

  add(finding: Diagnostic, node: Node, test: string): void {
    this.diagnostics.push(this.amend?.(finding, node, test) ?? finding);
  }

  fail(text: string, node: Node, thrown: unknown): void {
    const error =
      thrown instanceof RangeError
        ? new XPathError('XPDY0130', 'it needs too much memory or recursion')
        : thrown;
    if (!(error instanceof XPathError)) throw error;
    const failure = this.failures.get(text) ?? { node, error, times: 0 };
    failure.times++;
    this.failures.set(text, failure);
  }
}

/** The patterns of one phase. Each is compiled when a document first triggers it. */
class Program {
  private readonly scopes: Scopes;
  private readonly key: Run['key'];
  private readonly silences: Silences;
  private readonly dispatcher: Dispatcher;
  /** The numbers of the patterns that check other documents. */
  private readonly subordinate: readonly number[];
  private readonly compiled: (readonly CompiledRule[] | undefined)[] = [];

  constructor(
    private readonly rules: RuleSet,
    private readonly phase: Phase | undefined,
  ) {
    this.scopes = new Scopes(rules, phase ? [phase] : []);
    this.key = compileKeys(rules.keys, this.scopes.global);
    this.silences = new Silences(rules, this.scopes);
    const active = [...rules.patterns.keys()].filter((index) =>
      this.isActive(rules.patterns[index]?.id),
    );
    this.subordinate = active.filter((index) => rules.patterns[index]?.documents);
    this.dispatcher = new Dispatcher(
      rules.triggers,
      active.filter((index) => !this.subordinate.includes(index)),
    );
  }

  validate(document: Document, { resources, amend }: RuleOptions): RuleResult {
    const run = createRun(document, resources, this.key);
    const outcome = new Outcome(amend);
    // No value outlives the rule that made it, so one frame serves all nodes in turn.
    const frame = createFrame(run);
    const apply = (node: Node, pattern: number): void => {
      frame.current = node;
      if (frame.bindings.length > 0) frame.bindings.fill(undefined);
      this.apply(pattern, frame, outcome);
    };
    const walk = (dispatcher: Dispatcher, walked: Document): void =>
      dispatcher.walk(walked, new SiftingVisitor(this.silences, run, walked, apply));
    walk(this.dispatcher, document);
    for (const index of this.subordinate) {
      for (const other of this.documentsOf(index, run, outcome))
        walk(new Dispatcher(this.rules.triggers, [index]), other);
    }

    const problems = this.rules.problems.filter(
      ({ pattern }) => pattern === undefined || this.isActive(pattern),
    );
    const isKnown = (error: XPathError): boolean =>
      error instanceof Uncompilable &&
      problems.some(({ expression }) => expression === error.expression);
    const failures = [...outcome.failures]
      .filter(([, { error }]) => !isKnown(error))
      .map(([text, { node, error, times }]) => {
        const elsewhere = times > 1 ? ` and at ${count(times - 1, 'other place')}` : '';
        const message = `the rule ${quote(normalizeSpace(text))} could not be checked here${elsewhere}: ${error.message} (${error.code})`;
        return diagnoseNode(node, { source: 'rules', code: 'rule-failed', message });
      });
    const unchecked = [...problems.map(({ diagnostic }) => diagnostic), ...failures];
    return { diagnostics: outcome.diagnostics.concat(unchecked), complete: unchecked.length === 0 };
  }

  private isActive(pattern: string | undefined): boolean {
    return !this.phase || this.phase.active.includes(pattern as string);
  }

  /** Within a pattern, only the first rule that matches a node applies to it (6.5). */
  private apply(pattern: number, frame: Frame, outcome: Outcome): void {
    const node = frame.current as Node;
    this.compiled[pattern] ??= this.compile(this.rules.patterns[pattern] as Pattern);
    const rules = this.compiled[pattern];
    for (let i = 0; i < rules.length; i++) {
      const { context, checks } = rules[i] as CompiledRule;
      if (!attempt(context, node, frame, outcome)) continue;
      for (let j = 0; j < checks.length; j++) {
        const check = checks[j] as Expression<Check>;
        const finding = attempt(check, node, frame, outcome);
        if (finding) outcome.add(finding, node, check.text);
      }
      return;
    }
  }

  private compile(pattern: Pattern): CompiledRule[] {
    const outer = this.scopes.ofPattern(pattern);
    // ODD processors end an id with a serial number, which no configuration could rely on.
    const patternName = pattern.id?.replace(/-constraint(-(rule|assert|report))?-[\d.]+$/, '');
    return pattern.rules.map((rule) => {
      const scope = this.scopes.ofRule(rule, outer).at(-1) ?? outer;
      return {
        context: { text: rule.context, run: lazily(compilePattern, rule.context, () => outer) },
        checks: rule.assertions.map((assertion) => ({
          text: assertion.test,
          run: compileAssertion(assertion, assertion.id ?? rule.id ?? patternName, scope),
        })),
      };
    });
  }

  private documentsOf(index: number, run: Run, outcome: Outcome): Document[] {
    const pattern = this.rules.patterns[index] as Pattern;
    const text = pattern.documents as string;
    const addresses = lazily(compileValue, text, () => this.scopes.ofPattern(pattern));
    const read = (node: Node, frame: Frame): Document[] =>
      atomsOf(addresses(node, frame)).map((address) =>
        readDocument(run, stringOf(address), run.document.source.url),
      );
    return (
      attempt({ text, run: read }, run.document, createFrame(run, run.document), outcome) ?? []
    );
  }
}

function attempt<Result>(
  { text, run }: Expression<(node: Node, frame: Frame) => Result>,
  node: Node,
  frame: Frame,
  outcome: Outcome,
): Result | undefined {
  try {
    return run(node, frame);
  } catch (error) {
    const part = error instanceof XPathError ? frameOfPart(node, frame.run) : undefined;
    if (part) return attempt({ text, run }, node, part, outcome);
    outcome.fail(text, node, error);
    return undefined;
  }
}
