import { groupBy } from '../../maps/remember.js';
import type { Name } from '../../xml/name.js';
import { type Grammar, NOT_ALLOWED } from '../grammar.js';
import { derive, type Order, withoutAttributes } from './derivative.js';
import { Front, type Taker } from './front.js';
import { Lifter } from './lift.js';
import { Memo } from './memo.js';
import {
  type AttributeStep,
  type ElementStep,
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
  private readonly fronts = new Memo<Front>();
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
    const front = this.frontOf(state, order);
    const takers = front.takersOf(name).filter(({ content }) => content !== NOT_ALLOWED);
    if (takers.length > 1) return this.deriveAmong(state, takers, order);
    const taker = takers[0];
    if (!taker) return this.refusal;
    return {
      content: this.lifter.term(taker.content),
      next: front.after(taker.leaf),
      ambiguous: false,
    };
  }

  private deriveAmong(state: Term, takers: readonly Taker[], order: Order): ElementStep {
    const { lifter, terms } = this;
    const byContent = groupBy(takers, ({ content }) => lifter.term(content));
    const contents = [...byContent.keys()];
    const nexts = [...byContent.values()].map((alike) =>
      derive(terms, state, HOLDS_ELEMENT, order, (leaf) => alike.some((it) => it.leaf === leaf)),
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
    const front = this.frontOf(state, 'unordered');
    return front.takersOf(name).map(({ leaf, content }) => ({
      content,
      value: this.values.matcher(content),
      next: front.after(leaf),
    }));
  }

  private frontOf(state: Term, order: Order): Front {
    const { grammar, terms } = this;
    return this.fronts.get(`${state.id} ${order}`, () => new Front(grammar, terms, state, order));
  }
}
