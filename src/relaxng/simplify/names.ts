import type { NameClass } from '../grammar.js';
import type { NameClassSyntax } from '../syntax.js';

/** RELAX NG spells it without the final slash that Namespaces in XML gives it. */
const XMLNS = 'http://www.w3.org/2000/xmlns';

/** `ns` is the namespace that the file inherits. */
export function resolveNames(syntax: NameClassSyntax, ns: string): NameClass {
  if (syntax.kind === 'name') return { kind: 'name', uri: syntax.uri ?? ns, local: syntax.local };
  if (syntax.kind === 'choice') {
    const members = syntax.members.map((member) => resolveNames(member, ns));
    return members.length === 1 ? (members[0] as NameClass) : { kind: 'choice', members };
  }
  const except = syntax.except && { except: resolveNames(syntax.except, ns) };
  if (syntax.kind === 'anyName') return { kind: 'anyName', ...except };
  return { kind: 'nsName', uri: syntax.uri ?? ns, ...except };
}

/** What section 4.16 has against a name class, if anything. */
export function objectionTo(
  names: NameClass,
  owner: 'element' | 'attribute',
  exceptedFrom?: 'anyName' | 'nsName',
): string | undefined {
  if (names.kind === 'choice') {
    return names.members.map((member) => objectionTo(member, owner, exceptedFrom)).find(Boolean);
  }
  if (owner === 'attribute' && names.kind !== 'anyName') {
    const isDefault = names.kind === 'name' && names.uri === '' && names.local === 'xmlns';
    if (isDefault || names.uri === XMLNS) return 'a namespace declaration is not an attribute';
  }
  if (names.kind === 'name') return undefined;
  if (exceptedFrom === 'nsName' || exceptedFrom === names.kind) {
    return `${names.kind} cannot be an exception to ${exceptedFrom}`;
  }
  return names.except && objectionTo(names.except, owner, names.kind);
}
