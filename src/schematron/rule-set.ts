import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Trigger } from '../xpath/patterns/triggers.js';
import type { NodeTest } from '../xpath/syntax/expression.js';

/*
 * A Schematron schema with its includes, abstract patterns and abstract rules resolved (ISO
 * 19757-3, 6.2). It is plain JSON. Expressions stay text, and are compiled when they first run.
 */

export interface Let {
  readonly name: string;
  readonly value: string;
}

/** Text, and expressions whose values go between. */
export type Message = readonly (string | { readonly select: string })[];

/** A `diagnostic` or a `property` that an assertion refers to. */
export interface Annex {
  readonly kind: 'diagnostic' | 'property';
  readonly id: string;
  readonly language?: string;
  readonly message: Message;
}

export interface Assertion {
  readonly kind: 'assert' | 'report';
  readonly test: string;
  readonly message: Message;
  readonly id?: string;
  readonly role?: string;
  /** Selects the node to report in place of the context. */
  readonly subject?: string;
  readonly annexes?: readonly Annex[];
}

export interface Rule {
  readonly id?: string;
  readonly context: string;
  readonly variables: readonly Let[];
  readonly assertions: readonly Assertion[];
}

export interface Pattern {
  readonly id?: string;
  /** Selects the addresses of other documents, to check in place of the one in hand. */
  readonly documents?: string;
  readonly variables: readonly Let[];
  readonly rules: readonly Rule[];
}

export interface Phase {
  readonly id: string;
  readonly active: readonly string[];
  readonly variables: readonly Let[];
}

export interface Key {
  readonly name: string;
  readonly match: string;
  readonly use: string;
}

/** An `xsl:function`, as an XPath expression whose value is the function. */
export interface DeclaredFunction {
  readonly name: string;
  readonly arity: number;
  readonly value: string;
}

/** What a schema says. */
export interface Rules {
  readonly namespaces: Readonly<Record<string, string>>;
  /** Whether its query language is XPath 1.0. */
  readonly compatible: boolean;
  readonly baseUrl: string;
  readonly defaultPhase?: string;
  readonly variables: readonly Let[];
  readonly phases: readonly Phase[];
  readonly patterns: readonly Pattern[];
  readonly keys: readonly Key[];
  readonly functions: readonly DeclaredFunction[];
}

/** An expression that cannot be compiled. The rest of the schema still runs. */
export interface Problem {
  /** The id of the pattern that it is in. */
  readonly pattern?: string;
  readonly expression: string;
  /** At its place in the schema. */
  readonly diagnostic: Diagnostic;
}

/** What a schema says, with what analysis has found out about it. */
export interface RuleSet extends Rules {
  /** For each pattern, where it can find something. */
  readonly triggers: readonly (readonly Trigger[])[];
  /** By the number of a pattern, elements of which a document must have one for it to apply. */
  readonly prerequisites: Readonly<Record<number, readonly NodeTest[]>>;
  readonly problems: readonly Problem[];
  /** Whether its findings may change with the date, and so cannot be kept. */
  readonly readsClock: boolean;
}
