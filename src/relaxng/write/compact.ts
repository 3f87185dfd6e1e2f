import { Failure } from '../../diagnostics/failure.js';
import { RELAXNG_ANNOTATIONS, XML, XSD_DATATYPES } from '../../xml/namespaces.js';
import type {
  Annotated,
  Component,
  NameClassSyntax,
  PatternSyntax,
  SchemaSyntax,
} from '../syntax.js';
import { identifier, writeAnnotation } from './compact-annotation.js';
import { block, documentationLines, fits, indent, literal, spread } from './compact-text.js';
import { defaultNamespace } from './inheritance.js';
import { Prefixes } from './prefixes.js';

const CONNECTORS = { group: ',', interleave: '&', choice: '|' } as const;
const REPETITIONS = { optional: '?', zeroOrMore: '*', oneOrMore: '+' } as const;
const ASSIGNMENTS = { choice: '|=', interleave: '&=' } as const;

/** How much a place can take without parentheses: a primary, a repeated one, or any pattern. */
type Room = 'primary' | 'particle' | 'pattern';
type Pattern<Kind> = PatternSyntax & { readonly kind: Kind };
type Contents = Annotated & { readonly components: readonly Component[] };

/**
 * A grammar in the compact syntax, with its documentation and annotations. Other tools cannot
 * follow a reference from one syntax to the other, so the grammar may refer only to `.rnc` files.
 */
