import type { NameClassSyntax } from '../syntax.js';
import { type AnnotationReader, annotate } from './annotations.js';
import type { Cursor } from './cursor.js';
import { type Declarations, localPart, lookUp } from './declarations.js';
import { syntaxError } from './error.js';

export interface Context {
  readonly cursor: Cursor;
  readonly declarations: Declarations;
  readonly annotations: AnnotationReader;
}

/** `implied` is the namespace of a name without a prefix. */
export function readNameClass(context: Context, implied: string | undefined): NameClassSyntax {
  const { cursor, annotations } = context;
  const start = cursor.peek();
  const simple = (): NameClassSyntax => readSimple(context, implied);
  const leading = annotations.leading();
  const isBare = !cursor.sees('(');
  const first = annotate(simple(), leading);

  if (isBare && (first.kind === 'anyName' || first.kind === 'nsName') && cursor.accept('-')) {
    const exceptLeading = annotations.leading();
    const except = annotate(simple(), exceptLeading);
    const name = annotations.following({ ...first, except });
    if (cursor.sees('|') || cursor.sees('-')) {
      throw syntaxError(cursor.peek(), 'put parentheses around the names that "-" applies to');
    }
    return name;
  }

  const members = [annotations.following(first)];
  while (cursor.accept('|')) members.push(annotations.around(simple));
  if (members.length === 1) return members[0] as NameClassSyntax;
  return { kind: 'choice', members, span: cursor.since(start) };
}

function readSimple(context: Context, implied: string | undefined): NameClassSyntax {
  const { cursor, declarations } = context;
  if (cursor.sees('(')) return cursor.within('(', () => readNameClass(context, implied));
  const span = cursor.peek();
  if (cursor.accept('*')) return { kind: 'anyName', span };
  if (span.kind !== 'wildcard' && !cursor.seesName()) throw cursor.unexpected('a name or "*"');
  cursor.next();
  const hasPrefix = span.kind === 'wildcard' || span.kind === 'prefixed';
  const uri = hasPrefix ? lookUp(declarations.prefixes, span, 'namespace') : implied;
  if (span.kind === 'wildcard') return { kind: 'nsName', uri, span };
  return { kind: 'name', uri, local: localPart(span), span };
}
