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

const FIRST_CAPACITY = 1 << 12;
const NO_PARTS: readonly PatternId[] = [];

/** Builds the table of a `Grammar`, removing `notAllowed` and `empty` as 4.20 and 4.21 say. */
export class PatternTable {
  /** An id indexes this, as it does `heights`. */
  readonly spans: (Span | undefined)[] = [];
  private table: Int32Array = new Int32Array(FIRST_CAPACITY);
  private heights: Int32Array = new Int32Array(FIRST_CAPACITY);
  private length = 0;
  private readonly names = new Interned<Grammar['names'][number]>();
  private readonly namespaces: number[] = [];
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
    if (kind === 'choice' && !isAscending(members)) members = [...new Set(members)];
    if (members.length === 2 && members[0] === EMPTY) members = members.toReversed();
    return members.length > 1 ? this.add(kind, members, span, members) : (members[0] ?? neutral);
  }

  /** A choice between `content` and nothing. */
  optional(content: PatternId, span: Span | undefined): PatternId {
    if (content === EMPTY || content === NOT_ALLOWED) return EMPTY;
    const members = [content, EMPTY];
    return this.add('choice', members, span, members);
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
      table: this.table.slice(0, this.length),
      names: this.names.items.slice(),
      namespaces: this.namespaces.slice(),
      datatypes: this.datatypes.items.slice(),
      strings: this.strings.items.slice(),
    };
  }

  private nameIndex(name: NameClass): number {
    const isPlain = name.kind === 'name';
    const uri = isPlain ? this.strings.indexOf(name.uri, name.uri) : 0;
    const index = isPlain
      ? this.names.indexOf(`${uri} ${name.local}`, name.local)
      : this.names.indexOf(JSON.stringify(name), name);
    this.namespaces[index] = uri;
    return index;
  }

  private add(
    kind: PatternKind,
    operands: readonly number[],
    span: Span | undefined,
    parts: readonly PatternId[] = NO_PARTS,
  ): PatternId {
    const id = this.length;
    this.length += 2 + operands.length;
    if (this.length > this.table.length) this.grow();
    const { table, heights, spans } = this;
    table[id] = PATTERN_KINDS.indexOf(kind);
    table[id + 1] = operands.length;
    for (let i = 0; i < operands.length; i++) table[id + 2 + i] = operands[i] as number;
    let height = 0;
    for (let i = 0; i < parts.length; i++)
      height = Math.max(height, (heights[parts[i] as PatternId] as number) + 1);
    heights[id] = height;
    // Filled up to the id, since an array with large gaps becomes a hash table.
    if (span) while (spans.length <= id) spans.push(spans.length === id ? span : undefined);
    return id;
  }

  private grow(): void {
    const grown = (cells: Int32Array): Int32Array => {
      const larger = new Int32Array(4 * this.length);
      larger.set(cells);
      return larger;
    };
    this.table = grown(this.table);
    this.heights = grown(this.heights);
  }
}

/** Then none is there twice, as when all were made one after another. */
function isAscending(ids: readonly PatternId[]): boolean {
  for (let i = 1; i < ids.length; i++) {
    if ((ids[i] as PatternId) <= (ids[i - 1] as PatternId)) return false;
  }
  return true;
}
