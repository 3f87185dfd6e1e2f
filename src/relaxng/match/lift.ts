import {
  EMPTY,
  type Grammar,
  hasPlainName,
  kindAt,
  operandsAt,
  type PatternId,
} from '../grammar.js';
import { HOLDS_ATTRIBUTE, HOLDS_DATUM, HOLDS_ELEMENT, type Term, type Terms } from './terms.js';

/** Turns the patterns of a grammar into terms, as far as documents turn out to need them. */
export class Lifter {
  private readonly lifted = new Map<PatternId, Term>();

  constructor(
    private readonly grammar: Grammar,
    private readonly terms: Terms,
  ) {}

  term(id: PatternId): Term {
    let term = this.lifted.get(id);
    if (!term) {
      term = this.lift(id);
      this.lifted.set(id, term);
    }
    return term;
  }

  private lift(id: PatternId): Term {
    const { grammar, terms } = this;
    const kind = kindAt(grammar, id);
    switch (kind) {
      case 'empty':
      case 'notAllowed':
      case 'text':
        return terms[kind];
      case 'element':
        return terms.leaf(kind, HOLDS_ELEMENT, [id]);
      case 'attribute':
        return terms.leaf(kind, HOLDS_ATTRIBUTE, [id]);
      case 'choice': {
        const attribute = this.optionalAttribute(id);
        if (attribute === undefined) return this.choice(id);
        return terms.leaf('optionalAttributes', HOLDS_ATTRIBUTE, [attribute]);
      }
      case 'group':
      case 'interleave':
        return this.sequence(kind, id);
      case 'oneOrMore':
        return terms.oneOrMore(this.term(operandsAt(grammar, id)[0] as PatternId));
      default:
        return terms.leaf('datum', HOLDS_DATUM, [id]);
    }
  }

  /** Mixed content may offer hundreds of elements. They become one leaf, and are never walked. */
  private choice(id: PatternId): Term {
    const { grammar, terms } = this;
    const elements: PatternId[] = [];
    const others: Term[] = [];
    this.forEachMember(id, (member) => {
      if (kindAt(grammar, member) === 'element') elements.push(member);
      else others.push(this.term(member));
    });
    if (elements.length > 0) others.push(terms.leaf('element', HOLDS_ELEMENT, elements));
    return terms.choice(others);
  }

  /** Attributes have no order, so the optional ones can gather at the front. */
  private sequence(kind: 'group' | 'interleave', id: PatternId): Term {
    const { terms } = this;
    const optional: PatternId[] = [];
    const others: Term[] = [];
    this.forEachMember(id, (member) => {
      const attribute = this.optionalAttribute(member);
      if (attribute === undefined) others.push(this.term(member));
      else optional.push(attribute);
    });
    const rest = terms.sequence(kind, others);
    if (optional.length === 0) return rest;
    return terms.pair('group', terms.leaf('optionalAttributes', HOLDS_ATTRIBUTE, optional), rest);
  }

  /**
   * A member of the same kind is opened in its place, as MEI's classes need no terms of their own.
   * Each is opened only once, since patterns that share their parts could double at each level.
   */
  private forEachMember(whole: PatternId, visit: (member: PatternId) => void): void {
    const { table } = this.grammar;
    const countsRepeats = kindAt(this.grammar, whole) !== 'choice';
    const opened = new Set<PatternId>();
    const open = (id: PatternId): void => {
      opened.add(id);
      // Read in place, since `operandsAt` would copy the members of every class.
      const end = id + 2 + (table[id + 1] as number);
      for (let at = id + 2; at < end; at++) {
        const member = table[at] as PatternId;
        if (table[member] !== table[whole]) visit(member);
        else if (!opened.has(member)) open(member);
        else if (countsRepeats) visit(member);
      }
    };
    open(whole);
  }

  /** The attribute, where the pattern is a choice of nothing and an attribute with one name. */
  private optionalAttribute(id: PatternId): PatternId | undefined {
    const { grammar } = this;
    const { table } = grammar;
    if (kindAt(grammar, id) !== 'choice' || table[id + 1] !== 2 || table[id + 3] !== EMPTY) {
      return undefined;
    }
    const member = table[id + 2] as PatternId;
    return kindAt(grammar, member) === 'attribute' && hasPlainName(grammar, member)
      ? member
      : undefined;
  }
}
