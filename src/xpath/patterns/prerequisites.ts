import { isFilter, namesElement } from '../compile/analysis.js';
import type { Expression, NodeTest, Step } from '../syntax/expression.js';
import { alternativesOf } from './match.js';

/**
 * Elements of which a document must have one, or else the pattern matches nothing there, and fails
 * nowhere. So `slur[curve]` need not even be compiled for a score that has slurs and no curve.
 */
export function prerequisitesOf(pattern: Expression): NodeTest[] | undefined {
  const tests = alternativesOf(pattern).map(prerequisiteOf);
  return tests.every((test) => test !== undefined) ? tests : undefined;
}

/** It is what the matcher looks for first after the node's own name, so nothing can fail before. */
function prerequisiteOf(branch: Expression): NodeTest | undefined {
  const [before, last] = branch.kind === 'path' ? branch.operands : [undefined, branch];
  if (!isDownward(last)) return undefined;
  const first = before ?? last.operands[0];
  return first && isDownward(first) && namesElement(first.test) ? first.test : undefined;
}

/** Such a step only tests nodes, one by one. */
function isDownward(part: Expression): part is Step {
  return (
    part.kind === 'step' &&
    (part.axis === 'child' || part.axis === 'attribute') &&
    part.operands.every(isFilter)
  );
}
