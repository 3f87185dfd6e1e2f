import type { DatatypeUse } from '../grammar.js';
import { literal } from '../write/compact-text.js';
import { EMPTY, type Expression, NOTHING } from './expression.js';
import { type Atom, isAtom, type Term } from './outline.js';

const CONNECTORS = { choice: ' | ', group: ', ', interleave: ' & ' } as const;

/** An expression on one line of the compact syntax. */
function notate<Leaf>(expression: Expression<Leaf>, spell: (leaf: Leaf) => string): string {
  const operand = (inner: Expression<Leaf>): string => {
    const text = notate(inner, spell);
    const isConnected = inner.kind in CONNECTORS && !/^\(.*\)[?*]$|^\S+$/.test(text);
    return isConnected ? `(${text})` : text;
  };
  if (expression.kind === 'leaf') return spell(expression.leaf);
  if (!('members' in expression)) return expression.kind;
  if (expression.kind === 'oneOrMore') return `${operand(expression.members[0])}+`;
  const members = expression.members.filter((member) => member !== EMPTY);
  const joined = members.map(operand).join(CONNECTORS[expression.kind]);
  if (members.length === expression.members.length) return joined;
  if (members.length > 1) return `(${joined})?`;
  return members[0]?.kind === 'oneOrMore' ? `${joined.slice(0, -1)}*` : `${joined}?`;
}

export function notateAtom(atom: Atom): string {
  switch (atom.kind) {
    case 'text':
      return 'text';
    case 'value': {
      const type = atom.datatype.type === 'token' ? '' : `${typeName(atom.datatype)} `;
      return type + literal(atom.uri ? `{${atom.uri}}${atom.value}` : atom.value);
    }
    case 'list':
      return `list { ${notateValues(atom.items)} }`;
    case 'data': {
      const facets = atom.datatype.parameters.map((p) => `${p.name} = ${literal(p.value)}`);
      const type = typeName(atom.datatype) + (facets.length > 0 ? ` { ${facets.join(' ')} }` : '');
      return atom.except === NOTHING ? type : `${type} - (${notateValues(atom.except)})`;
    }
  }
}

function notateValues(term: Term): string {
  return notate(term, (part) => (isAtom(part) ? notateAtom(part) : part.kind));
}

function typeName({ library, type }: DatatypeUse): string {
  return library === '' ? type : `xsd:${type}`;
}
