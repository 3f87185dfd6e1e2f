import { Failure } from '../../diagnostics/failure.js';
import type { Source } from '../../diagnostics/source.js';
import { resolveUrl } from '../../xml/resources.js';
import type { Element } from '../../xml/tree.js';
import type { Annotated, Component, Parameter, PatternSyntax, SchemaSyntax } from '../syntax.js';
import { AnnotationReader, annotate, fromElements } from './annotations.js';
import { Cursor } from './cursor.js';
import { localPart, lookUp, readDeclarations } from './declarations.js';
import { syntaxError } from './error.js';
import { type Token, tokenize } from './lexer.js';
import { type Context, readNameClass } from './name-class.js';

/* The compact syntax, by recursive descent over appendix A of its specification. */

const CONNECTORS = [
  [',', 'group'],
  ['|', 'choice'],
  ['&', 'interleave'],
] as const;
const REPETITIONS = [
  ['?', 'optional'],
  ['*', 'zeroOrMore'],
  ['+', 'oneOrMore'],
] as const;
const ASSIGNMENTS = [
  ['=', undefined],
  ['|=', 'choice'],
  ['&=', 'interleave'],
] as const;

type Contents = Annotated & { readonly components: readonly Component[] };

/** One file in the compact syntax. Throws a `Failure` at the first error. */
export function readCompact(source: Source): SchemaSyntax {
  const cursor = new Cursor(tokenize(source));
  const declarations = readDeclarations(cursor);
  const context = { cursor, declarations, annotations: new AnnotationReader(cursor, declarations) };
  const pattern = startsGrammar(cursor) ? readTopGrammar(context) : readTopPattern(context);
  context.annotations.finish();
  const namespaces = new Map(declarations.namespaces).set('', declarations.defaultNamespace ?? '');
  return { pattern, namespaces };
}

/** Whether definitions come next, past any annotations, rather than one pattern. */
function startsGrammar(cursor: Cursor): boolean {
  let ahead = 0;
  while (cursor.peek(ahead).kind === 'documentation') ahead++;
  if (cursor.sees('[', ahead)) {
    let depth = 0;
    do {
      if (cursor.sees('[', ahead)) depth++;
      if (cursor.sees(']', ahead)) depth--;
      ahead++;
    } while (depth > 0 && cursor.peek(ahead).kind !== 'end');
  }
  return (
    cursor.peek(ahead).kind === 'end' ||
    ['start', 'div', 'include'].some((keyword) => cursor.sees(keyword, ahead)) ||
    ASSIGNMENTS.some(([symbol]) => cursor.sees(symbol, ahead + 1)) ||
    startsAnnotationElement(cursor, ahead)
  );
}

function startsAnnotationElement(cursor: Cursor, ahead = 0): boolean {
  const { kind } = cursor.peek(ahead);
  return (kind === 'identifier' || kind === 'prefixed') && cursor.sees('[', ahead + 1);
}

function readTopGrammar(context: Context): PatternSyntax {
  const { cursor } = context;
  const span = cursor.peek();
  const contents = readContents(context, false);
  if (cursor.peek().kind !== 'end') throw cursor.unexpected('a definition');
  return { kind: 'grammar', ...contents, span };
}

function readTopPattern(context: Context): PatternSyntax {
  const { cursor } = context;
  const first = cursor.peek();
  const pattern = readPattern(context);
  if (cursor.peek().kind !== 'end') throw cursor.unexpected('the end of the file');
  // In the XML syntax these annotations would be siblings of the root element.
  const { span = first, annotations = [], documentation } = pattern;
  const follows = annotations.some((element) => (element as Element).start >= span.end);
  if (follows || (pattern.kind === 'value' && (documentation || annotations.length > 0))) {
    throw syntaxError(span, 'this annotation has nothing to stand in; put "start =" before it all');
  }
  return pattern;
}

function readContents(context: Context, inInclude: boolean): Contents {
  const { cursor, annotations } = context;
  const components: Component[] = [];
  const elements: Element[] = [];
  while (!cursor.sees('}') && cursor.peek().kind !== 'end') {
    if (startsAnnotationElement(cursor)) {
      elements.push(annotations.element());
    } else {
      const leading = annotations.leading();
      components.push(annotate(readComponent(context, inInclude), leading));
    }
  }
  return { components, ...fromElements(elements) };
}

function readComponent(context: Context, inInclude: boolean): Component {
  const { cursor } = context;
  const span = cursor.peek();
  const assignment = ASSIGNMENTS.find(([symbol]) => cursor.sees(symbol, 1));
  if (assignment && span.kind === 'keyword' && span.text !== 'start') throw keywordAsName(span);
  if (cursor.accept('div')) {
    return { kind: 'div', ...cursor.within('{', () => readContents(context, inInclude)), span };
  }
  if (cursor.accept('include')) {
    if (inInclude) throw syntaxError(span, 'an include cannot stand inside another');
    const reference = readReference(context);
    const overrides = cursor.sees('{') && cursor.within('{', () => readContents(context, true));
    return { kind: 'include', components: [], ...overrides, ...reference };
  }

  if (span.kind !== 'identifier' && !cursor.sees('start')) {
    throw cursor.unexpected('a definition, or ",", "|" or "&" to go on with the last one');
  }
  cursor.next();
  if (!assignment) {
    throw syntaxError(span, `"${span.text}" needs "=" after it, or ",", "|" or "&" before it`);
  }
  cursor.next();
  const [, combine] = assignment;
  const definition = { ...(combine && { combine }), content: readPattern(context), span };
  if (span.kind === 'keyword') return { kind: 'start', ...definition };
  return { kind: 'define', name: span.text, ...definition };
}

