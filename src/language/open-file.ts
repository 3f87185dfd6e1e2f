import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { TEI } from '../xml/namespaces.js';
import { parseTolerantly } from '../xml/read.js';
import { markAsEdited, revise } from '../xml/revise.js';
import type { Document } from '../xml/tree.js';

interface Parsed {
  readonly document: Document | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** One version of a text in an editor. It is parsed at most once, for all features. */
export class OpenFile {
  #parsed: Parsed | undefined;
  #earlier: Document | undefined;
  /** The tree of the latest version that was parsed and well-formed, which the next builds on. */
  #sound: Document | undefined;

  constructor(
    readonly source: Source,
    readonly isBach: boolean,
    previous?: OpenFile,
  ) {
    this.#earlier = previous && (previous.#parsed?.document ?? previous.#earlier);
    if (previous) this.#sound = previous.#sound;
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

  #parse(): Parsed {
    this.#parsed ??= this.isBach ? { document: undefined, diagnostics: [] } : this.#parseXml();
    if (this.#parsed.document) this.#earlier = undefined;
    return this.#parsed;
  }

  #parseXml(): Parsed {
    const revised = this.#sound && revise(this.#sound, this.source);
    const parsed = revised ? { document: revised, diagnostics: [] } : parseTolerantly(this.source);
    if (parsed.document && parsed.diagnostics.length === 0) {
      if (!revised) markAsEdited(parsed.document);
      this.#sound = parsed.document;
    }
    return parsed;
  }
}
