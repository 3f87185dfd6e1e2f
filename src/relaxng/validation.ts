import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Document, Element, Text } from '../xml/tree.js';
import type { Automaton } from './match/automaton.js';
import { leavesAhead } from './match/derivative.js';
import { type Guesses, Siblings } from './match/recovery.js';
import { type AttributeStep, HOLDS_DATUM, HOLDS_ELEMENT, type Term } from './match/terms.js';
import { AttributeReporter } from './report/attributes.js';
import { ContentReporter } from './report/content.js';
import { type Elsewhere, Findings } from './report/findings.js';
import { Ids } from './report/ids.js';
import { ValueReporter } from './report/values.js';

/**
 * One pass over one document. `element` and `attributes` run for every element, so they do little
 * but look up steps that are already known; all that is rare has a method of its own.
 */
export class Validation {
  private readonly automaton: Automaton;
  private readonly notAllowed: Term;
  private readonly findings: Findings;
  private readonly ids: Ids;
  private readonly attributeErrors: AttributeReporter;
  private readonly valueErrors: ValueReporter;
  private readonly contentErrors: ContentReporter;

  constructor(
    private readonly document: Document,
    private readonly guesses: Guesses,
    elsewhere: Elsewhere | undefined,
  ) {
    const { outlook } = guesses;
    this.automaton = outlook.automaton;
    this.notAllowed = this.automaton.terms.notAllowed;
    this.findings = new Findings(elsewhere);
    this.ids = new Ids(document, this.findings);
    this.attributeErrors = new AttributeReporter(outlook, this.findings);
    this.valueErrors = new ValueReporter(this.automaton, this.findings);
    this.contentErrors = new ContentReporter(outlook, this.findings);
  }

  run(start: Term): Diagnostic[] {
    this.child(this.document.root, new Siblings(this.guesses, start));
    this.ids.checkReferences();
    return this.findings.diagnostics;
  }

  /** Gives the state in which the element's content ends. */
  private element(element: Element, content: Term): Term {
    const { automaton } = this;
    const opened = this.attributes(element, content);
    let child = element.firstElement;
    if (!child) {
      const isDone = opened.nullable && !element.hasText && !(opened.holds & HOLDS_DATUM);
      return isDone ? opened : this.textOnly(element, opened);
    }
    if (element.hasText) return this.carefully(element, opened, child);

    let state = opened;
    for (; child; child = child.nextElement) {
      const step = state.elementSteps?.[child.name.id] ?? automaton.element(state, child.name);
      if (step === automaton.refusal) return this.carefully(element, opened, child, state);
      const last = this.element(child, step.content);
      state = step.ambiguous ? automaton.afterElement(step, last) : step.next;
    }
    if (!state.nullable) this.contentErrors.incomplete(element, state);
    return state;
  }

  /** Gives the state after the start tag. */
  private attributes(element: Element, initial: Term): Term {
    let state = initial;
    const count = element.attributeCount;
    for (let i = 0; i < count; i++) {
      const name = element.attributeName(i);
      const steps = state.attributeSteps?.[name.id] ?? this.automaton.attribute(state, name);
      const value = element.attributeValue(i);
      const step = steps.length === 1 ? (steps[0] as AttributeStep) : undefined;
      if (step?.value.allows(value, element)) {
        if (step.value.idType) this.ids.add(step.value.idType, value, element, i);
        state = step.next;
      } else {
        state = this.unusualAttribute(element, i, state, initial);
      }
    }
    const closed = state.closed ?? this.automaton.close(state);
    if (closed !== this.notAllowed) return closed;
    this.attributeErrors.missing(element, state);
    return this.automaton.closeAnyway(state);
  }

  /** One that is wrong, or that several patterns may take. */
  private unusualAttribute(element: Element, index: number, state: Term, initial: Term): Term {
    const { automaton } = this;
    const value = element.attributeValue(index);
    let steps = automaton.attribute(state, element.attributeName(index));
    const matching = steps.filter((step) => step.value.allows(value, element));
    if (matching.length > 0) {
      const idType = matching[0]?.value.idType;
      if (idType) this.ids.add(idType, value, element, index);
      steps = matching;
    } else if (steps.length > 0) {
      const patterns = [...new Set(steps.map(({ content }) => content))];
      this.valueErrors.attribute(element.attributeAt(index), patterns);
    } else {
      const attribute = element.attributeAt(index);
      const meant = this.attributeErrors.refused(attribute, state, initial);
      if (!meant) return state;
      // The guess may be wrong, so it rules nothing out; but what it names is no longer missing.
      return automaton.terms.choice([state, ...automaton.attribute(state, meant).map(nextOf)]);
    }
    return automaton.terms.choice(steps.map(nextOf));
  }

  /** The text of an element without child elements is one string, even if it is empty (6.2.7). */
  private textOnly(element: Element, state: Term): Term {
    const { automaton, notAllowed } = this;
    const isTyped = (state.holds & HOLDS_DATUM) !== 0;
    const afterText = isTyped
      ? automaton.values.derive(state, element.ownText, element)
      : automaton.untypedText(state);
    const last = element.hasText ? afterText : automaton.terms.choice([state, afterText]);
    if (last.nullable) return last;

    const data = leavesAhead(automaton.terms, state, HOLDS_DATUM, 'ordered').flatMap(
      ({ patterns }) => patterns,
    );
    if (data.length > 0) {
      this.valueErrors.text(element, data);
    } else if (last === notAllowed) {
      const text = element.children.find((child) => child.kind === 'text' && !child.blank);
      this.contentErrors.text(text as Text, state);
    } else {
      this.contentErrors.incomplete(element, last);
    }
    return state;
  }

  /**
   * Mixed content, and content with a mistake in it. The children before `from` have been checked,
   * and have led from `opened` to `reached`.
   */
  private carefully(element: Element, opened: Term, from: Element, reached?: Term): Term {
    const siblings = new Siblings(this.guesses, opened);
    if (reached) {
      for (let child = element.firstElement; child && child !== from; child = child.nextElement) {
        siblings.pass(child);
      }
      siblings.state = reached;
      for (let child: Element | undefined = from; child; child = child.nextElement) {
        this.child(child, siblings);
      }
    } else {
      for (const child of element.children) {
        if (child.kind === 'element') this.child(child, siblings);
        else if (child.kind === 'text' && !child.blank) this.text(child, siblings);
      }
    }
    if (!siblings.canEnd()) this.contentErrors.incomplete(element, siblings.state);
    return siblings.state;
  }

  private child(child: Element, siblings: Siblings): void {
    const placement = siblings.place(child);
    const { step, fault } = placement;
    if (fault) this.contentErrors.child(child, placement, fault);
    if (step) siblings.state = this.automaton.afterElement(step, this.element(child, step.content));
    else this.insideUnknown(child);
  }

  private text(text: Text, siblings: Siblings): void {
    const { state } = siblings;
    // Where only data may stand, it is the child elements that are reported.
    const wantsData = (state.holds & (HOLDS_DATUM | HOLDS_ELEMENT)) === HOLDS_DATUM;
    if (!siblings.takeText() && !wantsData) this.contentErrors.text(text, state);
  }

  /** Nothing says what an unknown element may hold, but the known ones in it are checked. */
  private insideUnknown(element: Element): void {
    for (let child = element.firstElement; child; child = child.nextElement) {
      const content = this.guesses.contentOf(child.name);
      if (content) this.element(child, content);
      else this.insideUnknown(child);
    }
  }
}

function nextOf({ next }: AttributeStep): Term {
  return next;
}
