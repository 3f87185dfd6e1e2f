import { describe, expect, test } from 'vitest';
import { BACH_CODES } from '../../src/bach/codes.js';
import { compileBach } from '../../src/bach.js';
import { bachToMei } from '../../src/convert/bach/import/bach-to-mei.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { compiled, expand, played } from '../support/bach.js';

/* The B numbers are those of the original compiler's known bugs. */

describe('a duration', () => {
  test.each([
    ['B1', '1/2+1/4', 3 / 4],
    ['B1', '3/4*2', 3 / 2],
    ['B1', '1/2/2', 1 / 4],
    ['B1', '8/4/2', 1],
    ['B1', '(1+1)/4', 1 / 2],
    ['B1', '1-1/4-1/4', 1 / 2],
    ['B1', '2*bar+beat', 9 / 4],
    ['B1', 'bar-beat', 3 / 4],
    ['B3', '1/3', 1 / 3],
    ['B3', '1/12', 1 / 12],
    ['B3', '6/10', 3 / 5],
    ['B3', '1/5', 1 / 5],
    ['B3', '0.1', 1 / 10],
    ['B13', '16n', 1 / 16],
    ['B13', '128n', 1 / 128],
    ['B13', '256n', 1 / 256],
    ['B22', '2 + (1/8)', 17 / 8],
    ['B22', '1/(2+2)', 1 / 4],
  ])('%s: %s is exact', (_, duration, expected) => {
    const { metrics, units } = compiled(`play! [${duration}->A]`);
    expect(metrics.total * units.beat.step).toBeCloseTo(expected, 14);
  });
});

describe('structure', () => {
  test.each([
    ['B4', 'play! 2 of [1 -> A when 2 do { 1 -> B }]', '0:A/1 1:A/1 2:B/1 |3'],
    ['B5', 'play! [2 of { 1 -> A }]', '0:A/1 1:A/1 |2'],
    ['B5', 'play! 2 of { 1 -> A 1 -> B }', '0:A/1 0:B/1 |1'],
    ['B6', 'play! { 2 -> A 2 -> B }', '0:A/2 0:B/2 |2'],
    ['B6', 'play! { [1 -> A] [1 -> B] }', '0:A/1 0:B/1 |1'],
    ['B7', 'play! { [{ [1 -> A] [2 -> B] }] { [3 -> C] } }', '0:A/1 0:B/2 0:C/3 |3'],
    ['B7', 'play! { [1 -> A { 2 -> B 2 -> C }] [3 -> D] }', '0:A/1 0:D/3 1:B/2 1:C/2 |3'],
    ['B7', 'play! [{ { 2 -> A 2 -> B } 2 -> C } 1 -> D]', '0:A/2 0:B/2 0:C/2 2:D/1 |3'],
    ['B7', 'play! [{} 1 -> A]', '0:A/1 |1'],
    ['B7', 'play! [2 of [{ when 2 do { 1 -> B } } 1 -> A]]', '0:A/1 1:B/1 2:A/1 |3'],
    ['B8', 'play! [A B]', '0:A/0.25 0.25:B/0.25 |0.5'],
    ['B8', 'play! [1 -> A _]', '0:A/1 1:_/0.25 |1.25'],
    ['B8', 'play! [2 of [when 1 do { A }]]', '0:A/0.25 |0.25'],
    ['B9', 'play! 1 -> A', '0:A/1 |1'],
    ['B9', 'play! [1 -> { A { B C } }]', '0:A+B+C/1 |1'],
    ['B11', ':a = A :a = B play! [1 -> :a]', '0:A/1 |1'],
    ['B14', 'play! [ ## first\n 1 -> ##\n A, ]', '0:A/1 |1'],
    ['B14', 'play! [ ]', '|0'],
    ['B14', "play! [1 -> X( 'a' )]", '0:a/1 |1'],
    ['B14', 'play! [3 of [when gt?2 do [1 -> A] when !1 do [1 -> B]]]', '0:B/1 1:A/1 2:B/1 |3'],
    ['B15', ':d = 1/2 play! [1 -> X(:d)]', '0:0.5/1 |1'],
    ['B15', '@meter = 2|4 @meter = 3|4 play! [bar -> A]', '0:A/0.75 |0.75'],
    ['B15', ':l = 2 of [1 -> A] play! [3 of :l]', '0:A/1 1:A/1 2:A/1 3:A/1 4:A/1 5:A/1 |6'],
    ['B15', "play! [1 -> true('a')]", '0:a/1 |1'],
    ['B17', 'play! { 1 -> { A B } 1 -> { B A } }', '0:A+B/1 |1'],
    ['B25', '!Play [A B]', '0:A/0.25 0.25:B/0.25 |0.5'],
    ['B25', '!Play []', '|0'],
    ['B25', '!Play [1 -> ~]', '0:_/1 |1'],
    ['a beat outlasts its set', 'play! [{ 1 -> A 3 -> B } 1 -> C]', '0:A/1 0:B/3 1:C/1 |2'],
    ['an old list in a beat sounds at once', '!Play [1 -> [A B]]', '0:A+B/1 |1'],
    ['an old set of beats is played in turn', '!Play [{ 1 -> A 1 -> B }]', '0:A/1 1:B/1 |2'],
    [
      'every comparison',
      'play! [3 of [when [gte? 2 lte? 2] do A when lt? 2 do B when factor? 3 do C]]',
      '0:B/0.25 0.25:A/0.25 0.5:C/0.25 |0.75',
    ],
  ])('%s: %j', (_, text, expected) => {
    expect(played(text)).toBe(expected);
  });

  test.each([
    ['B4', 'play! 2 of [1 -> A when 2 do { 1 -> B }]', 1],
    ['B5', 'play! 2 of { 1 -> A 1 -> B }', 2],
    ['a list', 'play! [2 of [1 -> A]]', null],
  ])('%s: %j has %s iterations', (_, text, expected) => {
    expect(compiled(text).iterations).toBe(expected);
  });

  test('B17: items that start together keep the order of the source', () => {
    const values = [...'zyxwvutsrq'];
    const { beats, elements } = compiled(
      `play! { ${values.map((value) => `1 -> X('${value}')`).join(' ')} }`,
    );
    expect(beats[0].items.map((item) => elements.x[item.elements[0].slice(2)].value)).toEqual(
      values,
    );
  });
});

