import { type Source, setUndecoded } from '../../diagnostics/source.js';
import type { Arena } from '../arena.js';
import { decline, unlessDeclined } from '../declined.js';
import { TableDocument } from '../element.js';
import { ID_SEED, slotCountFor } from '../ids.js';
import { MAX_NESTING } from '../limits.js';
import { type Namespaces, PREDECLARED } from '../namespaces.js';
import { NodeTable, projected } from '../table.js';
import type { Document } from '../tree.js';
import { Utf8 } from '../utf8.js';
import { type Host, Kernel } from './kernel.js';
import { Leaves, pastDeclaration } from './leaves.js';
import { forgetManySpellings, Tags } from './tags.js';

const LESS = 0x3c;
/** Enough to finish a character, or to tell what a "<" opens. */
const LOOKAHEAD = 4;

/** The scan that is under way. There is never more than one in a thread. */
let active: Scan | undefined;
const scanning = (): Scan => active as Scan;

const HOST: Host = {
  decline,
  wideRun: (start, end, codeUnits) => scanning().utf8.addRun(start, end, codeUnits),
  otherLeaf: (start) => scanning().leaves.read(start),
  spell: (start, end) => scanning().tags.spell(start, end),
  isDeclaration: (spelling) => scanning().tags.isDeclaration(spelling),
  isId: (spelling) => scanning().tags.isId(spelling),
  resolve: (spelling, scope, isElement) => scanning().tags.resolve(spelling, scope, !!isElement),
  respell: (spelling, scope, isElement, row) =>
    scanning().tags.respell(spelling, scope, !!isElement, row),
  newWord: (spelling, start, end) => scanning().tags.newWord(spelling, start, end),
  otherValue: (spelling, start, end) => scanning().tags.otherValue(spelling, start, end),
  bind: (spelling, start, end) => scanning().tags.bind(spelling, start, end),
  scopeOf: (element, inherited) => scanning().tags.scopeOf(element, inherited),
  closeEarlier: (element, end, hasText) => scanning().closeEarlier(element, end, hasText),
};

let started: { readonly kernel: Kernel | undefined } | undefined;

/**
 * The tree of a file in UTF-8, without decoding it. This is the quick way for the usual file. Where
 * there is a DOCTYPE, a name beyond ASCII or any mistake, it gives nothing, and the general parser
 * of `../parse/` takes over. Property tests hold the two to the same tree, with small windows too.
 */
export function scan(
  source: Source,
  bytes: Uint8Array,
  { arena, windowSize }: Means = {},
): Document | undefined {
  const table = tableOf(source, bytes, {
    scope: PREDECLARED,
    room: MAX_NESTING,
    arena,
    windowSize,
  });
  if (!table) return undefined;
  setUndecoded(source, table.utf8 as Utf8);
  return new TableDocument(table);
}

/** The table of bytes that are just one element, inside others that have left it `room` to nest. */
export function scanPart(
  source: Source,
  bytes: Uint8Array,
  scope: Namespaces,
  room: number,
): NodeTable | undefined {
  const table = tableOf(source, bytes, { scope, room });
  return table?.starts[0] === 0 && table.ends[0] === bytes.length ? table : undefined;
}

interface Means {
  readonly arena?: Arena;
  readonly windowSize?: number;
}

interface Surroundings extends Means {
  readonly scope: Namespaces;
  readonly room: number;
}

function tableOf(
  source: Source,
  bytes: Uint8Array,
  surroundings: Surroundings,
): NodeTable | undefined {
  started ??= { kernel: Kernel.start(HOST) };
  const { kernel } = started;
  if (!kernel) return undefined;
  try {
    active = new Scan(kernel, source, bytes, surroundings);
    return unlessDeclined(() => scanning().run());
  } finally {
    active = undefined;
  }
}

/** Passes one text through the kernel's window, and gathers the rows that come out. */
class Scan {
  readonly utf8: Utf8;
  readonly tags: Tags;
  readonly leaves: Leaves;
  private readonly bytes: Uint8Array;
  private readonly table: NodeTable;
  private readonly room: number;
  private readonly windowSize: number;

  constructor(
    private readonly kernel: Kernel,
    source: Source,
    { buffer, byteOffset, length }: Uint8Array,
    { scope, room, arena, windowSize = kernel.windowSize }: Surroundings,
  ) {
    this.room = room;
    this.windowSize = windowSize;
    // Never a subclass, such as Node's, so that loops over it see one kind of array.
    this.bytes = new Uint8Array(buffer, byteOffset, length);
    this.utf8 = new Utf8(this.bytes);
    this.table = new NodeTable(source, this.utf8, arena);
    this.tags = new Tags(this.table, this.utf8, scope);
    this.leaves = new Leaves(kernel, this.table, this.utf8);
  }

