import { internName, type Name } from '../xml/name.js';
import type { ChildNode, Element, ParentNode } from '../xml/tree.js';
import { type ExpandedName, namedPatternAt, type PatternId, TEXT } from './grammar.js';
import { type AllowedValues, allowedValues } from './match/allowed-values.js';
import type { Automaton } from './match/automaton.js';
import { leavesAhead } from './match/derivative.js';
import type { Declared } from './match/outlook.js';
import { type Guesses, Siblings } from './match/recovery.js';
import { HOLDS_DATUM, HOLDS_TEXT, type Term } from './match/terms.js';
import { listedNames } from './name-class.js';
import { hasAttribute } from './report/attributes.js';

/** An element or attribute that may be added. */
export interface Candidate {
  readonly name: ExpandedName;
  /** Its pattern in the grammar, which is the key of its `PatternNote`. */
  readonly pattern: PatternId;
  /** Whether the parent cannot be complete without one. */
  readonly required: boolean;
}

interface ExpectedContent {
  readonly elements: readonly Candidate[];
  /** What text may come, if any may. */
  readonly text: AllowedValues | undefined;
  readonly canEnd: boolean;
}

/**
 * What may come next, anywhere in a tree that need not be valid. A question costs a walk over the
 * ancestors of the place and their earlier siblings, and recovers from mistakes as validation does.
 */
export class Expectations {
  private readonly automaton: Automaton;

  constructor(
    private readonly guesses: Guesses,
    private readonly start: Term,
  ) {
    this.automaton = guesses.outlook.automaton;
  }

  /** In front of `parent.children[index]`; without an index, at the end. */
  content(parent: ParentNode, index = Number.POSITIVE_INFINITY): ExpectedContent {
    const { outlook } = this.guesses;
    const state = this.siblingsBefore(parent, parent.children[index])?.state;
    if (!state) return { elements: [], text: undefined, canEnd: true };

    const leaves = leavesAhead(this.automaton.terms, state, HOLDS_TEXT | HOLDS_DATUM, 'ordered');
    const patterns = leaves.map((leaf) => leaf.patterns[0] ?? TEXT);
    return {
      elements: candidates(outlook.elements(state), outlook.required(state, 'element')),
      text: patterns.length > 0 ? allowedValues(this.automaton, patterns) : undefined,
      canEnd: state.nullable,
    };
  }

  /** Those that the element does not have yet, and may have beside the ones it has. */
  attributes(element: Element): Candidate[] {
    const { outlook } = this.guesses;
    const initial = this.contentOf(element);
    if (!initial) return [];
    const state = this.afterAttributes(element, initial);
    const all = candidates(outlook.attributes(state), outlook.required(state, 'attribute'));
    return all.filter(({ name }) => !hasAttribute(element, name));
  }

  /** Of an attribute that the element has or may get; `undefined` where it may not. */
  values(element: Element, attribute: Pick<Name, 'uri' | 'local'>): AllowedValues | undefined {
    const initial = this.contentOf(element);
    if (!initial) return undefined;
    const name = internName(attribute.uri, attribute.local);
    const steps = this.automaton.attribute(this.afterAttributes(element, initial, name), name);
    const patterns = steps.map(({ content }) => content);
    return patterns.length > 0 ? allowedValues(this.automaton, patterns) : undefined;
  }

  /** What a new element of this pattern needs from the start, and whether it can hold nothing. */
  outset(element: PatternId): { required: ExpandedName[]; isEmpty: boolean } {
    const { automaton } = this;
    const { outlook } = this.guesses;
    const initial = automaton.lifter.term(namedPatternAt(automaton.grammar, element).content);
    const required = outlook
      .required(initial, 'attribute')
      .flatMap(({ name }) => listedNames(name));
    const state = automaton.closeAnyway(initial);
    const texts = leavesAhead(automaton.terms, state, HOLDS_TEXT | HOLDS_DATUM, 'ordered');
    return { required, isEmpty: texts.length === 0 && outlook.elements(state).length === 0 };
  }

  /** The state in which the element's attributes begin. */
  private contentOf(element: Element): Term | undefined {
    const siblings = this.siblingsBefore(element.parent, element);
    return siblings ? siblings.place(element).step?.content : this.guesses.contentOf(element.name);
  }

  private siblingsBefore(parent: ParentNode, stop: ChildNode | undefined): Siblings | undefined {
    const state = parent.kind === 'document' ? this.start : this.afterStartTag(parent);
    if (!state) return undefined;
    const siblings = new Siblings(this.guesses, state);
    for (const child of parent.children) {
      if (child === stop) break;
      if (child.kind === 'element') siblings.pass(child);
      else if (child.kind === 'text' && !child.blank) siblings.takeText();
    }
    return siblings;
  }

  private afterStartTag(element: Element): Term | undefined {
    const initial = this.contentOf(element);
    return initial && this.automaton.closeAnyway(this.afterAttributes(element, initial));
  }

  private afterAttributes(element: Element, initial: Term, except?: Name): Term {
    const { automaton } = this;
    let state = initial;
    for (const { name, value } of element.attributes) {
      const steps = name.id === except?.id ? [] : automaton.attribute(state, name);
      const matching = steps.filter((step) => step.value.allows(value, element));
      const taken = matching.length > 0 ? matching : steps;
      if (taken.length > 0) state = automaton.terms.choice(taken.map(({ next }) => next));
    }
    return state;
  }
}

/** Each name once. */
function candidates(allowed: readonly Declared[], required: readonly Declared[]): Candidate[] {
  const keyOf = ({ uri, local }: ExpandedName): string => `${local} ${uri}`;
  const requiredKeys = new Set(required.map(({ name }) => name.kind === 'name' && keyOf(name)));
  const found = new Map<string, Candidate>();
  for (const { id, name: names } of allowed) {
    for (const name of listedNames(names)) {
      const key = keyOf(name);
      if (!found.has(key)) found.set(key, { name, pattern: id, required: requiredKeys.has(key) });
    }
  }
  return [...found.values()];
}
