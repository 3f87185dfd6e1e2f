import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decompile } from '../../src/bach/decompile.js';
import { compileBach, parseBach, printBach } from '../../src/bach.js';
import { readBachJson } from '../../src/convert/bach/direct.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { compiled, expand, timelineOf } from '../support/bach.js';

const sound = fc.constantFrom('A', 'B', '_', "chord('C', v: 2)", 'Midi(60)', '{ A C }');
const duration = fc.constantFrom('1', '1/2', '3/8', '1/3', 'bar', 'beat', '4n + 8n', '(1 + 1)/8');
const members = (member) => fc.array(member, { maxLength: 4 }).map((all) => all.join(' '));
const { list } = fc.letrec((tie) => ({
  member: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    fc.tuple(duration, sound).map((pair) => pair.join(' -> ')),
    sound,
    tie('list'),
    members(tie('member')).map((inner) => `{ ${inner} }`),
    fc
      .tuple(fc.nat(3), tie('list'), tie('list'))
      .map(([n, a, b]) => `${n} of [${a} when even? do ${b}]`),
    fc.constantFrom('@tempo = 90', '@meter = 2+3|8', '## a comment\n'),
  ),
  list: members(tie('member')).map((inner) => `[${inner}]`),
}));
const track = fc
  .tuple(fc.constantFrom('', '@meter = 6|8', "@durations = 'bar' @meter = 3|4"), list)
  .map(([header, body]) => expand(`${header} play! ${body}`));
const decompiled = (json) => decompile(() => json, sourceOf('')).text;

test('printing keeps the JSON, and is stable', () => {
  fc.assert(
    fc.property(track, (text) => {
      const printed = printBach(parseBach(text).track);
      expect(compiled(printed)).toEqual(compiled(text));
      expect(printBach(parseBach(printed).track)).toBe(printed);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the track that is written for bach.json has the same timeline, ids and times', () => {
  const essence = (json) => [
    timelineOf(json),
    json.steps,
    json.elements,
    json.headers,
    json.changes,
    json.time,
  ];
  fc.assert(
    fc.property(track, (text) => {
      const json = compiled(text);
      expect(essence(compileBach(decompiled(json)).json)).toEqual(essence(json));
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('mangled source gives JSON or an error, and never throws', () => {
  const edit = fc.tuple(
    fc.nat(200),
    fc.nat(4),
    fc.constantFrom(...'[]{}(),=:->+*/!\'"#@|9n. \n', '', 'of', 'when', '99999', '\u{1D106}'),
  );
  fc.assert(
    fc.property(track, fc.array(edit, { minLength: 1, maxLength: 4 }), (text, edits) => {
      const mangled = edits.reduce(
        (now, [at, cut, put]) =>
          now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
        text,
      );
      const { json, diagnostics } = compileBach(mangled);
      expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(json === undefined);
      printBach(parseBach(mangled).track);
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test('repeats become loops and variables', () => {
  const json = compiled("play! [4 of [1 -> Chord('Am7')] 1 -> Chord('E')]");
  expect(decompiled(json)).toBe(
    "@tempo = 120\n@meter = 4|4\n\n:Am7 = Chord('Am7')\n\nplay! [\n  4 of [1 -> :Am7]\n  1 -> Chord('E')\n]\n",
  );
});

test('broken bach.json is refused at its line and path', () => {
  const text = JSON.stringify(compiled('play! [1 -> A]'), undefined, 1).replace(
    '"index": 0',
    '"index": "x"',
  );
  const line = text.split('\n').findIndex((each) => each.includes('"index"')) + 1;
  expect(readBachJson(sourceOf(text)).diagnostics).toMatchObject([
    { code: 'bach-json-invalid', path: '$.beats.0.index', line },
  ]);
});
