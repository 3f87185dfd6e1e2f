import type { Name } from '../../xml/name.js';
import { contentAt, type Grammar, NAME_OPERAND, type PatternId } from '../grammar.js';
import { containsName } from '../name-class.js';
import { derive, leavesAhead, type Order } from './derivative.js';
import { HOLDS_ATTRIBUTE, HOLDS_ELEMENT, type Term, type Terms } from './terms.js';

/** An element or attribute pattern that takes a name: the leaf that it lies in, and its content. */
export interface Taker {
  readonly leaf: Term;
  readonly content: PatternId;
}

const NO_TAKERS: readonly Taker[] = [];

/**
 * The leaves that can match next in one state: attributes where the order is `unordered`, and else
 * elements. A leaf may have hundreds of names, and one derivative serves them all.
 */
export class Front {
  private readonly holds: number;
  private readonly leaves: readonly Term[];
  /** In the order of the leaves. */
  private readonly derivatives: (Term | undefined)[];

  constructor(
    private readonly grammar: Grammar,
    private readonly terms: Terms,
    private readonly state: Term,
    private readonly order: Order,
  ) {
    this.holds = order === 'unordered' ? HOLDS_ATTRIBUTE : HOLDS_ELEMENT;
    this.leaves = leavesAhead(terms, state, this.holds, order);
    this.derivatives = new Array(this.leaves.length);
  }

  takersOf({ uri, local }: Name): readonly Taker[] {
    const { grammar, leaves } = this;
    const { table, names, namespaces, strings } = grammar;
    let takers = NO_TAKERS;
    for (let i = 0; i < leaves.length; i++) {
      const leaf = leaves[i] as Term;
      const { patterns } = leaf;
      for (let j = 0; j < patterns.length; j++) {
        const id = patterns[j] as PatternId;
        const index = table[id + NAME_OPERAND] as number;
        const entry = names[index] as Grammar['names'][number];
        const takesIt =
          typeof entry === 'string'
            ? entry === local && strings[namespaces[index] as number] === uri
            : containsName(entry, uri, local);
        if (takesIt) takers = takers.concat({ leaf, content: contentAt(grammar, id) });
      }
    }
    return takers;
  }

  /** What is left of the state once one of the leaves has matched. */
  after(leaf: Term): Term {
    const { terms, state, holds, order } = this;
    const place = this.leaves.indexOf(leaf);
    this.derivatives[place] ??= derive(terms, state, holds, order, (each) => each === leaf);
    return this.derivatives[place];
  }
}
