import type { Source } from '../diagnostics/source.js';
import { MAX_FILE_BYTES } from './limits.js';
import { malformed } from './malformed.js';
import { describeNonXml } from './parse/not-xml.js';
import type { Resource } from './resources.js';

/** The encodings that a file's first bytes give away (XML 1.0, appendix F). Longer ones first. */
const SIGNATURES: readonly (readonly [bytes: readonly number[], encoding: string])[] = [
  [[0xff, 0xfe, 0x00, 0x00], 'utf-32le'],
  [[0x00, 0x00, 0xfe, 0xff], 'utf-32be'],
  [[0x3c, 0x00, 0x00, 0x00], 'utf-32le'],
  [[0x00, 0x00, 0x00, 0x3c], 'utf-32be'],
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** What windows-1252 has at 0x80 to 0x9F. Some versions of Node decode it as ISO 8859-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/**
 * Bytes to text, for XML and for the other notations. What the bytes show outranks what the file
 * declares, since editors change the encoding and leave the declaration. Nothing is guessed: bytes
 * that do not fit throw a `Failure` that says where they are.
 */
export function decode({ name, url, content }: Resource): Source {
  const withText = (text: string): Source => ({ name, url, text: text.replace(/^\uFEFF+/, '') });
  const start = { source: withText(''), start: 0, end: 0 };
  if (content.length > MAX_FILE_BYTES) throw malformed('limit', start, tooLarge(content.length));
  if (typeof content === 'string') return withText(content);

  const encoding = encodingOf(content);
  try {
    return withText(decodeAs(encoding, content, true));
  } catch (error) {
    if (error instanceof RangeError) {
      const message = `the encoding "${encoding}" is not known; save the file as UTF-8`;
      throw malformed('encoding', start, message);
    }
  }

  const head = headOf(content);
  const notXml = evidentEncoding(content) ? undefined : describeNonXml(head);
  if (notXml?.includes('it is')) throw malformed('not-xml', start, notXml);
  const source = withText(decodeAs(encoding, content, false));
  const offset = Math.max(0, source.text.indexOf('\uFFFD'));
  const cure = head.startsWith('<')
    ? 'save the file as UTF-8, or declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>'
    : 'save the file as UTF-8';
  const message = `this character is not valid ${encoding.toUpperCase()}; ${cure}`;
  throw malformed('encoding', { source, start: offset, end: offset + 1 }, message);
}

/**
 * For a file that is meant to be UTF-8: its bytes past a byte-order mark, and a source that decodes
 * them when its text is first read. It is for the caller to make sure that they are sound.
 */
export function asUtf8({
  name,
  url,
  content,
}: Resource): { source: Source; bytes: Uint8Array } | undefined {
  if (typeof content === 'string' || content.length > MAX_FILE_BYTES) return undefined;
  if (!/^utf-?8$/i.test(encodingOf(content))) return undefined;
  let bytes = content;
  while (evidentEncoding(bytes) === 'utf-8') bytes = bytes.subarray(3);
  let text: string | undefined;
  const source = {
    name,
    url,
    get text(): string {
      text ??= new TextDecoder().decode(bytes);
      return text;
    },
  };
  return { source, bytes };
}

/** Without `bytes`, for a stream whose end was not waited for. */
export function tooLarge(bytes?: number): string {
  const megabytes = (size: number): number => Math.ceil(size / 1024 / 1024);
  const size = bytes === undefined ? 'is too large' : `has ${megabytes(bytes)} MB`;
  return `the file ${size}, and the limit is ${megabytes(MAX_FILE_BYTES)} MB`;
}

/** The encoding that `decode` reads the bytes in. */
export function encodingOf(bytes: Uint8Array): string {
  const declared = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/.exec(headOf(bytes))?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  const byteWise =
    declared && !/^(utf-?(16|32)|ucs|unicode)/i.test(declared) ? declared : undefined;
  return evidentEncoding(bytes) ?? byteWise ?? 'UTF-8';
}

function headOf(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes.subarray(0, 256));
}

function evidentEncoding(bytes: Uint8Array): string | undefined {
  const signed = SIGNATURES.find(([start]) => start.every((byte, i) => bytes[i] === byte));
  if (signed) return signed[1];
  // Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters.
  if (bytes[0] && bytes[1] === 0 && bytes[2] && bytes[3] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0 && bytes[3]) return 'utf-16be';
  return undefined;
}

/** Throws a `RangeError` for an unknown encoding, and if `fatal`, a `TypeError` for bad bytes. */
export function decodeAs(encoding: string, bytes: Uint8Array, fatal: boolean): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'), fatal);
  const decoder = new TextDecoder(encoding.replace(/^macroman$/i, 'macintosh'), { fatal });
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean, fatal: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = offset + 4 <= bytes.length ? view.getUint32(offset, littleEndian) : Infinity;
    if (code > 0x10ffff && fatal) throw new TypeError('not UTF-32');
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}
