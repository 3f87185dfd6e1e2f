import { describe, expect, it } from 'vitest';
import { convert } from '../../../src/convert.js';
import { at, bar, mnx, note, quantity, TREBLE } from './documents.js';
import { essenceOf, withoutInferred } from './essence.js';

const half = note('2 C5');
const EMPTY = { sequences: [] };
const whole = (more = {}) => [bar([note('1 C5', more)])];
const tuplet = (inner: number, outer: number, base: string, content: object[], more = {}) => ({
  type: 'tuplet',
  inner: quantity(inner, base),
  outer: quantity(outer, base),
  content,
  ...more,
});
const eighths = (...ids: string[]) => ids.map((id) => note('8 C5', { id }));
const term = (count: number, unit: number, additive?: true) => ({ value: [count, unit], additive });
const timed = (count: number, unit: number, rastrum: object) => ({
  time: { count, unit, _x: { rastrum } },
});
const CYCLE = [
  { count: 6, unit: 8 },
  { count: 3, unit: 4 },
];
const CLARINET = { transposition: { interval: { halfSteps: 2, staffDistance: 1 } } };

/** A name, a document, and what its MEI must hold. */
const CASES: [string, string, string][] = [
  [
    'accidentals by key and bar',
    mnx(
      [bar([note('4 F#4'), note('4 F4'), note('4 F4'), note('4 Bb4')])],
      [{ key: { fifths: 1 } }],
    ),
    'accid.ges="s" dur="4"/><note xml:id="n2" pname="f" oct="4" accid="n"',
  ],
  [
    'a tie over the bar line, with no second sign',
    mnx([
      bar([
        {
          duration: { base: 'whole' },
          notes: [
            { pitch: { step: 'F', octave: 4, alter: 1 }, ties: [{ target: 'b', side: 'up' }] },
          ],
        },
      ]),
      bar([note('1 F#4:b')]),
    ]),
    'xml:id="b" pname="f" oct="4" accid.ges="s"',
  ],
  [
    'a slur between notes of chords',
    mnx([
      bar([
        note('2 C5:a E5', {
          slurs: [{ target: 'e', startNote: 'a', endNote: 'b', lineType: 'dashed' }],
        }),
        note('2 D5 F5:b', { id: 'e' }),
      ]),
    ]),
    '<slur startid="#a" endid="#b" lform="dashed"/>',
  ],
  [
    'ids that XML does not allow',
    mnx([bar([note('2 C5', { slurs: [{ target: '1<2' }] }), note('2 D5', { id: '1<2' })])]),
    'endid="#n2"',
  ],
  [
    'nested tuplets',
    mnx([
      bar([
        tuplet(
          3,
          2,
          'quarter',
          [
            note('4 C5'),
            tuplet(5, 4, 'eighth', [note('8 C5'), note('2 D5')], { showNumber: 'both' }),
          ],
          { bracket: 'yes', orient: 'below' },
        ),
        half,
      ]),
    ]),
    '<tuplet num="5" numbase="4" num.format="ratio">',
  ],
  [
    'a beam inside a tuplet',
    mnx([
      bar([tuplet(3, 2, 'eighth', eighths('a', 'b', 'c'))], {
        beams: [{ events: ['a', 'b', 'c'] }],
      }),
    ]),
    'numbase="2"><beam>',
  ],
  [
    'a beam out of a tuplet',
    mnx([
      bar([tuplet(3, 2, 'eighth', eighths('a', 'b', 'c')), ...eighths('d')], {
        beams: [{ events: ['c', 'd'] }],
      }),
    ]),
    'plist="#c #d"',
  ],
  [
    'an appoggiatura with a dynamic',
    mnx([
      bar(
        [
          {
            type: 'grace',
            graceType: 'stealFollowing',
            slash: false,
            content: [note('8 B4'), note('8 D5:g')],
          },
          half,
        ],
        { dynamics: [{ value: 'p', position: at(0, 1, 1) }] },
      ),
    ]),
    '<dynam staff="1" startid="#g">p<',
  ],
  [
    'a dynamic inside a triplet',
    mnx([
      bar([tuplet(3, 2, 'half', [half, half, half])], {
        dynamics: [{ value: 'sfz', position: at(1, 3) }],
      }),
    ]),
    'tstamp="2.333333"',
  ],
  [
    'a dotted tremolo',
    mnx([
      bar([
        {
          type: 'tremolo',
          marks: 3,
          outer: { multiple: 2, duration: { base: 'quarter', dots: 1 } },
          content: [note('2. C5'), note('2. E5')],
        },
      ]),
    ]),
    '<fTrem beams="3" unitdur="32">',
  ],
  [
    'markings',
    mnx(
      whole({
        markings: {
          softAccent: { orient: 'below' },
          bowDirection: { direction: 'up' },
          breath: { symbol: 'tick' },
          tremolo: { marks: 2 },
        },
        fermata: { symbol: 'square', pointing: 'down' },
      }),
    ),
    'artic="upbow"',
  ],
  [
    'lyrics that look like markup',
    mnx(whole({ lyrics: { lines: { 2: { text: '<b>&', type: 'start' } } } })),
    '<verse n="2"><syl wordpos="i" con="d">&lt;b&gt;&amp;<',
  ],
  [
    'a measure rest with a fermata',
    mnx([{ sequences: [{ fullMeasure: { staffPosition: 2, fermata: {} }, content: [] }] }]),
    '<mRest loc="6"/>',
  ],
  [
    'a fermata on the bar line',
    mnx(whole(), [{ fermata: {}, barline: { type: 'double' } }]),
    '<fermata staff="1" tstamp="5"/>',
  ],
  [
    'an upbeat',
    mnx([bar([note('4 C5')]), ...whole()], [{ number: 0 }, { number: 1 }]),
    'n="0" metcon="false"',
  ],
  [
    'a tempo within a bar',
    mnx(
      [bar([half, half])],
      [{ tempos: [{ bpm: 60, value: { base: 'quarter', dots: 1 }, location: at(1, 2) }] }],
    ),
    'mm="60" mm.unit="4" mm.dots="1" midi.bpm="90"',
  ],
  [
    'dal segno al fine',
    mnx(
      [...whole(), ...whole()],
      [
        { segno: { location: at(0, 1) }, fine: { location: at(1, 1) } },
        { jump: { type: 'dsalfine', location: at(1, 1) } },
      ],
    ),
    'D.S. al Fine',
  ],
  [
    'two octaves down',
    mnx(
      [
        bar([note('1 C2')], {
          ottavas: [{ value: -2, position: at(0, 1), end: { measure: 'm', position: at(0, 1) } }],
        }),
      ],
      [{ id: 'm' }],
    ),
    'oct="4" oct.ges="2"',
  ],
  [
    'a clarinet through a change of key',
    mnx(
      [bar([note('1 Bb4')]), bar([note('1 E5')])],
      [{ key: { fifths: -2 } }, { key: { fifths: 1 } }],
      CLARINET,
    ),
    '<staffDef n="1" keysig="3s" trans.diat="-1" trans.semi="-2"/>',
  ],
  [
    'a note on the other staff',
    mnx(
      [
        {
          clefs: [TREBLE],
          sequences: [{ staff: 2, voice: 'left', content: [half, { ...half, staff: 1 }] }],
        },
      ],
      [],
      { staves: 2, name: 'Harp' },
    ),
    'oct="5" staff="1"',
  ],
  [
    'a drum',
    mnx([bar([{ duration: { base: 'whole' }, kitNotes: [{ kitComponent: 'kit1' }] }])], [], {
      kit: { kit1: { staffPosition: 1, name: 'Snare' } },
    }),
    'loc="5" label="Snare"',
  ],
  ['6/8', mnx([EMPTY], [{ time: { count: 6, unit: 8 } }]), 'meter.count="6" meter.unit="8"'],
  [
    'an additive meter',
    mnx([EMPTY], [timed(7, 8, { fractions: [term(2, 8), term(2, 8, true), term(3, 8, true)] })]),
    'meter.count="2+2+3" meter.unit="8"',
  ],
  [
    'a mixed meter with a dynamic',
    mnx(
      [bar([half, note('8 C5')], { dynamics: [{ value: 'f', position: at(1, 2) }] })],
      [timed(5, 8, { fractions: [term(2, 4), term(1, 8, true)] })],
    ),
    'func="mixed"><meterSig count="2" unit="4"/><meterSig count="1" unit="8"/>',
  ],
  [
    'a mixed meter of one unit',
    mnx([EMPTY], [timed(5, 8, { fractions: [term(2, 8), term(3, 8)] })]),
    'func="mixed"',
  ],
  [
    'interchangeable meters',
    mnx([EMPTY], [timed(3, 4, { interchangeable: CYCLE.slice(0, 1) })]),
    'func="interchanging"',
  ],
  [
    'alternating meters, and their end',
    mnx(
      [EMPTY, EMPTY, EMPTY, EMPTY],
      [
        timed(6, 8, { alternating: CYCLE }),
        { time: CYCLE[1] },
        { time: CYCLE[0] },
        { time: { count: 2, unit: 4 } },
      ],
    ),
    'func="alternating"',
  ],
];

