import { RELAXNG, RELAXNG_ANNOTATIONS, XSD_DATATYPES } from '../../xml/namespaces.js';
import { type Content, type Markup, markup, writeXml } from '../../xml/write.js';
import type {
  Annotated,
  Component,
  NameClassSyntax,
  PatternSyntax,
  SchemaSyntax,
} from '../syntax.js';
import { defaultNamespace } from './inheritance.js';
import { Prefixes } from './prefixes.js';

type Attributes = Markup['attributes'];
type Pattern<Kind> = PatternSyntax & { readonly kind: Kind };

const NO_ATTRIBUTES: Attributes = {};
const NO_CHILDREN: readonly Content[] = [];

/** A grammar in the XML syntax, with its documentation and annotations. */
export function writeRng(syntax: SchemaSyntax): string {
  return writeXml(rngMarkup(syntax));
}

/** The root element of that, to stand in another document. */
export function rngMarkup(syntax: SchemaSyntax): Markup {
  return new RngWriter(syntax).root(syntax.pattern);
}

class RngWriter {
  readonly #prefixes: Prefixes;
  readonly #ns: string | undefined;

  constructor(syntax: SchemaSyntax) {
    this.#prefixes = new Prefixes(syntax.namespaces);
    this.#ns = defaultNamespace(syntax);
  }

