import type { Name } from '../../xml/name.js';
import { contentAt, type Grammar, NOT_ALLOWED, nameIndexAt, type PatternId } from '../grammar.js';
import { containsName } from '../name-class.js';
import { derive, leavesAhead, type Order, withoutAttributes } from './derivative.js';
import { Lifter } from './lift.js';
import { Memo } from './memo.js';
import {
  type AttributeStep,
  type ElementStep,
  HOLDS_ATTRIBUTE,
  HOLDS_ELEMENT,
  HOLDS_TEXT,
  type Term,
  Terms,
  withStep,
} from './terms.js';
import { Values } from './values.js';

/** The derivatives of one grammar, each taken once and then kept in the state it was taken of. */
export class Automaton {
  readonly terms = new Terms();
  readonly values: Values;
  readonly lifter: Lifter;
  /** The step of an element that the state does not allow. */
  readonly refusal: ElementStep;
  private readonly skippingSteps = new Memo<ElementStep>();
  private readonly leaves = new Memo<readonly Term[]>();
  private anyElement: Term | undefined;

  constructor(readonly grammar: Grammar) {
    const { notAllowed } = this.terms;
    this.lifter = new Lifter(grammar, this.terms);
    this.values = new Values(grammar, this.terms, this.lifter);
    this.refusal = { content: notAllowed, next: notAllowed, ambiguous: false };
  }

  /** The state before the root element. */
  start(anyRoot = false): Term {
    const { grammar, lifter, terms } = this;
    if (!anyRoot) return lifter.term(grammar.start);
    this.anyElement ??= terms.choice(grammar.elements.map((id) => lifter.term(id)));
    return this.anyElement;
  }

  element(state: Term, name: Name): ElementStep {
    const step = state.elementSteps[name.id] ?? this.deriveElement(state, name, 'ordered');
    state.elementSteps = withStep(state.elementSteps, name.id, step);
    return step;
  }

  /** The step that the element would take if what is required before it were there. */
  elementSkipping(state: Term, name: Name): ElementStep {
    const key = `${state.id} ${name.id}`;
    return this.skippingSteps.get(key, () => this.deriveElement(state, name, 'skipping'));
  }

  /** The state after an element whose content has ended in `last`. */
  afterElement(step: ElementStep, last: Term): Term {
    if (!step.ambiguous) return step.next;
    const alternatives = last.kind === 'choice' ? last.parts : [last];
    const complete = last.nullable ? alternatives.filter(({ nullable }) => nullable) : alternatives;
    return this.terms.choice(complete.map(({ parts }) => parts[1] ?? step.next));
  }

  /** None where the state allows no attribute of that name. */
  attribute(state: Term, name: Name): readonly AttributeStep[] {
    const steps = state.attributeSteps[name.id] ?? this.deriveAttribute(state, name);
    state.attributeSteps = withStep(state.attributeSteps, name.id, steps);
    return steps;
  }

  /** The state after the start tag: `notAllowed` where an attribute is missing. */
  close(state: Term): Term {
    state.closed ??= withoutAttributes(this.terms, state, this.terms.notAllowed);
    return state.closed;
  }

  /** The same, as if every missing attribute were there. */
  closeAnyway(state: Term): Term {
    const closed = this.close(state);
    if (closed !== this.terms.notAllowed) return closed;
    state.closedAnyway ??= withoutAttributes(this.terms, state, this.terms.empty);
    return state.closedAnyway;
  }

  /** The state after text that is not taken as data. */
  untypedText(state: Term): Term {
    state.afterText ??= derive(this.terms, state, HOLDS_TEXT, 'ordered', () => true);
    return state.afterText;
  }

  private deriveElement(state: Term, name: Name, order: 'ordered' | 'skipping'): ElementStep {
    const { grammar, terms } = this;
    const leavesByContent = new Map<Term, Set<Term>>();
    for (const [leaf, id] of this.named(this.ahead(state, HOLDS_ELEMENT, order), name)) {
      if (contentAt(grammar, id) === NOT_ALLOWED) continue;
      const content = this.lifter.term(contentAt(grammar, id));
      leavesByContent.set(content, (leavesByContent.get(content) ?? new Set()).add(leaf));
    }
    if (leavesByContent.size === 0) return this.refusal;

    const contents = [...leavesByContent.keys()];
    const nexts = [...leavesByContent.values()].map((leaves) =>
      derive(terms, state, HOLDS_ELEMENT, order, (leaf) => leaves.has(leaf)),
    );
    // Where all candidates lead to one state, the content need not carry it along. The states
    // inside an element then do not depend on its ancestors, and the automaton stays small.
    const ambiguous = nexts.some((next) => next !== nexts[0]);
    const alternatives = ambiguous
      ? contents.map((content, i) => terms.after(content, nexts[i] as Term))
      : contents;
    return { content: terms.choice(alternatives), next: terms.choice(nexts), ambiguous };
  }

  private deriveAttribute(state: Term, name: Name): AttributeStep[] {
    return this.named(this.ahead(state, HOLDS_ATTRIBUTE, 'unordered'), name).map(([leaf, id]) => {
      const content = contentAt(this.grammar, id);
      const next = derive(this.terms, state, HOLDS_ATTRIBUTE, 'unordered', (it) => it === leaf);
      return { content, value: this.values.matcher(content), next };
    });
  }

  private ahead(state: Term, holds: number, order: Order): readonly Term[] {
    return this.leaves.get(`${state.id} ${order}`, () =>
      leavesAhead(this.terms, state, holds, order),
    );
  }

  /** The element or attribute patterns of some leaves that take the name. A state may have hundreds. */
  private named(leaves: readonly Term[], { uri, local }: Name): [leaf: Term, id: PatternId][] {
    const { grammar } = this;
    const { names, strings } = grammar;
    const found: [Term, PatternId][] = [];
    for (let i = 0; i < leaves.length; i++) {
      const leaf = leaves[i] as Term;
      const { patterns } = leaf;
      for (let j = 0; j < patterns.length; j++) {
        const id = patterns[j] as PatternId;
        const entry = names[nameIndexAt(grammar, id)] as Grammar['names'][number];
        const takesIt =
          'kind' in entry
            ? containsName(entry, uri, local)
            : entry[0] === local && strings[entry[1]] === uri;
        if (takesIt) found.push([leaf, id]);
      }
    }
    return found;
  }
}
