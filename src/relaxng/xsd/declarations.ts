import { groupBy, remember } from '../../maps/remember.js';
import { XSD } from '../../xml/namespaces.js';
import { normalizeSpace } from '../../xml/navigate.js';
import { type Markup, markup } from '../../xml/write.js';
import { leavesIn } from '../compare/expression.js';
import { Spelling } from '../compare/names.js';
import { attributesIn, childrenIn, nameKey, type Term } from '../compare/outline.js';
import type { ExpandedName } from '../grammar.js';
import type { Prefixes } from '../write/prefixes.js';
import {
  type AttributeEntry,
  attributeSets,
  type ElementEntry,
  UniqueNames,
  type Vocabulary,
} from '../write/vocabulary.js';
import { complexContent } from './content.js';
import { isId, simpleTypeOf } from './simple-types.js';

/** How the schema allows more than the grammar. */
export interface Reason {
  readonly element?: ExpandedName;
  readonly message: string;
}

/** An attribute in a namespace has one declaration for all the elements that have it. */
interface GlobalAttribute {
  readonly name: ExpandedName;
  /** All that the elements that go by this declaration allow. */
  readonly values: readonly Term[];
}

/** Every processor knows these attributes, and none lets them be declared. */
const XSI = `${XSD}-instance`;

/**
 * By `nameKey`. The elements of the root's namespace have the say, so that an imported language
 * that takes any `xml:lang` does not loosen it for all.
 */
export function globalAttributes({ elements, home }: Vocabulary): Map<string, GlobalAttribute> {
  const uses = elements.flatMap((element) =>
    element.attributes
      .filter(({ name }) => name.uri !== '' && name.uri !== XSI)
      .map(({ name, value }) => ({ name, value, isHome: element.name.uri === home })),
  );
  const globals = new Map<string, GlobalAttribute>();
  for (const [key, all] of groupBy(uses, ({ name }) => nameKey(name))) {
    const deciding = all.some(({ isHome }) => isHome) ? all.filter(({ isHome }) => isHome) : all;
    const values = [...new Set(deciding.map(({ value }) => value))];
    globals.set(key, { name: all[0]?.name as ExpandedName, values });
  }
  return globals;
}

/** Writes the declarations of one namespace. */
export class NamespaceWriter {
  /** The namespaces that they refer to. */
  readonly used = new Set<string>();
  readonly reasons: Reason[] = [];
  readonly #names = new UniqueNames();
  readonly #types = new Map<Term, { readonly type: string; readonly looseness?: string }>();
  readonly #simpleTypes: Markup[] = [];
  readonly #spelling: Spelling;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly globals: ReadonlyMap<string, GlobalAttribute>,
    private readonly uri: string,
    private readonly prefixes: Prefixes,
  ) {
    this.#spelling = new Spelling(vocabulary.home);
  }

  declare(): Markup[] {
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
    const attributes = [...this.globals.values()]
      .filter(({ name }) => name.uri === this.uri)
      .map((global) => this.#global(global));
    return [...declarations, ...attributes, ...groups, ...this.#simpleTypes];
  }

  #element(element: ElementEntry, attributes: readonly Markup[]): Markup {
    const { name, content, definitions } = element;
    const looseness: string[] = [];
    const uses = [...attributes];
    if (element.hasAttributeWildcard) {
      uses.push(markup('xs:anyAttribute', { processContents: 'skip' }));
      looseness.push('any attribute is allowed');
    } else if (element.attributes.some((attribute) => this.#dissents(attribute))) {
      const names = element.attributes.filter((one) => this.#dissents(one)).map(({ name }) => name);
      const namespace = [...new Set(names.map(({ uri }) => uri))].join(' ');
      uses.push(markup('xs:anyAttribute', { namespace, processContents: 'skip' }));
      looseness.push('some attributes in other namespaces are not checked');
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

    this.reasons.push(...looseness.map((message) => ({ element: name, message })));
    const notes = looseness.map((message) => `Looser than the grammar: ${message}.`);
    const documentation = annotation([element.documentation, ...notes]);
    return markup('xs:element', { name: name.local }, [documentation, type]);
  }

  #ownAttributes(attributes: readonly AttributeEntry[]): Markup[] {
    // An element can have only one ID. `xml:id` is one by its own declaration.
    const ids = attributes.filter(({ value }) => isId(value));
    const id = ids.find(({ name }) => name.uri !== '') ?? ids[0];
    return attributes
      .filter((attribute) => attribute.name.uri !== XSI && !this.#dissents(attribute))
      .map((attribute) => {
        const { name, value, required, documentation } = attribute;
        const isSpare = isId(value) && attribute !== id;
        const type = (): string => (isSpare ? 'xs:NCName' : this.#typeOf(value, name.local).type);
        const naming = name.uri ? { ref: this.#refer(name) } : { name: name.local, type: type() };
        const use = required ? 'required' : undefined;
        return markup('xs:attribute', { ...naming, use }, [annotation([documentation])]);
      });
  }

  /** Whether the attribute's global declaration may reject a value that it has here. */
  #dissents({ name, value }: AttributeEntry): boolean {
    return this.globals.get(nameKey(name))?.values.includes(value) === false;
  }

  #global({ name, values }: GlobalAttribute): Markup {
    const { type } = this.#typeOf(this.vocabulary.algebra.choice(values), name.local);
    if (values.length > 1) {
      const attribute = `@${this.#spelling.attribute(name)}`;
      this.reasons.push({ message: `${attribute} takes on each element what it takes on any` });
    }
    return markup('xs:attribute', { name: name.local, type });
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
