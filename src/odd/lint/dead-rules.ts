import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { quote } from '../../diagnostics/wording.js';
import {
  type Grammar,
  leavesOf,
  type NameClass,
  namedPatternAt,
  type PatternId,
} from '../../relaxng/grammar.js';
import { containsName, listedNames } from '../../relaxng/name-class.js';
import { SCHEMATRON } from '../../xml/namespaces.js';
import { attribute, childElements, normalizeSpace } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { XPathError } from '../../xpath/error.js';
import { alternativesOf } from '../../xpath/patterns/match.js';
import type { Expression, NodeTest, Step } from '../../xpath/syntax/expression.js';
import { parseXPath } from '../../xpath/syntax/parser.js';
import { at, findingAt } from '../findings.js';
import type { Constraint, Model } from '../model.js';

/** Finds the customization's rules that no valid document can make fire. */
export function findDeadRules(model: Model, grammar: Grammar): Diagnostic[] {
  const namespaces = Object.fromEntries(model.namespaces);
  const branchesOf = (rule: Element): Expression[] => {
    try {
      return alternativesOf(parseXPath(contextOf(rule), { namespaces }));
    } catch (error) {
      // What does not parse has been reported, or uses a variable, of which nothing is known here.
      if (error instanceof XPathError) return [];
      throw error;
    }
  };

  const found: Diagnostic[] = [];
  const own = model.constraints.filter(({ origin }) => origin !== 'source');
  for (const rules of own.flatMap(patternsOf)) {
    const branches = rules.map(branchesOf);
    for (const [i, rule] of rules.entries()) {
      const mine = branches[i] ?? [];
      if (mine.length === 0) continue;
      const obstacles = mine.map((branch) => obstacleTo(branch, grammar, model));
      const earlier = rules.slice(0, i).find((other, j) => {
        const isCovered = (branch: Expression): boolean =>
          (branches[j] ?? []).some((wide) => covers(wide, branch));
        return contextOf(other) === contextOf(rule) || mine.every(isCovered);
      });
      const reason = obstacles.includes(undefined) ? earlier && takenBy(earlier) : obstacles[0];
      if (!reason) continue;
      found.push(
        findingAt(
          at(rule, 'context'),
          'dead-rule',
          `this rule can never fire: ${reason}`,
          'warning',
        ),
      );
    }
  }
  return found;
}

function contextOf(rule: Element): string {
  return normalizeSpace(attribute(rule, 'context') ?? '');
}

/** The rules of each pattern that a constraint makes. */
function patternsOf({ body }: Constraint): Element[][] {
  const isRule = ({ name }: Element): boolean => name.uri === SCHEMATRON && name.local === 'rule';
  // A pattern with @documents is about other files, which this schema need not describe.
  const patterns = body.filter(
    (one) => one.name.local === 'pattern' && !attribute(one, 'documents'),
  );
  return [body.filter(isRule), ...patterns.map((pattern) => childElements(pattern).filter(isRule))];
}

function takenBy(earlier: Element): string {
  const context = quote(contextOf(earlier));
  return `the rule for ${context} before it takes the same nodes; give it a <constraintSpec> of its own`;
}

function stepsOf(branch: Expression): Expression[] {
  return branch.kind === 'path' ? branch.operands.flatMap(stepsOf) : [branch];
}

/** Whether `wide` is one plain step, which matches all that `narrow` does. */
function covers(wide: Expression, narrow: Expression): boolean {
  const last = stepsOf(narrow).at(-1);
  if (wide.kind !== 'step' || wide.operands.length > 0 || last?.kind !== 'step') return false;
  const { kind, uri = last.test.uri, local = last.test.local } = wide.test;
  return kind === last.test.kind && uri === last.test.uri && local === last.test.local;
}

/** Why the grammar allows no node that a path matches, if that can be told from its names. */
function obstacleTo(branch: Expression, grammar: Grammar, model: Model): string | undefined {
  const nameOf = (id: PatternId): NameClass => namedPatternAt(grammar, id).name;
  const within = (elements: readonly PatternId[], kind: 'element' | 'attribute'): PatternId[] => [
    ...new Set(
      elements.flatMap((id) => leavesOf(grammar, namedPatternAt(grammar, id).content, kind)),
    ),
  ];
  const suggestion = (test: NodeTest, among: readonly PatternId[]): string => {
    const names = among.flatMap((id) => listedNames(nameOf(id)));
    const namesake = names.find(({ local }) => local === test.local);
    if (!namesake) return didYouMean(test.local ?? '', new Set(names.map(({ local }) => local)));
    const prefix = [...model.namespaces].find(([, uri]) => uri === namesake.uri)?.[0];
    return prefix
      ? `; did you mean "${prefix}:${test.local}"?`
      : `; the schema's is in the namespace ${namesake.uri}`;
  };

  /** The elements that the last step stands on, where it names them. */
  let parents: readonly PatternId[] | undefined;
  let parent = '';
  const missingAttribute = ({ test }: Step): string | undefined => {
    if (test.local === undefined) return undefined;
    // A wildcard's attributes are no reason to think that a misspelt one is meant.
    const owners = parents ?? grammar.elements.filter((id) => nameOf(id).kind === 'name');
    const attributes = within(owners, 'attribute');
    if (attributes.some((id) => passes(nameOf(id), test))) return undefined;
    const lacks = parents ? `<${parent}> has no attribute` : 'no element has the attribute';
    return `${lacks} "${test.local}"${suggestion(test, attributes)}`;
  };

  for (const step of stepsOf(branch)) {
    if (step.kind === 'step' && step.axis === 'attribute') return missingAttribute(step);
    if (step.kind !== 'step' || step.test.kind !== 'element') {
      parents = undefined;
      continue;
    }
    const { test } = step;
    if (test.local === undefined) {
      parents = undefined;
    } else {
      const named = grammar.elements.filter((id) => passes(nameOf(id), test));
      const hint = suggestion(test, grammar.elements);
      // A wildcard lets in elements of no namespace, but then the prefix was far likelier forgotten.
      const isUnprefixed =
        test.uri === '' && hint !== '' && named.every((id) => nameOf(id).kind !== 'name');
      if (named.length === 0 || isUnprefixed) {
        return `no valid document has <${test.local}>${test.uri === '' ? ' in no namespace' : ''}${hint}`;
      }
      const children = parents && step.axis === 'child' ? within(parents, 'element') : named;
      parents = named.filter((id) => children.includes(id));
      if (parents.length === 0) return `<${parent}> cannot hold <${test.local}>`;
      parent = test.local;
    }
    const required = step.operands.filter(
      (one): one is Step => one.kind === 'step' && one.axis === 'attribute',
    );
    const missing = required.map(missingAttribute).find((reason) => reason !== undefined);
    if (missing) return missing;
  }
  return undefined;
}

function passes(names: NameClass, { uri, local = '' }: NodeTest): boolean {
  if (uri !== undefined) return containsName(names, uri, local);
  return names.kind !== 'name' || names.local === local;
}
