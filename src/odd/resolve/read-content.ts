import { Failure } from '../../diagnostics/failure.js';
import type { Span } from '../../diagnostics/source.js';
import { readPattern } from '../../relaxng/read.js';
import type { Parameter, PatternSyntax } from '../../relaxng/syntax.js';
import { RELAXNG, TEI } from '../../xml/namespaces.js';
import { attribute, childElements, tokens } from '../../xml/navigate.js';
import { nameSpan } from '../../xml/place.js';
import type { Element } from '../../xml/tree.js';
import { filterOf } from '../assemble/select.js';
import { at } from '../findings.js';
import type { ValueList } from '../model.js';
import { data, EMPTY, joined, mapParts, ref, repeated, TEXT } from '../patterns.js';
import { oddName, PURE_ODD, word } from '../vocabulary.js';
import { boundsOf, copiesFor } from './bounds.js';
import { expansionOf } from './expand.js';
import type { Memberships } from './memberships.js';
import type { Scope } from './scope.js';
import { applyValList, valuePatterns } from './values.js';

/** References that are followed to restrict one datatype. */
const MAX_FOLLOWED = 200;

/** What reading one content model needs to know of the rest of the schema. */
export interface ContentScope extends Scope {
  readonly memberships: Memberships;
  /** The list that a `valList` stands for, where later layers have changed it. */
  readonly valueLists: ReadonlyMap<Element, ValueList | undefined>;
  /** The ident of a macro that matches what an `anyElement` does. */
  wildcardFor(anyElement: Element): string;
  /** The content of a datatype, as read. */
  datatypeNamed(ident: string): PatternSyntax | undefined;
}

/**
 * The children of a `content` or `datatype` as RELAX NG, in either dialect or in a mixture of them.
 * Its references are still as they were written. `copies` is how often the bounds around repeat it.
 */
export function readParts(parent: Element, scope: ContentScope, copies = 1): PatternSyntax[] {
  const parts: PatternSyntax[] = [];
  for (let child = parent.firstElement; child; child = child.nextElement) {
    if (child.name.uri === RELAXNG) {
      const part = readRelaxNg(child, scope, copies);
      if (part) parts.push(part);
    } else if (child.name.uri === TEI) {
      const part = readPure(child, scope, copies);
      if (part) parts.push(part);
    }
  }
  return parts;
}

function readRelaxNg(
  element: Element,
  scope: ContentScope,
  copies: number,
): PatternSyntax | undefined {
  const kind = element.name.local;
  if (kind === 'ref') return reference(element, 'name', scope);
  // Plain containers are read here, so that one with nothing left in it is dropped.
  if (element.attributeCount === 0) {
    switch (kind) {
      case 'group':
      case 'choice':
      case 'interleave': {
        const members = readParts(element, scope, copies);
        return members.length > 0 ? joined(kind, members) : undefined;
      }
      case 'optional':
      case 'zeroOrMore':
      case 'oneOrMore':
      case 'list':
      case 'mixed': {
        const members = readParts(element, scope, copies);
        return members.length > 0 ? { kind, content: joined('group', members) } : undefined;
      }
    }
  }
  try {
    return readPattern(element, {
      isPattern: (inner) => PURE_ODD.includes(oddName(inner)),
      read: (inner) => readPure(inner, scope, copies) ?? EMPTY,
    });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    for (const diagnostic of error.diagnostics) scope.findings.add(diagnostic);
    return undefined;
  }
}

export function readPure(
  element: Element,
  scope: ContentScope,
  outerCopies = 1,
): PatternSyntax | undefined {
  const bounds = boundsOf(element, scope.findings, outerCopies);
  const once = readOnce(element, scope, outerCopies * copiesFor(bounds));
  return once && repeated(once, bounds.minOccurs, bounds.maxOccurs);
}

