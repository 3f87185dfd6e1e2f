import { countUpTo } from '../maps/sorted.js';
import { NO_FORM } from './forms.js';
import { type Cells, heirTo, retire } from './heirloom.js';
import { XML_ID } from './ids.js';
import type { Name } from './name.js';
import { AS_WRITTEN, NO_ROW, NodeTable, type ScannedIds, type Setting } from './table.js';
import { Utf8 } from './utf8.js';
import { MOST_WORDS } from './word-limits.js';

/** What one element takes up of the elements, attributes, leaves or bytes, and what its successor does. */
class Stretch {
  constructor(
    readonly start: number,
    readonly end: number,
    /** Of all that there were. */
    readonly total: number,
    readonly newLength: number,
  ) {}

  get growth(): number {
    return this.newLength - (this.end - this.start);
  }

  /** The cells before the stretch, then those of the part, then those after it. */
  join<Column extends Cells>(old: Column, part: Column): Column {
    const { start, end, total, newLength } = this;
    const joined = new (old.constructor as new (length: number) => Column)(total + this.growth);
    joined.set(old.subarray(0, start));
    joined.set(part.subarray(0, newLength), start);
    joined.set(old.subarray(end, total), start + newLength);
    return joined;
  }

  /** The same, for a column that will not be written to. Two tables can share such a one. */
  joinOrShare<Column extends Cells>(old: Column, part: Column): Column {
    const { start, total, newLength } = this;
    const isSame = (cell: number, i: number): boolean => cell === old[start + i];
    const stays = this.growth === 0 && part.subarray(0, newLength).every(isSame);
    return stays ? (old.subarray(0, total) as Column) : this.join(old, part);
  }

  /** The same, in the memory of the old column where it can be handed down. */
  joinInPlace<Column extends Cells>(old: Column, part: Column): Column {
    const { start, end, total, newLength } = this;
    const joined = heirTo(old, total + this.growth);
    if (joined.buffer !== old.buffer) joined.set(old.subarray(0, start));
    joined.set(old.subarray(end, total), start + newLength);
    joined.set(part.subarray(0, newLength), start);
    return joined;
  }

  /** The same, for offsets. Those after the stretch move by the growth of its bytes. */
  joinOffsets(old: Int32Array, part: Int32Array, bytes: Stretch): Int32Array {
    const joined = this.joinInPlace(old, part);
    const after = this.start + this.newLength;
    addTo(joined, this.start, after, bytes.start);
    addTo(joined, after, joined.length, bytes.growth);
    return joined;
  }

  /** The same, for cells that count what `unit` is a stretch of. It is shared only if that has not grown. */
  joinCounts(old: Int32Array, part: Int32Array, unit: Stretch): Int32Array {
    const counts = part.map((count) => count + unit.start);
    if (unit.growth === 0) return this.joinOrShare(old, counts);
    const joined = this.join(old, counts);
    addTo(joined, this.start + this.newLength, joined.length, unit.growth);
    return joined;
  }

  /** The same, for entries by row. */
  joinEntries<Value>(
    old: Iterable<[number, Value]>,
    part: Iterable<[number, Value]>,
  ): [number, Value][] {
    const outside = [...old].filter(([row]) => row < this.start || row >= this.end);
    return [
      ...outside.map(([row, value]): [number, Value] => [this.moved(row), value]),
      ...[...part].map(([row, value]): [number, Value] => [row + this.start, value]),
    ];
  }

  moved(row: number): number {
    return row < this.end ? row : row + this.growth;
  }
}

function addTo(column: Int32Array, start: number, end: number, amount: number): void {
  if (amount === 0) return;
  for (let row = start; row < end; row++) column[row] = (column[row] as number) + amount;
}

/** A new table, in which the one element of `part` stands for the one in `row`. Both were scanned. */
export function splicedTable(old: NodeTable, row: number, part: NodeTable): NodeTable {
  return new Splice(old, row, part).table;
}

class Splice {
  readonly table: NodeTable;
  private readonly elements: Stretch;
  private readonly attributes: Stretch;
  private readonly leaves: Stretch;
  private readonly bytes: Stretch;

