import { Failure } from '../../diagnostics/failure.js';
import { list } from '../../diagnostics/wording.js';
import { groupBy } from '../../maps/remember.js';
import { XML, XSD } from '../../xml/namespaces.js';
import { type Markup, markup, writeXml } from '../../xml/write.js';
import { Spelling } from '../compare/names.js';
import { containsName, hasWildcard } from '../name-class.js';
import type { LoadedGrammar } from '../simplify.js';
import { Prefixes } from '../write/prefixes.js';
import { type ElementEntry, vocabularyOf } from '../write/vocabulary.js';
import { globalAttributes, NamespaceWriter, type Reason } from './declarations.js';

export interface XmlSchema {
  /** The text of each file by name: `<name>.xsd`, then one for each other namespace. */
  readonly files: ReadonlyMap<string, string>;
  /** Where it allows what the grammar does not. The files say so too. */
  readonly loosened: readonly Loosening[];
}

interface Loosening {
  /** The local names of the elements that it concerns, unless it concerns the whole schema. */
  readonly elements: readonly string[];
  readonly message: string;
}

/** An XML Schema 1.0 that accepts every document that the grammar does, and few others. */
export function writeXsd(loaded: LoadedGrammar, name: string): XmlSchema {
  const vocabulary = vocabularyOf(loaded);
  const { home, elements, roots } = vocabulary;
  if (roots.some(hasWildcard)) {
    throw new Failure('XML Schema cannot let a wildcard match the root; name the root elements');
  }
  const globals = globalAttributes(vocabulary);
  const named = [...elements, ...globals.values()];
  const uris = [...new Set([home, ...named.map(({ name }) => name.uri)])];
  const prefixes = new Prefixes(new Map([['xs', XSD]]));
  const fileOf = (uri: string): string =>
    uri === home ? `${name}.xsd` : `${name}.${uri === '' ? 'local' : prefixes.of(uri)}.xsd`;
  const importOf = (uri: string): Markup =>
    markup('xs:import', {
      namespace: uri || undefined,
      schemaLocation: encodeURIComponent(fileOf(uri)),
    });

  const isRoot = ({ name }: ElementEntry): boolean =>
    roots.some((root) => containsName(root, name.uri, name.local));
  const reasons: Reason[] = elements.every(isRoot)
    ? []
    : [{ message: 'any element may be the root' }];
  const files = uris.map((uri) => {
    const writer = new NamespaceWriter(vocabulary, globals, uri, prefixes);
    const declarations = writer.declare();
    reasons.push(...writer.reasons);
    // The first file imports all the others, and they import what they use.
    const imports = (uri === home ? uris : [...writer.used]).filter((other) => other !== uri);
    const bindings = [...writer.used]
      .filter((other) => other !== '' && other !== XML)
      .map((other) => [`xmlns:${prefixes.of(other)}`, other]);
    const attributes = {
      'xmlns:xs': XSD,
      ...Object.fromEntries(bindings),
      targetNamespace: uri || undefined,
      elementFormDefault: 'qualified',
    };
    const schema = markup('xs:schema', attributes, [...imports.map(importOf), ...declarations]);
    return [fileOf(uri), writeXml(schema)] as const;
  });
  return { files: new Map(files), loosened: gather(reasons, new Spelling(home)) };
}

/** Each reason once, with all the elements that it holds for. */
function gather(reasons: readonly Reason[], spelling: Spelling): Loosening[] {
  return [...groupBy(reasons, ({ message }) => message)].map(([reason, group]) => {
    const names = group.flatMap(({ element }) => element ?? []);
    const tags = names.map((name) => `<${spelling.element(name)}>`);
    const message = tags.length > 0 ? `in ${list(tags, 'and', 3)}, ${reason}` : reason;
    return { elements: names.map(({ local }) => local), message };
  });
}
