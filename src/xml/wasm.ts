/**
 * The exports of a WebAssembly module that is given in base 64, and imports from "host". There are
 * none where the engine lacks what the module needs, or may not use WebAssembly.
 */
export function instantiate(encoded: string, host: object): WebAssembly.Exports | undefined {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { ...host } }).exports;
  } catch {
    return undefined;
  }
}
