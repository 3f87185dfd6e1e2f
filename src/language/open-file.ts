import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { TEI } from '../xml/namespaces.js';
import { parseTolerantly } from '../xml/read.js';
import type { Document } from '../xml/tree.js';

/** One version of a text in an editor. It is parsed at most once, for all features. */
export class OpenFile {
  #parsed: { document: Document | undefined; diagnostics: readonly Diagnostic[] } | undefined;
  #earlier: Document | undefined;

  constructor(
    readonly source: Source,
    readonly isBach: boolean,
    previous?: OpenFile,
  ) {
    this.#earlier = previous && (previous.#parsed?.document ?? previous.#earlier);
  }

  /** As it is written, with its includes unresolved. Where it is malformed, the likeliest tree. */
  get document(): Document | undefined {
    return this.#parse().document;
  }

  get syntaxErrors(): readonly Diagnostic[] {
    return this.#parse().diagnostics;
  }

  /** This version's tree if that is at hand, or else the last one's, which costs no parse. */
  get recentDocument(): Document | undefined {
    return this.#parsed?.document ?? this.#earlier ?? this.document;
  }

  get isOdd(): boolean {
    return this.recentDocument?.root.name.uri === TEI;
  }

  #parse(): { document: Document | undefined; diagnostics: readonly Diagnostic[] } {
    this.#parsed ??= this.isBach
      ? { document: undefined, diagnostics: [] }
      : parseTolerantly(this.source);
    if (this.#parsed.document) this.#earlier = undefined;
    return this.#parsed;
  }
}
