import { describe, expect, it } from 'vitest';
import { formatKey } from '../../src/mei/key.js';
import { formatMeter } from '../../src/mei/meter.js';
import { formatPitch } from '../../src/mei/pitch.js';
import { endOf, startOf, timeOf } from '../../src/mei/time/anchors.js';
import { pitchesOf } from '../../src/mei/time/pitches.js';
import { timeScore } from '../../src/mei/time/score.js';
import { tempiOf } from '../../src/mei/time/tempi.js';
import { type Fraction, formatFraction } from '../../src/time/fraction.js';
import { bar, COMMON_TIME, FULL, notes, parse, score, triplet } from './scores.js';

const show = (time?: Fraction) => (time ? formatFraction(time) : '?');

function timed(xml: string) {
  const view = timeScore(parse(xml));
  return { view, movement: view.movements[0] };
}

/** The durations in each measure's first layer. */
function durations(section: string, attributes?: string, first?: string) {
  return timed(score(section, attributes, first))
    .movement.measures.map(({ staves }) =>
      staves[0].layers[0].events.map((e) => show(e.duration)).join(' '),
    )
    .join(' | ');
}

describe('durations', () => {
  const span = (ends: string) => `<tupletSpan num="3" numbase="2" ${ends}/>`;
  const pointed = span('startid="#a" endid="#b"');
  const three = 'c4/8{id=a} c4/8 c4/8{id=b}';
  it.each([
    ['dots', bar('c4/4. c4/4.. c4/breve'), '3/8 7/16 2'],
    ['a chord', bar('<chord dur="2" dots="1">c4/ e4/</chord><chord>c4/4 e4/4</chord>'), '3/4 1/4'],
    ['a tablature group', bar('<tabGrp dur="8"><note tab.fret="1"/></tabGrp>'), '1/8'],
    ['nested tuplets', bar(triplet(`c4/4 ${triplet('c4/8')}`)), '1/6 1/18'],
    ['a tuplet without @numbase', bar(triplet('c4/16', 'num="5"')), '1/20'],
    ['a span', bar(`${three} c4/8`, pointed), '1/12 1/12 1/12 1/8'],
    ['a span said twice', bar(three, pointed + pointed), '1/12 1/12 1/12'],
    ['a span beside its tuplet', bar(triplet(three), pointed), '1/12 1/12 1/12'],
    ['a span by @plist', bar(`${three} r/8`, span('plist="#a #b"')), '1/12 1/12 1/12 1/8'],
    [
      'a span by time stamps',
      bar(`r/4 ${three} r/4`, span('staff="1" tstamp="2" tstamp2="0m+2.667"')),
      '1/4 1/12 1/12 1/12 1/4',
    ],
    ['a span over a bar line', bar('c4/4{id=a}', pointed) + bar('c4/2{id=b} r/4'), '1/6 | 1/3 1/4'],
    ['grace notes', bar('c4/8{grace=acc} <graceGrp>c4/8</graceGrp> c4/4'), '0 0 1/4'],
    ['tremolos', bar('<bTrem>c4/2</bTrem><fTrem>c4/2 e4/2</fTrem>'), '1/2 1/4 1/4'],
    [
      'whole bars',
      ['<mRest/>', '<mRpt/>', '<multiRest num="3"/>'].map((one) => bar(one)).join(''),
      '1 | 1 | 3',
    ],
    ['repeats', bar('<halfmRpt/><beatRpt/><beatRpt beatdef="0.5"/>'), '1/2 1/4 1/8'],
    ['a bar rest in an upbeat', bar('<mRest/> || c4/4'), '1/4'],
    ['spaces without a value', bar('<space/> c4/4 <space/> c4/2'), '1/8 1/4 1/8 1/2'],
    [
      'a copied beam',
      bar('<beam xml:id="a">c4/8 c4/16</beam><beam copyof="#a"/>'),
      '1/8 1/16 1/8 1/16',
    ],
    ['a copied measure', `${bar('c4/2', '', 'xml:id="a"')}<measure copyof="#a"/>`, '1/2 | 1/2'],
    ['the same note', bar('c4/4.{id=a} <note sameas="#a"/>'), '3/8 3/8'],
    ['the value before', bar('c4/8 c4/'), '1/8 1/8'],
    ['no value at all', bar('c4/'), '?'],
    ['a mensural value', bar('c4/brevis'), '?'],
    ['a correction', bar('<choice><sic>c4/2</sic><corr>c4/4</corr></choice>'), '1/4'],
    ['a substitution', bar('<subst><del>c4/2</del><add>c4/8</add></subst>'), '1/8'],
    ['a restoration', bar('<restore><del>c4/2</del></restore>'), '1/2'],
  ])('of %s', (_, section, expected) => {
    expect(durations(section)).toBe(expected);
  });

  it('come from defaults, the innermost first', () => {
    expect(durations(bar('c4/'), 'dur.default="2"')).toBe('1/2');
    expect(durations(bar('c4/'), 'dur.default="2"', '<layerDef n="1" dur.default="8"/>')).toBe(
      '1/8',
    );
  });

  it('are unknown in mensural notation', () => {
    expect(durations(`<staffDef n="1" notationtype="mensural.white"/>${bar('c4/2')}`)).toBe('?');
  });
});

