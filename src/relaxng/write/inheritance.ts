import type { Component, NameClassSyntax, PatternSyntax, SchemaSyntax } from '../syntax.js';

/**
 * The default namespace to declare. There is none where any part of the file takes its namespace
 * from whatever includes it, since a declaration would cut that part off.
 */
export function defaultNamespace(syntax: SchemaSyntax): string | undefined {
  return inherits(syntax.pattern) ? undefined : syntax.namespaces.get('') || undefined;
}

function inherits(node: PatternSyntax | Component | NameClassSyntax | undefined): boolean {
  if (node === undefined) return false;
  switch (node.kind) {
    case 'name':
      return node.uri === undefined;
    case 'nsName':
      return node.uri === undefined || inherits(node.except);
    case 'anyName':
    case 'data':
      return inherits(node.except);
    case 'element':
    case 'attribute':
      return inherits(node.name) || inherits(node.content);
    case 'value':
      return node.type === 'QName' && node.ns === undefined;
    case 'externalRef':
      return node.ns === undefined;
    case 'include':
      return node.ns === undefined || node.components.some(inherits);
    case 'grammar':
    case 'div':
      return node.components.some(inherits);
    case 'group':
    case 'interleave':
    case 'choice':
      return node.members.some(inherits);
    default:
      return 'content' in node && inherits(node.content);
  }
}
