/** The name of an element or attribute. Names are interned: equal spellings are one object. */
export interface Name {
  /**
   * A small integer for the expanded name (`uri` and `local`), whatever its prefix. It indexes
   * arrays, holds within one thread, and must never be stored.
   */
  readonly id: number;
  readonly uri: string;
  readonly local: string;
  /** `''` where there is none. */
  readonly prefix: string;
  /** As written: `note`, `xml:id`. */
  readonly qualified: string;
}

const namesByUri = new Map<string, Map<string, Name>>();
let count = 0;

export function internName(uri: string, qualified: string): Name {
  let inNamespace = namesByUri.get(uri);
  if (!inNamespace) {
    inNamespace = new Map();
    namesByUri.set(detach(uri), inNamespace);
  }
  let name = inNamespace.get(qualified);
  if (!name) {
    name = createName(detach(uri), detach(qualified));
    inNamespace.set(name.qualified, name);
  }
  return name;
}

export function nameId(uri: string, local: string): number {
  return internName(uri, local).id;
}

function createName(uri: string, qualified: string): Name {
  const colon = qualified.indexOf(':');
  const bare = colon > 0 ? internName(uri, qualified.slice(colon + 1)) : undefined;
  const prefix = bare ? detach(qualified.slice(0, colon)) : '';
  return { id: bare?.id ?? count++, uri, local: bare?.local ?? qualified, prefix, qualified };
}

/**
 * Passing through a property key gives the engine's one shared copy of a string. It compares with
 * literals by identity, and unlike a slice it does not keep a whole document alive. With no
 * prototype the object is a hash table, and the engine makes no shape for the key.
 */
export function detach(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0] as string;
}
