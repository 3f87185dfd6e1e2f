import type { PatternSyntax } from '../../relaxng/syntax.js';
import { joined, ref } from '../patterns.js';

const REPETITIONS = {
  sequence: undefined,
  sequenceOptional: 'optional',
  sequenceRepeatable: 'oneOrMore',
  sequenceOptionalRepeatable: 'zeroOrMore',
} as const;

export const EXPANSIONS: readonly string[] = [
  'alternation',
  'alternate',
  ...Object.keys(REPETITIONS),
];

/** The elements of a model class, put together as `classRef/@expand` says. */
export function expansionOf(elements: readonly string[], expand: string): PatternSyntax {
  const references = elements.map(ref);
  if (!Object.hasOwn(REPETITIONS, expand)) return joined('choice', references);
  const kind = REPETITIONS[expand as keyof typeof REPETITIONS];
  return joined('group', kind ? references.map((content) => ({ kind, content })) : references);
}
