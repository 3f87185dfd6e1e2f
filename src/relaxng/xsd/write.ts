import { list } from '../../diagnostics/wording.js';
import { XML, XSD } from '../../xml/namespaces.js';
import { normalizeSpace } from '../../xml/navigate.js';
import { type Markup, markup, writeXml } from '../../xml/write.js';
import { leavesIn } from '../compare/expression.js';
import { Spelling } from '../compare/names.js';
import { attributesIn, childrenIn, type Term } from '../compare/outline.js';
import { groupBy, remember } from '../compare/remember.js';
import type { ExpandedName } from '../grammar.js';
import { containsName } from '../name-class.js';
import type { LoadedGrammar } from '../simplify.js';
import { Prefixes } from '../write/prefixes.js';
import {
  type AttributeEntry,
  attributeSets,
  type ElementEntry,
  UniqueNames,
  type Vocabulary,
  vocabularyOf,
} from '../write/vocabulary.js';
import { complexContent } from './content.js';
import { isId, simpleTypeOf } from './simple-types.js';

export interface XmlSchema {
  /** The text of each file by name: `<name>.xsd`, then one for each other namespace. */
  readonly files: ReadonlyMap<string, string>;
  /** Where it allows what the grammar does not. The files say so too. */
  readonly loosened: readonly Loosening[];
}

export interface Loosening {
  /** The local names of the elements that it concerns, unless it concerns the whole schema. */
  readonly elements: readonly string[];
  readonly message: string;
}

interface Reason {
  readonly element?: ExpandedName;
  readonly message: string;
}

const XSI = `${XSD}-instance`;

/** An XML Schema 1.0 that accepts every document that the grammar does, and few others. */
export function writeXsd(loaded: LoadedGrammar, name: string): XmlSchema {
  const vocabulary = vocabularyOf(loaded);
  const { home, elements, roots } = vocabulary;
  const attributes = elements.flatMap((element) => element.attributes);
  const foreign = attributes.filter(({ name }) => name.uri !== '' && name.uri !== XSI);
  const uris = [...new Set([home, ...[...elements, ...foreign].map(({ name }) => name.uri)])];
  const prefixes = new Prefixes(new Map([['xs', XSD]]));
  const stem = (uri: string): string => (uri === '' ? 'local' : prefixes.of(uri));
  const fileOf = (uri: string): string =>
    uri === home ? `${name}.xsd` : `${name}.${stem(uri)}.xsd`;

  const loosened: Reason[] = [];
  const isRoot = ({ name }: ElementEntry): boolean =>
    roots.some((root) => containsName(root, name.uri, name.local));
  if (!elements.every(isRoot)) loosened.push({ message: 'any element may be the root' });
  const files = uris.map((uri) => {
    const writer = new NamespaceWriter(vocabulary, uri, prefixes, loosened);
    const declarations = writer.declare(foreign);
    // The first file imports all the others, and they import what they use.
    const imports = (uri === home ? uris : [...writer.used])
      .filter((other) => other !== uri)
      .map((other) =>
        markup('xs:import', {
          namespace: other || undefined,
          schemaLocation: encodeURIComponent(fileOf(other)),
        }),
      );
    const bindings = [...writer.used]
      .filter((other) => other !== '' && other !== XML)
      .map((other) => [`xmlns:${prefixes.of(other)}`, other]);
    const schema = markup(
      'xs:schema',
      {
        'xmlns:xs': XSD,
        ...Object.fromEntries(bindings),
        targetNamespace: uri || undefined,
        elementFormDefault: 'qualified',
      },
      [...imports, ...declarations],
    );
    return [fileOf(uri), writeXml(schema)] as const;
  });
  return { files: new Map(files), loosened: gather(loosened, new Spelling(home)) };
}

/** Each reason once, with all the elements that it holds for. */
function gather(reasons: readonly Reason[], spelling: Spelling): Loosening[] {
  return [...groupBy(reasons, ({ message }) => message)].map(([reason, group]) => {
    const names = group.flatMap(({ element }) => element ?? []);
    const tags = names.map((name) => `<${spelling.element(name)}>`);
    const message = tags.length > 0 ? `in ${list(tags, 'and', 3)}, ${reason}` : reason;
    return { elements: names.map(({ local }) => local), message };
  });
}