describe('MNX to MEI and back', () => {
  it.each(CASES)('keeps %s', async (_, text, expected) => {
    const there = await convert(text, { to: 'mei' });
    expect(there.diagnostics).toEqual([]);
    expect(there.files[0]?.replace(/>\s+</g, '><')).toContain(expected);
    const back = await convert(there.files[0] as string, { to: 'mnx' });
    expect(back.diagnostics).toEqual([]);
    const source = essenceOf(text);
    expect(withoutInferred(essenceOf(back.files[0] as string).music, source)).toEqual(source.music);
  });

  it('keeps the title and credits', async () => {
    const _x = {
      rastrum: { title: 'Air', subtitle: 'in G', credits: [{ role: 'composer', name: 'Anon' }] },
    };
    const [mei] = (await convert(mnx(whole(), [], {}, { _x }), { to: 'mei' })).files;
    const { files, diagnostics } = await convert(mei as string, { to: 'mnx' });
    expect(JSON.parse(files[0] as string)._x).toEqual(_x);
    expect(diagnostics).toEqual([]);
  });

  it('reads and writes fractions in both places', async () => {
    const fractions = [term(3, 8), term(2, 8, true)];
    const bare = mnx([EMPTY], [{ time: { count: 5, unit: 8, fractions } }]);
    const timeIn = async (text: string, mnxFractions: boolean) =>
      JSON.parse((await convert(text, { to: 'mnx', mnxFractions })).files[0] as string).global
        .measures[0].time;
    const [mei] = (await convert(bare, { to: 'mei' })).files;
    for (const text of [bare, mei as string]) {
      expect(await timeIn(text, true)).toEqual({ count: 5, unit: 8, fractions });
      expect(await timeIn(text, false)).toEqual({
        count: 5,
        unit: 8,
        _x: { rastrum: { fractions } },
      });
    }
  });
});
