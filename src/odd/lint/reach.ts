import type { PatternSyntax } from '../../relaxng/syntax.js';
import { type Model, specNamed, specsOf } from '../model.js';
import { forEachReference, joined, partsOf, patternOf } from '../patterns.js';

/** The idents of the specs that content models lead to from the start, elements among them. */
export function reachableSpecs(model: Model): Set<string> {
  const reached = new Set(model.start);
  const reach = (ident: string): void => void reached.add(ident);
  for (const { additions } of model.imports) {
    for (const { content } of additions) forEachReference(content, reach);
  }
  for (const ident of reached) {
    const spec = specNamed(model, ident);
    if (spec) forEachReference(patternOf(spec), reach);
  }
  return reached;
}

/** The idents of the specs that nothing finite matches. */
export function unsatisfiableSpecs(model: Model): Set<string> {
  const widened = new Set(
    model.imports.flatMap(({ additions }) => additions.map(({ name }) => name)),
  );
  const open = new Map<string, PatternSyntax>();
  for (const spec of specsOf(model)) {
    if (spec.kind === 'attributeClass' || widened.has(spec.define)) continue;
    const required =
      spec.kind === 'element' ? spec.attributes.filter(({ usage }) => usage === 'req') : [];
    open.set(
      spec.ident,
      joined('group', [patternOf(spec), ...required.map(({ content }) => content)]),
    );
  }
  for (let before = -1; before !== open.size; ) {
    before = open.size;
    for (const [ident, pattern] of open) if (canMatch(pattern, open)) open.delete(ident);
  }
  return new Set(open.keys());
}

interface Names {
  has(ident: string): boolean;
}

function canMatch(pattern: PatternSyntax, unsatisfiable: Names): boolean {
  switch (pattern.kind) {
    case 'ref':
      return !unsatisfiable.has(pattern.name);
    case 'notAllowed':
      return false;
    case 'choice':
      return pattern.members.some((member) => canMatch(member, unsatisfiable));
    case 'optional':
    case 'zeroOrMore':
    case 'data':
      return true;
    default:
      return partsOf(pattern).every((part) => canMatch(part, unsatisfiable));
  }
}

/** The first reference that keeps a pattern from matching. */
export function obstacleIn(pattern: PatternSyntax, unsatisfiable: Names): string | undefined {
  if (canMatch(pattern, unsatisfiable)) return undefined;
  if (pattern.kind === 'ref') return pattern.name;
  const obstacles = partsOf(pattern).map((part) => obstacleIn(part, unsatisfiable));
  return obstacles.find((name) => name !== undefined);
}