describe('a header', () => {
  test.each([
    ['B1', '@tempo=60*2+1', { tempo: 121 }],
    ['B2', `@a = "it's" @b = 'a "b" c' @c = 'a|b'`, { a: "it's", b: 'a "b" c', c: 'a|b' }],
    ['B14', "@tags = ['a']", { tags: ['a'] }],
    ['B21', '@Time = 6|8 @tempo = 60', { meter: [6, 8], tempo: 60 }],
    ['B27', '@Key = #abc', { key: ['color', '#abc'] }],
  ])('%s: %s', (_, text, expected) => {
    expect(compiled(`${text} play! []`).headers).toMatchObject(expected);
  });
});

describe('an element', () => {
  const elementsOf = (text: string) => compiled(`play! [1 -> { ${text} }]`).elements;

  test.each([
    ['_', 'rest.026qpV'],
    ["Chord('C7')", 'chord.03lGQy'],
    ["chord('C')", 'chord.020bbP'],
    ['Midi(60, 100)', 'midi.01xELS'],
    ["Chord('Am7', voicing: 2)", 'chord.02khzt'],
  ])("%s has the original compiler's id", (text, id) => {
    expect(compiled(`play! [1 -> ${text}]`).beats[0].items[0].elements).toEqual([id]);
  });

  test.each(["X('Aa') X('BB')", "X('a', 1/2) X('a', 1/4)"])(
    'B10: %s are two, though they hash alike',
    (text) => {
      expect(Object.keys(elementsOf(text).x)).toHaveLength(2);
    },
  );

  test('B14: takes booleans', () => {
    expect(Object.values(elementsOf("X('a', b: true, c:false)").x)[0].props).toEqual([
      ['attribute', 'b', true],
      ['attribute', 'c', false],
    ]);
  });

  test('B16: may be of any kind', () => {
    expect(Object.keys(elementsOf("_x('a') __proto__('a')"))).toEqual(['_x', '__proto__']);
  });
});

