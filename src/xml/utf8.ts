import type { Undecoded } from '../diagnostics/source.js';
import { countUpTo } from '../maps/sorted.js';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Up to this length, a loop is quicker than a call of the decoder. */
const SHORT = 32;
/** One array of character codes for each length. */
const buffers = Array.from({ length: SHORT + 1 }, (_, length) => new Array<number>(length).fill(0));

const ONE_LINE: Int32Array = new Int32Array(1);

interface Runs {
  /** In bytes. */
  readonly starts: number[];
  readonly ends: number[];
  /** In UTF-16 code units. */
  readonly textEnds: number[];
}

/** A text in UTF-8, of which only the parts that someone reads are decoded. */
export class Utf8 implements Undecoded {
  /** The stretches of characters beyond ASCII, in order. Between them a byte is a code unit. */
  readonly runs: Runs = { starts: [], ends: [], textEnds: [] };
  /** In bytes. The column is longer than `lineCount`. */
  lineStarts = ONE_LINE;
  lineCount = 1;

  constructor(readonly bytes: Uint8Array) {}

  /** Bad bytes give U+FFFD. */
  slice(start: number, end: number): string {
    return decoder.decode(this.bytes.subarray(start, end));
  }

  /** The same, for a stretch that is known to be ASCII. */
  ascii(start: number, end: number): string {
    if (end - start > SHORT) return this.slice(start, end);
    const { bytes } = this;
    const codes = buffers[end - start] as number[];
    for (let i = 0; i < codes.length; i++) codes[i] = bytes[start + i] as number;
    return String.fromCharCode.apply(null, codes);
  }

  /** Takes note of the next run of wide characters, so that offsets can be converted. */
  addRun(start: number, end: number, codeUnits: number): void {
    const { starts, ends, textEnds } = this.runs;
    textEnds.push(start - this.surplus(ends.length) + codeUnits);
    starts.push(start);
    ends.push(end);
  }

  /** The offset in the decoded text, for that of a byte which is not inside a run. */
  textOffset(byteOffset: number): number {
    const { ends } = this.runs;
    return byteOffset - this.surplus(countUpTo(ends, ends.length, byteOffset));
  }

  /** The other way round. From inside a run it goes to that run's start or end. */
  byteOffset(textOffset: number, side: 'starts' | 'ends'): number {
    const { starts, textEnds } = this.runs;
    const passed = countUpTo(textEnds, textEnds.length, textOffset);
    const offset = Math.min(textOffset + this.surplus(passed), this.bytes.length);
    return offset > (starts[passed] ?? offset) ? (this.runs[side][passed] as number) : offset;
  }

  excerpt(start: number, end: number): string {
    const from = this.byteOffset(start, 'starts');
    const origin = this.textOffset(from);
    return this.slice(from, this.byteOffset(end, 'ends')).slice(start - origin, end - origin);
  }

  lineAt(offset: number): number {
    return Math.max(
      1,
      countUpTo(this.lineStarts, this.lineCount, this.byteOffset(offset, 'starts')),
    );
  }

  startOf(line: number): number | undefined {
    if (line < 1 || line > this.lineCount) return undefined;
    return this.textOffset(this.lineStarts[line - 1] as number);
  }

  /** By how much the bytes outnumber the code units, after that many runs. */
  private surplus(passed: number): number {
    const { ends, textEnds } = this.runs;
    return passed === 0 ? 0 : (ends[passed - 1] as number) - (textEnds[passed - 1] as number);
  }
}
