import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { NO_FORM, type PerForm } from '../xml/forms.js';
import type { NodeTable } from '../xml/table.js';
import type { Document, Element, Text } from '../xml/tree.js';
import type { Automaton } from './match/automaton.js';
import { leavesAhead } from './match/derivative.js';
import { type Guesses, Siblings } from './match/recovery.js';
import { type AttributeStep, HOLDS_DATUM, HOLDS_ELEMENT, type Term } from './match/terms.js';
import type { Counterparts } from './report/counterparts.js';
import { type Elsewhere, Findings } from './report/findings.js';
import { Ids } from './report/ids.js';
import { createReporters, type Reporters } from './report/reporters.js';

/** What a sound start tag has led to. Another of its form, in the same state, does the same. */
export interface Precedent {
  readonly content: Term;
  readonly opened: Term;
  readonly hasId: boolean;
}

/**
 * One pass over one document. `element` and `attributes` run for every element, so they take rows of
 * the table, and do little but look up steps that are already known. All that is rare has a method
 * of its own.
 */
export class Validation {
  private readonly table: NodeTable;
  private readonly automaton: Automaton;
  private readonly notAllowed: Term;
  private readonly findings: Findings;
  private readonly ids: Ids;
  private reporters: Reporters | undefined = undefined;
  /** By form. */
  private readonly precedents: (Precedent | undefined)[];

  constructor(
    private readonly document: Document,
    private readonly guesses: Guesses,
    precedents: PerForm<Precedent>,
    elsewhere: Elsewhere | undefined,
    counterparts: Counterparts | undefined,
  ) {
    this.table = document.table;
    this.automaton = guesses.outlook.automaton;
    this.notAllowed = this.automaton.terms.notAllowed;
    this.findings = new Findings(elsewhere, counterparts);
    this.ids = new Ids(document, this.findings);
    this.precedents = precedents.in(this.table);
  }

  run(start: Term): Diagnostic[] {
    this.child(this.document.root, new Siblings(this.guesses, start));
    this.ids.checkReferences();
    return this.findings.diagnostics;
  }

  private get errors(): Reporters {
    this.reporters ??= createReporters(this.guesses.outlook, this.findings);
    return this.reporters;
  }

  /** Gives the state in which the element's content ends. */
  private element(element: number, content: Term): Term {
    const { automaton, table } = this;
    const { names, afters } = table;
    const precedent = this.precedents[table.forms[element] as number];
    const isKnown = precedent !== undefined && precedent.content === content;
    if (isKnown && precedent.hasId) this.ids.addOwn(element);
    const opened = isKnown ? precedent.opened : this.attributes(element, content);
    const end = afters[element] as number;
    const hasText = table.texts[element] === 1;
    if (end === element + 1) {
      const isDone = opened.nullable && !hasText && !(opened.holds & HOLDS_DATUM);
      return isDone ? opened : this.textOnly(element, opened);
    }
    if (hasText) return this.carefully(this.elementAt(element), opened);

    let state = opened;
    for (let child = element + 1; child < end; child = afters[child] as number) {
      const step =
        state.elementSteps[names[child] as number] ?? automaton.element(state, table.nameOf(child));
      if (step === automaton.refusal) {
        const from = this.elementAt(child);
        return this.carefully(this.elementAt(element), opened, { from, state });
      }
      const last = this.element(child, step.content);
      state = step.ambiguous ? automaton.afterElement(step, last) : step.next;
    }
    if (!state.nullable) this.errors.content.incomplete(this.elementAt(element), state);
    return state;
  }

  /** Gives the state after the start tag. */
  private attributes(element: number, initial: Term): Term {
    const { automaton, table } = this;
    const { firstAttributes, attributeNames } = table;
    const end = firstAttributes[element + 1] as number;
    const form = table.forms[element] as number;
    let isTypical = form !== NO_FORM;
    let hasId = false;
    let state = initial;
    for (let attribute = firstAttributes[element] as number; attribute < end; attribute++) {
      const steps =
        state.attributeSteps[attributeNames[attribute] as number] ??
        automaton.attribute(state, table.attributeName(attribute));
      const step = steps.length === 1 ? (steps[0] as AttributeStep) : undefined;
      if (step?.value.allowsAttribute(this.document, this.ids.index, attribute)) {
        const { idType } = step.value;
        if (idType !== undefined) this.ids.add(idType, element, attribute);
        hasId ||= idType !== undefined;
        isTypical &&= step.value.allowsItsForm(table, attribute);
        state = step.next;
      } else {
        isTypical = false;
        state = this.unusualAttribute(element, attribute, state, initial);
      }
    }
    const closed = state.closed ?? automaton.close(state);
    if (closed !== this.notAllowed) {
      if (isTypical) this.precedents[form] = { content: initial, opened: closed, hasId };
      return closed;
    }
    this.errors.attributes.missing(this.elementAt(element), state);
    return automaton.closeAnyway(state);
  }

