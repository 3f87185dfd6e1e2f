import { didYouMean } from '../diagnostics/suggest.js';
import { attribute } from '../xml/navigate.js';
import type { Resources } from '../xml/resources.js';
import type { Document, Element } from '../xml/tree.js';
import { analyze } from './analyze.js';
import { invalid, isSchematron, isXslt } from './read/markup.js';
import { RulesReader } from './read/reader.js';
import type { RuleSet } from './rule-set.js';

/*
 * Both throw a `Failure` where the schema's structure is broken. An expression that cannot be
 * compiled is listed among the `problems`, and stops no other.
 */

export function loadRules({ root, source }: Document, resources: Resources): RuleSet {
  if (!isSchematron(root, 'schema'))
    throw invalid(root, 'the root of a Schematron schema must be <schema>');
  const binding = attribute(root, 'queryBinding')?.toLowerCase() ?? 'xslt';
  if (!/^(e?xslt|xpath)([123](\.?[01])?)?$/.test(binding)) {
    throw invalid(root, `the query binding "${binding}" is not supported; use xslt2 or xslt3`);
  }
  const defaultPhase = attribute(root, 'defaultPhase');
  const reader = new RulesReader([root], resources);
  const rules = reader.read({
    compatible: !/[23]/.test(binding),
    baseUrl: source.url,
    defaultPhase,
  });
  const phases = ['#ALL', ...rules.phases.map(({ id }) => id)];
  if (defaultPhase !== undefined && !phases.includes(defaultPhase)) {
    throw invalid(root, `there is no phase "${defaultPhase}"${didYouMean(defaultPhase, phases)}`);
  }
  return analyze(rules, reader.origins);
}

/** The rules among a grammar's annotations, if it has any. Their query binding is XSLT 2 or 3. */
export function loadEmbeddedRules(
  annotations: readonly Element[],
  resources: Resources,
): RuleSet | undefined {
  const elements = annotations.filter((element) => isSchematron(element) || isXslt(element));
  if (!elements[0]) return undefined;
  const reader = new RulesReader(elements, resources);
  return analyze(
    reader.read({ compatible: false, baseUrl: elements[0].source.url }),
    reader.origins,
  );
}
