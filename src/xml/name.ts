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
let nextId = 0;

export function internName(uri: string, qualified: string): Name {
  let names = namesByUri.get(uri);
  if (!names) {
    names = new Map();
    namesByUri.set(detach(uri), names);
  }
  let name = names.get(qualified);
  if (!name) {
    name = createName(detach(uri), detach(qualified));
    names.set(name.qualified, name);
  }
  return name;
}

export function nameId(uri: string, local: string): number {
  return internName(uri, local).id;
}

function createName(uri: string, qualified: string): Name {
  const colon = qualified.indexOf(':');
  if (colon <= 0) return { id: nextId++, uri, local: qualified, prefix: '', qualified };
  const { id, local } = internName(uri, qualified.slice(colon + 1));
  return { id, uri, local, prefix: qualified.slice(0, colon), qualified };
}

/**
 * Passing through a property key gives the engine's one shared copy of a string. It compares with
 * literals by identity, and unlike a slice it does not keep a whole document alive.
 */
function detach(text: string): string {
  return Object.keys({ [text]: true })[0] as string;
}
