import type { IdIndex } from '../xml/ids.js';
import { type Name, nameId } from '../xml/name.js';
import { MEI } from '../xml/namespaces.js';
import { attribute, elementsById, elementsNamed } from '../xml/navigate.js';
import { PerDocument } from '../xml/per-document.js';
import { NO_ROW, type NodeTable } from '../xml/table.js';
import type { Document, Element } from '../xml/tree.js';

/** The name of an MEI element, and `''` for an element of any other vocabulary. */
export function meiName({ name }: Element): string {
  return name.uri === MEI ? name.local : '';
}

/** The same for a row of the table. */
export function meiNameAt(table: NodeTable, row: number): string {
  const name = table.spellings[table.names[row] as number] as Name;
  return name.uri === MEI ? name.local : '';
}

export function meiElements(document: Document, name: string): readonly Element[] {
  return elementsNamed(document, nameId(MEI, name));
}

/** Whether any element has one of these attributes. Where none has, no note need be asked. */
export function usesAttribute({ table }: Document, ...names: readonly string[]): boolean {
  return names.some((name) => table.hasName(nameId('', name)));
}

/** The value of the attribute with that `Name.id`, which is faster to find than one by its name. */
export function valueAt({ document, index }: Element, id: number): string | undefined {
  return document.table.valueIn(index, id);
}

export function parentElement({ parent }: Element): Element | undefined {
  return parent.kind === 'element' ? parent : undefined;
}

export function contains(outer: Element, inner: Element): boolean {
  return outer.order <= inner.order && inner.order <= outer.last;
}

/** The id in "#id". MEI 2 wrote it bare, and later files often forget the "#". */
export function idIn(pointer: string): string {
  const trimmed = pointer.trim();
  return trimmed.startsWith('#') ? trimmed.slice(1) : trimmed;
}

/** The element of this document that a pointer names. */
export function targetOf(document: Document, pointer: string | undefined): Element | undefined {
  return pointer === undefined ? undefined : elementsById(document).get(idIn(pointer));
}

export const STARTID = nameId('', 'startid');
export const ENDID = nameId('', 'endid');

/** What each element's `@startid` and `@endid` point at. */
export class Ends {
  private readonly ids: IdIndex;

  constructor(private readonly document: Document) {
    this.ids = elementsById(document);
  }

  of(element: Element, name: 'startid' | 'endid'): Element | undefined {
    return this.document.elementAt(this.rowOf(element.index, name));
  }

  rowOf(element: number, name: 'startid' | 'endid'): number {
    const pointer = this.document.table.attributeOf(element, name === 'endid' ? ENDID : STARTID);
    return pointer === NO_ROW ? NO_ROW : this.targetOf(pointer);
  }

  /** The same from the row of the attribute. */
  targetOf(pointer: number): number {
    const { ids } = this;
    const target = ids.targetOf(pointer);
    if (target !== NO_ROW) return target;
    return ids.rowOf(idIn(this.document.table.attributeValue(pointer)));
  }
}

const endsByDocument = new PerDocument<Ends>();

export function endsOf(document: Document): Ends {
  const ends = endsByDocument.get(document) ?? new Ends(document);
  endsByDocument.set(document, ends);
  return ends;
}

/** A whole number in an attribute's value. Nine digits are more than music has a use for. */
export function integerIn(value: string | undefined): number | undefined {
  const digit = value?.length === 1 ? value.charCodeAt(0) - 0x30 : -1;
  if (digit >= 0 && digit <= 9) return digit;
  return value !== undefined && /^\s*[+-]?\d{1,9}\s*$/.test(value) ? Number(value) : undefined;
}

export function integerOf(element: Element, name: string): number | undefined {
  return integerIn(attribute(element, name));
}

/** A staff's or layer's number in one spelling, so that "01" is staff 1. */
export function numberIn(value: string | undefined): string | undefined {
  if (value === undefined || value.length === 1) return value;
  return String(integerIn(value) ?? value.trim());
}