/** Writes the declarations of one namespace. */
class NamespaceWriter {
  /** The namespaces that they refer to. */
  readonly used = new Set<string>();
  readonly #names = new UniqueNames();
  readonly #types = new Map<Term, { readonly type: string; readonly looseness?: string }>();
  readonly #simpleTypes: Markup[] = [];
  readonly #spelling: Spelling;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly uri: string,
    private readonly prefixes: Prefixes,
    private readonly loosened: Reason[],
  ) {
    this.#spelling = new Spelling(vocabulary.home);
  }

  /** `qualified` is every use of an attribute that is in a namespace. */
  declare(qualified: readonly AttributeEntry[]): Markup[] {
    const elements = this.vocabulary.elements.filter(({ name }) => name.uri === this.uri);
    const sets = attributeSets(elements)
      .map((set) => ({ ...set, attributes: set.attributes.filter(({ value }) => !isId(value)) }))
      .filter((set) => set.elements.length > 1 && set.attributes.length > 0)
      .map((set) => ({ ...set, name: this.#names.claim(`with-${set.attributes[0]?.name.local}`) }));
    const declarations = elements.map((element) => {
      const groups = sets.filter((set) => set.elements.includes(element));
      const grouped = new Set(groups.flatMap((set) => set.attributes));
      return this.#element(element, [
        ...this.#ownAttributes(element.attributes.filter((attribute) => !grouped.has(attribute))),
        ...groups.map(({ name }) => markup('xs:attributeGroup', { ref: this.#own(name) })),
      ]);
    });
    const groups = sets.map(({ name, attributes }) =>
      markup('xs:attributeGroup', { name }, this.#ownAttributes(attributes)),
    );
    const globals = groupBy(
      qualified.filter(({ name }) => name.uri === this.uri),
      ({ name }) => name.local,
    );
    const attributes = [...globals].map(([local, uses]) => this.#global(local, uses));
    return [...declarations, ...attributes, ...groups, ...this.#simpleTypes];
  }

  #element(element: ElementEntry, attributes: readonly Markup[]): Markup {
    const { name, content, definitions } = element;
    const looseness: string[] = [];
    const uses = [...attributes];
    if (element.hasAttributeWildcard) {
      uses.push(markup('xs:anyAttribute', { processContents: 'skip' }));
      looseness.push('any attribute is allowed');
    }
    if (new Set(definitions.map(signatureOf)).size > 1) {
      looseness.push('the definitions for different contexts are merged');
    } else if (
      definitions.some((d) => attributesIn(d.content).some((a) => a.name.kind === 'name'))
    ) {
      looseness.push('the attributes may come in any combination');
    }
    for (const { name, value } of element.attributes) {
      const reason = this.#typeOf(value, name.local).looseness;
      if (reason) looseness.push(`@${this.#spelling.attribute(name)} ${reason}`);
    }

    let type: Markup;
    if (childrenIn(content).length > 0 || leavesIn(content).some(({ kind }) => kind === 'text')) {
      const complex = complexContent(content, this.uri, (child) => this.#refer(child));
      looseness.push(...complex.looseness);
      const mixed = complex.mixed ? 'true' : undefined;
      type = markup('xs:complexType', { mixed }, [complex.particle, ...uses]);
    } else {
      // An empty element goes this way too: unlike RELAX NG's, an empty model bars white space.
      const simple = this.#typeOf(content, content.kind === 'empty' ? 'blank' : name.local);
      if (simple.looseness) looseness.push(`the text ${simple.looseness}`);
      const extension = markup('xs:extension', { base: simple.type }, uses);
      type = markup('xs:complexType', {}, [markup('xs:simpleContent', {}, [extension])]);
    }

    this.loosened.push(...looseness.map((message) => ({ element: name, message })));
    const notes = looseness.map((message) => `Looser than the grammar: ${message}.`);
    const documentation = annotation([element.documentation, ...notes]);
    return markup('xs:element', { name: name.local }, [documentation, type]);
  }

  #ownAttributes(attributes: readonly AttributeEntry[]): Markup[] {
    // An element can have only one ID. `xml:id` is one by its own declaration.
    const ids = attributes.filter(({ value }) => isId(value));
    const id = ids.find(({ name }) => name.uri !== '') ?? ids[0];
    return attributes
      .filter(({ name }) => name.uri !== XSI)
      .map((attribute) => {
        const { name, value, required, documentation } = attribute;
        const isSpare = isId(value) && attribute !== id;
        const type = (): string => (isSpare ? 'xs:NCName' : this.#typeOf(value, name.local).type);
        const naming = name.uri ? { ref: this.#refer(name) } : { name: name.local, type: type() };
        const use = required ? 'required' : undefined;
        return markup('xs:attribute', { ...naming, use }, [annotation([documentation])]);
      });
  }

  /** An attribute in a namespace has one declaration for all the elements that have it. */
  #global(local: string, uses: readonly AttributeEntry[]): Markup {
    const values = [...new Set(uses.map(({ value }) => value))];
    const { type } = this.#typeOf(this.vocabulary.algebra.choice(values), local);
    if (values.length > 1) {
      const name = this.#spelling.attribute({ kind: 'name', uri: this.uri, local });
      this.loosened.push({
        message: `@${name} may have anywhere a value that it may have somewhere`,
      });
    }
    return markup('xs:attribute', { name: local, type });
  }

  #typeOf(value: Term, wish: string): { readonly type: string; readonly looseness?: string } {
    return remember(this.#types, value, () => {
      const { derivation, looseness } = simpleTypeOf(value);
      if (typeof derivation === 'string') return { type: derivation, looseness };
      const name = this.#names.claim(this.vocabulary.valueNames.get(value) ?? wish);
      this.#simpleTypes.push(markup('xs:simpleType', { name }, [derivation]));
      return { type: this.#own(name), looseness };
    });
  }

  #own(local: string): string {
    return this.#refer({ kind: 'name', uri: this.uri, local });
  }

  #refer({ uri, local }: ExpandedName): string {
    this.used.add(uri);
    return uri === '' ? local : `${this.prefixes.of(uri)}:${local}`;
  }
}

/** Equal for definitions that are written alike. */
function signatureOf({ free, content }: ElementEntry['definitions'][number]): string {
  const attributes = [...free].map(([key, { part, required }]) => [key, part.value.id, required]);
  return `${content.id} ${attributes.sort()}`;
}

function annotation(texts: readonly (string | undefined)[]): Markup | undefined {
  const paragraphs = texts.map((text) => normalizeSpace(text ?? '')).filter(Boolean);
  if (paragraphs.length === 0) return undefined;
  const children = paragraphs.map((text) => markup('xs:documentation', {}, [text]));
  return markup('xs:annotation', {}, children);
}
