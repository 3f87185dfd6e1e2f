import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { Failure } from '../../diagnostics/failure.js';
import type { Grammar } from '../../relaxng/grammar.js';
import { loadRules } from '../../schematron/load.js';
import type { Problem } from '../../schematron/rule-set.js';
import { SCHEMATRON } from '../../xml/namespaces.js';
import { ancestorElement, attribute, descendantElements } from '../../xml/navigate.js';
import { pathOf } from '../../xml/place.js';
import { parseXml } from '../../xml/read.js';
import type { Resources } from '../../xml/resources.js';
import type { Document, Element } from '../../xml/tree.js';
import { writeSchematron } from '../emit/schematron.js';
import { at, findingAt } from '../findings.js';
import type { Constraint, Model } from '../model.js';
import { findDeadRules } from './dead-rules.js';

/** Loads the Schematron of a model as it will stand in `folder`, and places its faults in the ODD. */
export function checkRules(
  model: Model,
  grammar: Grammar,
  folder: string,
  resources: Resources,
): Diagnostic[] {
  const name = `${model.ident}.sch`;
  const written = parseXml({
    name,
    url: folder + encodeURIComponent(name),
    text: writeSchematron(model),
  });
  let problems: readonly Problem[];
  try {
    problems = loadRules(written, resources).problems;
  } catch (error) {
    if (!(error instanceof Failure) || error.diagnostics.length === 0) throw error;
    return error.diagnostics.map((diagnostic) => {
      const { element } = originOf(diagnostic, written, model);
      return findingAt(at(element), 'broken-rule', diagnostic.message);
    });
  }
  const broken = problems.map((problem) => describe(problem, written, model));
  return [...broken, ...findDeadRules(model, grammar)];
}

function describe(
  { diagnostic, expression }: Problem,
  written: Document,
  model: Model,
): Diagnostic {
  const { element, constraint } = originOf(diagnostic, written, model);
  const holders = [element, ...descendantElements(element)].flatMap((one) => one.attributes);
  const holder = holders.find(({ value }) => value === expression);
  const place = holder ? at(holder.parent, holder.name.qualified) : at(element);
  // Another processor may have a function that is unknown here, and a source is not ours to mend.
  const isOwnFault =
    constraint !== undefined && constraint.origin !== 'source' && !mayRunElsewhere(diagnostic);
  const message = diagnostic.message.replace(', so it is not checked', isOwnFault ? '' : '$&');
  return findingAt(place, 'broken-rule', message, isOwnFault ? 'error' : 'warning');
}

function mayRunElsewhere({ message }: Diagnostic): boolean {
  return /is not supported|there is no function/.test(message) && !message.includes('did you mean');
}

/** What the element that a diagnostic marks in the written Schematron was copied from. */
function originOf(
  { path }: Diagnostic,
  written: Document,
  model: Model,
): { element: Element; constraint: Constraint | undefined } {
  const copy = written.elements.find((element) => pathOf(element) === path) ?? written.root;
  const pattern =
    copy.name.local === 'pattern' ? copy : ancestorElement(copy, SCHEMATRON, 'pattern');
  const id = (pattern && attribute(pattern, 'id')) ?? '';
  const owner = [id, id.replace(/\.\d+$/, '')]
    .map((wanted) => model.constraints.find(({ patternId }) => patternId === wanted))
    .find((constraint) => constraint !== undefined);
  for (const constraint of owner ? [owner] : model.constraints) {
    const candidates = constraint.body.flatMap((top) => [top, ...descendantElements(top)]);
    const element = candidates.find((candidate) => isCopyOf(copy, candidate));
    if (element) return { element, constraint };
  }
  return { element: owner?.node ?? model.schemaSpec, constraint: owner };
}

function isCopyOf(copy: Element, original: Element): boolean {
  return (
    copy.name.id === original.name.id &&
    copy.attributeCount === original.attributeCount &&
    original.attributes.every(({ name, value }) => attribute(copy, name.qualified) === value)
  );
}