  root(pattern: PatternSyntax): Markup {
    const written = this.#pattern(pattern);
    // A leaf has an `ns` or a library of its own, and may be followed by its annotations.
    const isLeaf = ['value', 'data', 'externalRef'].includes(pattern.kind) || written.length > 1;
    const root = isLeaf ? markup('group', {}, written) : (written[0] as Markup);
    const attributes = {
      xmlns: RELAXNG,
      ...declare(this.#prefixes.declarations()),
      ns: this.#ns,
      datatypeLibrary: XSD_DATATYPES,
      ...root.attributes,
    };
    return { ...root, attributes };
  }

  /** Adds a pattern to `written`. A value is followed there by its annotations. */
  #pattern(pattern: PatternSyntax, written: Content[] = []): Content[] {
    written.push(this.#markupOf(pattern));
    if (pattern.kind === 'value' && isAnnotated(pattern))
      written.push(...this.#annotations(pattern));
    return written;
  }

  #patterns(patterns: readonly PatternSyntax[]): Content[] {
    const written: Content[] = [];
    for (const pattern of patterns) this.#pattern(pattern, written);
    // A list that has grown has room to spare, and all of these are kept to the end.
    return written.slice();
  }

  #markupOf(pattern: PatternSyntax): Markup {
    switch (pattern.kind) {
      case 'element':
      case 'attribute':
        return this.#named(pattern);
      case 'group':
      case 'interleave':
      case 'choice': {
        const members = this.#patterns(pattern.members);
        if (members.length > 0) return this.#element(pattern, NO_ATTRIBUTES, members);
        return this.#element({
          ...pattern,
          kind: pattern.kind === 'choice' ? 'notAllowed' : 'empty',
        });
      }
      case 'optional':
      case 'zeroOrMore':
      case 'oneOrMore':
      case 'list':
      case 'mixed':
        return this.#element(pattern, NO_ATTRIBUTES, this.#sequence(pattern.content));
      case 'ref':
      case 'parentRef':
        return this.#element(pattern, { name: pattern.name });
      case 'empty':
      case 'text':
      case 'notAllowed':
        return this.#element(pattern);
      case 'value':
        return this.#value(pattern);
      case 'data':
        return this.#data(pattern);
      case 'externalRef':
        return this.#element(pattern, { href: pattern.url, ns: this.#otherNs(pattern.ns) });
      case 'grammar':
        return this.#element(pattern, NO_ATTRIBUTES, this.#components(pattern.components));
    }
  }

  /** The content of an element that groups its children by itself (section 4.12). */
  #sequence(pattern: PatternSyntax): Content[] {
    const isImplied =
      pattern.kind === 'group' && pattern.members.length > 0 && !isAnnotated(pattern);
    return this.#patterns(isImplied ? pattern.members : [pattern]);
  }

  #named(pattern: Pattern<'element' | 'attribute'>): Markup {
    const isElement = pattern.kind === 'element';
    const name = this.#qualifiedName(pattern.name, isElement ? this.#ns : '');
    const attributes: Record<string, string | undefined> = { name };
    if (pattern.defaultValue !== undefined) {
      attributes[this.#annotationName('defaultValue')] = pattern.defaultValue;
    }
    const names = name === undefined ? this.#nameClass(pattern.name) : NO_CHILDREN;
    const content = isElement ? this.#sequence(pattern.content) : this.#pattern(pattern.content);
    return this.#element(pattern, attributes, names.concat(content));
  }

  /** What `@name` can say of a name class, where an unprefixed name is in `implied`. */
  #qualifiedName(name: NameClassSyntax, implied: string | undefined): string | undefined {
    if (name.kind !== 'name' || isAnnotated(name)) return undefined;
    if (name.uri === implied) return name.local;
    return name.uri ? `${this.#prefixes.of(name.uri)}:${name.local}` : undefined;
  }

  #nameClass(name: NameClassSyntax): Content[] {
    if (name.kind === 'name') {
      const written = markup('name', { ns: this.#otherNs(name.uri) }, [name.local]);
      return [written, ...this.#annotations(name)];
    }
    if (name.kind === 'choice') {
      const members = name.members.flatMap((member) => this.#nameClass(member));
      return [this.#element(name, {}, members)];
    }
    const ns = name.kind === 'nsName' ? this.#otherNs(name.uri) : undefined;
    if (!name.except) return [this.#element(name, { ns })];
    // The exceptions would otherwise take the namespace of this wildcard for the default one.
    const outer = { ns: ns === undefined ? undefined : this.#ns };
    return [this.#element(name, { ns }, [markup('except', outer, this.#nameClass(name.except))])];
  }

  #value({ library, type, value, namespaces, ns }: Pattern<'value'>): Markup {
    if (library === '' && type === 'token') return leaf('value', value);
    const text = value === '' ? [] : [value];
    const inScope = [...(namespaces ?? [])].filter(([prefix]) => value.includes(`${prefix}:`));
    const context = type === 'QName' && {
      ...declare(inScope.filter(([prefix]) => prefix !== '')),
      ns: this.#otherNs(ns),
    };
    return markup('value', { type, datatypeLibrary: otherLibrary(library), ...context }, text);
  }

  #data(pattern: Pattern<'data'>): Markup {
    const datatypeLibrary = otherLibrary(pattern.library);
    const children = pattern.parameters.map(({ name, value }) =>
      markup('param', { name }, [value]),
    );
    if (pattern.except) {
      const outer = { datatypeLibrary: datatypeLibrary === undefined ? undefined : XSD_DATATYPES };
      children.push(markup('except', outer, this.#pattern(pattern.except)));
    }
    return this.#element(pattern, { type: pattern.type, datatypeLibrary }, children);
  }

  #components(components: readonly Component[]): Markup[] {
    return components.map((component) => this.#component(component));
  }

  #component(component: Component): Markup {
    switch (component.kind) {
      case 'start':
        return this.#element(
          component,
          { combine: component.combine },
          this.#pattern(component.content),
        );
      case 'define':
        return this.#element(
          component,
          { name: component.name, combine: component.combine },
          this.#sequence(component.content),
        );
      case 'div':
        return this.#element(component, {}, this.#components(component.components));
      case 'include': {
        const ns = this.#otherNs(component.ns);
        // The overrides would otherwise take the namespace that is meant for the included file.
        const outer = { ns: ns === undefined ? undefined : this.#ns };
        const children = this.#components(component.components).map((override) => ({
          ...override,
          attributes: { ...override.attributes, ...outer },
        }));
        return this.#element(component, { href: component.url, ns }, children);
      }
    }
  }

  #element(
    node: Annotated & { readonly kind: string },
    attributes = NO_ATTRIBUTES,
    children = NO_CHILDREN,
  ): Markup {
    const all = isAnnotated(node) ? this.#annotations(node).concat(children) : children;
    return { kind: 'markup', name: node.kind, attributes, children: all };
  }

  #annotations({ documentation, annotations }: Annotated): readonly Content[] {
    if (!documentation) return annotations ?? NO_CHILDREN;
    const written = [leaf(this.#annotationName('documentation'), documentation)];
    return annotations ? [...written, ...annotations] : written;
  }

  #annotationName(local: string): string {
    return `${this.#prefixes.of(RELAXNG_ANNOTATIONS, 'a')}:${local}`;
  }

  #otherNs(uri: string | undefined): string | undefined {
    return uri === this.#ns ? undefined : uri;
  }
}

function leaf(name: string, text: string): Markup {
  return { kind: 'markup', name, attributes: NO_ATTRIBUTES, children: text ? [text] : NO_CHILDREN };
}

function otherLibrary(library: string): string | undefined {
  return library === XSD_DATATYPES ? undefined : library;
}

function isAnnotated(node: Annotated): boolean {
  return Boolean(node.documentation || node.annotations?.length);
}

function declare(bindings: readonly (readonly [string, string])[]): Attributes {
  return Object.fromEntries(bindings.map(([prefix, uri]) => [`xmlns:${prefix}`, uri]));
}
