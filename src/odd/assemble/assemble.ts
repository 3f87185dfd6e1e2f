import { isError } from '../../diagnostics/diagnostic.js';
import { Failure } from '../../diagnostics/failure.js';
import { MAX_REFERENCE_DEPTH } from '../../xml/limits.js';
import { MEI, TEI } from '../../xml/namespaces.js';
import { attribute, documentOf, tokens } from '../../xml/navigate.js';
import type { Resources } from '../../xml/resources.js';
import type { Document, Element } from '../../xml/tree.js';
import { at, Findings } from '../findings.js';
import type { OddSource } from '../model.js';
import { identOf, modeOf, oddName, specKindOf, word } from '../vocabulary.js';
import { chooseSchemaSpec, declarationsOf, oddElements } from './customization.js';
import type { Layered, Library } from './library.js';
import { applyModes } from './modes.js';
import { Selection } from './select.js';
import { Sources } from './source.js';

/** The specs of one schema, chosen from its sources and layered with its changes. */
export interface Assembly extends Library {
  readonly schemaSpec: Element;
  /** What the `schemaSpec` holds, directly or through groups. */
  readonly declarations: readonly Element[];
  /** Everything in the sources, whether the schema has it or not. */
  readonly available: ReadonlyMap<string, Layered>;
  /** The deletion or `moduleRef` that keeps a spec out of the schema. */
  readonly removedBy: ReadonlyMap<string, Element>;
  readonly narrowedBy: ReadonlyMap<string, Element>;
}

interface AssembleOptions {
  readonly resources: Resources;
  readonly source?: string;
  /** The URLs of the customizations that build on this one. */
  readonly chain?: readonly string[];
}

const REFERENCES = ['moduleRef', 'elementRef', 'classRef', 'macroRef', 'dataRef'];

/** Throws a `Failure` where a source cannot be had. */
export function assemble(
  schemaSpec: Element,
  options: AssembleOptions,
  findings: Findings,
): Assembly {
  const isCompiled = isCompiledOdd(schemaSpec);
  if (!isCompiled) findings.adopt(documentOf(schemaSpec));
  const declarations = declarationsOf(schemaSpec, options.resources, findings);
  const ownModules = modulesAmong(declarations);
  const { selection, libraries } = select(schemaSpec, declarations, options, findings);

  const available = new Map(libraries.toReversed().flatMap(({ specs }) => [...specs]));
  const ns = attribute(schemaSpec, 'ns') ?? libraries[0]?.ns ?? MEI;
  const { specs, leftOutBy: removedBy, narrowedBy } = selection;
  applyModes(declarations, { specs, available, deletedBy: removedBy, ns, isCompiled, findings });
  const start = tokens(attribute(schemaSpec, 'start'));
  return {
    schemaSpec,
    declarations,
    ns,
    start: start.length > 0 ? start : (libraries[0]?.start ?? []),
    specs,
    available,
    removedBy,
    narrowedBy,
    modules: new Map([...selection.modules, ...ownModules]),
    constraints: [...selection.constraints, ...declarations.filter(isConstraintSpec)],
    sources: libraries.flatMap(({ sources }) => sources),
  };
}

/** A compiler leaves the `@source` of a customization behind, with nothing that refers to it. */
function isCompiledOdd(schemaSpec: Element): boolean {
  const document = documentOf(schemaSpec);
  return (
    word(schemaSpec, 'source') !== undefined &&
    oddElements(document, 'moduleSpec').length > 0 &&
    oddElements(document, 'elementSpec').some(definesElement) &&
    !refersOutwards(document)
  );
}

function select(
  schemaSpec: Element,
  declarations: readonly Element[],
  options: AssembleOptions,
  findings: Findings,
): { selection: Selection; libraries: Library[] } {
  const sources = new Sources(options.resources, findings, options.source);
  const chain = [...(options.chain ?? []), schemaSpec.source.url];
  const libraries = new Map<OddSource, Library>();
  const open = (source: OddSource): Library => {
    const library = libraries.get(source) ?? libraryOf(source, options.resources, chain);
    libraries.set(source, library);
    return library;
  };

  const references = outwardReferences(declarations);
  const takesAll = references.length === 0 && !declarations.some(definesElement);
  const needsMain = takesAll || references.some((reference) => !word(reference, 'source'));
  const main = needsMain ? open(sources.main(schemaSpec)) : undefined;
  const selection = new Selection(main, findings);
  for (const reference of references) {
    const library = word(reference, 'source') ? open(sources.namedBy(reference)) : main;
    selection.take(reference, library as Library);
  }
  if (takesAll && main) {
    const message = 'there is no <moduleRef> here, so every module of the source is taken';
    findings.warn(at(schemaSpec), 'no-modules', message);
    selection.takeAll(main);
  }
  return { selection, libraries: [...libraries.values()] };
}

