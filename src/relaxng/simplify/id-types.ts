import type { Span } from '../../diagnostics/source.js';
import { type IdType, idTypeAt } from '../datatypes/datatype.js';
import {
  contentAt,
  type ExpandedName,
  type Grammar,
  kindAt,
  type NameClass,
  namedPatternAt,
  nameIndexAt,
  operandsAt,
  type PatternId,
  type PatternKind,
} from '../grammar.js';
import type { SchemaErrors } from '../invalid-schema.js';
import { containsName, describeNames, hasWildcard, listedNames } from '../name-class.js';

/** An attribute that is an ID or a reference on an element. */
interface Declaration {
  readonly element: ExpandedName;
  readonly attribute: ExpandedName;
  readonly type: IdType;
}

interface Reporting {
  readonly spans: readonly (Span | undefined)[];
  readonly errors: SchemaErrors;
  /** For the conflicts that a wildcard brings about. */
  readonly wildcardErrors: SchemaErrors;
}

type Report = (id: PatternId, message: string) => void;

/**
 * RELAX NG DTD Compatibility, section 4: the names of an element and an attribute must settle
 * whether the attribute is an ID.
 */
export function checkIdTypes(
  grammar: Grammar,
  attributesOf: (element: PatternId) => readonly PatternId[],
  { spans, errors, wildcardErrors }: Reporting,
): void {
  const report: Report = (id, message) => errors.report(spans[id], 'schema-id-type', message);
  const types = findTypedAttributes(grammar, report);
  if (types.size === 0) return;

  // Only an attribute that has the name of a typed one, or a wildcard, can be in conflict.
  const suspect = grammar.names.map((name) => typeof name !== 'string');
  for (const attribute of types.keys()) suspect[nameIndexAt(grammar, attribute)] = true;
  const isSuspect = (attribute: PatternId): boolean =>
    suspect[nameIndexAt(grammar, attribute)] as boolean;

  const uses: { element: NameClass; attribute: PatternId }[] = [];
  const declarations = new Map<string, Declaration[]>();
  for (const id of grammar.elements) {
    const element = namedPatternAt(grammar, id).name;
    for (const attribute of attributesOf(id).filter(isSuspect)) {
      uses.push({ element, attribute });
      const type = types.get(attribute);
      if (!type) continue;
      const { name } = namedPatternAt(grammar, attribute);
      if (name.kind !== 'name' || hasWildcard(element)) {
        report(attribute, `an attribute of type ${type} and its element must have definite names`);
        continue;
      }
      for (const owner of listedNames(element)) {
        const known = declarations.get(owner.local) ?? [];
        known.push({ element: owner, attribute: name, type });
        declarations.set(owner.local, known);
      }
    }
  }

  for (const { element, attribute } of uses) {
    const { name } = namedPatternAt(grammar, attribute);
    const rivals =
      element.kind === 'name' ? declarations.get(element.local) : [...declarations.values()].flat();
    const rival = rivals?.find(
      (other) =>
        other.type !== types.get(attribute) &&
        containsName(element, other.element.uri, other.element.local) &&
        containsName(name, other.attribute.uri, other.attribute.local),
    );
    if (!rival) continue;
    const what = describeNames({ kind: 'attribute', name: rival.attribute });
    (hasWildcard(element) || hasWildcard(name) ? wildcardErrors : errors).report(
      spans[attribute],
      'schema-id-type',
      `${what} on <${rival.element.local}> is an ${rival.type} elsewhere, but not here`,
    );
  }
}

const HOLDERS: ReadonlySet<PatternKind> = new Set([
  'choice',
  'group',
  'interleave',
  'oneOrMore',
  'list',
]);

/** Reports an ID-type that is anything but the whole value of an attribute. */
function findTypedAttributes(grammar: Grammar, report: Report): Map<PatternId, IdType> {
  const types = new Map<PatternId, IdType>();
  const seen = new Uint8Array(grammar.table.length);
  const typeAt = (id: PatternId): IdType | undefined => {
    const kind = kindAt(grammar, id);
    return kind === 'data' || kind === 'value' ? idTypeAt(grammar, id) : undefined;
  };
  const visit = (id: PatternId): void => {
    if (seen[id]) return;
    seen[id] = 1;
    const kind = kindAt(grammar, id);
    if (kind === 'attribute') {
      const content = contentAt(grammar, id);
      const type = typeAt(content);
      if (type) types.set(id, type);
      else visit(content);
    } else if (HOLDERS.has(kind)) {
      operandsAt(grammar, id).forEach(visit);
    } else if (typeAt(id)) {
      report(id, `the type ${typeAt(id)} must be the whole value of an attribute`);
    }
  };
  for (const element of grammar.elements) visit(contentAt(grammar, element));
  return types;
}
