import { describe, expect, it } from 'vitest';
import { convert } from '../../../src/convert.js';
import { file, measure, score } from '../scores.js';

const n = (id: string, dur: number | string, more = '') =>
  `<note xml:id="${id}" pname="c" oct="5" dur="${dur}" ${more}/>`;
const WHOLE = n('a', 1);

async function exported(text: string, witness?: string) {
  const { files, diagnostics } = await convert(text, { to: 'mnx', witness });
  const mnx = JSON.parse(files[0] ?? '{}');
  return {
    mnx,
    first: mnx.parts?.[0].measures[0],
    messages: diagnostics.map(({ message }) => message),
    diagnostics,
  };
}

describe('MEI to MNX', () => {
  it.each([
    [
      'a tuplet span',
      n('a', 4) + n('b', 8),
      '<tupletSpan startid="#a" endid="#b" num="3" numbase="2"/>',
      [{ type: 'tuplet', inner: { multiple: 3, duration: { base: 'eighth' } } }],
    ],
    [
      'a span around a tuplet',
      `<tuplet num="3" numbase="2">${n('a', 8)}${n('b', 4)}</tuplet>${n('c', 2)}`,
      '<tupletSpan startid="#a" endid="#c" num="3" numbase="2"/>',
      [{ content: [{ type: 'tuplet' }, { duration: { base: 'half' } }] }],
    ],
    [
      'ties as attributes',
      n('a', 2, 'tie="i"') + n('b', 2, 'tie="t"'),
      '',
      [{ notes: [{ ties: [{ target: 'b' }] }] }, {}],
    ],
    [
      'slurs as attributes',
      n('a', 2, 'slur="i1"') + n('b', 2, 'slur="t1"'),
      '',
      [{ slurs: [{ target: 'e1' }] }, { id: 'e1' }],
    ],
    [
      'a slur by time stamps',
      n('a', 2) + n('b', 2),
      '<slur staff="1" tstamp="1" tstamp2="0m+3"/>',
      [{ slurs: [{ target: 'e1' }] }, { id: 'e1' }],
    ],
    [
      'an accidental that holds for the bar',
      n('a', 2, 'accid="s"') + n('b', 2),
      '',
      [{}, { notes: [{ pitch: { alter: 1 } }] }],
    ],
    [
      'a copy',
      `<beam xml:id="x">${n('a', 8)}${n('b', 8)}</beam><beam copyof="#x"/>`,
      '',
      [{}, {}, { id: 'e3' }, { id: 'e4' }],
    ],
    [
      'syllables as attributes',
      n('a', 2, 'syl="A-"') + n('b', 2, 'syl="men"'),
      '',
      [
        { lyrics: { lines: { 1: { text: 'A', type: 'start' } } } },
        { lyrics: { lines: { 1: { type: 'end' } } } },
      ],
    ],
  ])('reads %s', async (_, layer, controls, content) => {
    const { first, messages } = await exported(score(measure(layer, controls)));
    expect(first.sequences[0].content).toMatchObject(content);
    expect(messages).toEqual([]);
  });

  it('writes out a rest of several bars', async () => {
    const { mnx, messages } = await exported(
      score(measure('<multiRest num="3"/>') + measure(WHOLE)),
    );
    expect(
      mnx.parts[0].measures.map(
        (one: { sequences: object[] }) => 'fullMeasure' in (one.sequences[0] as object),
      ),
    ).toEqual([true, true, true, false]);
    expect(mnx.scores[0].multimeasureRests).toEqual([
      { start: mnx.global.measures[0].id, duration: 3 },
    ]);
    expect(messages).toEqual([]);
  });

  it('makes one part of a brace, and a layout of a bracket', async () => {
    const staves = (...numbers: number[]) =>
      numbers.map((one) => `<staffDef n="${one}"/>`).join('');
    const groups = `<staffGrp symbol="bracket">${staves(1, 2)}</staffGrp><staffGrp symbol="brace"><label>Piano</label>${staves(3, 4)}</staffGrp>`;
    const { mnx } = await exported(file(`<scoreDef><staffGrp>${groups}</staffGrp></scoreDef>`));
    expect(mnx.parts).toMatchObject([{}, {}, { name: 'Piano', staves: 2 }]);
    expect(mnx.layouts[0].content).toMatchObject([{ symbol: 'bracket' }, { symbol: 'brace' }]);
  });

  it('gives a note that is shorter than its chord a voice of its own', async () => {
    const { first, diagnostics } = await exported(
      score(measure(`${n('r', 2)}<chord dur="2">${n('a', 2)}${n('b', 4)}</chord>`)),
    );
    expect(first.sequences[1].content).toMatchObject([
      { duration: [1, 2] },
      { duration: { base: 'quarter' } },
    ]);
    expect(diagnostics).toMatchObject([{ code: 'approximated' }]);
  });

  it.each([
    ['meter.count="2.5" meter.unit="4"', { count: 5, unit: 8 }, 'approximated'],
    ['meter.count="4" meter.unit="3"', undefined, 'lost'],
    ['meter.sym="open"', undefined, 'lost'],
  ])('reports the meter %s', async (meter, time, code) => {
    const { mnx, diagnostics } = await exported(score(measure(n('a', 4)), meter));
    expect(mnx.global.measures[0].time).toEqual(time);
    expect(diagnostics).toMatchObject([{ code }]);
  });

  it.each([
    [
      'an element of another vocabulary',
      measure(WHOLE, '<x:mark xmlns:x="urn:x"/>'),
      '<x:mark> is left out of MNX (once)',
    ],
    [
      'an attribute that no one foresaw',
      measure(n('a', 1, 'mood="glad"')),
      '@mood of <note> is left out of MNX (once)',
    ],
    [
      'a value without a counterpart',
      measure(n('a', 1, 'stem.dir="left"')),
      '@stem.dir of <note> is left out of MNX (once)',
    ],
    [
      'a tie without an end',
      measure(n('a', 1, 'tie="i"')),
      '@tie of <note> is left out of MNX (once)',
    ],
    [
      'markup around notes',
      measure(`<supplied>${WHOLE}</supplied>`),
      '<supplied> is left out of MNX, though not all that it holds (once)',
    ],
    ['a comment', measure(`${WHOLE}<!-- check -->`), 'a comment is left out of MNX (once)'],
  ])('reports %s', async (_, section, message) => {
    expect((await exported(score(section))).messages).toEqual([message]);
  });

  it('reports a kind once, at its first place, and under strict writes nothing', async () => {
    const text = score(measure(WHOLE, '\n<pedal/>\n<pedal/>\n<pedal/>'));
    const message = '<pedal> is left out of MNX (3 times, first here)';
    expect((await exported(text)).diagnostics).toMatchObject([
      { message, line: 2, severity: 'warning' },
    ]);
    expect(await convert(text, { to: 'mnx', strict: true })).toMatchObject({
      files: [],
      diagnostics: [{ severity: 'error' }],
    });
  });

  it('refuses tablature', async () => {
    const { diagnostics } = await exported(
      score(measure('<tabGrp dur="1"><note tab.course="1" tab.fret="0"/></tabGrp>')),
    );
    expect(diagnostics).toMatchObject([{ code: 'no-score', severity: 'error' }]);
  });
});
