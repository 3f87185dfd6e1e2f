import { decline } from '../../xml/declined.js';
import { NO_FORM } from '../../xml/forms.js';
import { nameId } from '../../xml/name.js';
import { RELAXNG, RELAXNG_ANNOTATIONS, XSD_DATATYPES } from '../../xml/namespaces.js';
import { NO_ROW, type NodeTable } from '../../xml/table.js';
import type { Document, Element } from '../../xml/tree.js';
import { isSchemaNcName } from '../datatypes/names.js';
import { OWN_ATTRIBUTES } from '../schema-markup.js';

/** What an element takes from its ancestors (sections 4.3 and 4.9). */
export interface Inherited {
  readonly ns: string;
  readonly library: string;
}

const NS = nameId('', 'ns');
const LIBRARY = nameId('', 'datatypeLibrary');
const NAME = nameId('', 'name');
const DOCUMENTATION = nameId(RELAXNG_ANNOTATIONS, 'documentation');

/** The elements of a grammar as rows of its table, held to the rules of `SchemaMarkup`. */
export class SchemaRows {
  readonly table: NodeTable;
  /** By `Name.id`, the local name of what is in RELAX NG's namespace. */
  private readonly kinds: readonly (string | undefined)[];
  private readonly annotationRows: number[] = [];

  constructor(readonly document: Document) {
    this.table = document.table;
    this.kinds = this.table.spellings.map((name) =>
      name?.uri === RELAXNG ? name.local : undefined,
    );
  }

  /** The foreign elements that `first` and `next` have passed, in the order of the file. */
  get annotations(): Element[] {
    const rows = this.annotationRows.toSorted((a, b) => a - b);
    return rows.map((row) => this.elementAt(row));
  }

  elementAt(row: number): Element {
    return this.document.elementAt(row) as Element;
  }

  kindOf(row: number): string | undefined {
    return this.kinds[this.table.names[row] as number];
  }

  /** Gives `NO_FORM` for an element that holds an element or text. */
  formIfEmpty(row: number): number {
    const { afters, texts, forms } = this.table;
    return afters[row] === row + 1 && texts[row] !== 1 ? (forms[row] as number) : NO_FORM;
  }

  /** The first child that is RELAX NG's own, or `NO_ROW`. Each parent is to be gone through once. */
  first(parent: number): number {
    if (this.table.texts[parent] === 1) decline();
    return this.pastAnnotations(parent + 1, parent);
  }

  next(child: number, parent: number): number {
    return this.pastAnnotations(this.table.afters[child] as number, parent);
  }

  /** Checks the attributes of an element of that kind, and gives what holds inside it. */
  open(row: number, kind: string, outer: Inherited): Inherited {
    const { table } = this;
    const end = table.firstAttributes[row + 1] as number;
    let inherited = outer;
    for (let attribute = table.firstAttributes[row] as number; attribute < end; attribute++) {
      const id = table.attributeNames[attribute];
      if (id === NS) {
        inherited = { ...inherited, ns: table.attributeValue(attribute) };
      } else if (id === LIBRARY) {
        const library = table.attributeValue(attribute);
        inherited =
          library === XSD_DATATYPES || library === '' ? { ...inherited, library } : decline();
      } else {
        const { uri, local } = table.attributeName(attribute);
        if (uri === '' ? !OWN_ATTRIBUTES.get(kind)?.includes(local) : uri === RELAXNG) decline();
      }
    }
    return inherited;
  }

  /** The `name` as it is written. */
  nameIn(row: number): string | undefined {
    return this.table.valueIn(row, NAME);
  }

  /** The namespace that the element itself states. */
  nsIn(row: number): string | undefined {
    return this.table.valueIn(row, NS);
  }

  ncName(written: string | undefined): string {
    return written !== undefined && isSchemaNcName(written) ? written : decline();
  }

  /** Of an element that holds nothing but text. */
  textIn(row: number): string {
    const { table } = this;
    if (table.afters[row] !== row + 1) decline();
    const leaf = table.leavesBefore[row] as number;
    const isOneText = table.texts[row] === 1 && table.leavesThrough[row] === leaf + 1;
    return isOneText ? table.leafValue(leaf) : this.elementAt(row).ownText;
  }

  private pastAnnotations(from: number, parent: number): number {
    const { names, afters } = this.table;
    for (let row = from; row < (afters[parent] as number); row = afters[row] as number) {
      const name = names[row] as number;
      if (this.kinds[name] !== undefined) return row;
      // Only patterns and definitions keep their annotations.
      if (name !== DOCUMENTATION && this.kindOf(parent) !== 'except') this.annotationRows.push(row);
    }
    return NO_ROW;
  }
}