  constructor(
    private readonly old: NodeTable,
    private readonly row: number,
    private readonly part: NodeTable,
  ) {
    const cell = (column: Int32Array, at = row): number => column[at] as number;
    const after = cell(old.afters);
    const [text, partText] = [old.utf8, part.utf8] as [Utf8, Utf8];
    this.elements = new Stretch(row, after, old.size, part.size);
    this.attributes = new Stretch(
      cell(old.firstAttributes),
      cell(old.firstAttributes, after),
      old.attributeCount,
      part.attributeCount,
    );
    this.leaves = new Stretch(
      cell(old.leavesBefore),
      cell(old.leavesThrough),
      old.leafCount,
      part.leafCount,
    );
    this.bytes = new Stretch(
      cell(old.starts),
      cell(old.ends),
      text.bytes.length,
      partText.bytes.length,
    );
    const scannedIds = this.carriedIds();
    this.table = new NodeTable(part.source, this.joinText(text, partText));
    this.table.scannedIds = scannedIds;
    this.joinElements();
    this.joinAttributes();
    this.joinLeaves();
    this.joinNames();
    this.joinRarities();
    retire(old);
  }

  private joinText(old: Utf8, part: Utf8): Utf8 {
    const { bytes } = this;
    const text = new Utf8(bytes.joinInPlace(old.bytes, part.bytes));
    const runsOf = (utf8: Utf8): [number, { length: number; codeUnits: number }][] =>
      utf8.runs.starts.map((start, i) => [
        start,
        {
          length: (utf8.runs.ends[i] as number) - start,
          codeUnits: (utf8.runs.textEnds[i] as number) - utf8.textOffset(start),
        },
      ]);
    const runs = bytes.joinEntries(runsOf(old), runsOf(part)).sort(([a], [b]) => a - b);
    for (const [start, { length, codeUnits }] of runs)
      text.addRun(start, start + length, codeUnits);
    const linesUpTo = (offset: number): number => countUpTo(old.lineStarts, old.lineCount, offset);
    const lines = new Stretch(
      linesUpTo(bytes.start),
      linesUpTo(bytes.end),
      old.lineCount,
      part.lineCount - 1,
    );
    text.lineStarts = lines.joinOffsets(old.lineStarts, part.lineStarts.subarray(1), bytes);
    text.lineCount = text.lineStarts.length;
    return text;
  }

  private joinElements(): void {
    const { table, old, part, row, elements, attributes, leaves, bytes } = this;
    table.size = old.size + elements.growth;
    table.names = elements.joinOrShare(old.names, part.names);
    table.texts = elements.joinOrShare(old.texts, part.texts);
    if (part.formSeries !== old.formSeries) part.forms.fill(NO_FORM);
    table.forms = elements.joinOrShare(old.forms, part.forms);
    table.formSeries = old.formSeries;
    table.formCount = Math.max(old.formCount, part.formCount);
    table.afters = elements.joinCounts(old.afters, part.afters, elements);
    table.leavesBefore = elements.joinCounts(old.leavesBefore, part.leavesBefore, leaves);
    table.leavesThrough = elements.joinCounts(old.leavesThrough, part.leavesThrough, leaves);
    table.starts = elements.joinOffsets(old.starts, part.starts, bytes);
    table.ends = elements.joinOffsets(old.ends, part.ends, bytes);
    const withLast = new Stretch(row, elements.end, old.size + 1, part.size);
    table.firstAttributes = withLast.joinCounts(
      old.firstAttributes,
      part.firstAttributes,
      attributes,
    );

    const parents = elements.join(old.parents, part.parents);
    table.parents = parents;
    addTo(parents, row + 1, row + part.size, row);
    parents[row] = old.parents[row] as number;
    for (let at = row + part.size; elements.growth !== 0 && at < table.size; at++) {
      parents[at] = elements.moved(parents[at] as number);
    }
    // Of the elements before it, only those that are round it end after it.
    for (let at = parents[row] as number; at !== NO_ROW; at = parents[at] as number) {
      addTo(table.afters, at, at + 1, elements.growth);
      addTo(table.leavesThrough, at, at + 1, leaves.growth);
      addTo(table.ends, at, at + 1, bytes.growth);
    }
  }

