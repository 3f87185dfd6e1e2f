import { remember } from '../../maps/remember.js';
import { normalizeSpace } from '../../xml/navigate.js';
import { leavesIn } from '../compare/expression.js';
import { Spelling } from '../compare/names.js';
import { alternativesOf, childrenIn, isAtom, type Term } from '../compare/outline.js';
import type { NameClass } from '../grammar.js';
import type { LoadedGrammar } from '../simplify.js';
import { wrap } from '../write/compact-text.js';
import {
  type AttributeEntry,
  attributeSets,
  type ElementEntry,
  UniqueNames,
  type Vocabulary,
  vocabularyOf,
} from '../write/vocabulary.js';
import { stringLiteral, ValueTypes } from './value-type.js';

const GENERAL_TYPES = `export type ElementName = keyof Elements;

export type AttributesOf<Name extends ElementName> = Elements[Name]['attributes'];

/** The names of the children that an element may have, in whatever order and number. */
export type ChildOf<Name extends ElementName> = Elements[Name]['children'];

/** An element with all that is in it. */
export type ElementNode<Name extends ElementName = RootName> = {
  [Each in Name]: {
    name: Each;
    children?: readonly (ElementNode<ChildOf<Each>> | Elements[Each]['other'])[];
  } & ({} extends AttributesOf<Each>
    ? { attributes?: AttributesOf<Each> }
    : { attributes: AttributesOf<Each> });
}[Name];

/** An element that a wildcard allows. */
export interface ForeignNode {
  name: string;
  attributes?: Record<string, string | number | boolean>;
  children?: readonly (ForeignNode | string)[];
}`;

const RESERVED = [
  'Elements',
  'RootName',
  'Record',
  ...['ElementName', 'AttributesOf', 'ChildOf', 'ElementNode', 'ForeignNode'],
];

/** TypeScript declarations of each element's attributes, their values, and its children. */
export function writeTypes(loaded: LoadedGrammar): string {
  return new TypesWriter(vocabularyOf(loaded)).write();
}

class TypesWriter {
  readonly #names = new UniqueNames(RESERVED);
  readonly #aliases = new Map<Term, { readonly name: string; readonly text: string }>();
  readonly #spelling: Spelling;
  readonly #values: ValueTypes;

  constructor(private readonly vocabulary: Vocabulary) {
    this.#spelling = new Spelling(vocabulary.home);
    this.#values = new ValueTypes(vocabulary.algebra);
  }

