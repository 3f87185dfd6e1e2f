import { remember } from '../../maps/remember.js';
import { PREDECLARED } from '../../xml/namespaces.js';
import { tokens } from '../../xml/navigate.js';
import { isBlank } from '../../xml/parse/characters.js';
import {
  createDatatype,
  type Datatype,
  dependsOnContext,
  idTypeAt,
} from '../datatypes/datatype.js';
import type { ValueContext } from '../datatypes/value-space.js';
import { type DatatypeUse, EMPTY, type Grammar, type PatternId, patternAt } from '../grammar.js';
import { derive } from './derivative.js';
import type { Lifter } from './lift.js';
import { HOLDS_DATUM, HOLDS_TEXT, type Term, type Terms } from './terms.js';
import {
  NAMES_AND_POINTERS,
  NO_SHAPES,
  type Shapes,
  shapesOfType,
  type Test,
  ValueMatcher,
} from './value-matcher.js';

/** The patterns of a grammar as tests of attribute values, of text and of the items of lists. */
export class Values {
  private readonly matchers = new Map<PatternId, ValueMatcher>();
  private readonly datatypes = new Map<DatatypeUse, Datatype>();
  private readonly hasContextualTypes: boolean;

  constructor(
    private readonly grammar: Grammar,
    private readonly terms: Terms,
    private readonly lifter: Lifter,
  ) {
    this.hasContextualTypes = grammar.datatypes.some(dependsOnContext);
  }

  matcher(id: PatternId): ValueMatcher {
    let matcher = this.matchers.get(id);
    if (!matcher) {
      // Most alternatives of a choice are never asked, and their facets are dear to compile.
      let compiled: Test | undefined;
      const test: Test = (text, context) => {
        compiled ??= this.compile(id);
        return compiled(text, context);
      };
      const remembers = !this.hasContextualTypes || !this.needsContext(id);
      matcher = new ValueMatcher(test, remembers, this.shapesOf(id), idTypeAt(this.grammar, id));
      this.matchers.set(id, matcher);
    }
    return matcher;
  }

  datatype(use: DatatypeUse): Datatype {
    return remember(this.datatypes, use, () => createDatatype(use));
  }

  /** What is left of `state` after a text, or after one item of a list. */
  derive(state: Term, text: string, context: ValueContext): Term {
    const matches = ({ patterns: [id] }: Term): boolean =>
      id === undefined || this.matcher(id).allows(text, context);
    return derive(this.terms, state, HOLDS_TEXT | HOLDS_DATUM, 'ordered', matches);
  }

  /** What each item must match, where the content of a list only repeats one choice of values. */
  itemOf(content: PatternId): PatternId | undefined {
    let pattern = patternAt(this.grammar, content);
    if (pattern.kind === 'choice' && pattern.members.length === 2 && pattern.members[1] === EMPTY) {
      pattern = patternAt(this.grammar, pattern.members[0] as PatternId);
    }
    if (pattern.kind !== 'oneOrMore') return undefined;
    const item = this.lifter.term(pattern.content);
    const alternatives = item.kind === 'choice' ? item.parts : [item];
    return alternatives.every(({ kind }) => kind === 'datum') ? pattern.content : undefined;
  }

  private needsContext(id: PatternId): boolean {
    const pattern = patternAt(this.grammar, id);
    const needsIt = (part: PatternId | undefined): boolean =>
      part !== undefined && !this.matcher(part).remembers;
    if ('datatype' in pattern) {
      return (
        dependsOnContext(pattern.datatype) || (pattern.kind === 'data' && needsIt(pattern.except))
      );
    }
    if ('members' in pattern) return pattern.members.some(needsIt);
    return (pattern.kind === 'list' || pattern.kind === 'oneOrMore') && needsIt(pattern.content);
  }

  /** The shapes of which the pattern is sure to take every value. */
  private shapesOf(id: PatternId): Shapes {
    const pattern = patternAt(this.grammar, id);
    switch (pattern.kind) {
      case 'text':
        return NAMES_AND_POINTERS;
      case 'data':
        return pattern.except === undefined ? shapesOfType(pattern.datatype) : NO_SHAPES;
      case 'list': {
        const item = this.itemOf(pattern.content);
        return item === undefined ? NO_SHAPES : this.matcher(item).shapes;
      }
      default:
        return NO_SHAPES;
    }
  }

  private compile(id: PatternId): Test {
    const pattern = patternAt(this.grammar, id);
    switch (pattern.kind) {
      case 'empty':
        return isBlank;
      case 'data': {
        const { allows } = this.datatype(pattern.datatype);
        if (pattern.except === undefined) return allows;
        const except = this.matcher(pattern.except);
        return (text, context) => allows(text, context) && !except.allows(text, context);
      }
      case 'value':
        return this.compileChoice([id]);
      case 'choice':
        return this.compileChoice(pattern.members);
      case 'list':
        return this.compileList(pattern.content);
      default:
        // Section 7.2 leaves only text, and groups and repetitions of it.
        return () => true;
    }
  }

  /** The values of each datatype make one set, however many there are. */
  private compileChoice(members: readonly PatternId[]): Test {
    const keysByDatatype = new Map<Datatype, Set<string | undefined>>();
    const others: ValueMatcher[] = [];
    for (const member of members) {
      const pattern = patternAt(this.grammar, member);
      if (pattern.kind !== 'value') {
        others.push(this.matcher(member));
        continue;
      }
      const { value, uri } = pattern;
      const datatype = this.datatype(pattern.datatype);
      const key =
        uri === undefined
          ? datatype.key(value, { namespaces: PREDECLARED })
          : datatype.key(value.slice(value.indexOf(':') + 1), { namespaces: new Map([['', uri]]) });
      keysByDatatype.set(datatype, (keysByDatatype.get(datatype) ?? new Set()).add(key));
    }
    const enumerations = [...keysByDatatype];
    return (text, context) =>
      enumerations.some(([datatype, keys]) => keys.has(datatype.key(text, context))) ||
      others.some((other) => other.allows(text, context));
  }

  private compileList(content: PatternId): Test {
    const start = this.lifter.term(content);
    const item = this.itemOf(content);
    if (item !== undefined) {
      const matcher = this.matcher(item);
      return (text, context) => {
        const isOneItem = /^[^ \t\r\n]+$/.test(text);
        if (isOneItem) return matcher.allows(text, context);
        const items = tokens(text);
        return items.length > 0
          ? items.every((one) => matcher.allows(one, context))
          : start.nullable;
      };
    }
    return (text, context) =>
      tokens(text).reduce((state, one) => this.derive(state, one, context), start).nullable;
  }
}
