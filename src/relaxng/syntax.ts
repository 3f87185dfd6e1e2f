import type { Span } from '../diagnostics/source.js';
import type { Namespaces } from '../xml/namespaces.js';
import type { Element } from '../xml/tree.js';
import type { Markup } from '../xml/write.js';

/*
 * A grammar as its author wrote it (RELAX NG, section 3), whichever syntax it came in. The readers
 * and the ODD compiler produce it; the writers and the simplifier consume it.
 *
 * Prefixes, `ns`, `datatypeLibrary` and `xml:base` are already resolved. A `uri` or `ns` that is
 * `undefined` is inherited from whatever includes the file, and is empty at the top.
 */

/** A foreign element, such as an embedded Schematron pattern. */
export type Annotation = Element | Markup;

export interface Annotated {
  readonly span?: Span;
  /** The text of `a:documentation`. */
  readonly documentation?: string;
  /** The value of `a:defaultValue`, on an attribute. */
  readonly defaultValue?: string;
  readonly annotations?: readonly Annotation[];
}

export type NameClassSyntax = Annotated &
  (
    | { readonly kind: 'name'; readonly uri: string | undefined; readonly local: string }
    | { readonly kind: 'anyName'; readonly except?: NameClassSyntax }
    | {
        readonly kind: 'nsName';
        readonly uri: string | undefined;
        readonly except?: NameClassSyntax;
      }
    | { readonly kind: 'choice'; readonly members: readonly NameClassSyntax[] }
  );

export interface Parameter {
  readonly name: string;
  readonly value: string;
}

export type PatternSyntax = Annotated &
  (
    | {
        readonly kind: 'element' | 'attribute';
        readonly name: NameClassSyntax;
        readonly content: PatternSyntax;
      }
    | {
        readonly kind: 'group' | 'interleave' | 'choice';
        readonly members: readonly PatternSyntax[];
      }
    | {
        readonly kind: 'optional' | 'zeroOrMore' | 'oneOrMore' | 'list' | 'mixed';
        readonly content: PatternSyntax;
      }
    | { readonly kind: 'ref' | 'parentRef'; readonly name: string }
    | { readonly kind: 'empty' | 'text' | 'notAllowed' }
    | {
        readonly kind: 'value';
        readonly library: string;
        readonly type: string;
        readonly value: string;
        /** For a QName: the prefixes in scope, and the namespace of an unprefixed name. */
        readonly namespaces?: Namespaces;
        readonly ns?: string;
      }
    | {
        readonly kind: 'data';
        readonly library: string;
        readonly type: string;
        readonly parameters: readonly Parameter[];
        readonly except?: PatternSyntax;
      }
    | { readonly kind: 'externalRef'; readonly url: string; readonly ns?: string }
    | { readonly kind: 'grammar'; readonly components: readonly Component[] }
  );

export type Combine = 'choice' | 'interleave';

export type Component = Annotated &
  (
    | { readonly kind: 'start'; readonly combine?: Combine; readonly content: PatternSyntax }
    | {
        readonly kind: 'define';
        readonly name: string;
        readonly combine?: Combine;
        readonly content: PatternSyntax;
      }
    | { readonly kind: 'div'; readonly components: readonly Component[] }
    | {
        readonly kind: 'include';
        readonly url: string;
        readonly ns?: string;
        readonly components: readonly Component[];
      }
  );

/** One file of a grammar. */
export interface SchemaSyntax {
  readonly pattern: PatternSyntax;
  /** The prefixes that a writer should use; `''` names the default namespace of elements. */
  readonly namespaces: Namespaces;
}