describe('meters', () => {
  const group = (func: string) =>
    `<meterSigGrp func="${func}"><meterSig count="2" unit="4"/><meterSig count="3" unit="8"/></meterSigGrp>`;
  it.each([
    ['<meterSig count="2 + 2+3" unit="8"/>', '(2+2+3)/8', '7/8 | 7/8'],
    ['<meterSig count="2*3-1" unit="4"/>', '(2*3-1)/4', '5/4 | 5/4'],
    ['<meterSig count="2.5" unit="4"/>', '2.5/4', '5/8 | 5/8'],
    ['<meterSig count="4" unit="3"/>', '4/3', '4/3 | 4/3'],
    ['<meterSig sym="cut"/>', '2/2', '1 | 1'],
    ['<meterSig sym="open"/>', 'open', '? | ?'],
    ['<meterSig count="3/0" unit="4"/>', 'open', '? | ?'],
    [group('mixed'), '2/4 + 3/8', '7/8 | 7/8'],
    [group('alternating'), '2/4 then 3/8', '1/2 | 3/8'],
    [group('interchanging'), '2/4 or 3/8', '1/2 | 1/2'],
    [group('other'), '2/4, 3/8', '? | ?'],
  ])('%s', (sign, name, lengths) => {
    const rests = bar('<mRest/>').repeat(2);
    const { movement } = timed(score(rests, '', sign));
    expect(formatMeter(movement.measures[0].staves[0].setting.meter)).toBe(name);
    expect(durations(rests, '', sign)).toBe(lengths);
  });

  it('hold for one staff until the score changes them all', () => {
    const both = bar('<mRest/> || <mRest/>');
    const section = `${both}<scoreDef meter.count="2"/>${both}`;
    const { measures } = timed(
      score(section, COMMON_TIME, '<meterSig count="6" unit="8"/>'),
    ).movement;
    const lengths = measures.flatMap(({ staves }) => staves.map((staff) => show(staff.barLength)));
    expect(lengths).toEqual(['3/4', '1', '1/2', '1/2']);
  });
});

