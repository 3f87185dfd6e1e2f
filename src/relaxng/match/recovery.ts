import { internName, type Name } from '../../xml/name.js';
import { documentOf, elementsNamed } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import type { Automaton } from './automaton.js';
import { Memo } from './memo.js';
import { namesIn, type Outlook } from './outlook.js';
import type { ElementStep, Term } from './terms.js';

/** Why an element cannot stand where it does. */
export type Fault =
  /** The grammar has no such name. `meant` is one that it has, and that fits here. */
  | { readonly kind: 'unknown'; readonly meant: Name | undefined }
  | { readonly kind: 'namespace'; readonly meant: Name }
  /** Something that is required before it is absent. */
  | { readonly kind: 'gap'; readonly next: Term }
  /** Something that is required before it comes later. */
  | { readonly kind: 'early'; readonly next: Term }
  /** It would have been allowed in front of `rival`, or in place of it. */
  | { readonly kind: 'late' | 'excluded'; readonly rival: Element }
  | { readonly kind: 'misplaced' };

/** How to go on with a child. No `step` means that nothing is known of its content. */
export interface Placement {
  readonly step: ElementStep | undefined;
  /** The name that it is taken to have. */
  readonly name: Name;
  /** The state in which it was met. */
  readonly state: Term;
  readonly fault?: Fault;
}

/** How many siblings are tried, to choose between two ways of going on. */
const LOOKAHEAD = 8;
/** How many earlier states and displaced siblings are kept. It makes each error constant work. */
const MEMORY = 16;

/** Guesses at names that the grammar does not have. It is shared by all documents. */
export class Guesses {
  private readonly names = new Memo<readonly Name[]>();
  private readonly contents = new Memo<Term | undefined>();

  constructor(readonly outlook: Outlook) {}

  /** What an element may hold wherever the grammar has it. */
  contentOf(name: Name): Term | undefined {
    return this.contents.get(name.id, () => {
      const { lifter, terms } = this.outlook.automaton;
      const contents = this.outlook.elementsNamed(name).map(({ content }) => lifter.term(content));
      return contents.length > 0 ? terms.choice(contents) : undefined;
    });
  }

  /** A name that can come in this state, and differs only in its namespace or by a slip. */
  meant(state: Term, element: Element): Name | undefined {
    const { id, local } = element.name;
    const near = this.names.get(`${state.id} ${id}`, () => {
      const speller = this.outlook.speller(state, 'element');
      const namesake = speller.exact(local);
      const found = namesake ? [namesake] : speller.near(local);
      return found.map((name) => internName(name.uri, name.local));
    });
    if (near.length <= 1) return near[0];
    return near.toSorted((a, b) => this.evidence(b, element) - this.evidence(a, element))[0];
  }

  /** A "cord" with a duration, in a document that has chords, is a chord and not a corr. */
  private evidence(name: Name, element: Element): number {
    const { automaton } = this.outlook;
    const content = this.contentOf(name) as Term;
    let evidence = elementsNamed(documentOf(element), name.id).length > 0 ? 1 : 0;
    for (let i = 0; i < element.attributeCount; i++) {
      if (automaton.attribute(content, element.attributeName(i)).length > 0) evidence += 2;
    }
    return evidence;
  }

  /** The name in the namespace in which the grammar has it. */
  inOtherNamespace({ local }: Name): Name | undefined {
    const found = namesIn(this.outlook.elementsCalled(local)).find((name) => name.local === local);
    return found && internName(found.uri, local);
  }
}

/**
 * Follows the children of one element through its content model, and past their mistakes, so that
 * each mistake is reported once and the siblings after it are still checked.
 */
export class Siblings {
  private readonly automaton: Automaton;
  /** For each state passed, the last child that was taken in it. */
  private readonly passed = new Map<Term, Element>();
  /** Children that were out of order. They may yet fill a gap, which is then no second mistake. */
  private readonly displaced: Name[] = [];
  /** Whether the last thing met was refused. It may have been meant as what is missing here. */
  private stumbled = false;

  constructor(
    private readonly guesses: Guesses,
    public state: Term,
  ) {
    this.automaton = guesses.outlook.automaton;
  }

  /** The caller then sets `state` to what follows the step. */
  place(child: Element): Placement {
    const { automaton, guesses, state } = this;
    const { name } = child;
    const fits = automaton.element(state, name) !== automaton.refusal;
    if (fits || guesses.contentOf(name)) return this.placeAs(child, name);

    const inherited = this.inheritsWrongNamespace(child) && guesses.inOtherNamespace(name);
    if (inherited) return this.placeAs(child, inherited);
    if (automaton.elementSkipping(state, name) !== automaton.refusal) {
      return this.placeAs(child, name);
    }
    const near = guesses.meant(state, child);
    const isRoot = child.parent.kind === 'document';
    const meant = (isRoot && guesses.inOtherNamespace(name)) || near;
    const isSlip = isRoot || meant?.uri === name.uri || this.inheritsWrongNamespace(child);
    if (meant?.local === name.local) {
      return { ...this.placeAs(child, meant), fault: { kind: 'namespace', meant } };
    }
    if (meant && isSlip)
      return { ...this.placeAs(child, meant), fault: { kind: 'unknown', meant } };
    this.stumbled = true;
    return { step: undefined, name, state, fault: { kind: 'unknown', meant: undefined } };
  }