function keywordAsName(token: Token): Failure {
  const { text } = token;
  return syntaxError(token, `"${text}" is a keyword; as the name of a definition write \\${text}`);
}

/** The address after `include` or `external`, and the namespace that the file will inherit. */
function readReference(context: Context): Annotated & { url: string; ns: string | undefined } {
  const { cursor, declarations } = context;
  const span = cursor.literal();
  let ns = declarations.defaultNamespace;
  if (cursor.accept('inherit')) {
    cursor.expect('=');
    ns = lookUp(declarations.prefixes, cursor.word('a prefix'), 'namespace');
  }
  if (span.text.includes('#')) throw syntaxError(span, 'this address cannot have a fragment (#)');
  try {
    return { url: resolveUrl(span.text, span.source.url), ns, span };
  } catch (error) {
    throw error instanceof Failure ? syntaxError(span, error.message) : error;
  }
}

function readPattern(context: Context): PatternSyntax {
  const { cursor } = context;
  const start = cursor.peek();
  const first = readParticle(context, true);
  const connector = CONNECTORS.find(([symbol]) => cursor.sees(symbol));
  if (!connector) return first;
  const [symbol, kind] = connector;
  const members = [first];
  while (cursor.accept(symbol)) members.push(readParticle(context, false));
  if (CONNECTORS.some(([other]) => cursor.sees(other))) {
    const other = cursor.peek();
    throw syntaxError(other, `"${symbol}" and "${other.text}" need parentheses to stand together`);
  }
  return { kind, members, span: cursor.since(start) };
}

/** A datatype with an exception must be a whole pattern, so it can only come first. */
function readParticle(context: Context, isFirst: boolean): PatternSyntax {
  const { cursor, annotations } = context;
  const leading = annotations.leading();
  const start = cursor.peek();
  const isBare = !cursor.sees('(');
  const primary = annotate(readPrimary(context), leading);

  if (isBare && primary.kind === 'data' && cursor.accept('-')) {
    const exceptLeading = annotations.leading();
    const except = annotate(readPrimary(context), exceptLeading);
    const data = annotations.following({ ...primary, except });
    const goesOn = [...CONNECTORS, ...REPETITIONS].some(([symbol]) => cursor.sees(symbol));
    if (isFirst && !goesOn) return data;
    throw syntaxError(cursor.since(start), 'put parentheses around a datatype with an exception');
  }

  const content = annotations.following(primary);
  const repetition = REPETITIONS.find(([symbol]) => cursor.accept(symbol));
  if (!repetition) return content;
  return annotations.following({ kind: repetition[1], content, span: cursor.since(start) });
}

function readPrimary(context: Context): PatternSyntax {
  const { cursor, declarations } = context;
  const span = cursor.peek();
  if (cursor.sees('(')) return cursor.within('(', () => readPattern(context));
  switch (span.kind) {
    case 'identifier':
      return { kind: 'ref', name: cursor.next().text, span };
    case 'literal':
      return readDatatype(context, span, '', 'token');
    case 'prefixed': {
      const library = lookUp(declarations.libraries, cursor.next(), 'datatypes');
      return readDatatype(context, span, library, localPart(span));
    }
    case 'keyword':
      return readKeyword(context, cursor.next());
    default:
      throw cursor.unexpected('a pattern');
  }
}

function readKeyword(context: Context, span: Token): PatternSyntax {
  const { cursor, declarations } = context;
  const content = (): PatternSyntax => cursor.within('{', () => readPattern(context));
  const kind = span.text;
  switch (kind) {
    case 'element':
    case 'attribute': {
      const name = readNameClass(context, kind === 'element' ? declarations.defaultNamespace : '');
      return { kind, name, content: content(), span };
    }
    case 'list':
    case 'mixed':
      return { kind, content: content(), span };
    case 'empty':
    case 'text':
    case 'notAllowed':
      return { kind, span };
    case 'string':
    case 'token':
      return readDatatype(context, span, '', kind);
    case 'parent':
      if (cursor.peek().kind !== 'identifier') throw cursor.unexpected('the name of a definition');
      return { kind: 'parentRef', name: cursor.next().text, span: cursor.since(span) };
    case 'external':
      return { kind: 'externalRef', ...readReference(context) };
    case 'grammar': {
      const contents = cursor.within('{', () => readContents(context, false));
      return { kind, ...contents, span: cursor.since(span) };
    }
    default:
      throw keywordAsName(span);
  }
}

function readDatatype(
  context: Context,
  first: Token,
  library: string,
  type: string,
): PatternSyntax {
  const { cursor, declarations } = context;
  if (cursor.peek().kind === 'literal') {
    const { namespaces, defaultNamespace: ns } = declarations;
    const value = cursor.literal().text;
    return { kind: 'value', library, type, value, namespaces, ns, span: cursor.since(first) };
  }
  const parameters = cursor.sees('{') ? cursor.within('{', () => readParameters(context)) : [];
  return { kind: 'data', library, type, parameters, span: cursor.since(first) };
}

function readParameters({ cursor, annotations }: Context): Parameter[] {
  const parameters: Parameter[] = [];
  while (!cursor.sees('}')) {
    annotations.leading();
    const name = cursor.word('the name of a parameter, or "}"').text;
    cursor.expect('=');
    parameters.push({ name, value: cursor.literal().text });
  }
  return parameters;
}
