import { didYouMean } from '../../diagnostics/suggest.js';
import { type Namespaces, XML, XSD_DATATYPES } from '../../xml/namespaces.js';
import type { Cursor } from './cursor.js';
import { syntaxError } from './error.js';
import type { Token } from './lexer.js';

/** What the head of a file declares. A namespace that is `undefined` is inherited. */
export interface Declarations {
  readonly prefixes: ReadonlyMap<string, string | undefined>;
  readonly libraries: ReadonlyMap<string, string>;
  readonly defaultNamespace: string | undefined;
  /** The prefixes that are not inherited, with no default namespace: the scope of annotations. */
  readonly namespaces: Namespaces;
}

export function readDeclarations(cursor: Cursor): Declarations {
  const prefixes = new Map<string, string | undefined>();
  const libraries = new Map<string, string>();
  for (;;) {
    if (cursor.accept('datatypes')) readLibrary(cursor, libraries);
    else if (cursor.sees('default') || cursor.sees('namespace')) readNamespace(cursor, prefixes);
    else break;
  }
  const defaultNamespace = prefixes.get('');
  prefixes.set('xml', XML).delete('');
  libraries.set('xsd', XSD_DATATYPES);
  const namespaces = new Map([['', '']]);
  for (const [prefix, uri] of prefixes) {
    if (uri) namespaces.set(prefix, uri);
  }
  return { prefixes, libraries, defaultNamespace, namespaces };
}

function readNamespace(cursor: Cursor, prefixes: Map<string, string | undefined>): void {
  const first = cursor.peek();
  const declared = cursor.accept('default') ? [''] : [];
  cursor.expect('namespace');
  if (declared.length === 0 || !cursor.sees('=')) declared.push(cursor.word('a prefix').text);
  cursor.expect('=');
  const uri = cursor.accept('inherit') ? undefined : cursor.literal().text;
  const span = cursor.since(first);
  for (const prefix of declared) {
    if (prefixes.has(prefix)) {
      const what = prefix ? `the prefix "${prefix}"` : 'the default namespace';
      throw syntaxError(span, `${what} is declared twice`);
    }
    if (prefix === 'xmlns') throw syntaxError(span, 'the prefix "xmlns" cannot be declared');
    if (prefix !== '' && (prefix === 'xml') !== (uri === XML)) {
      throw syntaxError(span, `the prefix "xml" and the namespace ${XML} go only with each other`);
    }
    prefixes.set(prefix, uri);
  }
}

function readLibrary(cursor: Cursor, libraries: Map<string, string>): void {
  const prefix = cursor.word('a prefix');
  cursor.expect('=');
  const uri = cursor.literal();
  if (libraries.has(prefix.text)) {
    throw syntaxError(prefix, `the datatypes prefix "${prefix.text}" is declared twice`);
  }
  if (prefix.text === 'xsd' && uri.text !== XSD_DATATYPES) {
    throw syntaxError(uri, `the datatypes prefix "xsd" can only stand for ${XSD_DATATYPES}`);
  }
  if (uri.text !== '' && !/^[A-Za-z][A-Za-z0-9+.-]*:[^#]+$/.test(uri.text)) {
    throw syntaxError(uri, 'a datatype library is named by an absolute URI without a fragment');
  }
  libraries.set(prefix.text, uri.text);
}

/** What the prefix of a token stands for; `keyword` is the one that would declare it. */
export function lookUp<Uri>(
  bindings: ReadonlyMap<string, Uri>,
  token: Token,
  keyword: 'namespace' | 'datatypes',
): Uri {
  const [prefix = ''] = token.text.split(':');
  if (bindings.has(prefix)) return bindings.get(prefix) as Uri;
  const cure = didYouMean(prefix, bindings.keys()) || `; add ${keyword} ${prefix} = "…" at the top`;
  throw syntaxError(token, `the prefix "${prefix}" is not declared${cure}`);
}

export function localPart({ text }: Token): string {
  return text.slice(text.indexOf(':') + 1);
}
