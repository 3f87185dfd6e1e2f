import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { remember } from '../../maps/remember.js';
import { crc32 } from '../natives.js';
import { prune } from '../schema-cache.js';
import { readSealed, writeSealed } from '../sealed.js';
import type { Evidence, Print } from './fingerprints.js';

/** What a result rests on, besides the content of its own file. */
export interface Grounds {
  /** All that is not the content of a file. */
  readonly setting: string;
  readonly evidence: Evidence;
}

/** What is known of a file, for as long as it has that fingerprint. */
export interface Entry extends Print {
  /** The URLs of the files that it includes whole. */
  readonly parts?: readonly string[];
  /** It is parsed only if it is used, and written back as it was read. */
  readonly result?: { readonly grounds: Grounds; readonly json: Buffer };
}

/**
 * What the runs with one set of flags, in one folder, have found. It lies in two files, so that a small
 * change rewrites little. Each entry says what it holds for, so the two need not be of the same run.
 */
export interface Store {
  /** The flags and the folder. */
  readonly key: string;
  /** By path. */
  readonly entries: Map<string, Entry>;
  /** The paths whose entries are newer than the main file. */
  readonly recent: Set<string>;
}

/** The first line of a file. The results follow it, one after the other. */
interface Head {
  readonly key: string;
  /** Thousands of results may rest on the same thousands of files, so each pair is written once. */
  readonly evidence: Evidence;
  readonly grounds: readonly (readonly [setting: string, evidence: readonly number[]])[];
  readonly rows: readonly Row[];
}

interface Row extends Omit<Entry, 'result'> {
  readonly path: string;
  readonly grounds?: number;
  /** Of the result, in bytes. */
  readonly length?: number;
}

const MOST_FILES = 40;
const RECENT = '-recent';

/** A file that is missing, damaged, or another build's has no entries. */
export function readStore(folder: string, key: string): Store {
  const path = pathOf(folder, key);
  const entries = readEntries(path, key);
  const recent = readEntries(path + RECENT, key);
  for (const [file, entry] of recent) entries.set(file, entry);
  return { key, entries, recent: new Set(recent.keys()) };
}

/** Writes the recent entries, or all if none counts as recent. */
export function writeStore(folder: string, { key, entries, recent }: Store): void {
  const path = pathOf(folder, key);
  const isWhole = recent.size === 0;
  const written = isWhole
    ? entries
    : new Map(Array.from(recent, (file) => [file, entries.get(file) as Entry]));
  if (!writeSealed(isWhole ? path : path + RECENT, encode(key, written))) return;
  try {
    if (isWhole) rmSync(path + RECENT, { force: true });
  } catch {
    // Entries that are out of date only cost time.
  }
  prune(folder, MOST_FILES);
}

function readEntries(file: string, key: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const bytes = readSealed(file);
  if (!bytes) return entries;
  let offset = bytes.indexOf('\n') + 1;
  const head: Head = JSON.parse(bytes.toString('utf8', 0, offset));
  if (head.key !== key) return entries;
  const allGrounds = head.grounds.map(([setting, numbers]) => ({
    setting,
    evidence: numbers.map((number) => head.evidence[number] as Evidence[number]),
  }));
  for (const { path, fingerprint, stamp, parts, grounds, length = 0 } of head.rows) {
    const json = bytes.subarray(offset, offset + length);
    const result =
      grounds === undefined ? undefined : { grounds: allGrounds[grounds] as Grounds, json };
    entries.set(path, { fingerprint, stamp, parts, result });
    offset += length;
  }
  return entries;
}

function encode(key: string, entries: ReadonlyMap<string, Entry>): Buffer {
  const evidence = new Numbering<Evidence[number]>();
  const grounds = new Numbering<Head['grounds'][number]>();
  const numbers = new Map<Grounds, number>();
  const numberOf = (each: Grounds): number =>
    remember(numbers, each, () =>
      grounds.numberOf([each.setting, each.evidence.map((pair) => evidence.numberOf(pair))]),
    );
  const rows: Row[] = [];
  const results: Buffer[] = [];
  for (const [path, { fingerprint, stamp, parts, result }] of entries) {
    const length = result?.json.length;
    rows.push({
      path,
      fingerprint,
      stamp,
      parts,
      grounds: result && numberOf(result.grounds),
      length,
    });
    if (result) results.push(result.json);
  }
  const head: Head = { key, evidence: evidence.items, grounds: grounds.items, rows };
  return Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), ...results]);
}

/** A list that has each of several equal pairs once. */
class Numbering<Pair extends readonly [string, unknown]> {
  readonly items: Pair[] = [];
  readonly #numbers = new Map<string, number>();

  numberOf(pair: Pair): number {
    return remember(this.#numbers, pair.join('\n'), () => this.items.push(pair) - 1);
  }
}

function pathOf(folder: string, key: string): string {
  return join(folder, crc32(key).toString(16));
}
