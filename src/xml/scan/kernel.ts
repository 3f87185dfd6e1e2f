import type { ValueCode } from '../table.js';
import { instantiate } from '../wasm.js';
import type { Word } from '../words.js';
import encoded from './assembly/index.ts?wasm';

/* The WebAssembly module of `assembly/`, as JavaScript sees it. Offsets count the text's bytes. */

/** What the kernel meets seldom, and so leaves to its host. A boolean arrives as 0 or 1. */
export interface Host {
  /** Throws. */
  decline(): void;
  /** Is told of each stretch of characters beyond ASCII. */
  wideRun(start: number, end: number, codeUnits: number): void;
  /** Adds the comment, instruction or unusual text that starts there, and gives its end. */
  otherLeaf(start: number): number;
  /** Gives a name a number from 1, which is the same each time. */
  spell(start: number, end: number): number;
  isDeclaration(spelling: number): boolean;
  isId(spelling: number): boolean;
  /** The `Name.id`, or its complement if the document first had that name with another prefix. */
  resolve(spelling: number, scope: number, isElement: number): number;
  /** Is told of each row that has such a name. */
  respell(spelling: number, scope: number, isElement: number, row: number): void;
  newWord(spelling: number, start: number, end: number): Word;
  /** For a value that does not stand for itself. */
  otherValue(spelling: number, start: number, end: number): ValueCode;
  /** Is told of each namespace declaration, and then asked for the number of the element's scope. */
  bind(spelling: number, start: number, end: number): void;
  scopeOf(element: number, inherited: number): number;
  /** For an element whose row was copied out before its end was known. */
  closeEarlier(element: number, end: number, hasText: number): void;
}

type Count =
  | 'elementCount'
  | 'attributeCount'
  | 'leafCount'
  | 'lineCount'
  | 'formSeries'
  | 'formCount'
  | 'idCount'
  | 'pointerCount'
  | 'hasRepeats'
  | 'depth';

/** The names in capitals are those of addresses, and `WINDOW_SIZE`. */
type Exports = Readonly<Record<Count | Uppercase<string>, { readonly value: number }>> & {
  readonly memory: WebAssembly.Memory;
  seedLexicon(low: number, high: number): void;
  begin(scope: number, room: number, idSeed: number, withNewNames: boolean): void;
  moveWindow(offset: number): void;
  survey(start: number, end: number): number;
  nodes(start: number, end: number): number;
  addLeaf(value: number, start: number, end: number): void;
  innermost(): number;
  indexIds(capacity: number): number;
};

/** So many zeros follow the bytes in the window. */
const PADDING = 32;

export class Kernel {
  readonly windowSize: number;
  private readonly window: Uint8Array;

  private constructor(readonly exports: Exports) {
    this.windowSize = this.constant('WINDOW_SIZE');
    this.window = new Uint8Array(exports.memory.buffer, this.constant('WINDOW'));
    exports.seedLexicon(Math.random(), Math.random());
  }

  /** There is none where the engine lacks WebAssembly with vectors, or may not use it. */
  static start(host: Host): Kernel | undefined {
    const exports = instantiate(encoded, host);
    return exports && new Kernel(exports as Exports);
  }

  /** Puts a stretch of the text in the window. It may be longer than `windowSize` by a character. */
  load(text: Uint8Array, start: number, end: number): void {
    const bytes = text.subarray(start, end);
    this.window.set(bytes);
    this.window.fill(0, bytes.length, bytes.length + PADDING);
    this.exports.moveWindow(start);
  }

  cells(address: Uppercase<string>, count: number): Int32Array {
    return this.view(Int32Array, address, count);
  }

  view<Cells>(
    Kind: new (buffer: ArrayBufferLike, offset: number, count: number) => Cells,
    address: Uppercase<string>,
    count: number,
  ): Cells {
    return new Kind(this.window.buffer, this.constant(address), count);
  }

  private constant(name: Uppercase<string>): number {
    return this.exports[name]?.value as number;
  }
}
