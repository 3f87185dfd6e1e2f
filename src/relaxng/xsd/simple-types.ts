import { groupBy } from '../../maps/remember.js';
import { type Markup, markup } from '../../xml/write.js';
import { EMPTY, leavesIn, NOTHING } from '../compare/expression.js';
import { acceptsAnything, atomsOf, needsContext } from '../compare/membership.js';
import { type Atom, isAtom, type Term } from '../compare/outline.js';

/** A built-in type by name, or the content of an `xs:simpleType`. */
type Derivation = string | Markup;

export interface SimpleType {
  readonly derivation: Derivation;
  /** How it allows more than the grammar, if it does. */
  readonly looseness?: string;
}

type Of<Kind> = Atom & { readonly kind: Kind };

/** The types that mean nothing, or something else, inside a union or with facets. */
const STAND_INS: Readonly<Record<string, string>> = {
  ID: 'NCName',
  IDREF: 'NCName',
  IDREFS: 'NMTOKENS',
  ENTITY: 'NCName',
  ENTITIES: 'NMTOKENS',
  NOTATION: 'QName',
  untypedAtomic: 'string',
  anyAtomicType: 'string',
};

export function isId(value: Term): boolean {
  const part = value.kind === 'leaf' ? value.leaf : undefined;
  return part?.kind === 'data' && part.datatype.type === 'ID' && !part.datatype.parameters.length;
}

export function simpleTypeOf(value: Term): SimpleType {
  return isId(value) ? { derivation: 'xs:ID' } : unionOf(atomsOf(value));
}

function unionOf(atoms: readonly Atom[]): SimpleType {
  if (atoms.some(acceptsAnything)) return { derivation: 'xs:string' };
  const values = atoms.filter((atom) => atom.kind === 'value');
  const members = [
    ...[...groupBy(values, ({ datatype }) => datatype.type)].map(enumeration),
    ...atoms.filter((atom) => atom.kind === 'data').map(restricted),
    ...atoms.filter((atom) => atom.kind === 'list').map(listOf),
  ];
  if (members.length === 1) return members[0] as SimpleType;
  const derivations = members.map(({ derivation }) => derivation);
  const memberTypes = derivations.filter((derivation) => typeof derivation === 'string').join(' ');
  const derived = derivations.filter((derivation) => typeof derivation !== 'string');
  return {
    derivation: markup(
      'xs:union',
      { memberTypes: memberTypes || undefined },
      derived.map(anonymous),
    ),
    looseness: members.find(({ looseness }) => looseness)?.looseness,
  };
}

function enumeration([type, values]: [string, Of<'value'>[]]): SimpleType {
  if (values.some(needsContext)) {
    return { derivation: builtIn(type), looseness: 'may be any name' };
  }
  const texts = [...new Set(values.map(({ value }) => value))];
  // XML Schema gives booleans no enumeration.
  if (type === 'boolean') {
    const spellings = texts.map((text) => (/true|1/.test(text) ? 'true|1' : 'false|0'));
    return { derivation: restrict('xs:boolean', [facet('pattern', spellings.join('|'))]) };
  }
  const facets = texts.map((text) => facet('enumeration', text));
  return { derivation: restrict(builtIn(type), facets) };
}

function restricted({ datatype, except }: Of<'data'>): SimpleType {
  const facets = datatype.parameters.map(({ name, value }) => facet(name, value));
  const [first, ...patterns] = facets.filter(({ name }) => name === 'xs:pattern');
  const others = facets.filter(({ name }) => name !== 'xs:pattern');
  // Patterns in one step are alternatives, while the grammar wants all of them.
  const steps = [first ? [...others, first] : others, ...patterns.map((pattern) => [pattern])];
  const derivation = steps.reduce(restrict, builtIn(datatype.type));
  if (except !== NOTHING) return { derivation, looseness: 'may have the values that it excepts' };
  const isReference = /^(ID|ENTIT)/.test(datatype.type);
  return { derivation, looseness: isReference ? 'is checked only as a name' : undefined };
}

function listOf({ items }: Of<'list'>): SimpleType {
  const atoms = itemsOf(items);
  if (atoms.length === 0) return { derivation: restrict('xs:token', [facet('length', '0')]) };
  const { derivation: item, looseness } = unionOf(atoms);
  const list =
    typeof item === 'string'
      ? markup('xs:list', { itemType: item })
      : markup('xs:list', {}, [anonymous(item)]);
  const [min, max] = lengthOf(items);
  const facets = [
    ...(min > 0 ? [facet('minLength', `${min}`)] : []),
    ...(Number.isFinite(max) ? [facet('maxLength', `${max}`)] : []),
  ];
  const order = isUniform(items, atoms.length) ? undefined : 'may have its items in any order';
  return { derivation: restrict(list, facets), looseness: looseness ?? order };
}

/** XML Schema has no lists of lists, and one item of such a type is a list of one. */
function itemsOf(items: Term): Atom[] {
  return leavesIn(items)
    .filter(isAtom)
    .flatMap((atom): Atom[] => {
      if (atom.kind === 'list') return itemsOf(atom.items);
      const isList =
        atom.kind !== 'text' && /^(NMTOKENS|IDREFS|ENTITIES)$/.test(atom.datatype.type);
      if (!isList) return [atom];
      const datatype = { ...atom.datatype, type: 'NMTOKEN', parameters: [] };
      return [{ kind: 'data', datatype, except: NOTHING }];
    });
}

function lengthOf(items: Term): [min: number, max: number] {
  if (!('members' in items)) return items.kind === 'leaf' ? [1, 1] : [0, 0];
  const lengths = items.members.map(lengthOf);
  const mins = lengths.map(([min]) => min);
  const maxes = lengths.map(([, max]) => max);
  if (items.kind === 'choice') return [Math.min(...mins), Math.max(...maxes)];
  const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
  return [sum(mins), items.kind === 'oneOrMore' ? Number.POSITIVE_INFINITY : sum(maxes)];
}

/** Whether each place in the list takes every kind of item, and no length in between is barred. */
function isUniform(items: Term, kinds: number): boolean {
  if (!('members' in items)) return items === EMPTY || kinds === 1;
  const members = items.members.filter((member) => member !== EMPTY);
  if (items.kind === 'choice' && members.length > 1) {
    return members.length === kinds && members.every(({ kind }) => kind === 'leaf');
  }
  const repeatsSeveral = items.kind !== 'group' && members.some((m) => lengthOf(m)[0] > 1);
  return !repeatsSeveral && members.every((member) => isUniform(member, kinds));
}

function restrict(base: Derivation, facets: readonly Markup[]): Derivation {
  if (facets.length === 0) return base;
  if (typeof base === 'string') return markup('xs:restriction', { base }, facets);
  return markup('xs:restriction', {}, [anonymous(base), ...facets]);
}

function builtIn(type: string): string {
  return `xs:${STAND_INS[type] ?? type}`;
}

function facet(name: string, value: string): Markup {
  return markup(`xs:${name}`, { value });
}

function anonymous(derivation: Markup): Markup {
  return markup('xs:simpleType', {}, [derivation]);
}
