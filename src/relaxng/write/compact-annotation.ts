import { SCHEMATRON } from '../../xml/namespaces.js';
import { isBlank } from '../../xml/parse/characters.js';
import { type Content, toMarkup } from '../../xml/write.js';
import { KEYWORDS } from '../compact/keywords.js';
import type { Annotation } from '../syntax.js';
import { block, literal, spread } from './compact-text.js';
import type { Prefixes } from './prefixes.js';

/** The Schematron elements between whose children white space says nothing. */
const ELEMENTS_ONLY = ['schema', 'phase', 'pattern', 'rule', 'diagnostics', 'properties'];
/** Those whose text is shown with its white space collapsed. */
const MESSAGES = ['assert', 'report', 'diagnostic'];

export function identifier(name: string): string {
  return KEYWORDS.has(name) ? `\\${name}` : name;
}

/** `scope` has the namespaces that new markup may use without declaring them. */
export function writeAnnotation(
  annotation: Annotation,
  prefixes: Prefixes,
  outer: ReadonlyMap<string, string>,
): string {
  const element = annotation.kind === 'element' ? toMarkup(annotation, new Map()) : annotation;
  const scope = new Map(outer);
  const attributes: [string, string][] = [];
  for (const [name, value] of Object.entries(element.attributes)) {
    if (value === undefined) continue;
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) {
      attributes.push([name, String(value)]);
      continue;
    }
    const prefix = name.slice('xmlns:'.length);
    scope.set(prefix, String(value));
    // Expressions in attribute values may use a prefix that no name does.
    if (prefix && value) prefixes.bind(prefix, String(value));
  }

  const resolve = (name: string, implied: string): { uri: string; local: string } => {
    const colon = name.indexOf(':');
    const uri = colon < 0 ? implied : (scope.get(name.slice(0, colon)) ?? '');
    return { uri, local: name.slice(colon + 1) };
  };
  const spell = ({ uri, local }: { uri: string; local: string }): string =>
    uri === '' ? identifier(local) : `${prefixes.of(uri)}:${local}`;

  const name = resolve(element.name, scope.get('') ?? '');
  const dropsSpace = name.uri === SCHEMATRON && ELEMENTS_ONLY.includes(name.local);
  const isMessage = name.uri === SCHEMATRON && MESSAGES.includes(name.local);
  const writeChild = (child: Content): string[] => {
    if (typeof child === 'string') {
      if (dropsSpace && isBlank(child)) return [];
      return [literal(isMessage ? child.replace(/[ \t\r\n]+/g, ' ') : child)];
    }
    if (child.kind === 'text') return writeChild(child.value);
    const isElement = child.kind === 'element' || child.kind === 'markup';
    return isElement ? [writeAnnotation(child, prefixes, scope)] : [];
  };
  const parts = [
    ...attributes.map(([key, value]) => `${spell(resolve(key, ''))} = ${literal(value)}`),
    ...element.children.flatMap(writeChild),
  ];
  return block(`${spell(name)} [`, spread(parts), ']');
}
