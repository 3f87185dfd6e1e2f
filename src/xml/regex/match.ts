import { parseRegex, type Regex } from './parse.js';

/*
 * XML Schema's patterns, matched in time linear in the text: values come from untrusted documents,
 * and a pattern as plain as `(\p{L}|\p{N})*` or `[0-9]+(\.?[0-9]*)?` can keep a backtracking engine
 * busy for minutes. The automaton is built as far as it is used, from Antimirov's derivatives.
 */

/** What is left to match: `regex`, then `rest`. Equal lists are one object. */
interface Remainder {
  readonly id: number;
  readonly regex: Regex;
  readonly rest: Remainder | undefined;
}

interface State {
  readonly remainders: readonly (Remainder | undefined)[];
  readonly accepts: boolean;
  readonly next: Map<number, State>;
}

/** An automaton that has grown past this many steps is built afresh, to bound its memory. */
const MAX_STEPS = 20_000;

/** A test of whole strings. Throws a `Failure` that says what is wrong with the pattern. */
export function compileXsdPattern(pattern: string): (text: string) => boolean {
  const regex = parseRegex(pattern, 'xsd');
  let automaton: Automaton | undefined;
  return (text) => {
    automaton ??= new Automaton();
    let state = automaton.start(regex);
    for (let i = 0; i < text.length && state.remainders.length > 0; i++) {
      const code = text.codePointAt(i) as number;
      if (code > 0xffff) i++;
      if (automaton.steps > MAX_STEPS) automaton = automaton.successor();
      state = state.next.get(code) ?? automaton.step(state, code);
    }
    return state.accepts;
  };
}

class Automaton {
  steps = 0;
  private initial: State | undefined;
  private readonly states = new Map<string, State>();
  private readonly remainders = new Map<string, Remainder>();

  /** The numbering outlives an automaton, since a match under way holds the old one's lists. */
  constructor(
    private readonly numbers = new Map<Regex, number>(),
    private nextId = 1,
  ) {}

  successor(): Automaton {
    return new Automaton(this.numbers, this.nextId);
  }

  start(regex: Regex): State {
    this.initial ??= this.state(new Set([this.prepend(regex, undefined)]));
    return this.initial;
  }

  step(from: State, code: number): State {
    const character = String.fromCodePoint(code);
    const found = new Set<Remainder | undefined>();
    for (let remainder of from.remainders) {
      while (remainder) {
        this.derive(remainder.regex, character, remainder.rest, found);
        remainder = isNullable(remainder.regex) ? remainder.rest : undefined;
      }
    }
    const to = this.state(found);
    from.next.set(code, to);
    this.steps++;
    return to;
  }

  /** Adds what is left after `regex` has taken the character. */
  private derive(
    regex: Regex,
    character: string,
    rest: Remainder | undefined,
    found: Set<Remainder | undefined>,
  ): void {
    if (regex.kind === 'characters') {
      if (classOf(regex.source).test(character)) found.add(rest);
    } else if (regex.kind === 'dot') {
      if (character !== '\n' && character !== '\r') found.add(rest);
    } else if (regex.kind === 'group') {
      this.derive(regex.body, character, rest, found);
    } else if (regex.kind === 'choice') {
      for (const item of regex.items) this.derive(item, character, rest, found);
    } else if (regex.kind === 'sequence') {
      let remainder = regex.items.reduceRight((after, item) => this.prepend(item, after), rest);
      for (const item of regex.items) {
        remainder = remainder?.rest;
        this.derive(item, character, remainder, found);
        if (!isNullable(item)) break;
      }
    } else if (regex.kind === 'repeat' && regex.max > 0) {
      const fewer = { ...regex, min: Math.max(regex.min - 1, 0), max: regex.max - 1 };
      this.derive(regex.body, character, fewer.max > 0 ? this.prepend(fewer, rest) : rest, found);
    }
  }

  private prepend(regex: Regex, rest: Remainder | undefined): Remainder {
    const head =
      regex.kind === 'repeat'
        ? `${this.numberOf(regex.body)}{${regex.min},${regex.max}}`
        : this.numberOf(regex);
    const key = `${head} ${rest?.id}`;
    let remainder = this.remainders.get(key);
    if (!remainder) {
      remainder = { id: this.nextId++, regex, rest };
      this.remainders.set(key, remainder);
    }
    return remainder;
  }

  private numberOf(regex: Regex): number {
    if (!this.numbers.has(regex)) this.numbers.set(regex, this.numbers.size);
    return this.numbers.get(regex) as number;
  }

  private state(found: ReadonlySet<Remainder | undefined>): State {
    const remainders = [...found];
    const key = remainders
      .map((remainder) => remainder?.id ?? 0)
      .sort()
      .join();
    let state = this.states.get(key);
    if (!state) {
      state = { remainders, accepts: remainders.some(canEnd), next: new Map() };
      this.states.set(key, state);
    }
    return state;
  }
}

function canEnd(remainder: Remainder | undefined): boolean {
  for (let left = remainder; left; left = left.rest) {
    if (!isNullable(left.regex)) return false;
  }
  return true;
}

function isNullable(regex: Regex): boolean {
  switch (regex.kind) {
    case 'sequence':
      return regex.items.every(isNullable);
    case 'choice':
      return regex.items.some(isNullable);
    case 'group':
      return isNullable(regex.body);
    case 'repeat':
      return regex.min === 0 || isNullable(regex.body);
    default:
      return false;
  }
}

const classes = new Map<string, RegExp>();

function classOf(source: string): RegExp {
  let native = classes.get(source);
  if (!native) {
    native = new RegExp(source, 'u');
    classes.set(source, native);
  }
  return native;
}
