import { normalizeSpace } from '../../xml/navigate.js';
import { leavesIn } from '../compare/expression.js';
import { fewValues } from '../compare/few-values.js';
import { isNumberType } from '../compare/lexical-space.js';
import { atomAccepts, atomsOf, ignoresSpace } from '../compare/membership.js';
import { type Atom, isAtom, type Outliner, type Term } from '../compare/outline.js';

const NUMERAL = `\`\${number}\``;

/** Writes sets of values as TypeScript types. */
export class ValueTypes {
  constructor(private readonly algebra: Outliner) {}

  /** The members of a union. Numbers and booleans may be given as such, or as they are written. */
  unionOf(term: Term): string[] {
    const members = [...new Set(atomsOf(term).flatMap((atom) => this.#membersOf(atom)))];
    if (members.length === 0) return ['never'];
    // `string` would swallow the other members, and editors would no longer offer them.
    return members.map((type) =>
      type === 'string' && members.length > 1 ? '(string & {})' : type,
    );
  }

  #membersOf(atom: Atom): string[] {
    const strings = this.#enumerate(atom);
    if (strings) return strings.flatMap(literalsOf);
    if (atom.kind === 'list') {
      const items = leavesIn(atom.items).filter(isAtom);
      const firsts = items.map((item) => this.#enumerate(item));
      if (firsts.some((first) => first === undefined)) {
        return [...items.flatMap((item) => this.#membersOf(item)), 'string'];
      }
      const words = [...new Set(firsts.flatMap((first) => first ?? []))];
      if (words.length === 0) return ["''"];
      const longer = `\`\${${words.map(stringLiteral).join(' | ')}} \${string}\``;
      return [...(atom.items.nullable ? ["''"] : []), ...words.flatMap(literalsOf), longer];
    }
    const type = atom.kind === 'text' ? 'string' : atom.datatype.type;
    if (type === 'float' || type === 'double')
      return ['number', NUMERAL, "'INF'", "'-INF'", "'NaN'"];
    return isNumberType(type) ? ['number', NUMERAL] : ['string'];
  }

  /** Its values in their plain spelling, where they are few. */
  #enumerate(atom: Atom): string[] | undefined {
    if (atom.kind === 'value')
      return [ignoresSpace(atom) ? normalizeSpace(atom.value) : atom.value];
    if (atom.kind !== 'data') return undefined;
    const texts = fewValues(atom.datatype)?.map(({ value }) => value);
    return texts?.filter((text) => atomAccepts(this.algebra, atom, text));
  }
}

function literalsOf(text: string): string[] {
  const isPlain = /^-?[\d.]+$/.test(text) && text === `${Number(text)}`;
  const isBoolean = text === 'true' || text === 'false';
  return isPlain || isBoolean ? [stringLiteral(text), text] : [stringLiteral(text)];
}

export function stringLiteral(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `'${escaped}'`;
}