  /** The part's strings come after the old ones, of which some are no longer used. */
  private joinAttributes(): void {
    const { table, old, part, attributes, bytes } = this;
    table.strings = old.strings.concat(part.strings);
    table.attributeCount = old.attributeCount + attributes.growth;
    table.attributeNames = attributes.joinOrShare(old.attributeNames, part.attributeNames);
    table.attributeStarts = attributes.joinOffsets(
      old.attributeStarts,
      part.attributeStarts,
      bytes,
    );
    const values = part.attributeValues.map((value) =>
      value < MOST_WORDS ? value : value + old.strings.length,
    );
    table.attributeValues = attributes.joinOrShare(old.attributeValues, values);
  }

  private joinLeaves(): void {
    const { table, old, part, leaves, bytes } = this;
    table.leafCount = old.leafCount + leaves.growth;
    table.leafStarts = leaves.joinOffsets(old.leafStarts, part.leafStarts, bytes);
    table.leafEnds = leaves.joinOffsets(old.leafEnds, part.leafEnds, bytes);
    const values = part.leafValues.map((value) =>
      value >> 2 === AS_WRITTEN ? value : value + (old.strings.length << 2),
    );
    table.leafValues = leaves.joinOrShare(old.leafValues, values);
  }

  /** A name that only the old element had is forgotten, and the part's may be spelt otherwise. */
  private joinNames(): void {
    const { table, old, part, elements, attributes } = this;
    const length = Math.max(old.spellings.length, part.spellings.length);
    for (let id = 0; id < length; id++)
      table.spellings.push(old.spellings[id] ?? part.spellings[id]);
    const removed = new Set([
      ...old.names.subarray(elements.start, elements.end),
      ...old.attributeNames.subarray(attributes.start, attributes.end),
    ]);
    for (const id of removed) {
      const isLeft =
        part.hasName(id) || table.names.includes(id) || table.attributeNames.includes(id);
      if (!isLeft) table.spellings[id] = undefined;
    }

    const unusual = (count: number, nameOf: (row: number) => Name): [number, Name][] =>
      Array.from({ length: count }, (_, row): [number, Name] => [row, nameOf(row)]).filter(
        ([, name]) => name !== table.spellings[name.id],
      );
    const ofElements = unusual(part.size, (row) => part.nameOf(row));
    const ofAttributes = unusual(part.attributeCount, (row) => part.attributeName(row));
    table.respeltElements = new Map(elements.joinEntries(old.respeltElements, ofElements));
    table.respeltAttributes = new Map(attributes.joinEntries(old.respeltAttributes, ofAttributes));
  }

  /** The index of ids holds as long as every row keeps its id. The part's pointers are followed anew. */
  private carriedIds(): ScannedIds | undefined {
    const { old, part, row, elements, attributes } = this;
    if (!old.scannedIds || elements.growth !== 0) return undefined;
    for (let at = 0; at < part.size; at++) {
      if (part.valueIn(at, XML_ID) !== old.valueIn(row + at, XML_ID)) return undefined;
    }
    const { pointers } = old.scannedIds;
    const kept = new Int32Array(pointers.length);
    let length = 0;
    for (let i = 0; i < pointers.length; i += 2) {
      const attribute = pointers[i] as number;
      if (attribute >= attributes.start && attribute < attributes.end) continue;
      kept[length++] = attributes.moved(attribute);
      kept[length++] = pointers[i + 1] as number;
    }
    return { ...old.scannedIds, pointers: kept.subarray(0, length) };
  }

  private joinRarities(): void {
    const { table, old, part, elements } = this;
    for (const [row, { namespaces }] of elements.joinEntries<Setting>(
      old.settings,
      part.settings,
    )) {
      table.settings.set(row, { source: table.source, namespaces });
    }
    for (const target of new Set([...old.instructed.keys(), ...part.instructed.keys()])) {
      const holdersIn = ({ instructed }: NodeTable): Iterable<[number, number]> =>
        instructed.get(target)?.entries() ?? [];
      const holders = elements.joinEntries(holdersIn(old), holdersIn(part));
      table.instructed.set(target, new Set(holders.map(([row]) => row)));
    }
  }
}