function readOnce(
  element: Element,
  scope: ContentScope,
  copies: number,
): PatternSyntax | undefined {
  const name = oddName(element);
  switch (name) {
    case 'sequence':
    case 'interleave':
    case 'alternate': {
      const members = readParts(element, scope, copies);
      if (members.length === 0) return undefined;
      if (name === 'alternate') return joined('choice', members);
      const isOrdered =
        name === 'sequence' && !/^(false|0)$/.test(word(element, 'preserveOrder') ?? '');
      return joined(isOrdered ? 'group' : 'interleave', members);
    }
    case 'elementRef':
    case 'macroRef':
      return reference(element, 'key', scope);
    case 'classRef':
      return classReference(element, scope);
    case 'dataRef':
      return dataReference(element, scope);
    case 'valList': {
      const { valueLists } = scope;
      const list = valueLists.has(element)
        ? valueLists.get(element)
        : applyValList(undefined, element, scope);
      return list && joined('choice', valuePatterns(list, scope));
    }
    case 'anyElement':
      return ref(scope.wildcardFor(element));
    case 'textNode':
      return TEXT;
    case 'empty':
      return EMPTY;
    default:
      return undefined;
  }
}

function reference(element: Element, key: string, { findings }: Scope): PatternSyntax | undefined {
  const name = word(element, key);
  if (!name) {
    const message = `<${element.name.qualified}> has no @${key}, and is left out`;
    findings.warn(at(element), 'markup', message);
    return undefined;
  }
  // Only the customization's references are ever reported, and a source has thousands.
  return findings.owns(element) ? { kind: 'ref', name, span: at(element, key) } : ref(name);
}

function classReference(element: Element, scope: ContentScope): PatternSyntax | undefined {
  const key = word(element, 'key') ?? '';
  const expand = word(element, 'expand') ?? 'alternation';
  const isNarrowed =
    word(element, 'include') !== undefined || word(element, 'except') !== undefined;
  const isWhole = expand === 'alternation' && !isNarrowed;
  if (isWhole || scope.assembly.specs.get(key)?.kind !== 'modelClass') {
    return reference(element, 'key', scope);
  }
  const members = scope.memberships.elementsIn(key);
  for (const list of ['include', 'except']) {
    for (const name of tokens(attribute(element, list))) {
      if (members.includes(name)) continue;
      const message = `<${name}> is not a member of ${key}`;
      scope.findings.unknown(at(element, list, name), message, name, members);
    }
  }
  return expansionOf(members.filter(filterOf(element)), expand);
}

function dataReference(element: Element, scope: ContentScope): PatternSyntax | undefined {
  const restriction = attribute(element, 'restriction');
  const parameters: Parameter[] = childElements(element, TEI, 'dataFacet').map((facet) => ({
    name: word(facet, 'name') ?? '',
    value: attribute(facet, 'value') ?? '',
  }));
  if (restriction !== undefined) parameters.push({ name: 'pattern', value: restriction });

  const type = word(element, 'name') ?? word(element, 'ref')?.replace(/^.*#/, '');
  const span = nameSpan(element);
  if (type !== undefined) return { ...data(type.replace(/^xsd?:/, '')), parameters, span };
  const named = reference(element, 'key', scope);
  if (!named || parameters.length === 0) return named;

  const restricted = restrict(named, { parameters, span }, scope);
  if (restricted) return restricted;
  const message = `${word(element, 'key')} has no XML Schema datatype in it that this could restrict`;
  scope.findings.warn(at(element, 'key'), 'no-effect', message);
  return named;
}

/** A copy of a datatype with further facets on every XML Schema type in it, if it has any. */
function restrict(
  datatype: PatternSyntax,
  { parameters, span }: { readonly parameters: readonly Parameter[]; readonly span: Span },
  scope: ContentScope,
): PatternSyntax | undefined {
  let restricts = false;
  let followed = 0;
  const copy = (pattern: PatternSyntax): PatternSyntax => {
    if (pattern.kind === 'data') {
      restricts = true;
      return { ...pattern, parameters: [...pattern.parameters, ...parameters], span };
    }
    if (pattern.kind !== 'ref') return mapParts(pattern, copy);
    if (++followed > MAX_FOLLOWED) {
      throw new Failure(`the datatype ${pattern.name} refers to itself, or to too many others`);
    }
    const content = scope.datatypeNamed(pattern.name);
    return content ? copy(content) : pattern;
  };
  const restricted = copy(datatype);
  return restricts ? restricted : undefined;
}
