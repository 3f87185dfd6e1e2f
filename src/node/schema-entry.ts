import type { PreparedSchema } from '../schemas/schema.js';
import type { Pattern } from '../schematron/rule-set.js';
import { inAscii } from './ascii.js';

/*
 * A prepared schema as bytes: the length of the grammar's table, that table, and lines of JSON. The
 * first line has all but the rules of the patterns, and each pattern then has a line for those.
 */

interface Entry {
  readonly key: string;
  /** For each URL that making the schema asked for, a fingerprint of the answer. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly schema: PreparedSchema;
}

export function pack({ schema, ...entry }: Entry): Uint8Array[] {
  const { table = new Int32Array() } = schema.grammar ?? {};
  const { patterns = [] } = schema.rules ?? {};
  const grammar = schema.grammar && { ...schema.grammar, table: undefined };
  const heads = patterns.map((pattern) => ({ ...pattern, rules: undefined }));
  const rules = schema.rules && { ...schema.rules, patterns: heads };
  const lines = [
    { ...entry, schema: { ...schema, grammar, rules } },
    ...patterns.map((each) => each.rules),
  ];
  const json = inAscii(lines.map((line) => JSON.stringify(line)).join('\n'));
  const cells = [Int32Array.of(table.length), table].map(
    ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
  );
  return [...cells, Buffer.from(json, 'latin1')];
}

/** The table is used where it lies, and a pattern's rules are parsed when they are first read. */
export function unpack(stored: Buffer): Entry {
  const cells = new Int32Array(stored.buffer, stored.byteOffset, stored.length >> 2);
  const table = cells.subarray(1, 1 + (cells[0] as number));
  const lines = stored.toString('latin1', cells.BYTES_PER_ELEMENT + table.byteLength).split('\n');
  const entry = JSON.parse(lines[0] as string);
  if (entry.schema.grammar) entry.schema.grammar.table = table;
  const patterns: Pattern[] = entry.schema.rules?.patterns ?? [];
  for (let i = 0; i < patterns.length; i++) {
    unparsed.set(
      Object.defineProperty(patterns[i] as Pattern, 'rules', ON_FIRST_READ),
      lines[i + 1] as string,
    );
  }
  return entry;
}

const unparsed = new WeakMap<Pattern, string>();

const ON_FIRST_READ: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Pattern) {
    const value = JSON.parse(unparsed.get(this) as string);
    Object.defineProperty(this, 'rules', { value });
    return value;
  },
};