function libraryOf(source: OddSource, resources: Resources, chain: readonly string[]): Library {
  const { document, name } = source;
  if (!refersOutwards(document)) return indexOf(source);
  if (chain.includes(document.source.url)) {
    throw new Failure(`${name} is its own source, directly or through other ODDs`);
  }
  if (chain.length > MAX_REFERENCE_DEPTH) {
    throw new Failure(`${name} is in a chain of more than ${MAX_REFERENCE_DEPTH} customizations`);
  }
  // Its warnings belong to a build of its own.
  const findings = new Findings();
  const assembly = assemble(chooseSchemaSpec(document), { resources, chain }, findings);
  const errors = findings.diagnostics.filter(isError);
  if (errors.length > 0) throw new Failure(`the source ${name} has errors`, errors);
  return { ...assembly, sources: [source, ...assembly.sources] };
}

/** A self-contained source offers every spec in it, wherever it stands. */
function indexOf(source: OddSource): Library {
  const { document, name } = source;
  const declarations = ['macroSpec', 'dataSpec', 'classSpec', 'elementSpec']
    .flatMap((local) => oddElements(document, local))
    .sort((a, b) => a.order - b.order);
  if (declarations.length === 0) {
    throw new Failure(`${name} is not an ODD source: it declares no elements, classes or macros`);
  }
  const [schemaSpec] = oddElements(document, 'schemaSpec');
  const ns = (schemaSpec && attribute(schemaSpec, 'ns')) ?? (schemaSpec ? MEI : TEI);
  const specs = new Map<string, Layered>();
  const quiet = { available: specs, deletedBy: new Map(), findings: new Findings() };
  applyModes(declarations, { specs, ns, isCompiled: true, ...quiet });
  return {
    ns,
    start: tokens(schemaSpec && attribute(schemaSpec, 'start')),
    specs,
    modules: modulesAmong(oddElements(document, 'moduleSpec')),
    constraints: oddElements(document, 'constraintSpec').filter(isTopLevel),
    sources: [source],
  };
}

/** Whether the document needs other files to be whole, as a customization does. */
function refersOutwards(document: Document): boolean {
  const declarations = ['moduleSpec', ...REFERENCES].flatMap((name) => oddElements(document, name));
  const groups = oddElements(document, 'specGrpRef');
  return (
    outwardReferences(declarations.filter(isTopLevel)).length > 0 ||
    groups.some((reference) => !word(reference, 'target')?.startsWith('#'))
  );
}

/** The references to a source: not those to a grammar, nor those to a module declared here. */
function outwardReferences(declarations: readonly Element[]): Element[] {
  const ownModules = modulesAmong(declarations);
  return declarations.filter((element) => {
    const key = REFERENCES.includes(oddName(element)) ? word(element, 'key') : undefined;
    return key !== undefined && !(oddName(element) === 'moduleRef' && ownModules.has(key));
  });
}

function modulesAmong(declarations: readonly Element[]): Map<string, Element> {
  const declared = declarations.filter((one) => oddName(one) === 'moduleSpec');
  const added = declared.filter((one) => modeOf(one) === 'add');
  return new Map(added.map((moduleSpec) => [identOf(moduleSpec), moduleSpec]));
}

function isTopLevel(element: Element): boolean {
  const above = element.parent.kind === 'element' ? oddName(element.parent) : '';
  return above === 'schemaSpec' || above === 'specGrp' || oddName(element) === 'moduleSpec';
}

function isConstraintSpec(element: Element): boolean {
  return oddName(element) === 'constraintSpec';
}

function definesElement(declaration: Element): boolean {
  return specKindOf(declaration) === 'element' && modeOf(declaration) === 'add';
}