  run(): NodeTable {
    const { kernel, bytes, table } = this;
    const { exports } = kernel;
    exports.begin(this.tags.outermost, this.room, ID_SEED, forgetManySpellings());
    for (let at = 0; at < bytes.length; ) at = this.survey(at);
    for (let at = pastDeclaration(this.utf8); at < bytes.length; ) at = this.nodes(at);
    if (exports.depth.value > 0 || table.size === 0) decline();
    table.firstAttributes[table.size] = table.attributeCount;
    table.formSeries = exports.formSeries.value;
    table.formCount = exports.formCount.value;
    this.takeIds();
    return table;
  }

  closeEarlier(element: number, end: number, hasText: number): void {
    const { table } = this;
    const { elementCount, leafCount } = this.kernel.exports;
    table.afters[element] = elementCount.value;
    table.leavesThrough[element] = leafCount.value;
    table.ends[element] = end;
    table.texts[element] = hasText;
  }

  private survey(start: number): number {
    const { kernel, bytes } = this;
    const end = Math.min(start + this.windowSize, bytes.length);
    kernel.load(bytes, start, end + LOOKAHEAD);
    const reached = kernel.exports.survey(start, end);
    const { utf8, table } = this;
    const starts = kernel.cells('LINE_STARTS', kernel.exports.lineCount.value);
    const total = utf8.lineCount + starts.length;
    if (total > utf8.lineStarts.length) {
      const longer = table.newCells(projected(total, reached / bytes.length));
      longer.set(utf8.lineStarts);
      utf8.lineStarts = longer;
    }
    utf8.lineStarts.set(starts, utf8.lineCount);
    utf8.lineCount = total;
    return reached;
  }

  /** A window ends at a "<", so no tag lies across its end. Where there is none, it is for one node. */
  private nodes(start: number): number {
    const { kernel, bytes } = this;
    const limit = start + this.windowSize;
    const cut = limit >= bytes.length ? bytes.length : bytes.lastIndexOf(LESS, limit);
    kernel.load(bytes, start, cut > start ? cut + LOOKAHEAD : limit);
    const reached = kernel.exports.nodes(start, Math.max(cut, start + 1));
    const share = reached / bytes.length;
    this.takeElements(share);
    this.takeAttributes(share);
    this.takeLeaves(share);
    return reached;
  }

  /** `share` says how much of the text has been read. */
  private takeElements(share: number): void {
    const { kernel, table } = this;
    const first = table.size;
    table.size = kernel.exports.elementCount.value;
    if (table.size >= table.names.length) table.reserveElements(projected(table.size, share));
    const count = table.size - first;
    table.names.set(kernel.cells('NAMES', count), first);
    table.forms.set(kernel.view(Uint16Array, 'FORMS', count), first);
    table.parents.set(kernel.cells('PARENTS', count), first);
    table.afters.set(kernel.cells('AFTERS', count), first);
    table.firstAttributes.set(kernel.cells('FIRST_ATTRIBUTES', count), first);
    table.leavesBefore.set(kernel.cells('LEAVES_BEFORE', count), first);
    table.leavesThrough.set(kernel.cells('LEAVES_THROUGH', count), first);
    table.starts.set(kernel.cells('STARTS', count), first);
    table.ends.set(kernel.cells('ENDS', count), first);
    table.texts.set(kernel.view(Uint8Array, 'TEXTS', count), first);
  }

  private takeAttributes(share: number): void {
    const { kernel, table } = this;
    const first = table.attributeCount;
    const total = kernel.exports.attributeCount.value;
    table.attributeCount = total;
    if (total > table.attributeNames.length) table.reserveAttributes(projected(total, share));
    table.attributeNames.set(kernel.cells('ATTRIBUTE_NAMES', total - first), first);
    table.attributeValues.set(kernel.cells('ATTRIBUTE_VALUES', total - first), first);
    table.attributeStarts.set(kernel.cells('ATTRIBUTE_STARTS', total - first), first);
  }

  private takeLeaves(share: number): void {
    const { kernel, table } = this;
    const first = table.leafCount;
    const total = kernel.exports.leafCount.value;
    table.leafCount = total;
    if (total > table.leafValues.length) table.reserveLeaves(projected(total, share));
    table.leafValues.set(kernel.cells('LEAF_VALUES', total - first), first);
    table.leafStarts.set(kernel.cells('LEAF_STARTS', total - first), first);
    table.leafEnds.set(kernel.cells('LEAF_ENDS', total - first), first);
  }

  private takeIds(): void {
    const { kernel, table } = this;
    const { indexIds, idCount, pointerCount, hasRepeats } = kernel.exports;
    const slotCount = slotCountFor(table);
    if (!indexIds(slotCount)) return;
    table.scannedIds = {
      slots: this.copied(kernel.cells('ID_SLOTS', slotCount)),
      size: idCount.value,
      hasRepeats: hasRepeats.value === 1,
      pointers: this.copied(kernel.cells('POINTERS', 2 * pointerCount.value)),
    };
  }

  private copied(cells: Int32Array): Int32Array {
    const copy = this.table.newCells(cells.length);
    copy.set(cells);
    return copy;
  }
}
