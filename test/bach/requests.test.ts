import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { compileBach, parseBach, printBach } from '../../src/bach.js';
import { compiled, expand, played } from '../support/bach.js';
import { ROOT } from '../support/cli.js';

/* What the language's users asked for. */

describe('duration modes', () => {
  test.each([
    ['6|8', '1', [8, 6, 1]],
    ['6|8', '1/2', [4, 3, 0.5]],
    ['5|8', '6/10', [4.8, 3, 0.6]],
    ['4|4', '1/2', [4, 4, 1]],
    ['6|8', 'bar - 2 * beat + 4n', [6, 6, 6]],
  ])('in %s, %s lasts %j eighths', (meter, duration, expected) => {
    const eighths = (header: string) => {
      const { metrics, units } = compiled(
        `@Time = ${meter} ${header} !Play [${duration} -> Chord('Cmaj7')]`,
      );
      return Number((8 * metrics.total * units.beat.step).toFixed(9));
    };
    expect(['trad', 'bar', 'meter'].map((mode) => eighths(`@durations = '${mode}'`))).toEqual(
      expected,
    );
    expect(eighths('')).toBe(expected[0]);
  });

  test('eight halves of a unit fill a bar', () => {
    expect(played(`@durations = 'meter' play! [8 of [1/2 -> A]]`)).toMatch(/\|1$/);
  });
});

describe('the lowest beat', () => {
  const track =
    ":p = Scale('E3 phrygian') @Tempo = 56 !Play [4 -> Scale('E3 dorian') 4 -> :p 1/2 -> A 1/2 -> B 3 -> :p]";
  const durations = ({ data }) =>
    data.flat().flatMap((cell, i) => (cell ? [[i, cell.duration]] : []));

  test('is what v2 counts in', () => {
    const json = compiled(track, { version: 'v2' });
    expect(durations(json)).toEqual([
      [0, 8],
      [8, 8],
      [16, 1],
      [17, 1],
      [18, 6],
    ]);
    expect(json.headers['ms-per-pulse-beat']).toBeCloseTo(2142.857, 3);
    expect(compiled(track).units.time.bar).toBe(4285.714285714285);
  });

  test('gives v0 its ms-per-beat', () => {
    const json = compiled(track, { version: 'v0' });
    expect(durations(json)).toEqual([
      [0, 4],
      [8, 4],
      [16, 0.5],
      [17, 0.5],
      [18, 3],
    ]);
    expect(json.headers).toMatchObject({
      'lowest-beat': 0.5,
      'ms-per-beat': 2142.8572,
      'total-beats': 12,
      title: 'Untitled',
    });
  });

  test("keeps a current track's times in v0, which counts bars and quarter notes", () => {
    expect(
      compiled('@meter = 6|8 @tempo = 120 play! [3/8 -> A]', { version: 'v0' }).headers,
    ).toMatchObject({ tempo: 60, 'lowest-beat': 0.5, 'ms-per-beat': 1500 });
  });
});

test('chords are never dropped', () => {
  const { headers, data } = compiled(
    "@Tempo = 68 :G = Chord('G3') !Play [1 -> :G 1 -> Chord('D3') 2 -> Chord('A3m')]",
    { version: 'v0' },
  );
  expect(data.map(([cell]) => cell && [cell.duration, ...cell.notes.atom.init.arguments])).toEqual([
    [1, 'G3'],
    [1, 'D3'],
    [2, 'A3m'],
    null,
  ]);
  expect(headers).toMatchObject({
    tempo: 68,
    'total-beats': 4,
    'lowest-beat': 1,
    'ms-per-beat': 3529.4119,
  });
});

test('notes are always a list from v2 on', () => {
  expect(compiled("!Play [2 -> Chord('Fm')]", { version: 'v2' }).data[0][0].items).toEqual([
    { keyword: 'Chord', arguments: ['Fm'] },
  ]);
});

test('head and body may name the parts', () => {
  expect(Object.keys(compiled('play! [A]', { version: 'v2', headBody: true }))).toEqual([
    'head',
    'body',
  ]);
  expect(compiled('play! [A]', { headBody: true }).head.tempo).toBe(120);
});

