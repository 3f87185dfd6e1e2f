import type { Source } from '../diagnostics/source.js';
import { NAMES, type Name } from './name.js';
import type { Namespaces } from './namespaces.js';
import { BLANK, CELLS, COMMENT, INSTRUCTION, type NodeTable, TEXT } from './table.js';
import type { Attribute, ChildNode, Element, ParentNode } from './tree.js';

/** What most elements have in common with their parent, held once for all of them. */
export interface Setting {
  readonly table: NodeTable;
  readonly source: Source;
  readonly namespaces: Namespaces;
}

/**
 * An element over a `NodeTable`. Its fields are declared rather than initialized, so that the
 * constructor writes each once.
 */
export class TableElement implements Element {
  declare readonly name: Name;
  declare readonly parent: ParentNode;
  declare readonly order: number;
  declare readonly index: number;
  declare readonly setting: Setting;
  declare last: number;
  declare attributeCount: number;
  declare firstElement: TableElement | undefined;
  declare nextElement: TableElement | undefined;
  declare private made:
    | { attributes?: (Attribute | undefined)[]; children?: ChildNode[] }
    | undefined;

  constructor(name: Name, parent: ParentNode, order: number, index: number, setting: Setting) {
    this.name = name;
    this.parent = parent;
    this.order = order;
    this.index = index;
    this.setting = setting;
    this.last = order;
    this.attributeCount = 0;
    this.firstElement = undefined;
    this.nextElement = undefined;
    this.made = undefined;
  }

  get kind(): 'element' {
    return 'element';
  }

  get source(): Source {
    return this.setting.source;
  }

  get namespaces(): Namespaces {
    return this.setting.namespaces;
  }

  get start(): number {
    return this.setting.table.cells[CELLS * this.order] as number;
  }

  get end(): number {
    return this.setting.table.cells[CELLS * this.order + 1] as number;
  }

  get hasText(): boolean {
    return this.setting.table.cells[CELLS * this.order + 2] === 1;
  }

  get ownText(): string {
    const { cells, strings } = this.setting.table;
    let text = '';
    let child = this.firstElement;
    for (let order = this.order + this.attributeCount + 1; order <= this.last; order++) {
      if (child?.order === order) {
        order = child.last;
        child = child.nextElement;
        continue;
      }
      const leaf = cells[CELLS * order + 2] as number;
      if ((leaf & 3) <= TEXT) text += strings[leaf >> 2];
    }
    return text;
  }

  attributeName(index: number): Name {
    return NAMES[this.setting.table.cells[CELLS * (this.order + index + 1) + 1] as number] as Name;
  }

  attributeValue(index: number): string {
    const { cells, strings } = this.setting.table;
    return strings[cells[CELLS * (this.order + index + 1) + 2] as number] as string;
  }

  attributeAt(index: number): Attribute {
    const attributes = this.madeAttributes();
    attributes[index] ??= makeAttribute(this, index);
    return attributes[index];
  }

  get attributes(): readonly Attribute[] {
    const attributes = this.madeAttributes();
    for (let i = 0; i < attributes.length; i++) attributes[i] ??= makeAttribute(this, i);
    return attributes as Attribute[];
  }

  get children(): readonly ChildNode[] {
    this.made ??= { attributes: undefined, children: undefined };
    this.made.children ??= makeChildren(
      this,
      this.setting.table,
      this.order + this.attributeCount + 1,
      this.firstElement,
    );
    return this.made.children;
  }

  private madeAttributes(): (Attribute | undefined)[] {
    this.made ??= { attributes: undefined, children: undefined };
    this.made.attributes ??= new Array(this.attributeCount);
    return this.made.attributes;
  }
}

function makeAttribute(parent: TableElement, index: number): Attribute {
  const order = parent.order + index + 1;
  return {
    kind: 'attribute',
    parent,
    order,
    name: parent.attributeName(index),
    value: parent.attributeValue(index),
    start: parent.setting.table.cells[CELLS * order] as number,
  };
}

/** Whatever lies between the child elements in document order is text, comment or instruction. */
export function makeChildren(
  parent: ParentNode,
  table: NodeTable,
  firstOrder: number,
  firstElement: Element | undefined,
): ChildNode[] {
  const children: ChildNode[] = [];
  let element = firstElement;
  for (let order = firstOrder; order <= parent.last; order++) {
    if (element?.order === order) {
      children.push(element);
      order = element.last;
      element = element.nextElement;
    } else {
      children.push(makeLeaf(parent, table, order));
    }
  }
  return children;
}

function makeLeaf(parent: ParentNode, { cells, strings }: NodeTable, order: number): ChildNode {
  const start = cells[CELLS * order] as number;
  const end = cells[CELLS * order + 1] as number;
  const leaf = cells[CELLS * order + 2] as number;
  const value = strings[leaf >> 2] as string;
  const kind = leaf & 3;
  if (kind === COMMENT) return { kind: 'comment', parent, order, value, start, end };
  if (kind === INSTRUCTION) {
    const data = strings[(leaf >> 2) + 1] as string;
    return { kind: 'instruction', parent, order, target: value, value: data, start, end };
  }
  return {
    kind: 'text',
    parent: parent as Element,
    order,
    value,
    blank: kind === BLANK,
    start,
    end,
  };
}