  write(): string {
    const { elements, roots } = this.vocabulary;
    const named = elements.map((element) => {
      const type = pascalCase(this.#spelling.element(element.name));
      return { element, type: this.#names.claim(`${type}Attributes`) };
    });
    const sets = attributeSets(elements)
      .filter((set) => set.elements.length > 1)
      .map((set) => {
        const first = set.attributes.slice(0, 1).map(({ name }) => this.#spelling.attribute(name));
        return { ...set, type: this.#names.claim(`With${pascalCase(first.join())}`) };
      });

    const interfaces = named.map(({ element, type }) => {
      const bases = sets.filter((set) => set.elements.includes(element));
      const inherited = new Set(bases.flatMap((set) => set.attributes));
      const own = element.attributes.filter((attribute) => !inherited.has(attribute));
      const members = own.map((attribute) => this.#attribute(attribute));
      if (element.hasAttributeWildcard) members.push(`  [name: string]: ${ANY_VALUE};`);
      // Every object would fit an interface with no members.
      if (element.attributes.length + members.length === 0)
        members.push('  [name: string]: never;');
      const heritage = bases.map((set) => set.type).join(', ');
      const head = `export interface ${type}${heritage && ` extends ${heritage}`}`;
      return comment(element.documentation, '') + body(wrap(head).join('\n  '), members);
    });
    const shared = sets.map(({ type, attributes }) =>
      body(
        `interface ${type}`,
        attributes.map((attribute) => this.#attribute(attribute)),
      ),
    );
    const entries = named.map(({ element, type }) => this.#entry(element, type));
    const sections = [
      '// Written by Rastrum from a grammar. Change the grammar, not this file.',
      `/** The elements that may be the root of a document. */\n${alias('RootName', this.#listed(roots))}`,
      GENERAL_TYPES,
      `/** Each element by name. \`other\` is its text, and what wildcards allow in it. */`,
    ];
    const declarations = [
      body('export interface Elements', entries),
      ...interfaces,
      ...shared,
      ...[...this.#aliases.values()].map(({ text }) => text),
      '// Without this, a declaration file exports all that it declares.\nexport {};',
    ];
    return `${sections.join('\n\n')}\n${declarations.join('\n\n')}\n`;
  }

  #entry({ name, documentation, content }: ElementEntry, type: string): string {
    const children = childrenIn(content).map((child) => child.name);
    const hasWildcard = children.flatMap(alternativesOf).some(({ kind }) => kind !== 'name');
    const other = [
      ...(leavesIn(content).some(isAtom) ? ['string'] : []),
      ...(hasWildcard ? ['ForeignNode'] : []),
    ];
    return [
      `${comment(documentation, '  ')}  ${key(this.#spelling.element(name))}: {`,
      `    attributes: ${type};`,
      `    children:${union(this.#listed(children), '      ')};`,
      `    other:${union(other, '      ')};`,
      '  };',
    ].join('\n');
  }

  #listed(classes: readonly NameClass[]): string[] {
    const names = classes.flatMap(alternativesOf).filter(({ kind }) => kind === 'name');
    return [...new Set(names.map((name) => this.#spelling.element(name)))]
      .sort()
      .map(stringLiteral);
  }

  #attribute({ name, value, required, documentation }: AttributeEntry): string {
    const property = key(this.#spelling.attribute(name)) + (required ? '' : '?');
    return `${comment(documentation, '  ')}  ${property}:${this.#valueType(value)};`;
  }

  #valueType(value: Term): string {
    const define = this.vocabulary.valueNames.get(value);
    if (define === undefined) return union(this.#values.unionOf(value), '    ');
    const known = remember(this.#aliases, value, () => {
      const name = this.#names.claim(pascalCase(define));
      return { name, text: alias(name, this.#values.unionOf(value)) };
    });
    return ` ${known.name}`;
  }
}

const ANY_VALUE = 'string | number | boolean | undefined';

function alias(name: string, members: readonly string[]): string {
  return `export type ${name} =${union(members, '  ')};`;
}

/** With the space or line end that goes before it. */
function union(members: readonly string[], margin: string): string {
  const line = members.join(' | ') || 'never';
  if (line.length <= 72) return ` ${line}`;
  const lines = [''];
  for (const member of members) {
    const last = lines.pop() ?? '';
    const isFull = last !== '' && last.length + member.length > 88;
    lines.push(...(isFull ? [last, `| ${member}`] : [`${last} | ${member}`.trimStart()]));
  }
  return lines.map((text) => `\n${margin}${text}`).join('');
}

function body(head: string, members: readonly string[]): string {
  return members.length > 0 ? `${head} {\n${members.join('\n')}\n}` : `${head} {}`;
}

function comment(documentation: string | undefined, margin: string): string {
  if (!documentation?.trim()) return '';
  const lines = wrap(normalizeSpace(documentation).replaceAll('*/', '*\\/'));
  if (lines.length === 1) return `${margin}/** ${lines[0]} */\n`;
  return `${margin}/**\n${lines.map((line) => `${margin} * ${line}\n`).join('')}${margin} */\n`;
}

function key(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : stringLiteral(name);
}

/** `mei_data.PITCHNAME` gives `MeiDataPitchname`, and `staffDef` gives `StaffDef`. */
function pascalCase(name: string): string {
  const words = (name.replace(/^\{.*\}/, '').match(/[A-Za-z0-9]+/g) ?? []).map((word) => {
    const rest = word === word.toUpperCase() ? word.slice(1).toLowerCase() : word.slice(1);
    return word.charAt(0).toUpperCase() + rest;
  });
  return words.join('').replace(/^(?![A-Z])/, 'Type');
}
