import { countWhile } from '../../../maps/sorted.js';
import type { NodeTable } from '../../../xml/table.js';
import { instantiate } from '../../../xml/wasm.js';
import encoded from './assembly/index.ts?wasm';
import { type Role, type Trait, WINDOW_POINTERS } from './assembly/terms.js';

/*
 * The WebAssembly module of `assembly/`, as JavaScript sees it. Elements and attributes are given by
 * their rows, measures by their places, and staves by their numbers.
 */

/** What the kernel asks and tells. */
export interface Host {
  roleOf(row: number): Role;
  traitOf(attribute: number): Trait;
  /** The number that `Trait` describes, or `ODD`. */
  meaningOf(attribute: number, trait: Trait): number;
  /** For a time stamp. */
  beatOf(attribute: number): number;
  targetOf(pointer: number): number;
  /** Answers with `setStaff`, if the staff is plain. */
  describeStaff(place: number, n: number): void;
  /** Whether all in a list of staves are defined, and `n` is among them unless it is 0. */
  namesStaff(place: number, attribute: number, n: number): boolean;
  /** Of two control events at one place in time. `on` is `Role.Chord`, or 0 where they name no event. */
  noteIfDoubled(place: number, row: number, earlier: number, on: Role | 0): boolean;
  /** Of a control event that is sound, but starts on staff `n` and says `named`. */
  noteOtherStaff(place: number, row: number, named: number, n: number): void;
  /**
   * Of one whose time stamp contradicts its pointer. That names an event so many `bars` on, in staff
   * `n`, whose `onset` is in ticks, as is the `beat` there. `isEnd` is 0 or 1.
   */
  noteConflict(
    place: number,
    row: number,
    isEnd: number,
    bars: number,
    n: number,
    onset: number,
    beat: number,
  ): void;
  /** Of a control event that may have any fault but being doubled. */
  doubt(row: number): void;
  /** Of a plain measure, after its control events. */
  conclude(place: number, proof: number, played: number, onNotes: number, missing: number): void;
}

type Column =
  'NAMES' | 'AFTERS' | 'FIRST_ATTRIBUTES' | 'ATTRIBUTE_NAMES' | 'ATTRIBUTE_VALUES' | 'POINTERS';

type Exports = Readonly<Record<Column, { readonly value: number }>> & {
  readonly memory: WebAssembly.Memory;
  begin(row: number, rows: number, pointers: number): void;
  /** Of the `tupletSpan` that starts on an event. `last` is `ODD` unless it is plain. */
  markSpan(first: number, last: number, num: number, numbase: number): void;
  /** For each measure in turn. An era counts from 1. With `NO_ROW` it is left in doubt. */
  addMeasure(place: number, movement: number, era: number, row: number): void;
  /** `altered` has bit 1 set if the key alters C, and so on. */
  setStaff(n: number, bar: number, beat: number, altered: number, hasDefaults: boolean): void;
  /** Concludes on the measures from one place up to another. */
  judge(from: number, to: number): void;
};

export class Kernel {
  private readonly cells: Int32Array;

  private constructor(readonly exports: Exports) {
    this.cells = new Int32Array(exports.memory.buffer);
  }

  /** There is none where the engine lacks WebAssembly, or may not use it. */
  static start(host: Host): Kernel | undefined {
    const exports = instantiate(encoded, host);
    return exports && new Kernel(exports as Exports);
  }

  /** Moves the window to some rows of a table. */
  load(table: NodeTable, start: number, end: number): void {
    const first = table.firstAttributes[start] as number;
    const last = table.firstAttributes[end] as number;
    this.put('NAMES', table.names.subarray(start, end));
    this.put('AFTERS', table.afters.subarray(start, end));
    this.put('FIRST_ATTRIBUTES', table.firstAttributes.subarray(start, end + 1));
    this.put('ATTRIBUTE_NAMES', table.attributeNames.subarray(first, last));
    this.put('ATTRIBUTE_VALUES', table.attributeValues.subarray(first, last));
    const pointers = pointersIn(table, first, last);
    this.put('POINTERS', pointers);
    this.exports.begin(start, end - start, pointers.length / 2);
  }

  private put(column: Column, cells: Int32Array): void {
    this.cells.set(cells, this.exports[column].value / Int32Array.BYTES_PER_ELEMENT);
  }
}

/** Those among some attributes that the scanner has followed, as far as the window has room. */
function pointersIn({ scannedIds }: NodeTable, first: number, last: number): Int32Array {
  const pairs = scannedIds?.pointers ?? new Int32Array(0);
  const before = (row: number): number =>
    countWhile(pairs.length / 2, (i) => (pairs[2 * i] as number) < row);
  const start = before(first);
  return pairs.subarray(2 * start, 2 * Math.min(before(last), start + WINDOW_POINTERS));
}
