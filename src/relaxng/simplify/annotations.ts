import type { Annotation, Component, PatternSyntax } from '../syntax.js';

/** The foreign elements of one file, in the order in which they are written. */
export function annotationsIn(root: PatternSyntax): Annotation[] {
  const found: Annotation[] = [];
  const visit = (node: PatternSyntax | Component): void => {
    if (node.annotations) for (const annotation of node.annotations) found.push(annotation);
    // The commonest by far, and it holds nothing.
    if (node.kind === 'ref') return;
    if ('content' in node) visit(node.content);
    else if ('members' in node) node.members.forEach(visit);
    else if ('components' in node) node.components.forEach(visit);
    else if (node.kind === 'data' && node.except) visit(node.except);
  };
  visit(root);
  // The walk meets a parent's annotations before its children's, wherever they stand.
  return found.sort((a, b) =>
    a.kind === 'element' && b.kind === 'element' ? a.order - b.order : 0,
  );
}
