import { remember } from '../../maps/remember.js';
import { PREDECLARED, XSD_DATATYPES } from '../../xml/namespaces.js';
import { tokens } from '../../xml/navigate.js';
import { createDatatype, type Datatype, dependsOnContext } from '../datatypes/datatype.js';
import type { DatatypeUse } from '../grammar.js';
import { leavesIn } from './expression.js';
import { type Bound, collapses } from './lexical-space.js';
import { type Atom, isAtom, type Outliner, type Term } from './outline.js';

/** What `empty` matches as a value: any white space. */
const BLANK: Atom = {
  kind: 'value',
  datatype: { library: '', type: 'token', parameters: [] },
  value: '',
};

const NO_CONTEXT = { namespaces: PREDECLARED };
const datatypes = new WeakMap<DatatypeUse, Datatype>();

function datatypeOf(use: DatatypeUse): Datatype {
  return remember(datatypes, use, () => createDatatype(use));
}

export function allows(use: DatatypeUse, text: string): boolean {
  return datatypeOf(use).allows(text, NO_CONTEXT);
}

function sameValue(use: DatatypeUse, a: string, b: string): boolean {
  const { key } = datatypeOf(use);
  return allows(use, a) && key(a, NO_CONTEXT) === key(b, NO_CONTEXT);
}

/** A pattern for one string is the union of these. */
export function atomsOf(term: Term): Atom[] {
  const atoms = leavesIn(term).filter(isAtom);
  return term.nullable ? [BLANK, ...atoms] : atoms;
}

export function termAccepts(algebra: Outliner, term: Term, text: string): boolean {
  return atomsOf(term).some((atom) => atomAccepts(algebra, atom, text));
}

export function atomAccepts(algebra: Outliner, atom: Atom, text: string): boolean {
  switch (atom.kind) {
    case 'text':
      return true;
    case 'value':
      return sameValue(atom.datatype, atom.value, text);
    case 'data':
      return allows(atom.datatype, text) && !termAccepts(algebra, atom.except, text);
    case 'list': {
      const step = (items: Term, token: string): Term =>
        algebra.derivative((part) => isAtom(part) && atomAccepts(algebra, part, token))(items);
      return tokens(text).reduce(step, atom.items).nullable;
    }
  }
}

export function acceptsAnything(atom: Atom): boolean {
  if (atom.kind !== 'data') return atom.kind === 'text';
  const { type, parameters } = atom.datatype;
  const isUnrestricted = parameters.length === 0 && atom.except.kind === 'notAllowed';
  return isUnrestricted && ['string', 'normalizedString', 'token'].includes(type);
}

/** Whether it gives one verdict on all strings that differ only in their white space. */
export function ignoresSpace(atom: Atom): boolean {
  if (atom.kind === 'text' || atom.kind === 'list') return true;
  const exceptions = atom.kind === 'data' ? atomsOf(atom.except) : [];
  return collapses(atom.datatype) && exceptions.every(ignoresSpace);
}

/** Whether what it accepts depends on declarations in the document, which an example cannot know. */
export function needsContext(atom: Atom): boolean {
  if (atom.kind === 'text') return false;
  if (atom.kind === 'list') return atomsOf(atom.items).some(needsContext);
  const exceptions = atom.kind === 'data' ? atomsOf(atom.except) : [];
  return dependsOnContext(atom.datatype) || exceptions.some(needsContext);
}

export function implies(tight: Bound, loose: Bound): boolean {
  const name = `${loose.side}${loose.inclusive || !tight.inclusive ? 'In' : 'Ex'}clusive`;
  const parameters = [{ name, value: loose.value }];
  const datatype = { library: XSD_DATATYPES, type: 'decimal', parameters };
  return tight.side === loose.side && allows(datatype, tight.value);
}
