/* What a comparison of two grammars reports. It is plain JSON, and reads from the first to the second. */

export type Difference =
  | { readonly kind: 'element'; readonly change: 'added' | 'removed'; readonly element: string }
  | { readonly kind: 'root'; readonly change: 'added' | 'removed'; readonly element: string }
  | (Place & ElementChange)
  /** What no single element shows, such as which definition of a child goes with which attribute. */
  | { readonly kind: 'document'; readonly change: 'added' | 'removed'; readonly example?: string }
  /** The grammars are written differently, and it is not known whether they mean the same. */
  | { readonly kind: 'undecided'; readonly reason: string };

export interface Place {
  readonly element: string;
  /** Where the name has several definitions: the parents in which the change holds. */
  readonly parents?: readonly string[];
}

export type ElementChange =
  | {
      readonly kind: 'attribute';
      readonly change: 'added' | 'removed';
      readonly attribute: string;
      readonly required: boolean;
    }
  | { readonly kind: 'usage'; readonly attribute: string; readonly required: boolean }
  /** Of an attribute, or without one of the element's text. */
  | ({ readonly kind: 'values'; readonly attribute?: string } & ValueChange)
  /** Which attributes may stand together. */
  | ({ readonly kind: 'combination' } & Examples<readonly string[]>)
  | ({ readonly kind: 'content' } & ContentChange);

export interface Examples<Example> {
  /** Allowed by the second grammar only. */
  readonly gained?: Example;
  /** Allowed by the first grammar only. */
  readonly lost?: Example;
  /** Set where a missing example does not show that there is none. */
  readonly undecided?: true;
}

export interface ValueChange extends Examples<string> {
  /** Values and datatypes, in the compact syntax. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

/** An example is the names of the children in order, with `#text` for text. */
export interface ContentChange extends Examples<readonly string[]> {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** Whether the order or number of the children that both allow has changed. */
  readonly rearranged: boolean;
}

export type Restriction =
  | { readonly verdict: 'yes' }
  /** `counterexample` is a document, left out only where the smallest found is vast. */
  | { readonly verdict: 'no'; readonly counterexample?: string }
  | { readonly verdict: 'undecided'; readonly reason: string };

export interface GrammarComparison {
  /** Empty only where both grammars are proved to allow the same documents. */
  readonly differences: readonly Difference[];
  /** Whether every document that the second grammar allows is allowed by the first. */
  readonly restricts: Restriction;
  /** Whether every document that the first grammar allows is allowed by the second. */
  readonly extends: Restriction;
}

export const TEXT_NAME = '#text';

export function missingFrom<Item>(among: Iterable<Item>, items: Iterable<Item>): Item[] {
  const present = new Set(among);
  return [...new Set(items)].filter((item) => !present.has(item));
}
