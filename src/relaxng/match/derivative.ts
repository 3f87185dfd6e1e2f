import { HOLDS_ATTRIBUTE, type Term, type Terms } from './terms.js';

/**
 * How a group treats its second member: it is reached once the first can end (`ordered`), at any
 * time (`unordered`, for attributes), or by giving up on the first (`skipping`, to recover).
 */
export type Order = 'ordered' | 'unordered' | 'skipping';

/** The leaves of the kinds in `holds` that can match next, each once. */
export function leavesAhead(terms: Terms, state: Term, holds: number, order: Order): Term[] {
  const leaves: Term[] = [];
  const mark = terms.newMark();
  const visit = (term: Term): void => {
    if ((term.holds & holds) === 0 || term.mark === mark) return;
    term.mark = mark;
    const { kind, parts } = term;
    if (parts.length === 0) leaves.push(term);
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i] as Term;
      visit(part);
      if (kind === 'after' || (kind === 'group' && order === 'ordered' && !part.nullable)) break;
    }
  };
  visit(state);
  return leaves;
}

/** What is left of `state` once one of the leaves that `matches` has taken an item. */
export function derive(
  terms: Terms,
  state: Term,
  holds: number,
  order: Order,
  matches: (leaf: Term) => boolean,
): Term {
  const { empty, notAllowed } = terms;
  // Terms share their parts, and without this a walk could take exponential time.
  const known = new Map<Term, Term>();

  const of = (term: Term): Term => {
    if ((term.holds & holds) === 0) return notAllowed;
    if (term.parts.length === 0) {
      if (!matches(term)) return notAllowed;
      return term.nullable ? term : empty;
    }
    let derivative = known.get(term);
    if (!derivative) {
      derivative = ofComposite(term);
      known.set(term, derivative);
    }
    return derivative;
  };

  const ofComposite = (term: Term): Term => {
    const { kind, parts } = term;
    if (kind === 'choice') return terms.choice(parts.map(of));
    const first = parts[0] as Term;
    const second = parts[1] as Term;
    if (kind === 'after') return terms.after(of(first), second);
    if (kind === 'oneOrMore') {
      const rest = of(first);
      return rest === notAllowed ? rest : terms.pair('group', rest, terms.either(term, empty));
    }
    const pairing = kind === 'group' ? kind : 'interleave';
    const inFirst = terms.pair(pairing, of(first), second);
    if (pairing === 'interleave' || order === 'unordered') {
      return terms.either(inFirst, terms.pair(pairing, first, of(second)));
    }
    return first.nullable || order === 'skipping' ? terms.either(inFirst, of(second)) : inFirst;
  };

  return of(state);
}

/** The state once a start tag has ended. An attribute that is still wanted becomes `missing`. */
export function withoutAttributes(terms: Terms, state: Term, missing: Term): Term {
  const known = new Map<Term, Term>();
  const of = (term: Term): Term => {
    if ((term.holds & HOLDS_ATTRIBUTE) === 0) return term;
    let closed = known.get(term);
    if (!closed) {
      closed = rebuild(term);
      known.set(term, closed);
    }
    return closed;
  };
  const rebuild = ({ kind, parts }: Term): Term => {
    const first = parts[0] as Term;
    const second = parts[1] as Term;
    switch (kind) {
      case 'choice':
        return terms.choice(parts.map(of));
      case 'group':
      case 'interleave':
        return terms.pair(kind, of(first), of(second));
      case 'oneOrMore':
        return terms.oneOrMore(of(first));
      case 'after':
        return terms.after(of(first), second);
      default:
        return kind === 'attribute' ? missing : terms.empty;
    }
  };
  return of(state);
}
