import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import zlib from 'node:zlib';

/*
 * `node:v8` and `node:zlib` each load all of Node's streams, which takes a twentieth of a small
 * file's run. So the command loads them only when they are called, and Node 20 spares even that: it
 * hands out the native functions behind them. That way is deprecated, so it is taken only on this
 * version, which no longer changes.
 */

interface Bindings {
  readonly v8: {
    setFlagsFromString(flags: string): void;
    updateHeapStatisticsBuffer(): void;
    readonly heapStatisticsBuffer: Float64Array;
    readonly kHeapSizeLimitIndex: number;
  };
  readonly zlib: { crc32?(content: Uint8Array | string, start: number): number };
}

/** Nothing on another version, or where Node's permissions forbid it. */
function binding<Name extends keyof Bindings>(name: Name): Bindings[Name] | undefined {
  if (!process.versions.node.startsWith('20.')) return undefined;
  const { noDeprecation } = process;
  // A flag of Node's makes this read-only.
  Reflect.set(process, 'noDeprecation', true);
  try {
    return Reflect.get(process, 'binding')(name);
  } catch {
    return undefined;
  } finally {
    Reflect.set(process, 'noDeprecation', noDeprecation);
  }
}

export function setV8Flags(flags: readonly string[]): void {
  (binding('v8')?.setFlagsFromString ?? setFlagsFromString)(flags.join(' '));
}

/** Of this thread, in bytes. */
export function heapSizeLimit(): number {
  const v8 = binding('v8');
  v8?.updateHeapStatisticsBuffer();
  return v8?.heapStatisticsBuffer[v8.kHeapSizeLimitIndex] ?? getHeapStatistics().heap_size_limit;
}

export function crc32(content: Uint8Array | string): number {
  const sum = binding('zlib')?.crc32 ?? zlib.crc32;
  if (sum) return sum(content, 0);
  // Before Node 20.15 the sum is to be had only from the trailer of gzip's output.
  const packed = zlib.gzipSync(content, { level: 0 });
  return packed.readUInt32LE(packed.length - 8);
}
