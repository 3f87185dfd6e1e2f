/*
 * `node:v8` and `node:zlib` each load all of Node's streams, which takes a twentieth of a small
 * file's run, and we need one function of each. Node 20 also hands those out bare. That way is
 * deprecated, so it is taken only on this version, which no longer changes.
 */

interface Natives {
  readonly v8: { setFlagsFromString(flags: string): void };
  /** From Node 20.15. */
  readonly zlib: { crc32?(content: Uint8Array | string, start: number): number };
}

/** Nothing where Node does not hand it out. The caller then takes the module of that name. */
export function native<Name extends keyof Natives>(name: Name): Natives[Name] | undefined {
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
