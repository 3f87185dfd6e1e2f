import {
  contentAt,
  type ExpandedName,
  type NamedPattern,
  NOT_ALLOWED,
  namedPatternAt,
  nameIndexAt,
  type PatternId,
  patternAt,
} from '../grammar.js';
import { customaryName, listedNames } from '../name-class.js';
import type { Automaton } from './automaton.js';
import { leavesAhead } from './derivative.js';
import { Memo } from './memo.js';
import { Speller } from './speller.js';
import { HOLDS_ATTRIBUTE, HOLDS_ELEMENT, type Term } from './terms.js';

/** An element or attribute pattern. */
export interface Declared extends NamedPattern {
  readonly id: PatternId;
}

export function namesIn(patterns: readonly Declared[]): ExpandedName[] {
  return patterns.flatMap(({ name }) => listedNames(name));
}

type Kind = NamedPattern['kind'];

/** What may come next in a state, and what the grammar has anywhere: for messages and editors. */
export class Outlook {
  private readonly lists = new Memo<readonly Declared[]>();
  private readonly spellers = new Memo<Speller<ExpandedName>>();
  private localNames: ReadonlySet<string> | undefined;
  private elementsByLocalName: Map<string, Declared[]> | undefined;

  constructor(readonly automaton: Automaton) {}

  /** With `skipping`, also those that something required stands before. */
  elements(state: Term, order: 'ordered' | 'skipping' = 'ordered'): readonly Declared[] {
    return this.lists.get(`${order} ${state.id}`, () =>
      this.declared(
        leavesAhead(this.automaton.terms, state, HOLDS_ELEMENT, order).flatMap(
          ({ patterns }) => patterns,
        ),
      ),
    );
  }

  attributes(state: Term): readonly Declared[] {
    return this.lists.get(`attributes ${state.id}`, () => {
      const leaves = leavesAhead(this.automaton.terms, state, HOLDS_ATTRIBUTE, 'unordered');
      return this.declared(leaves.flatMap(({ patterns }) => patterns));
    });
  }

  /** Those that every way to complete the state has, in their order. */
  required(state: Term, kind: Kind): readonly Declared[] {
    return this.lists.get(`required ${kind} ${state.id}`, () =>
      this.declared(this.findRequired(state, kind, new Map())),
    );
  }

  /** The patterns that spell out this local name, in any namespace. */
  elementsCalled(local: string): readonly Declared[] {
    return this.vocabulary().get(local) ?? [];
  }

  /** The patterns that spell out this name. */
  elementsNamed({ uri, local }: Omit<ExpandedName, 'kind'>): Declared[] {
    return this.elementsCalled(local).filter(({ name }) =>
      listedNames(name).some((listed) => listed.local === local && listed.uri === uri),
    );
  }

  /** For the names of the elements or attributes that may yet come in the state. */
  speller(state: Term, kind: Kind): Speller<ExpandedName> {
    return this.spellers.get(`${kind} ${state.id}`, () => {
      if (kind === 'attribute') return new Speller(namesIn(this.attributes(state)), customaryName);
      const ahead = [...this.elements(state), ...this.elements(state, 'skipping')];
      return new Speller(namesIn(ahead), ({ local }) => local);
    });
  }

  /** For the names that the grammar has in one namespace; it is empty for a foreign one. */
  namespaceSpeller(uri: string): Speller<ExpandedName> {
    return this.spellers.get(`namespace ${uri}`, () => {
      const names = namesIn([...this.vocabulary().values()].flat());
      return new Speller(
        names.filter((name) => name.uri === uri),
        ({ local }) => local,
      );
    });
  }

  /** Every element of the grammar, by local name. */
  private vocabulary(): ReadonlyMap<string, readonly Declared[]> {
    if (this.elementsByLocalName) return this.elementsByLocalName;
    const index = new Map<string, Declared[]>();
    for (const element of this.declared(this.automaton.grammar.elements)) {
      for (const { local } of listedNames(element.name)) {
        const known = index.get(local);
        if (known) known.push(element);
        else index.set(local, [element]);
      }
    }
    this.elementsByLocalName = index;
    return index;
  }

  /** The elements that can have a child or an attribute of this name. */
  owners(kind: Kind, { uri, local }: Omit<ExpandedName, 'kind'>): readonly Declared[] {
    const { grammar } = this.automaton;
    this.localNames ??= new Set(
      grammar.names.flatMap((entry) =>
        typeof entry === 'string' ? entry : listedNames(entry).map((name) => name.local),
      ),
    );
    if (!this.localNames.has(local)) return [];
    return this.lists.get(`owners ${kind} ${local} ${uri}`, () => {
      const isWanted = (name: ExpandedName): boolean => name.local === local && name.uri === uri;
      const known = new Map<PatternId, boolean>();
      const holds = (id: PatternId): boolean => {
        if (!known.has(id)) known.set(id, examine(id));
        return known.get(id) as boolean;
      };
      const examine = (id: PatternId): boolean => {
        const pattern = patternAt(grammar, id);
        if (pattern.kind === kind) return listedNames(pattern.name).some(isWanted);
        if ('members' in pattern) return pattern.members.some(holds);
        return pattern.kind === 'oneOrMore' && holds(pattern.content);
      };
      return this.declared(grammar.elements.filter((id) => holds(contentAt(grammar, id))));
    });
  }

  private findRequired(term: Term, kind: Kind, known: Map<Term, PatternId[]>): PatternId[] {
    if (term.nullable) return [];
    if (term.kind === kind) return this.commonTo(term.patterns.map((id) => [id]));
    let required = known.get(term);
    if (required) return required;
    const parts = term.kind === 'after' ? term.parts.slice(0, 1) : term.parts;
    const lists = parts.map((part) => this.findRequired(part, kind, known));
    required = term.kind === 'choice' ? this.commonTo(lists) : [...new Set(lists.flat())];
    known.set(term, required);
    return required;
  }

  /** Those of the first list whose names are in all. */
  private commonTo(lists: readonly PatternId[][]): PatternId[] {
    const { grammar } = this.automaton;
    const isIn = (list: PatternId[], id: PatternId): boolean =>
      list.some((other) => nameIndexAt(grammar, other) === nameIndexAt(grammar, id));
    return (lists[0] ?? []).filter((id) => lists.every((list) => isIn(list, id)));
  }

  /** An element whose content is `notAllowed` is as good as absent. */
  private declared(ids: readonly PatternId[]): Declared[] {
    const { grammar } = this.automaton;
    return [...new Set(ids)]
      .filter((id) => contentAt(grammar, id) !== NOT_ALLOWED)
      .map((id) => ({ id, ...namedPatternAt(grammar, id) }));
  }
}
