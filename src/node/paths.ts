import { resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/*
 * Node takes a path apart and parses a URL for each conversion, which for a small file costs as much
 * as reading it. Most paths are plain, and then each conversion only joins or cuts strings.
 */

const PLAIN = /^(?:\/(?!\.\.?(?:\/|$))[\w.-]+)+$/;
const SCHEME = 'file://';

/** Whether it is absolute and normal, and has no character that a URL would escape. */
export function isPlain(path: string): boolean {
  return sep === '/' && PLAIN.test(path);
}

export function absolutePath(path: string, base: string): string {
  const joined = path.startsWith('/') ? path : `${base}/${path}`;
  return base !== '' && isPlain(joined) ? joined : resolve(base, path);
}

export function urlOfPath(path: string): string {
  return isPlain(path) ? SCHEME + path : pathToFileURL(path).href;
}

/** The local path of a `file:` URL. One that names another machine has none. */
export function pathOfUrl(url: string): string | undefined {
  if (!url.startsWith(SCHEME)) return undefined;
  const rest = url.slice(SCHEME.length);
  if (isPlain(rest)) return rest;
  if (!/^(localhost)?\/(?!\/)/.test(rest)) return undefined;
  try {
    // People write a percent sign in a file name as it is.
    return fileURLToPath(url.replace(/%(?![0-9a-f]{2})/gi, '%25'));
  } catch {
    return undefined;
  }
}
