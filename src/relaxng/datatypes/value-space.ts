import type { Source } from '../../diagnostics/source.js';
import type { Namespaces } from '../../xml/namespaces.js';

/** Where a value stands. An element of the tree is one. */
export interface ValueContext {
  readonly namespaces: Namespaces;
  /** The document, for its unparsed entities. A value in a grammar has none. */
  readonly source?: Source;
}

/** The values of a type of XML Schema. Which facets it takes follows from which methods it has. */
export interface ValueSpace<Value = unknown> {
  /** What a message calls a value of the type, such as "a positive integer". */
  readonly noun: string;
  /** For integers: the least value, where the type has one. */
  readonly integersFrom?: bigint;
  /** White space is collapsed unless this says otherwise. */
  readonly whiteSpace?: 'preserve' | 'replace';
  /** The form that most values have: what matches it is a value, and has no white space. */
  readonly usualForm?: RegExp;
  parse(text: string, context: ValueContext): Value | undefined;
  /** Equal values, and only they, have equal keys. The default is `String`. */
  key?(value: Value): string;
  /** Negative, zero or positive; `NaN` where the two have no order. */
  compare?(a: Value, b: Value): number;
  length?(value: Value): number;
  /** What `length` counts, in the singular. */
  readonly unit?: string;
  digits?(value: Value): { readonly total: number; readonly fraction: number };
}
