import { nameId } from '../../xml/name.js';
import {
  type AttributeClass,
  type AttributeDef,
  type ContentPattern,
  type Model,
  type Spec,
  specNamed,
} from '../model.js';
import { forEachReference } from '../patterns.js';
import { SVG_CLASS, type Usage, type UsedElement } from './match.js';

/*
 * MEI's attribute classes form deep trees, and cutting one element's share down to what it uses
 * would take a hundred deletions. So each element joins just the classes that define its
 * attributes, those classes leave the ones above them, and only the few attributes left over are
 * deleted. The ODD then reads as a list of what is allowed.
 */

export interface Plan {
  /** Each module that is needed, with the elements to take from it. */
  readonly modules: ReadonlyMap<string, readonly string[]>;
  readonly classes: readonly ClassPlan[];
  readonly elements: readonly ElementPlan[];
  readonly hasSvg: boolean;
}

export interface ClassPlan {
  readonly spec: AttributeClass;
  /** The classes whose attributes it overrides. */
  readonly memberOf: readonly string[];
  readonly deletions: readonly AttributeDef[];
}

export interface ElementPlan extends UsedElement {
  readonly memberOf: readonly string[];
  readonly deletions: readonly AttributeDef[];
}

/** The plan, but for the attributes that its elements have to delete: see `withDeletions`. */
export function planCustomization({ elements, hasSvg }: Usage, source: Model): Plan {
  const inUse = new Set(elements.flatMap(({ attributes }) => attributes.flatMap(lineage)));
  const isClass = ({ owner }: AttributeDef): boolean => source.attributeClasses.has(owner);
  const parentsOf = (ident: string): string[] => {
    const own = [...inUse].filter(({ owner }) => owner === ident);
    return [...new Set(own.flatMap(({ overrides }) => overrides?.owner ?? []))];
  };
  const ancestorsOf = (ident: string): string[] =>
    parentsOf(ident).flatMap((parent) => [parent, ...ancestorsOf(parent)]);

  const owners = new Set([...inUse].map(({ owner }) => owner));
  const classes = [...source.attributeClasses.values()]
    .filter(({ ident }) => owners.has(ident))
    .map((spec) => ({
      spec,
      memberOf: parentsOf(spec.ident),
      deletions: spec.attributes.filter(
        (one) => one.owner === spec.ident && !one.overrides && !inUse.has(one),
      ),
    }));

  const needed = neededSpecs(elements, [...inUse], hasSvg, source);
  const planned = elements.map((element): ElementPlan => {
    const givers = element.attributes.flatMap((one) => lineage(one).find(isClass)?.owner ?? []);
    const inherited = new Set(givers.flatMap(ancestorsOf));
    const direct = [...new Set(givers)].filter((ident) => !inherited.has(ident)).sort();
    const models = element.spec.memberOf.filter((ident) => needed.has(ident));
    return { ...element, memberOf: [...direct, ...models], deletions: [] };
  });

  const specs = [...needed.values(), ...classes.map(({ spec }) => spec)];
  const names = [...new Set(specs.flatMap(({ module }) => module ?? []))].sort();
  const taken = (module: string): string[] =>
    elements.flatMap(({ spec }) => (spec.module === module ? spec.ident : [])).sort();
  const modules = new Map(names.map((module) => [module, taken(module)]));
  return { modules, classes, elements: planned, hasSvg };
}

/** `draft` is what the plan compiles to. Whatever attribute it has to spare is deleted. */
export function withDeletions(plan: Plan, draft: Model): Plan {
  const elements = plan.elements.map((element) => {
    const used = new Set([
      ...element.attributes.map(({ ns, local }) => nameId(ns, local)),
      ...element.additions.map(({ id }) => id),
    ]);
    const offered = draft.elements.get(element.spec.ident)?.attributes ?? [];
    return { ...element, deletions: offered.filter((one) => !used.has(nameId(one.ns, one.local))) };
  });
  return { ...plan, elements };
}

/** An attribute, then what it overrides, and so on. */
function lineage(attribute: AttributeDef): AttributeDef[] {
  return attribute.overrides ? [attribute, ...lineage(attribute.overrides)] : [attribute];
}

/** The elements, and the macros, datatypes and model classes through which they are reached. */
function neededSpecs(
  elements: readonly UsedElement[],
  attributes: readonly AttributeDef[],
  hasSvg: boolean,
  source: Model,
): Map<string, Spec> {
  const needed = new Map<string, Spec>(elements.map(({ spec }) => [spec.ident, spec]));
  const seen = new Set<string>();
  const follow = (pattern: ContentPattern): void => forEachReference(pattern, visit);
  const visit = (ident: string): void => {
    const spec = specNamed(source, ident);
    if (!spec || seen.has(ident)) return;
    seen.add(ident);
    if (spec.kind === 'modelClass') {
      spec.members.forEach(visit);
      const admitsSvg = hasSvg && ident === SVG_CLASS;
      if (admitsSvg || spec.members.some((member) => needed.has(member))) needed.set(ident, spec);
    } else if (spec.kind === 'macro' || spec.kind === 'datatype') {
      needed.set(ident, spec);
      follow(spec.content);
    }
  };
  for (const { content } of [...elements.map(({ spec }) => spec), ...attributes]) follow(content);
  return needed;
}
