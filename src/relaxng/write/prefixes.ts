import { MEI, type Namespaces, SCHEMATRON, SVG, TEI, XLINK, XML } from '../../xml/namespaces.js';

export const CUSTOMARY_PREFIXES: ReadonlyMap<string, string> = new Map([
  [MEI, 'mei'],
  [SCHEMATRON, 'sch'],
  [SVG, 'svg'],
  [TEI, 'tei'],
  [XLINK, 'xlink'],
  [XML, 'xml'],
]);

/** The prefixes of a file that is being written: the author's, and more as they are needed. */
export class Prefixes {
  readonly #uris = new Map<string, string>([['xml', XML]]);
  readonly #prefixes = new Map<string, string>([[XML, 'xml']]);

  constructor(given: Namespaces = new Map()) {
    for (const [prefix, uri] of given) {
      if (prefix !== '' && uri !== '') this.bind(prefix, uri);
    }
  }

  /** Whether `prefix` now stands for `uri`; it does not where it was taken. */
  bind(prefix: string, uri: string): boolean {
    if (!this.#uris.has(prefix)) {
      this.#uris.set(prefix, uri);
      if (!this.#prefixes.has(uri)) this.#prefixes.set(uri, prefix);
    }
    return this.#uris.get(prefix) === uri;
  }

  of(uri: string, wish = CUSTOMARY_PREFIXES.get(uri) ?? 'ns'): string {
    const known = this.#prefixes.get(uri);
    if (known !== undefined) return known;
    let prefix = wish;
    for (let n = 2; !this.bind(prefix, uri); n++) prefix = `${wish}${n}`;
    return prefix;
  }

  /** Each prefix with its namespace, in alphabetical order, without `xml`. */
  declarations(): [prefix: string, uri: string][] {
    const declared = [...this.#uris].filter(([prefix]) => prefix !== 'xml');
    return declared.sort(([a], [b]) => (a < b ? -1 : 1));
  }
}
