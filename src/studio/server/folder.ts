import { lstatSync } from 'node:fs';
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure } from '../../diagnostics/failure.js';
import type { Source } from '../../diagnostics/source.js';
import { encodeLike } from '../../edit/encode.js';
import { digest } from '../../node/digest.js';
import { isInside, readBytes, statOf } from '../../node/files.js';
import { pathOfUrl } from '../../node/host.js';
import { realPath } from '../../node/project.js';
import { replaceFile, writeWhole } from '../../node/write.js';
import { decode } from '../../xml/decode.js';
import { withFirstCause } from '../cause.js';
import { withLineEndsOf, withPlainLineEnds } from '../lines.js';
import type { OnDisk, Saved } from '../protocol.js';

const IMAGE_TYPES: Readonly<Record<string, string>> = {
  '.avif': 'image/avif',
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.tif': 'image/tiff',
  '.tiff': 'image/tiff',
  '.webp': 'image/webp',
};

/** Git's own folder, under any name that some file system takes for it. */
const GIT = /^(\.git[. ]*(:.*)?|git~\d+)$/i;

/** The only way from the page to the disk. Files are known by their URLs. */
export class Folder {
  /** The page may open what it has been shown, and nothing else. */
  readonly #shown = new Set<string>();

  /**
   * Only files in `root` are written. `top` is that of the project, which may lie above it, and
   * `given` are the files that the user named, wherever they lie.
   */
  constructor(
    readonly root: string,
    readonly top: string,
    private readonly given: readonly string[],
  ) {
    for (const path of given) this.show(path);
  }

  /** Gives the URL under which the page may ask for the file from now on. */
  show(path: string): string {
    this.#shown.add(path);
    return pathToFileURL(path).href;
  }

  nameOf(path: string): string {
    return relative(this.root, path).replaceAll(sep, '/');
  }

  /** Throws a `Failure` for a file that is not the page's to open. */
  pathOf(url: string): string {
    const path = typeof url === 'string' ? pathOfUrl(url) : undefined;
    if (path === undefined || !this.#shown.has(path))
      throw new Failure(`${path ?? url} is not one of the project's files`);
    const cause = this.given.includes(path) ? undefined : barrier(path, this.top);
    if (cause) throw new Failure(`${this.nameOf(path)} is not opened, since ${cause}`);
    return path;
  }

  /** Gives nothing for a file that is gone. */
  read(url: string): OnDisk | undefined {
    const path = this.pathOf(url);
    if (!statOf(path)) return undefined;
    const bytes = this.#bytesOf(path);
    const text = withPlainLineEnds(this.#decoded(path, bytes).text);
    return { name: this.nameOf(path), text, stamp: digest(bytes) };
  }

  /** `stamp` is that of the file as the page last read it, or `null` if it then was gone. */
  save(url: string, text: string, stamp: string | null): Saved {
    const path = this.pathOf(url);
    const name = this.nameOf(path);
    if (typeof text !== 'string') throw new Failure(`no text was given for ${name}`);
    const cause = barrier(path, this.root);
    if (cause) throw new Failure(`${name} is not written, since ${cause}`);

    const original = statOf(path) && this.#bytesOf(path);
    if ((original ? digest(original) : null) !== stamp) return { outcome: 'changed' };
    const bytes = this.#encoded(path, original ?? new Uint8Array(), text);
    if (!original) writeWhole([[path, bytes]], () => name);
    else if (replaceFile(path, original, bytes, name) === 'changed') return { outcome: 'changed' };
    return { outcome: 'saved', stamp: digest(bytes) };
  }

  /** A picture that a facsimile names. */
  image(url: string): { type: string; body: Uint8Array } {
    const path = pathOfUrl(url);
    const type = path && IMAGE_TYPES[extname(path).toLowerCase()];
    if (!path || !type) throw new Failure('it is not a kind of image that a browser shows');
    const cause = barrier(path, this.top);
    if (cause) throw new Failure(cause);
    return { type, body: this.#bytesOf(path) };
  }

  #bytesOf(path: string): Uint8Array {
    // Reading a pipe may never end.
    if (statOf(path)?.isFile() === false) throw new Failure(`${this.nameOf(path)} is not a file`);
    return readBytes(path, this.nameOf(path));
  }

  #decoded(path: string, content: Uint8Array): Source {
    try {
      return decode({ name: this.nameOf(path), url: '', content });
    } catch (error) {
      throw withFirstCause(error);
    }
  }

  /** In the file's encoding, unless the text now declares another; and never so that it reads back otherwise. */
  #encoded(path: string, original: Uint8Array, plain: string): Uint8Array {
    const before = this.#decoded(path, original).text;
    const text = withLineEndsOf(before, plain);
    const declared = declaredIn(text);
    const model = declared === declaredIn(before) ? original : sampleOf(declared);
    this.#decoded(path, model);
    const bytes = encodeLike(model, text, 'refuse');
    if (this.#decoded(path, bytes).text === text) return bytes;
    throw new Failure(`${this.nameOf(path)} is not written, since it would not read back the same`);
  }
}

/** Why `path` is out of bounds, if it is. Links are followed as they stand at this moment. */
function barrier(path: string, folder: string): string | undefined {
  if (!isInside(path, folder)) return `it lies outside ${folder}`;
  const [real, realFolder] = [behindLinks(path), realPath(folder)];
  if (real === undefined) return 'it is a link that leads nowhere';
  if (!isInside(real, realFolder)) return `a link leads out of ${folder}`;
  const steps = [path, real].flatMap((each) => each.split(sep));
  return steps.some((step) => GIT.test(step)) ? "it is one of Git's own files" : undefined;
}

/** The real path, also of a file that is gone. */
function behindLinks(path: string): string | undefined {
  if (statOf(path)) return realPath(path);
  const parent = behindLinks(dirname(path));
  const isFolder = statOf(dirname(path))?.isDirectory();
  const isLink = isFolder && lstatSync(path, { throwIfNoEntry: false });
  return isLink || parent === undefined ? undefined : join(parent, basename(path));
}

function declaredIn(text: string): string {
  const [, name = 'utf-8'] = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)/.exec(text) ?? [];
  return name.toLowerCase();
}

/** The start of a file in an encoding. */
function sampleOf(encoding: string): Uint8Array {
  if (encoding === 'utf-16be') return Uint8Array.of(0xfe, 0xff);
  if (encoding.startsWith('utf-16')) return Uint8Array.of(0xff, 0xfe);
  return new TextEncoder().encode(`<?xml version="1.0" encoding="${encoding}"?>`);
}