  /** Moves past a child without looking inside it. */
  pass(child: Element): void {
    const { step } = this.place(child);
    if (step) this.state = step.next;
  }

  /** Whether text may come here. Beside child elements it can never be data. */
  takeText(): boolean {
    const next = this.automaton.untypedText(this.state);
    const isAllowed = next !== this.automaton.terms.notAllowed;
    if (isAllowed) this.state = next;
    else this.stumbled = true;
    return isAllowed;
  }

  /** Whether the content may end here, or lacks only what an earlier mistake accounts for. */
  canEnd(): boolean {
    while (!this.state.nullable && this.takeDisplaced());
    return this.state.nullable || this.stumbled;
  }

  private placeAs(child: Element, name: Name): Placement {
    const { automaton } = this;
    let step = automaton.element(this.state, name);
    const waits = (): boolean => automaton.elementSkipping(this.state, name) !== automaton.refusal;
    while (step === automaton.refusal && waits() && this.takeDisplaced()) {
      step = automaton.element(this.state, name);
    }
    const { state } = this;
    if (step !== automaton.refusal) return this.take(child, { step, name, state });

    const skipping = automaton.elementSkipping(state, name);
    if (skipping === automaton.refusal) return this.placeBehind(child, name);
    const { next } = skipping;
    if (this.troubleAfter(child, next) < this.troubleAfter(child, state) || !child.nextElement) {
      const fault = this.stumbled ? undefined : ({ kind: 'gap', next } as const);
      return this.take(child, { step: skipping, name, state, fault });
    }
    this.displace(name);
    return this.setAside(name, { kind: 'early', next });
  }

  /** For a child that nothing ahead allows. */
  private placeBehind(child: Element, name: Name): Placement {
    const { automaton, state } = this;
    for (const [earlier, rival] of [...this.passed].reverse()) {
      const step = automaton.element(earlier, name);
      if (step === automaton.refusal) continue;
      const bothFit = automaton.elementSkipping(step.next, rival.name) !== automaton.refusal;
      const fault = {
        kind: bothFit && rival.name.id !== name.id ? 'late' : 'excluded',
        rival,
      } as const;
      if (this.troubleAfter(child, step.next) >= this.troubleAfter(child, state)) {
        return this.setAside(name, fault);
      }
      // What follows sides with this child, so it is the rival that is out of place.
      this.displace(rival.name);
      this.state = earlier;
      return this.take(child, { step, name, state, fault });
    }
    this.stumbled = true;
    return this.setAside(name, { kind: 'misplaced' });
  }

  private take(child: Element, placement: Placement): Placement {
    const { passed, state } = this;
    passed.delete(state);
    passed.set(state, child);
    if (passed.size > MEMORY) passed.delete(passed.keys().next().value as Term);
    this.stumbled = false;
    return placement;
  }

  /** Leaves the state as it is, and checks the child's content against all that it may ever hold. */
  private setAside(name: Name, fault: Fault): Placement {
    const { state } = this;
    const content = this.guesses.contentOf(name);
    return { step: content && { content, next: state, ambiguous: false }, name, state, fault };
  }

  private displace(name: Name): void {
    if (this.displaced.push(name) > MEMORY) this.displaced.shift();
  }

  private takeDisplaced(): boolean {
    const { automaton, displaced, state } = this;
    const index = displaced.findIndex(
      (name) => automaton.element(state, name) !== automaton.refusal,
    );
    if (index < 0) return false;
    this.state = automaton.element(state, displaced.splice(index, 1)[0] as Name).next;
    return true;
  }

  /** How many mistakes the next few siblings would be, going on from `from`. */
  private troubleAfter(child: Element, from: Term): number {
    const { automaton } = this;
    let state = from;
    let trouble = 0;
    let sibling = child.nextElement;
    for (let i = 0; sibling && i < LOOKAHEAD; i++, sibling = sibling.nextElement) {
      const step = automaton.element(state, sibling.name);
      if (step === automaton.refusal) trouble++;
      else state = step.next;
    }
    return sibling || state.nullable ? trouble : trouble + 1;
  }

  /** A wrong namespace is declared once, and so is reported once, at the topmost element. */
  private inheritsWrongNamespace({ parent, name }: Element): boolean {
    if (parent.kind !== 'element' || parent.name.uri !== name.uri) return false;
    return !this.guesses.contentOf(parent.name);
  }
}
