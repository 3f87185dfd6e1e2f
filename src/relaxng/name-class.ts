import { list } from '../diagnostics/wording.js';
import { XLINK, XML } from '../xml/namespaces.js';
import type { ExpandedName, NameClass, NamedPattern } from './grammar.js';

export function containsName(names: NameClass, uri: string, local: string): boolean {
  switch (names.kind) {
    case 'name':
      return names.local === local && names.uri === uri;
    case 'choice':
      return names.members.some((member) => containsName(member, uri, local));
    default:
      if (names.kind === 'nsName' && names.uri !== uri) return false;
      return !names.except || !containsName(names.except, uri, local);
  }
}

/** The names that a class spells out, leaving its wildcards aside. */
export function listedNames(names: NameClass): ExpandedName[] {
  if (names.kind === 'name') return [names];
  return names.kind === 'choice' ? names.members.flatMap(listedNames) : [];
}

/** Whether the class holds infinitely many names. */
export function hasWildcard(names: NameClass): boolean {
  return names.kind === 'choice' ? names.members.some(hasWildcard) : names.kind !== 'name';
}

/** No document can use it as a namespace or a local name, so it stands for "any other". */
const UNSPELLABLE = '\0';

/** Two classes share a name if and only if they share one of the names that represent them. */
export function overlaps(a: NameClass, b: NameClass): boolean {
  return [...representatives(a), ...representatives(b)].some(
    ({ uri, local }) => containsName(a, uri, local) && containsName(b, uri, local),
  );
}

function representatives(names: NameClass): ExpandedName[] {
  if (names.kind === 'name') return [names];
  if (names.kind === 'choice') return names.members.flatMap(representatives);
  const uri = names.kind === 'nsName' ? names.uri : UNSPELLABLE;
  const excepted = names.except ? representatives(names.except) : [];
  return [{ kind: 'name', uri, local: UNSPELLABLE }, ...excepted];
}

/** An attribute's name as people write it, with the usual prefix of its namespace. */
export function customaryName({ uri, local }: ExpandedName): string {
  if (uri === XML) return `xml:${local}`;
  return uri === XLINK ? `xlink:${local}` : local;
}

/** What must follow a customary name for a reader to know the attribute. Mostly that is nothing. */
export function namespaceNote({ uri }: ExpandedName): string {
  return uri === '' || uri === XML || uri === XLINK ? '' : ` in the namespace ${uri}`;
}

/** For a message: `<note>`, `@xml:id`, "any element". */
export function describeNames({ kind, name }: Pick<NamedPattern, 'kind' | 'name'>): string {
  switch (name.kind) {
    case 'name':
      return kind === 'element'
        ? `<${name.local}>`
        : `@${customaryName(name)}${namespaceNote(name)}`;
    case 'choice':
      return list(name.members.map((member) => describeNames({ kind, name: member })));
    case 'nsName':
      return `any ${kind} in ${name.uri === '' ? 'no namespace' : name.uri}`;
    default:
      return name.except ? `an ${kind} of another vocabulary` : `any ${kind}`;
  }
}