export function writeCompact(syntax: SchemaSyntax): string {
  const writer = new CompactWriter(syntax);
  const { pattern } = syntax;
  const body = writer.top(pattern);
  const preamble = pattern.kind === 'grammar' ? pattern.documentation : undefined;
  const comment = documentationLines(preamble).replace(/^#/gm, '');
  const sections = [comment.trimEnd(), writer.declarations().join('\n'), body];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

class CompactWriter {
  readonly #prefixes: Prefixes;
  readonly #libraries = new Prefixes(new Map([['xsd', XSD_DATATYPES]]));
  readonly #scope: ReadonlyMap<string, string>;
  readonly #ns: string | undefined;

  constructor(syntax: SchemaSyntax) {
    this.#prefixes = new Prefixes(syntax.namespaces);
    this.#scope = new Map(syntax.namespaces).set('', '').set('xml', XML);
    this.#ns = defaultNamespace(syntax);
  }

  /** Complete only once the rest is written. */
  declarations(): string[] {
    const namespace = (uri: string): string => (uri === INHERITED ? 'inherit' : literal(uri));
    const libraries = this.#libraries.declarations().filter(([prefix]) => prefix !== 'xsd');
    return [
      ...(this.#ns === undefined ? [] : [`default namespace = ${literal(this.#ns)}`]),
      ...this.#prefixes
        .declarations()
        .map(([name, uri]) => `namespace ${name} = ${namespace(uri)}`),
      ...libraries.map(([name, uri]) => `datatypes ${name} = ${literal(uri)}`),
    ];
  }

  top(pattern: PatternSyntax): string {
    if (pattern.kind === 'grammar') return this.#contents(pattern);
    // The annotations of these would have no element to stand in (appendix A, `topLevelBody`).
    const needsStart = pattern.kind === 'value' || pattern.annotations?.length;
    if (!needsStart) return this.#pattern(pattern, 'pattern');
    return this.#contents({ components: [{ kind: 'start', content: pattern }] });
  }

  #contents(contents: Contents): string {
    const components = contents.components.flatMap((component) => this.#component(component));
    return [...components, ...this.#annotations(contents)].join('\n\n');
  }

  #component(component: Component): string[] {
    const documentation = documentationLines(component.documentation);
    if (component.kind === 'div') {
      return [documentation + block('div {', this.#contents(component), '}')];
    }
    if (component.kind === 'include') {
      const head = `${documentation}include ${this.#reference(component)}`;
      const overrides = this.#contents(component);
      return [overrides ? block(`${head} {`, overrides, '}') : head];
    }
    const name = component.kind === 'start' ? 'start' : identifier(component.name);
    const head = `${name} ${component.combine ? ASSIGNMENTS[component.combine] : '='}`;
    const body = this.#pattern(component.content, 'pattern');
    const definition = fits(body) ? `${head} ${body}` : head + indent(`\n${body}`);
    return [documentation + definition, ...this.#annotations(component)];
  }

  #pattern(pattern: PatternSyntax, room: Room): string {
    const leading = this.#leading(pattern);
    // A grammar writes its annotations inside itself.
    const following = pattern.kind === 'grammar' ? '' : this.#following(pattern);
    const [text, needs] = this.#bare(pattern);
    // Before anything but a primary, an annotation would go to its first part alone.
    const enclosed =
      (leading !== '' && needs !== 'primary') || (following !== '' && needs === 'pattern');
    const whole = leading + (enclosed ? parenthesize(text) : text) + following;
    if (following !== '' && room === 'primary') return parenthesize(whole);
    const hasRoom = enclosed || needs === 'primary' || room === 'pattern' || room === needs;
    return hasRoom ? whole : parenthesize(whole);
  }

  /** A pattern without its own annotations, and the room that it needs. */
  #bare(pattern: PatternSyntax): [string, Room] {
    switch (pattern.kind) {
      case 'element':
      case 'attribute': {
        const name = this.#nameClass(pattern.name, pattern.kind === 'element' ? this.#ns : '');
        return [this.#braced(`${pattern.kind} ${name}`, pattern.content), 'primary'];
      }
      case 'list':
      case 'mixed':
        return [this.#braced(pattern.kind, pattern.content), 'primary'];
      case 'group':
      case 'interleave':
      case 'choice':
        return this.#connected(pattern);
      case 'optional':
      case 'zeroOrMore':
      case 'oneOrMore':
        return [this.#pattern(pattern.content, 'primary') + REPETITIONS[pattern.kind], 'particle'];
      case 'ref':
        return [identifier(pattern.name), 'primary'];
      case 'parentRef':
        return [`parent ${identifier(pattern.name)}`, 'primary'];
      case 'empty':
      case 'text':
      case 'notAllowed':
        return [pattern.kind, 'primary'];
      case 'value':
        return [this.#value(pattern), 'primary'];
      case 'data':
        return this.#data(pattern);
      case 'externalRef':
        return [`external ${this.#reference(pattern)}`, 'primary'];
      case 'grammar':
        return [block('grammar {', this.#contents(pattern), '}'), 'primary'];
    }
  }

  #braced(head: string, content: PatternSyntax): string {
    return block(`${head} {`, this.#pattern(content, 'pattern'), '}');
  }

  #connected({ kind, members }: Pattern<keyof typeof CONNECTORS>): [string, Room] {
    if (members.length === 0) return [kind === 'choice' ? 'notAllowed' : 'empty', 'primary'];
    const parts = members.map((member) => this.#pattern(member, 'particle'));
    const last = parts.length - 1;
    const joined = parts.map((part, index) => {
      if (kind === 'group') return index < last ? `${part},` : part;
      return index > 0 ? `${CONNECTORS[kind]} ${indent(part)}` : part;
    });
    return [spread(joined), last > 0 ? 'pattern' : 'particle'];
  }

  #value(pattern: Pattern<'value'>): string {
    const { library, type, value } = pattern;
    if (library === '' && type === 'token') return literal(value);
    if (type !== 'QName') return `${this.#datatype(pattern)} ${literal(value)}`;
    const [local = '', prefix] = value.trim().split(':').reverse();
    const uri = prefix === undefined ? pattern.ns : pattern.namespaces?.get(prefix);
    return `${this.#datatype(pattern)} ${literal(this.#name(uri, local, this.#ns))}`;
  }

  #data(pattern: Pattern<'data'>): [string, Room] {
    const parameters = pattern.parameters.map(({ name, value }) => `${name} = ${literal(value)}`);
    const type = this.#datatype(pattern);
    const data = parameters.length > 0 ? block(`${type} {`, spread(parameters), '}') : type;
    if (!pattern.except) return [data, 'primary'];
    return [`${data} - ${this.#pattern(pattern.except, 'primary')}`, 'pattern'];
  }

  #datatype({ library, type }: Pattern<'value' | 'data'>): string {
    return library === '' ? type : `${this.#libraries.of(library, 'types')}:${type}`;
  }

  #nameClass(name: NameClassSyntax, implied: string | undefined, isPart = false): string {
    const part = (inner: NameClassSyntax): string => this.#nameClass(inner, implied, true);
    const whole = (text: string): string => (isPart ? parenthesize(text) : text);
    if (name.kind === 'name') return this.#name(name.uri, name.local, implied);
    if (name.kind === 'choice') return whole(name.members.map(part).join(' | '));
    const wildcard = name.kind === 'anyName' ? '*' : `${this.#prefix(name.uri)}:*`;
    return name.except ? whole(`${wildcard} - ${part(name.except)}`) : wildcard;
  }

  #name(uri: string | undefined, local: string, implied: string | undefined): string {
    return uri === implied ? local : `${this.#prefix(uri)}:${local}`;
  }

  #prefix(uri: string | undefined): string {
    if (uri === undefined) return this.#prefixes.of(INHERITED, 'inherited');
    return uri === '' ? this.#prefixes.of(uri, 'local') : this.#prefixes.of(uri);
  }

  #reference({ url, ns }: { readonly url: string; readonly ns?: string }): string {
    if (!url.endsWith('.rnc')) {
      throw new Failure(`a grammar in the compact syntax cannot refer to ${url}, which is not one`);
    }
    return literal(url) + (ns === this.#ns ? '' : ` inherit = ${this.#prefix(ns)}`);
  }

  #leading({ documentation, defaultValue }: Annotated): string {
    const lines = documentationLines(documentation);
    if (defaultValue === undefined) return lines;
    const prefix = this.#prefixes.of(RELAXNG_ANNOTATIONS, 'a');
    return `${lines}[ ${prefix}:defaultValue = ${literal(defaultValue)} ]\n`;
  }

  #following(node: Annotated): string {
    const annotations = this.#annotations(node);
    return annotations.map((annotation) => `\n>> ${annotation}`).join('');
  }

  #annotations({ annotations = [] }: Annotated): string[] {
    return annotations.map((element) => writeAnnotation(element, this.#prefixes, this.#scope));
  }
}

/** Stands for the inherited namespace among the prefixes; no URI has this character. */
const INHERITED = '\0';

function parenthesize(text: string): string {
  return text.includes('\n') ? `(${indent(`\n${text}`)}\n)` : `(${text})`;
}
