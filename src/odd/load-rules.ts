import { type Diagnostic, movedTo } from '../diagnostics/diagnostic.js';
import { Failure } from '../diagnostics/failure.js';
import { loadRules } from '../schematron/load.js';
import type { Problem, RuleSet } from '../schematron/rule-set.js';
import { SCHEMATRON } from '../xml/namespaces.js';
import { ancestorElement, attribute, descendantElements } from '../xml/navigate.js';
import { pathOf } from '../xml/place.js';
import { parseXml } from '../xml/read.js';
import type { Resources } from '../xml/resources.js';
import type { Document, Element } from '../xml/tree.js';
import { writeSchematron } from './emit/schematron.js';
import { at } from './findings.js';
import type { Constraint, Model } from './model.js';

export interface ModelRules extends RuleSet {
  /** `isOwn` says that the rule is the customization's, and not its source's. */
  readonly problems: readonly (Problem & { readonly isOwn: boolean })[];
}

/**
 * Loads the Schematron of a model as if it stood at `url`. Its faults are placed in the ODD, and so
 * are those of the `Failure` that it throws where it cannot be used at all.
 */
export function loadModelRules(model: Model, url: string, resources: Resources): ModelRules {
  const written = parseXml({ name: `${model.ident}.sch`, url, text: writeSchematron(model) });
  const place = (
    diagnostic: Diagnostic,
    expression?: string,
  ): { diagnostic: Diagnostic; isOwn: boolean } => {
    if (diagnostic.file !== written.source.name) return { diagnostic, isOwn: true };
    const { element, constraint } = originOf(diagnostic, written, model);
    const holders = [element, ...descendantElements(element)].flatMap((one) => one.attributes);
    const holder = holders.find(({ value }) => value === expression);
    const span = holder ? at(holder.parent, holder.name.qualified) : at(element);
    return {
      diagnostic: { ...movedTo(span, diagnostic), path: span.path },
      isOwn: constraint !== undefined && constraint.origin !== 'source',
    };
  };
  try {
    const rules = loadRules(written, resources);
    const problems = rules.problems.map((one) => ({
      ...one,
      ...place(one.diagnostic, one.expression),
    }));
    return { ...rules, problems };
  } catch (error) {
    if (!(error instanceof Failure) || error.diagnostics.length === 0) throw error;
    const placed = error.diagnostics.map((diagnostic) => place(diagnostic).diagnostic);
    throw new Failure(`the rules in ${model.document.source.name} have an error`, placed);
  }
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