describe('v2', () => {
  const cellsOf = (text: string) =>
    compiled(text, { version: 'v2' }).data.map((row) => row.map((cell) => cell?.duration ?? 0));

  test.each([
    ['B18', '!Play [1 -> A 1/4 -> B]', [[4, 0, 0, 0], [1]]],
    ['B19', '!Play [1/4 -> A 3/8 -> B 3/8 -> C]', [[2, 0, 3, 0, 0, 3, 0, 0]]],
    ['B20', ':a = [1 -> A] :unused = [1/2 -> B] !Play [:a :a]', [[1], [1]]],
    ['B21', '@Time = 6|8 !Play [3/8 -> A 3/8 -> B]', [[1, 1]]],
  ])('%s: %s', (_, text, expected) => {
    expect(cellsOf(text)).toEqual(expected);
  });

  test('says what it cannot hold', () => {
    const { diagnostics } = compileBach(expand('play! [{ 1 -> A 2 -> B } @tempo = 60 1 -> C]'), {
      version: 'v2',
    });
    expect(diagnostics.map(({ code, severity }) => `${severity} ${code}`)).toEqual([
      'warning format-limit',
      'warning format-limit',
    ]);
  });
});

describe('an error', () => {
  test.each([
    ['B1', 'play! [(1/2 -> _]', 'bach-syntax', 13],
    ['B1', 'play! [1/2) -> _]', 'value-misplaced', 8],
    ['B2', `@a = 'a"\nplay! []`, 'bach-syntax', 6],
    ['B12', 'play! [0 -> _]', 'duration-range', 8],
    ['B12', 'play! [1-2 -> _]', 'duration-range', 8],
    ['B12', '@meter = 0|4 play! []', 'header-value', 10],
    ['B12', "@tempo = '90' play! []", 'header-value', 10],
    ['B16', 'play! [X(a: 1)]', 'value-misplaced', 10],
    ['B16', 'play! [X(:unbound)]', 'variable-unknown', 10],
    ['B23', '!Play [1 -> ]', 'bach-syntax', 13],
    ['B24', '!Play [1 -> :unbound]', 'variable-unknown', 13],
    ['B26', '!Play [] !Play []', 'play-repeated', 10],
    ['division by zero', 'play! [1/0 -> _]', 'duration-range', 8],
    ['a loop in a loop', 'play! 999999 of [999999 of [1 -> _]]', 'track-too-long', 7],
    ['empty loops', 'play! [999999 of [999999 of []]]', 'track-too-long', 7],
    ['a fine grid', 'play! [1/99991 -> _ 1/99989 -> _]', 'track-too-long', 7],
    ['deep brackets', `play! ${'['.repeat(100_000)}`, 'bach-syntax', expect.any(Number)],
    [
      'variables that double',
      `:v0 = [_] ${Array.from({ length: 60 }, (_, i) => `:v${i + 1} = [:v${i} :v${i}]`).join(' ')} play! :v60`,
      'track-too-long',
      expect.any(Number),
    ],
  ])('%s has a place', (_, text, code, column) => {
    const { json, diagnostics } = compileBach(text);
    expect(json).toBeUndefined();
    expect(diagnostics[0]).toMatchObject({ code, line: 1, column, severity: 'error' });
  });

  test('suggests a variable, with a fix', () => {
    expect(compileBach(':verse = [_] play! :vers').diagnostics).toMatchObject([
      { message: expect.stringContaining('did you mean :verse?'), fixes: [{ text: ':verse' }] },
    ]);
  });
});

test.each(BACH_CODES.filter((entry) => 'wrong' in entry))(
  'the examples of $code are wrong and right',
  ({ code, wrong, right }) => {
    const codesIn = (text: string) =>
      bachToMei(sourceOf(text))
        .diagnostics.filter(({ source }) => source === 'bach')
        .map((each) => each.code);
    expect([codesIn(wrong), codesIn(right)]).toEqual([[code], []]);
  },
);
