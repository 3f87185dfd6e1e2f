import type { Span } from '../../diagnostics/source.js';
import {
  type DatatypeUse,
  EMPTY,
  type Grammar,
  type NameClass,
  NOT_ALLOWED,
  PATTERN_KINDS,
  type PatternId,
  type PatternKind,
} from '../grammar.js';

/** A list in which each key has one entry. */
class Interned<T> {
  readonly items: T[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(key: string, item: T): number {
    let index = this.indexes.get(key);
    if (index === undefined) {
      index = this.items.push(item) - 1;
      this.indexes.set(key, index);
    }
    return index;
  }
}

/** Builds the table of a `Grammar`, removing `notAllowed` and `empty` as 4.20 and 4.21 say. */
export class PatternTable {
  /** This and `heights` have an entry for each cell of the table, so that an id indexes them. */
  readonly spans: (Span | undefined)[] = [];
  private readonly table: number[] = [];
  private readonly heights: number[] = [];
  private readonly names = new Interned<Grammar['names'][number]>();
  private readonly datatypes = new Interned<DatatypeUse>();
  private readonly strings = new Interned<string>();

  constructor() {
    for (const kind of ['empty', 'notAllowed', 'text'] as const) this.add(kind, [], undefined);
  }

  /** How deeply patterns nest in this one, short of entering an element. */
  heightOf(id: PatternId): number {
    return this.heights[id] as number;
  }

  combine(
    kind: 'choice' | 'group' | 'interleave',
    given: readonly PatternId[],
    span: Span | undefined,
  ): PatternId {
    if (kind !== 'choice' && given.includes(NOT_ALLOWED)) return NOT_ALLOWED;
    const neutral = kind === 'choice' ? NOT_ALLOWED : EMPTY;
    let members = given.includes(neutral) ? given.filter((member) => member !== neutral) : given;
    if (kind === 'choice' && (members.length > 2 || members[0] === members[1])) {
      members = [...new Set(members)];
    }
    if (members.length === 2 && members[0] === EMPTY) members = members.toReversed();
    return members.length > 1 ? this.add(kind, members, span, members) : (members[0] ?? neutral);
  }

  wrap(kind: 'oneOrMore' | 'list', content: PatternId, span: Span | undefined): PatternId {
    if (content === NOT_ALLOWED || (content === EMPTY && kind === 'oneOrMore')) return content;
    return this.add(kind, [content], span, [content]);
  }

  attribute(name: NameClass, content: PatternId, span: Span | undefined): PatternId {
    if (content === NOT_ALLOWED) return content;
    return this.add('attribute', [this.nameIndex(name), content], span, [content]);
  }

  /** Its content comes later, through `fill`, since it may hold the element itself. */
  element(name: NameClass, span: Span | undefined): PatternId {
    return this.add('element', [this.nameIndex(name), NOT_ALLOWED], span);
  }

  fill(element: PatternId, content: PatternId): void {
    this.table[element + 3] = content;
  }

  datatypeIndex(use: DatatypeUse): number {
    const facets = use.parameters.length > 0 ? JSON.stringify(use.parameters) : '';
    return this.datatypes.indexOf(`${use.type} ${facets} ${use.library}`, use);
  }

  data(datatype: number, except: PatternId, span: Span | undefined): PatternId {
    if (except === NOT_ALLOWED) return this.add('data', [datatype], span);
    return this.add('data', [datatype, except], span, [except]);
  }

  value(datatype: number, texts: readonly string[], span: Span | undefined): PatternId {
    const operands = texts.map((text) => this.strings.indexOf(text, text));
    return this.add('value', [datatype, ...operands], span);
  }

  /** The grammar as it stands now, without its list of elements. Later additions leave it alone. */
  snapshot(start: PatternId): Grammar {
    return {
      start,
      elements: [],
      table: this.table.slice(),
      names: this.names.items.slice(),
      datatypes: this.datatypes.items.slice(),
      strings: this.strings.items.slice(),
    };
  }

  private nameIndex(name: NameClass): number {
    if (name.kind !== 'name') return this.names.indexOf(JSON.stringify(name), name);
    const uri = this.strings.indexOf(name.uri, name.uri);
    return this.names.indexOf(`${uri} ${name.local}`, [name.local, uri]);
  }

  private add(
    kind: PatternKind,
    operands: readonly number[],
    span: Span | undefined,
    parts?: readonly PatternId[],
  ): PatternId {
    const id = this.table.length;
    this.table.push(PATTERN_KINDS.indexOf(kind), operands.length);
    for (const operand of operands) this.table.push(operand);
    let height = 0;
    if (parts) for (const part of parts) height = Math.max(height, this.heightOf(part) + 1);
    while (this.heights.length < this.table.length) {
      this.heights.push(height);
      this.spans.push(span);
    }
    return id;
  }
}
