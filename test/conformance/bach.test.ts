import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { decompile } from '../../src/bach/decompile.js';
import { compileBach, parseBach, printBach } from '../../src/bach.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { shared } from '../support/shared.js';

const read = (...parts: string[]) => readFileSync(shared('bach', ...parts), 'utf8');
const tracks = ['v3', 'v2', 'real'].flatMap((folder) =>
  readdirSync(shared('bach', folder))
    .filter((name) => name.endsWith('.bach'))
    .map(
      (name) =>
        [`${folder}/${name}`, JSON.parse(read(folder, name.replace(/bach$/, 'json')))] as const,
    ),
);
const fitsSchema = new Ajv({ strict: false }).compile(JSON.parse(read('bach.schema.json')));

describe.each(tracks)('%s', (name, expected) => {
  const version = 'steps' in expected ? 'v3' : 'lowest-beat' in expected.headers ? 'v0' : 'v2';
  const compile = (text: string) => compileBach(text, { version });

  test("gives the original compiler's JSON", () => {
    const { json, diagnostics } = compile(read(name));
    expect(json).toEqual(expected);
    expect(diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
  });

  test('gives it again when it is printed, with every comment', () => {
    const printed = printBach(parseBach(read(name)).track);
    expect(compile(printed).json).toEqual(expected);
    expect(printed.match(/##/g)?.length).toBe(read(name).match(/##/g)?.length);
  });

  test('gives it again from the track that is written for the JSON', () => {
    expect(compile(decompile(() => expected, sourceOf('')).text).json).toEqual(expected);
  });

  test("fits bach.json's schema in v3", () => {
    expect(fitsSchema(compileBach(read(name)).json), JSON.stringify(fitsSchema.errors)).toBe(true);
  });
});

const refusals = read('invalid/expected.tsv').trim().split('\n').slice(1);
test.each(refusals.map((row) => row.split('\t')))(
  '%s is refused once, at line %s',
  (name, line) => {
    const { json, diagnostics } = compileBach(read('invalid', `${name}.bach`));
    expect(json).toBeUndefined();
    // Line 0 stands for the track as a whole, which we mark at its start.
    expect(diagnostics).toMatchObject([{ severity: 'error', line: Number(line) || 1 }]);
  },
);