  /** One that is wrong, or that several patterns may take. */
  private unusualAttribute(element: number, attribute: number, state: Term, initial: Term): Term {
    const { automaton, document } = this;
    let steps = automaton.attribute(state, this.table.attributeName(attribute));
    const matching = steps.filter((step) =>
      step.value.allowsAttribute(document, this.ids.index, attribute),
    );
    if (matching.length > 0) {
      const idType = matching[0]?.value.idType;
      if (idType) this.ids.add(idType, element, attribute);
      steps = matching;
    } else if (steps.length > 0) {
      const patterns = [...new Set(steps.map(({ content }) => content))];
      this.errors.values.attribute(document.attributeAt(attribute), patterns, initial);
    } else {
      const meant = this.errors.attributes.refused(document.attributeAt(attribute), state, initial);
      if (!meant) return state;
      // The guess may be wrong, so it rules nothing out; but what it names is no longer missing.
      return automaton.terms.choice([state, ...automaton.attribute(state, meant).map(nextOf)]);
    }
    return automaton.terms.choice(steps.map(nextOf));
  }

  /** The text of an element without child elements is one string, even if it is empty (6.2.7). */
  private textOnly(row: number, state: Term): Term {
    const { automaton } = this;
    const isTyped = (state.holds & HOLDS_DATUM) !== 0;
    const afterText = isTyped
      ? automaton.values.derive(state, this.elementAt(row).ownText, this.elementAt(row))
      : automaton.untypedText(state);
    const hasText = this.table.texts[row] === 1;
    const last = hasText ? afterText : automaton.terms.choice([state, afterText]);
    if (last.nullable) return last;
    this.wrongText(this.elementAt(row), state, last);
    return state;
  }

  private wrongText(element: Element, state: Term, last: Term): void {
    const data = leavesAhead(this.automaton.terms, state, HOLDS_DATUM, 'ordered').flatMap(
      ({ patterns }) => patterns,
    );
    if (data.length > 0) {
      this.errors.values.text(element, data);
    } else if (last === this.notAllowed) {
      const text = element.children.find((child) => child.kind === 'text' && !child.blank);
      this.errors.content.text(text as Text, state);
    } else {
      this.errors.content.incomplete(element, last);
    }
  }

  /**
   * Mixed content, and content with a mistake in it. The children before `reached.from` have been
   * checked, and have led from `opened` to `reached.state`.
   */
  private carefully(
    element: Element,
    opened: Term,
    reached?: { from: Element; state: Term },
  ): Term {
    const siblings = new Siblings(this.guesses, opened);
    if (reached) {
      const { from, state } = reached;
      for (let child = element.firstElement; child && child !== from; child = child.nextElement) {
        siblings.pass(child);
      }
      siblings.state = state;
      for (let child: Element | undefined = from; child; child = child.nextElement) {
        this.child(child, siblings);
      }
    } else {
      for (const child of element.children) {
        if (child.kind === 'element') this.child(child, siblings);
        else if (child.kind === 'text' && !child.blank) this.text(child, siblings);
      }
    }
    if (!siblings.canEnd()) this.errors.content.incomplete(element, siblings.state);
    return siblings.state;
  }

  private child(child: Element, siblings: Siblings): void {
    const placement = siblings.place(child);
    const { step, fault } = placement;
    if (fault) this.errors.content.child(child, placement, fault);
    if (step)
      siblings.state = this.automaton.afterElement(step, this.element(child.index, step.content));
    else this.insideUnknown(child);
  }

  private text(text: Text, siblings: Siblings): void {
    const { state } = siblings;
    // Where only data may stand, it is the child elements that are reported.
    const wantsData = (state.holds & (HOLDS_DATUM | HOLDS_ELEMENT)) === HOLDS_DATUM;
    if (!siblings.takeText() && !wantsData) this.errors.content.text(text, state);
  }

  /** Nothing says what an unknown element may hold, but the known ones in it are checked. */
  private insideUnknown(element: Element): void {
    for (let child = element.firstElement; child; child = child.nextElement) {
      const content = this.guesses.contentOf(child.name);
      if (content) this.element(child.index, content);
      else this.insideUnknown(child);
    }
  }

  private elementAt(row: number): Element {
    return this.document.elementAt(row) as Element;
  }
}

function nextOf({ next }: AttributeStep): Term {
  return next;
}
