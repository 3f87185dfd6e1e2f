import { Failure } from '../diagnostics/failure.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { list, quote } from '../diagnostics/wording.js';
import { RELAXNG, XSD_DATATYPES } from '../xml/namespaces.js';
import { attribute, textOf } from '../xml/navigate.js';
import { diagnoseNode } from '../xml/place.js';
import type { Element } from '../xml/tree.js';
import { invalidSchema } from './invalid-schema.js';
import { type Inherited, type Opened, SchemaMarkup } from './schema-markup.js';
import type {
  Combine,
  Component,
  NameClassSyntax,
  Parameter,
  PatternSyntax,
  SchemaSyntax,
} from './syntax.js';

/** One file in the XML syntax. Throws a `Failure` with every breach of section 3. */
export function readSchema(root: Element): SchemaSyntax {
  if (root.name.uri !== RELAXNG) {
    const message = `<${root.name.qualified}> is not in the RELAX NG namespace, ${RELAXNG}`;
    throw new Failure(`${root.source.name} is not a RELAX NG grammar`, [
      diagnoseNode(root, { source: 'grammar', code: 'schema-syntax', message }),
    ]);
  }
  const pattern = readWith(new Reader(), root, '');
  const namespaces = new Map(root.namespaces).set('', attribute(root, 'ns') ?? '');
  for (const [prefix, uri] of namespaces) {
    if (prefix !== '' && uri === RELAXNG) namespaces.delete(prefix);
  }
  return { pattern, namespaces };
}

/** The vocabulary around an embedded pattern, where that has patterns of its own. */
export interface Host {
  isPattern(element: Element): boolean;
  read(element: Element): PatternSyntax;
}

/**
 * A pattern that is embedded in an ODD, where the datatype library is XML Schema's. Throws a
 * `Failure` with every breach of section 3.
 */
export function readPattern(element: Element, host: Host): PatternSyntax {
  return readWith(new Reader(host), element, XSD_DATATYPES);
}

/** Throws a `Failure` with every breach of section 3. */
export function readNameClass(element: Element, outer: Inherited): NameClassSyntax {
  const reader = new Reader();
  const names = reader.nameClass(element, outer);
  if (reader.errors.length > 0) throw invalidSchema(reader.errors);
  return names;
}

function readWith(reader: Reader, element: Element, library: string): PatternSyntax {
  const pattern = reader.pattern(element, { ns: undefined, library });
  if (reader.errors.length > 0) throw invalidSchema(reader.errors);
  return pattern;
}

const PATTERNS =
  'element attribute group interleave choice optional zeroOrMore oneOrMore list mixed ref ' +
  'parentRef empty text value data notAllowed externalRef grammar';

/** Stands for what could not be read, so that reading goes on and finds the other errors. */
const BROKEN: PatternSyntax = { kind: 'notAllowed' };
const BROKEN_NAME: NameClassSyntax = { kind: 'anyName' };

class Reader extends SchemaMarkup {
  constructor(private readonly host?: Host) {
    super();
  }

  protected override isAnnotation(element: Element): boolean {
    return super.isAnnotation(element) && !this.host?.isPattern(element);
  }

  pattern(element: Element, outer: Inherited): PatternSyntax {
    if (this.host?.isPattern(element)) return this.host.read(element);
    const kind = element.name.local;
    const opened = this.open(element, outer);
    const { children, inherited, notes } = opened;
    switch (kind) {
      case 'element':
      case 'attribute':
        return this.named(kind, opened);
      case 'group':
      case 'interleave':
      case 'choice':
        return this.annotate({ kind, members: this.patterns(opened, children) }, notes);
      case 'optional':
      case 'zeroOrMore':
      case 'oneOrMore':
      case 'list':
      case 'mixed':
        return this.annotate({ kind, content: this.joined('group', opened, children) }, notes);
      case 'ref':
      case 'parentRef':
        this.refuse(children);
        return this.annotate({ kind, name: this.ncName(element, 'name') }, notes);
      case 'empty':
      case 'text':
      case 'notAllowed':
        this.refuse(children);
        return this.annotate({ kind }, notes);
      case 'value':
        return this.value(opened);
      case 'data':
        return this.data(opened);
      case 'externalRef':
        this.refuse(children);
        return this.annotate({ kind, url: this.href(element), ns: inherited.ns }, notes);
      case 'grammar':
        return this.annotate({ kind, components: this.components(opened, false) }, notes);
      default: {
        const suggestion = didYouMean(kind, PATTERNS.split(' '));
        this.report(element, `<${kind}> is not a pattern${suggestion}`);
        return BROKEN;
      }
    }
  }

  private patterns(parent: Opened, children: readonly Element[]): PatternSyntax[] {
    if (children.length > 0) return children.map((child) => this.pattern(child, parent.inherited));
    this.report(parent.element, `<${parent.element.name.local}> needs a pattern inside it`);
    return [BROKEN];
  }

  private joined(
    kind: 'group' | 'choice',
    parent: Opened,
    children: readonly Element[],
  ): PatternSyntax {
    const members = this.patterns(parent, children);
    if (members.length === 1) return members[0] as PatternSyntax;
    return { kind, members, span: parent.notes.span };
  }

