import type { PreparedSchema } from '../schemas/schema.js';
import type { Pattern } from '../schematron/rule-set.js';
import { inAscii } from './ascii.js';

/*
 * A prepared schema as bytes: the length of the grammar's table, that table, and lines of JSON. The
 * first line has all but the rules of the patterns, and each pattern then has a line for those. Its
 * `ends` say where each of these lines ends, counted from the end of the first.
 */

const LINE_FEED = 0x0a;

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
  const lines = patterns.map((each) => `\n${inAscii(JSON.stringify(each.rules))}`);
  let length = 0;
  const ends = lines.map((line) => {
    length += line.length;
    return length;
  });
  const first = inAscii(JSON.stringify({ ...entry, ends, schema: { ...schema, grammar, rules } }));
  const json = `${first}${lines.join('')}\n`;
  const cells = [Int32Array.of(table.length), table].map(
    ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
  );
  return [...cells, Buffer.from(json, 'latin1')];
}

/** The table is used where it lies, and a pattern's rules are parsed when they are first read. */
export function unpack(stored: Buffer): Entry {
  const cells = new Int32Array(stored.buffer, stored.byteOffset, stored.length >> 2);
  const table = cells.subarray(1, 1 + (cells[0] as number));
  const lines = stored.subarray(cells.BYTES_PER_ELEMENT + table.byteLength);
  const firstEnd = lines.indexOf(LINE_FEED);
  const { ends, ...entry } = JSON.parse(lines.toString('latin1', 0, firstEnd));
  if (entry.schema.grammar) entry.schema.grammar.table = table;

  const patterns: Pattern[] = entry.schema.rules?.patterns ?? [];
  const onFirstRead: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: Pattern) {
      const index = patterns.indexOf(this);
      const line = lines.toString(
        'latin1',
        firstEnd + (ends[index - 1] ?? 0),
        firstEnd + ends[index],
      );
      const value = JSON.parse(line);
      Object.defineProperty(this, 'rules', { value });
      return value;
    },
  };
  for (let i = 0; i < patterns.length; i++)
    Object.defineProperty(patterns[i], 'rules', onFirstRead);
  return entry;
}