test('all errors come back from one run', () => {
  const text = "@tempo = 0\n:a = Chord('A' 'B')\nplay! [\n  1 -> :b\n  3n -> :a\n  0 -> :a\n]";
  expect(compileBach(text).diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '1 header-value',
    '2 bach-syntax',
    '4 variable-unknown',
    '5 bach-syntax',
    '6 duration-range',
  ]);
});

test('parts are exported under refs, and "! default" plays', () => {
  const json = compiled(':verse = [1 -> A] !:verse !:chorus = [1 -> B] ! default [:verse :chorus]');
  expect(json.refs).toEqual({
    verse: compiled('play! [1 -> A]'),
    chorus: compiled('play! [1 -> B]'),
  });
  expect(json.metrics.total).toBe(2);
});

test('@clef takes real clefs only', () => {
  expect(compiled("@Clef = 'Mezzo soprano' play! []").headers.clef).toBe('Mezzo soprano');
  expect(compileBach("@clef = 'trebel' play! []").diagnostics[0].message).toContain(
    'did you mean "treble"',
  );
});

test('one kind of quote stands inside the other', () => {
  const title = "1960's Memphis Soul Bar Blues Backing Track [Bb - 110 BPM]";
  expect(compiled(`@Title = "${title}" !Play []`).headers.title).toBe(title);
});

test.each([
  ['6|8', { meter: [6, 8] }],
  ['2+2+3|8', { meter: [7, 8], grouping: [2, 2, 3] }],
  ['(3 + 2)|4', { meter: [5, 4], grouping: [3, 2] }],
])('the meter %s is kept as written', (meter, expected) => {
  expect(compiled(`@meter = ${meter} play! []`).headers).toEqual({ tempo: 120, ...expected });
});

test('repeat signs play twice through, with endings', () => {
  expect(played('play! [\u{1D106} 1 -> A when 2 do [1 -> B] \u{1D107} 1 -> C]')).toBe(
    '0:A/1 1:A/1 2:B/1 3:C/1 |4',
  );
});

describe('a header in a list', () => {
  test('gives each beat its time in milliseconds', () => {
    const { beats, changes, time } = compiled(
      "@tempo = 60 play! [1/4 -> A @tempo = 120 1/4 -> B @meter = 6|8 @key = 'D' bar -> C]",
    );
    expect([beats.map((beat) => beat.time), time]).toEqual([[0, 1000, 1500], 4500]);
    expect(changes).toMatchObject([
      { index: 1, time: 1000, headers: { tempo: 120 }, units: { time: { step: 500 } } },
      {
        index: 2,
        time: 1500,
        headers: { meter: [6, 8], key: 'D' },
        units: { time: { bar: 3000 } },
      },
    ]);
  });

  test('gives bar and beat their meaning where they are played', () => {
    expect(played(':b = bar -> A play! [:b @meter = 2|4 :b { [@meter = 3|4 :b] [:b] } :b]')).toBe(
      '0:A/1 1:A/0.5 1.5:A/0.5 1.5:A/0.75 2.25:A/0.75 |3',
    );
  });

  test("at the very start is the track's own", () => {
    expect(compiled('play! [@tempo = 90 1 -> A]')).toEqual(compiled('@tempo = 90 play! [1 -> A]'));
  });
});

test('a program changes a track and prints it, with its comments', () => {
  const text = expand(
    '## Title\n@tempo = 90 ## slow\n\nplay! [\n  ## first\n  (1 + 1)/4 -> { A B }\n  2 of [when !{1 3..4} do [4n -> _]]\n  ## last\n]\n## end\n',
  );
  const { track } = parseBach(text);
  track.statements[0].value = { type: 'number', text: '120' };
  expect(printBach(track)).toBe(text.replace('90', '120'));
});

test('the compiler bundles for a browser in 30 kB', async () => {
  const { outputFiles } = await build({
    entryPoints: [`${ROOT}/src/bach.ts`],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  expect(outputFiles[0].contents.length).toBeLessThanOrEqual(30_000);
});
