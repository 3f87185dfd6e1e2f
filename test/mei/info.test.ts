import { describe, expect, it } from 'vitest';
import { titleStatementOf } from '../../src/mei/header.js';
import { formatCsv } from '../../src/mei/info/formats.js';
import { summarize } from '../../src/mei/info/summary.js';
import { folderWith, rastrum } from '../support/cli.js';
import { bar, mei, parse, score } from './scores.js';

const headed = (statement: string) =>
  mei(`<meiHead><fileDesc><titleStmt>${statement}</titleStmt></fileDesc></meiHead>`);

describe('the title statement', () => {
  it.each([
    ['<composer>Clara Wieck</composer>', ['composer: Clara Wieck']],
    [
      '<editor>by <persName>A</persName> and <persName>B</persName></editor>',
      ['editor: A', 'editor: B'],
    ],
    [
      '<respStmt><resp>Encoded by:</resp><name>A</name><name>B</name><resp>Read by</resp><name>C</name></respStmt>',
      ['Encoded by: A', 'Encoded by: B', 'Read by: C'],
    ],
    [
      '<respStmt><name>A</name><resp>encoder</resp><name>B</name><resp>reader</resp></respStmt>',
      ['encoder: A', 'reader: B'],
    ],
    [
      '<respStmt><resp>By</resp><persName role="cmp lyr">A</persName></respStmt>',
      ['composer: A', 'lyricist: A'],
    ],
    ['<respStmt><corpName role="project partner">A</corpName></respStmt>', ['project partner: A']],
    [
      '<composer><persName><foreName>A</foreName><famName>B</famName></persName></composer><lyricist/>',
      ['composer: A B'],
    ],
  ])('credits %s', (statement, expected) => {
    const { people } = titleStatementOf(parse(headed(statement)));
    expect(people.map(({ role, name }) => `${role}: ${name}`)).toEqual(expected);
  });

  it('has titles by type', () => {
    const statement =
      '<title>Air <titlePart type="subordinate">for flute</titlePart></title><title type="translated" xml:lang="de">Arie</title>';
    expect(titleStatementOf(parse(headed(statement))).titles).toEqual([
      { type: 'main', text: 'Air' },
      { type: 'subordinate', text: 'for flute' },
      { type: 'translated', text: 'Arie', language: 'de' },
    ]);
  });
});

it('sums up a movement', () => {
  const tempo = '<tempo tstamp="1" mm="60" mm.unit="4" mm.dots="1">Lento</tempo>';
  const section = `${bar('c4/2.', tempo)}<scoreDef meter.count="3" keysig="1f"/>${bar('<mensur sign="O" dot="true" tempus="3"/>c4/4.')}`;
  const first = '<label>Tenor</label><clef shape="G" line="2" dis="8" dis.place="below"/>';
  const xml = score(section, 'meter.count="6" meter.unit="8" keysig="2s" key.mode="major"', first);
  expect(summarize(parse(xml)).movements).toEqual([
    {
      label: null,
      staves: [{ n: '1', label: 'Tenor', clef: 'G2 8vb', transposition: 0 }],
      keys: ['D major (2 sharps)', '1 flat'],
      meters: ['6/8', '3/8'],
      mensurations: ['O with dot, tempus 3'],
      tempi: ['Lento (dotted quarter note = 60)'],
      measures: 2,
      notes: 2,
      quarterNotes: 4.5,
    },
  ]);
});

it.each([
  ['=1+1', "'=1+1"],
  ['@SUM(1)', "'@SUM(1)"],
  ['a;-2', `"a;'-2"`],
  ['"Ah", she said', '"""Ah"", she said"'],
])('keeps the title %s as text in CSV', (title, cell) => {
  expect(formatCsv([summarize(parse(headed(`<title>${title}</title>`)))])).toContain(
    `test.mei,5.1,${cell},`,
  );
});

describe('rastrum info', () => {
  const cwd = folderWith({
    'a.mei': '<mei',
    'b.mei': headed('<title>Air</title>'),
    'c.xml': '<other/>',
  });

  it('goes on after a broken file, and passes over other XML in a folder', async () => {
    const { status, stdout, stderr } = await rastrum(['info', '.', '--format', 'json'], { cwd });
    expect(JSON.parse(stdout).files).toMatchObject([
      { file: 'a.mei', error: expect.stringContaining('line 1') },
      { file: 'b.mei', titles: [{ text: 'Air' }] },
    ]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('a.mei:1:')]);
  });

  it.each([
    ['b.mei', 0],
    ['c.xml', 1],
    ['missing.mei', 2],
  ])('prints the rest beside %s, and exits %i', async (file, expected) => {
    const { status, stdout } = await rastrum(['info', file, 'b.mei'], { cwd });
    expect([status, stdout]).toEqual([expected, expect.stringMatching(/title +Air/)]);
  });
});
