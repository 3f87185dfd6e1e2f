import { countOf, type Datum, type Sound } from '../timeline.js';

/* Element ids are ClojureScript's hashes, as the original compiler made them. Players store them. */

const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const GOLDEN = 0x9e3779b9;
const { imul } = Math;

// The steps of MurmurHash3.
const rotate = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));
const scramble = (block: number): number => imul(rotate(imul(block, 0xcc9e2d51), 15), 0x1b873593);
const absorb = (hash: number, block: number): number =>
  (imul(rotate(hash ^ scramble(block), 13), 5) + 0xe6546b64) | 0;

function finish(hash: number, length: number): number {
  let mixed = hash ^ length;
  mixed = imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

function hashText(text: string): number {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (imul(31, sum) + text.charCodeAt(i)) | 0;
  return sum && finish(absorb(0, sum), 4);
}

function hashName(name: string): number {
  let hash = 0;
  for (let i = 1; i < name.length; i += 2)
    hash = absorb(hash, name.charCodeAt(i - 1) | (name.charCodeAt(i) << 16));
  if (name.length % 2 === 1) hash ^= scramble(name.charCodeAt(name.length - 1));
  hash = finish(hash, 2 * name.length);
  return hash ^ (GOLDEN + (hash << 6) + (hash >> 2));
}

const hashTag = (tag: string): number => (hashName(tag) + GOLDEN) | 0;

function hashSequence(hashes: readonly number[]): number {
  return finish(
    absorb(
      0,
      hashes.reduce((sum, hash) => (imul(31, sum) + hash) | 0, 1),
    ),
    hashes.length,
  );
}

function hashDatum(datum: Datum): number {
  if (typeof datum === 'string') return hashText(datum);
  if (typeof datum === 'number') return Math.floor(datum) % 2147483647;
  if (typeof datum === 'boolean') return datum ? 1231 : 1237;
  if (datum.type === 'meter') return hashSequence([countOf(datum), datum.unit]);
  const rest =
    datum.type === 'attribute'
      ? [hashName(datum.name), hashDatum(datum.value)]
      : datum.type === 'color'
        ? [hashText(datum.value)]
        : [];
  return hashSequence([hashTag(datum.type), ...rest]);
}

export function uidOf({ kind, arguments: args }: Sound): string {
  const hash = hashSequence(
    kind === undefined ? [hashTag('rest')] : [hashName(kind), ...args.map(hashDatum)],
  );
  let uid = '0';
  // The top digit is below 4, so every round adds at least one character.
  for (let shift = 30; uid.length < 6; shift = (shift + 30) % 36)
    uid += ALPHABET[(hash >>> shift) & 63] ?? '';
  return uid;
}