describe('pitches', () => {
  const sounding = (section: string, attributes = 'keysig="1s"', first = '') => {
    const { view, movement } = timed(score(section, `${COMMON_TIME} ${attributes}`, first));
    return [...pitchesOf(view, movement).values()]
      .map((one) => formatPitch(one.sounding))
      .join(' ');
  };
  it.each([
    ['the key', bar('f4/4 g4/4'), 'F#4 G4'],
    [
      'a sign, to the bar line and in its octave',
      bar('c4/4{accid=s} c4/4 c5/4') + bar('c4/4'),
      'C#4 C#4 C5 C4',
    ],
    [
      'a sign in another layer, from its time on',
      bar('c4/2 c4/2 | r/4 c4/4{accid=f}'),
      'C4 Cb4 Cb4',
    ],
    [
      'a tie',
      bar('c4/1{accid=s tie=i}') + bar('c4/1{tie=m}') + bar('c4/2{tie=t} c4/2'),
      'C#4 C#4 C#4 C4',
    ],
    [
      'a tie element',
      bar('f4/1{accid=n id=a}', '<tie startid="#a" endid="#b"/>') + bar('f4/1{id=b}'),
      'F4 F4',
    ],
    [
      'an accid element',
      bar('<note pname="b" oct="3"><supplied><accid accid="f"/></supplied></note>'),
      'Bb3',
    ],
    ['a key in the layer', bar('b4/4 <keySig sig="1f"/> b4/4') + bar('f4/4'), 'B4 Bb4 F4'],
    [
      'an octave line',
      bar(
        'c4/4 d4/4 e4/4',
        '<octave staff="1" dis="8" dis.place="above" tstamp="2" tstamp2="0m+2"/>',
      ),
      'C4 D5 E4',
    ],
    [
      'a transposition',
      `<staffDef n="1" trans.semi="-2" trans.diat="-1"/>${bar('c4/4 f4/4')}`,
      'Bb3 E4',
    ],
    [
      'steps without their octave',
      `<staffDef n="1" trans.semi="-14" trans.diat="-1"/>${bar('c4/4')}`,
      'Bb2',
    ],
  ])('follow %s', (_, section, expected) => {
    expect(sounding(section)).toBe(expected);
  });

  it('follow keyAccid, the key of MEI 3 and 4, and a default octave', () => {
    const mixed = '<keySig><keyAccid pname="b" accid="f"/><keyAccid pname="c" accid="s"/></keySig>';
    expect(sounding(bar('b4/4 c4/4 f4/4'), '', mixed)).toBe('Bb4 C#4 F4');
    expect(sounding(bar('<note pname="e"/>'), 'key.sig="2f" oct.default="5"')).toBe('Eb5');
  });

  it.each([
    ['keysig="3f" key.mode="minor"', 'C minor (3 flats)'],
    ['keysig="6s" key.mode="major"', 'F# major (6 sharps)'],
    ['keysig="0"', 'no sharps or flats'],
  ])('name the key %s', (attributes, name) => {
    expect(
      formatKey(timed(score(FULL, attributes)).movement.measures[0].staves[0].setting.key),
    ).toBe(name);
  });
});

describe('control events', () => {
  it('resolve rounded time stamps to their events, over bar lines', () => {
    const hairpin = '<hairpin staff="1" tstamp="1.33" tstamp2="1m+2.5"/>';
    const { view, movement } = timed(
      score(bar(`${triplet('c4/8 d4/8 e4/8')} r/2.`, hairpin) + FULL),
    );
    const [measure] = movement.measures;
    const start = startOf(view, measure, measure.controls[0]);
    expect([start.event.step, show(start.offset)]).toEqual(['d', '1/12']);
    expect(show(timeOf(endOf(view, measure, measure.controls[0])))).toBe('11/8');
  });

  it('give tempi in quarters', () => {
    const mark = '<tempo tstamp="3" mm="60" mm.unit="4" mm.dots="1">Lento</tempo>';
    const { view, movement } = timed(score(bar('r/1', mark), `${COMMON_TIME} midi.bpm="100"`));
    const tempi = tempiOf(view, movement).map((one) => [
      show(one.offset),
      one.text,
      one.quartersPerMinute,
    ]);
    expect(tempi).toEqual([
      ['0', '', 100],
      ['1/2', 'Lento', 90],
    ]);
  });
});

it('times music without bars', () => {
  const { movement } = timed(score(`<staff n="1"><layer>${notes('c4/2 c4/1')}</layer></staff>`));
  expect([movement.measures[0].barred, show(movement.length)]).toEqual([false, '3/2']);
});