  private named(kind: 'element' | 'attribute', opened: Opened): PatternSyntax {
    const { element, inherited, notes } = opened;
    let { children } = opened;
    let name = BROKEN_NAME;
    const written = attribute(element, 'name');
    if (written !== undefined) {
      // Section 4.8: the name of an attribute does not inherit a namespace.
      const ns = kind === 'element' ? inherited.ns : (attribute(element, 'ns') ?? '');
      name = this.qName(element, written, ns);
    } else if (children[0]) {
      name = this.nameClass(children[0], inherited);
      children = children.slice(1);
    } else {
      this.report(element, `<${kind}> needs @name or a name class`);
      return BROKEN;
    }
    if (kind === 'element') {
      return this.annotate({ kind, name, content: this.joined('group', opened, children) }, notes);
    }
    this.refuse(children.slice(1), 'holds one pattern at most');
    const content = children[0] ? this.pattern(children[0], inherited) : { kind: 'text' as const };
    return this.annotate({ kind, name, content }, notes);
  }

  private value({ element, inherited, notes }: Opened): PatternSyntax {
    const value = textOf(element);
    if (attribute(element, 'type') === undefined) {
      return this.annotate({ kind: 'value', library: '', type: 'token', value }, notes);
    }
    const { library, ns } = inherited;
    const type = this.ncName(element, 'type');
    const context = (type === 'QName' || type === 'NOTATION') && {
      namespaces: element.namespaces,
      ns,
    };
    return this.annotate({ kind: 'value', library, type, value, ...context }, notes);
  }

  private data({ element, children, inherited, notes }: Opened): PatternSyntax {
    const parameters: Parameter[] = [];
    let except: PatternSyntax | undefined;
    for (const child of children) {
      const opened = this.open(child, inherited);
      if (child.name.local === 'param' && !except) {
        parameters.push({ name: this.ncName(child, 'name'), value: textOf(child) });
      } else if (child.name.local === 'except' && !except) {
        except = this.joined('choice', opened, opened.children);
      } else {
        this.refuse([child], 'holds <param> elements and then one <except>');
      }
    }
    const type = this.ncName(element, 'type');
    const data = { kind: 'data' as const, library: inherited.library, type, parameters };
    return this.annotate(except ? { ...data, except } : data, notes);
  }

  nameClass(element: Element, outer: Inherited): NameClassSyntax {
    const kind = element.name.local;
    const opened = this.open(element, outer);
    const { inherited, notes } = opened;
    switch (kind) {
      case 'name':
        return this.annotate(this.qName(element, textOf(element), inherited.ns), notes);
      case 'anyName':
        return this.annotate({ kind, ...this.exceptedNames(opened) }, notes);
      case 'nsName':
        return this.annotate({ kind, uri: inherited.ns, ...this.exceptedNames(opened) }, notes);
      case 'choice':
        return this.annotate({ kind, members: this.nameClasses(opened) }, notes);
      default:
        this.report(element, `<${kind}> is no name class; use name, anyName, nsName or choice`);
        return BROKEN_NAME;
    }
  }

  private nameClasses({ element, children, inherited }: Opened): NameClassSyntax[] {
    if (children.length > 0) return children.map((child) => this.nameClass(child, inherited));
    this.report(element, `<${element.name.local}> needs a name class inside it`);
    return [BROKEN_NAME];
  }

  private exceptedNames({ children, inherited }: Opened): { except?: NameClassSyntax } {
    const [first] = children;
    const isExcept = first?.name.local === 'except';
    this.refuse(children.slice(isExcept ? 1 : 0), 'holds one <except> at most');
    if (!first || !isExcept) return {};
    const members = this.nameClasses(this.open(first, inherited));
    return { except: members.length === 1 ? members[0] : { kind: 'choice', members } };
  }

  private components({ children, inherited }: Opened, inInclude: boolean): Component[] {
    return children.flatMap((child) => this.component(child, inherited, inInclude) ?? []);
  }

  private component(element: Element, outer: Inherited, inInclude: boolean): Component | undefined {
    const kind = element.name.local;
    const opened = this.open(element, outer);
    const { children, inherited, notes } = opened;
    if (kind === 'define') {
      const name = this.ncName(element, 'name');
      const content = this.joined('group', opened, children);
      return this.annotate({ kind, name, combine: this.combine(element), content }, notes);
    }
    if (kind === 'start') {
      this.refuse(children.slice(1), 'holds one pattern');
      const content = this.joined('group', opened, children.slice(0, 1));
      return this.annotate({ kind, combine: this.combine(element), content }, notes);
    }
    if (kind === 'div') {
      return this.annotate({ kind, components: this.components(opened, inInclude) }, notes);
    }
    if (kind === 'include' && !inInclude) {
      const components = this.components(opened, true);
      return this.annotate({ kind, url: this.href(element), ns: inherited.ns, components }, notes);
    }
    const allowed = ['<start>', '<define>', '<div>', ...(inInclude ? [] : ['<include>'])];
    this.refuse([element], `holds ${list(allowed, 'and')}`);
    return undefined;
  }

  private combine(element: Element): Combine | undefined {
    const method = attribute(element, 'combine')?.trim();
    if (method === undefined || method === 'choice' || method === 'interleave') return method;
    this.reportValue(element, 'combine', `@combine is ${quote(method)}; use choice or interleave`);
    return undefined;
  }
}
