import { didYouMean } from '../../diagnostics/suggest.js';
import { XML, XMLNS, XSD } from '../../xml/namespaces.js';
import { normalizeSpace } from '../../xml/navigate.js';
import { XPathError } from '../error.js';
import type { Definition } from '../functions/definition.js';
import type { Variable } from './expression.js';

export const FUNCTIONS = 'http://www.w3.org/2005/xpath-functions';

/** The prefixes that every expression may use without declaring them. */
const STANDARD_PREFIXES: Readonly<Record<string, string>> = {
  xml: XML,
  xs: XSD,
  fn: FUNCTIONS,
  math: `${FUNCTIONS}/math`,
  map: `${FUNCTIONS}/map`,
  array: `${FUNCTIONS}/array`,
};

/** What the host says that an expression's names mean. Its own names are `Q{uri}local`. */
export interface StaticContext {
  readonly namespaces: Readonly<Record<string, string>>;
  /** XPath 1.0 compatibility mode. */
  readonly compatible?: boolean;
  /** What a relative address in `doc()` starts from. */
  readonly baseUrl?: string;
  readonly variables?: ReadonlyMap<string, Variable>;
  /** By name and arity, as in `Q{uri}local#2`. */
  readonly functions?: ReadonlyMap<string, Definition>;
}

export function uriOfPrefix(
  prefix: string,
  namespaces: StaticContext['namespaces'],
): string | undefined {
  const known = Object.hasOwn(namespaces, prefix) ? namespaces : STANDARD_PREFIXES;
  return Object.hasOwn(known, prefix) ? known[prefix] : undefined;
}

/** A part is `undefined` where it is a wildcard. */
export function resolveName(
  written: string,
  namespaces: StaticContext['namespaces'],
  defaultUri = '',
): { uri: string | undefined; local: string | undefined } {
  const end = written.startsWith('Q{') ? written.indexOf('}') : -1;
  const colon = end < 0 ? written.indexOf(':') : -1;
  const braced = end < 0 ? undefined : written.slice(2, end);
  const prefix = colon > 0 ? written.slice(0, colon) : undefined;
  const name = written.slice(prefix === undefined ? end + 1 : colon + 1);
  const local = name === '*' ? undefined : name;
  if (braced?.trim() === XMLNS)
    throw new XPathError('XQST0070', 'declarations of namespaces are not nodes, and have no names');
  if (prefix === undefined)
    return { uri: (braced && normalizeSpace(braced)) ?? (local && defaultUri), local };
  if (prefix === '*') return { uri: undefined, local };
  const uri = uriOfPrefix(prefix, namespaces);
  if (uri !== undefined) return { uri, local };
  const cure = didYouMean(prefix, Object.keys(namespaces)) || '; declare it with sch:ns';
  throw new XPathError('XPST0081', `the prefix "${prefix}" is not declared${cure}`);
}

/** `Q{uri}local`. */
export function expandName(
  written: string,
  namespaces: StaticContext['namespaces'],
  defaultUri = '',
): string {
  const { uri = '*', local = '*' } = resolveName(written, namespaces, defaultUri);
  return `Q{${uri}}${local}`;
}
