import { EMPTY, type Grammar, kindAt, nameIndexAt, type PatternId, patternAt } from '../grammar.js';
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
    if (kind === 'element') return terms.leaf(kind, HOLDS_ELEMENT, [id]);
    if (kind === 'attribute') return terms.leaf(kind, HOLDS_ATTRIBUTE, [id]);
    const pattern = patternAt(grammar, id);
    switch (pattern.kind) {
      case 'empty':
      case 'notAllowed':
      case 'text':
        return terms[pattern.kind];
      case 'choice':
        if (this.optionalAttribute(id) !== undefined) return this.sequence('group', [id]);
        return this.choice(pattern.members);
      case 'group':
      case 'interleave':
        return this.sequence(pattern.kind, pattern.members);
      case 'oneOrMore':
        return terms.oneOrMore(this.term(pattern.content));
      default:
        return terms.leaf('datum', HOLDS_DATUM, [id]);
    }
  }

  /** Mixed content may offer hundreds of elements. They become one leaf, and are never walked. */
  private choice(members: readonly PatternId[]): Term {
    const { grammar, terms } = this;
    let elements: PatternId[] = [];
    const others: Term[] = [];
    for (let i = 0; i < members.length; i++) {
      const member = members[i] as PatternId;
      if (kindAt(grammar, member) === 'element') {
        elements.push(member);
        continue;
      }
      const term = this.term(member);
      const alternatives = term.kind === 'choice' ? term.parts : [term];
      for (let j = 0; j < alternatives.length; j++) {
        const alternative = alternatives[j] as Term;
        if (alternative.kind === 'element') elements = elements.concat(alternative.patterns);
        else others.push(alternative);
      }
    }
    // A repeat does no harm, unless it doubles the list at each level.
    if (elements.length > grammar.elements.length) elements = [...new Set(elements)];
    if (elements.length > 0) others.push(terms.leaf('element', HOLDS_ELEMENT, elements));
    return terms.choice(others);
  }

  /** Attributes have no order, so the optional ones of nested groups can gather at the front. */
  private sequence(kind: 'group' | 'interleave', members: readonly PatternId[]): Term {
    const { terms } = this;
    let optional: PatternId[] = [];
    const others: Term[] = [];
    for (let i = 0; i < members.length; i++) {
      const member = members[i] as PatternId;
      const attribute = this.optionalAttribute(member);
      if (attribute !== undefined) {
        optional.push(attribute);
        continue;
      }
      const term = this.term(member);
      const front = term.kind === 'group' ? (term.parts[0] as Term) : term;
      if (front.kind === 'optionalAttributes') {
        optional = optional.concat(front.patterns);
        if (front !== term) others.push(term.parts[1] as Term);
      } else {
        others.push(term);
      }
    }
    const rest = terms.sequence(kind, others);
    if (optional.length === 0) return rest;
    return terms.pair('group', terms.leaf('optionalAttributes', HOLDS_ATTRIBUTE, optional), rest);
  }

  /** The attribute, where the pattern is a choice of nothing and an attribute with one name. */
  private optionalAttribute(id: PatternId): PatternId | undefined {
    const { grammar } = this;
    const { table } = grammar;
    if (kindAt(grammar, id) !== 'choice' || table[id + 1] !== 2 || table[id + 3] !== EMPTY) {
      return undefined;
    }
    const member = table[id + 2] as PatternId;
    if (kindAt(grammar, member) !== 'attribute') return undefined;
    return Array.isArray(grammar.names[nameIndexAt(grammar, member)]) ? member : undefined;
  }
}
