import { describe, expect, it } from 'vitest';
import type { Diagnostic } from '../../src/diagnostics/diagnostic.js';
import { checkMusic } from '../../src/mei/check.js';
import { MUSIC_CODES } from '../../src/mei/codes.js';
import { MEI } from '../../src/xml/namespaces.js';
import { amid, bar, FULL, mei, notes, parse, score, triplet } from './scores.js';

const check = (xml: string, reported?: Diagnostic[]) => checkMusic(parse(xml), { reported });
const codes = (xml: string) => check(xml).map(({ code }) => code);
const messages = (section: string) => check(score(section)).map(({ message }) => message);

describe('the examples of each code', () => {
  function inScore(example: string, code: string) {
    if (example.startsWith('<zone'))
      return mei(`<music><facsimile><surface>${example}</surface></facsimile></music>`);
    if (example.startsWith('<date')) return mei(`<meiHead>${example}</meiHead>`);
    if (example.startsWith('<music')) return mei(example);
    if (example.startsWith('<section')) return score(example, '');
    if (code === 'witness-unchecked') {
      const ids = Array.from({ length: 101 }, (_, i) => `w${i}`);
      const apps = ids.map((id) =>
        example.replace('<app>', '<app><lem/>').replace('#A', `sources.mei#${id}`),
      );
      return score(apps.join(''));
    }
    const measures = example.startsWith('<layer')
      ? `<measure><staff n="1">${example}</staff></measure>`
      : example;
    const habit = code === 'accid-missing' ? bar('f4/1{accid.ges=s}').repeat(20) : '';
    return score(habit + amid(measures));
  }
  it.each(MUSIC_CODES)('$code', ({ code, wrong, right }) => {
    const codesOf = (example: string) =>
      checkMusic(parse(inScore(example, code)), { severity: { [code]: 'warning' } }).map(
        (one) => one.code,
      );
    expect(codesOf(wrong)).toEqual([code]);
    expect(codesOf(right)).toEqual([]);
  });
});

describe('not faults', () => {
  const ending = (content: string) => `<ending>${content}</ending>`;
  it.each([
    ['an upbeat, and the bar that makes up for it', bar('c4/4 || <mRest/>') + FULL + bar('c4/2.')],
    ['a bar split at a repeat', amid(bar('c4/2.', '', 'right="rptend"') + bar('c4/4'))],
    ['a bar split at a line break', amid(bar('c4/2') + bar('c4/2'))],
    ['a short first ending', amid(ending(bar('c4/2.')) + ending(FULL))],
    ['@metcon', amid(bar('c4/1 c4/4', '', 'metcon="false"'))],
    ['grace notes', amid(bar('c4/8{grace=unacc} c4/1'))],
    ['a cadenza', amid(bar('c4/1 c4/8{cue=true}'))],
    ['a final long', FULL + bar('c4/long')],
    ['a second layer that stops early', amid(bar('c4/1 | c4/4'))],
    ['a staff that the other fills', amid(bar('c4/2 || c3/2 c4/2{staff=1}'))],
    ['a tuplet that states no ratio', amid(bar('c4/2{tuplet=i1} c4/2{tuplet=m1} c4/2{tuplet=t1}'))],
    ['a gap', amid(bar('c4/2 <gap/>'))],
    [
      'the other branch of a choice',
      amid(bar('<choice><sic>c4/2</sic><corr>c4/1</corr></choice>')),
    ],
    ['a tie into another layer', amid(bar('c4/1{tie=i}') + bar('e4/1 | c4/1{tie=t}'))],
    ['an enharmonic tie', amid(bar('c4/2{accid=s tie=i} d4/2{accid=f tie=t}'))],
    ['a tie into both endings', bar('c4/1{tie=i}') + ending(bar('c4/1{tie=t}')).repeat(2), true],
    [
      'a chord tied in part',
      amid(bar('<chord dur="2" tie="i">c4/ e4/</chord><chord dur="2" tie="t">c4/ f4/</chord>')),
    ],
    [
      'a tie back over a repeat',
      bar('c4/1{id=a}') + bar('c4/1{id=b}', '<tie startid="#b" endid="#a"/>', 'right="rptend"'),
    ],
    [
      'marks at both bar lines',
      amid(bar('c4/1', '<hairpin staff="1" tstamp="0" tstamp2="0m+5"/>')),
    ],
    [
      'an upbeat counted from its end',
      bar('c4/4{id=a}', '<fermata startid="#a" tstamp="4"/>') + FULL,
    ],
    [
      'a slur on a cross-staff note',
      amid(
        bar('r/1 || c4/2{id=a staff=1} c3/2{id=b}', '<slur staff="1" startid="#a" endid="#b"/>'),
      ),
    ],
    [
      'a tie at the cut in an excerpt',
      bar('c4/1{tie=i}', '', 'n="3"') + bar('d4/1{tie=t}', '', 'n="89"'),
    ],
    ['a beamed tremolo', amid(bar('<beam><fTrem>c4/1 e4/1</fTrem></beam>'))],
    ['a pointer into another file', bar('c4/1{corresp=other.mei#x facs=page.png}')],
  ])('%s', (_, section) => {
    expect(messages(section)).toEqual([]);
  });

  it('a pointer out of a fragment, and a bare id in MEI 2', () => {
    expect(codes(`<measure xmlns="${MEI}"><slur startid="#elsewhere"/></measure>`)).toEqual([]);
    expect(codes(mei('<music xml:id="a" corresp="a"/>', '2012'))).toEqual([]);
  });
});

describe('messages', () => {
  it.each([
    [
      bar('r/1 || c4/1 c4/4', '', 'n="12"'),
      'measure 12, staff 2, layer 1 holds 5 quarter notes; 4/4 allows 4',
    ],
    [amid(bar('c4/2. c4/8')), 'measure 2, staff 1, layer 1 holds 3 1/2 quarter notes; 4/4 needs 4'],
    [bar('c4/1. || c4/1.'), 'every staff of measure 1 holds 6 quarter notes; 4/4 allows 4'],
    [
      bar('c4/4 || c4/8') + FULL,
      'measure 1, staff 2, layer 1 holds 1/2 of a quarter note; another staff holds 1',
    ],
    [
      bar(`${triplet('c4/4 c4/4')} c4/4 c4/2`),
      'the 3:2 tuplet in measure 1, staff 1, layer 1 holds 2 quarter notes, which do not divide by 3; check the ratio, and which notes are in it',
    ],
    [
      bar(triplet('c4/1', 'num="0" numbase="0"')),
      'a tuplet cannot have num="0"; a triplet has num="3" numbase="2"',
    ],
    [
      bar('c4/2{tie=i} c4/2{tie=t accid=s}'),
      'the tie in measure 1, staff 1 joins C4 to C#4; tie notes of one pitch, or write a slur',
    ],
    [
      bar('c4/2{tie=i} d4/2{tie=t}'),
      'the tie in measure 1, staff 1 joins C4 to D4; tie notes of one pitch, or write a slur',
    ],
    [
      bar('c4/1{staff=2}'),
      'a note in measure 1, staff 1 is to be printed on staff 2, which the measure does not have',
    ],
  ])('%#', (section, message) => {
    expect(messages(section)).toEqual([message]);
  });

  it('fold a mistake that is made everywhere', () => {
    expect(messages(bar('c4/1', '<dynam staff="7" tstamp="1"/>').repeat(30))).toEqual([
      expect.stringMatching(/on staff 7.*likewise in 29 more places/),
    ]);
  });

  it.each([
    ['no fix', '<dynam staff="7" tstamp="1"/>', undefined],
    ['a guess', '<trill staff="2" startid="#first"/>', false],
    ['a safe fix', '<dynam staff="1" tstamp="1">p</dynam>'.repeat(2), true],
  ])('read the same in brief, where a folded mistake has %s', (_, mark, safe) => {
    const document = parse(score(bar('c4/1{id=first}') + bar('c4/1', mark).repeat(30)));
    const shown = ({ instances: _, fixes, ...rest }: Diagnostic) => [rest, fixes?.[0].safe];
    const [full, brief] = [checkMusic(document), checkMusic(document, { brief: true })];
    expect(full.some(({ instances, fixes }) => instances && fixes?.[0].safe === safe)).toBe(true);
    expect(brief.some(({ instances }) => instances)).toBe(false);
    expect(brief.map(shown)).toEqual(full.map(shown));
  });

  it('come with the evident cure', () => {
    const section = bar(
      'c4/2{id=first} c4/2{id=b}',
      '<slur startid="#frist" endid="b"/><trill startid="#b" tstamp="1"/>',
    );
    expect(check(score(section)).map(({ fixes }) => fixes?.[0].text)).toEqual([
      '#first',
      '#b',
      '3',
    ]);
  });

  it('leave out what the rules have said, and nothing else', () => {
    const xml = score(bar('c4/1', '<slur startid="#x" endid="#y"/>'));
    const [start, end] = check(xml);
    expect(check(xml, [{ ...start, source: 'rules' }])).toEqual([end]);
    const atElement = { ...start, path: start.path.replace('/@startid', '') };
    expect(check(xml, [{ ...atElement, message: 'Mend @endid.' }])).toEqual([start]);
    expect(check(xml, [{ ...atElement, message: 'Something else.' }])).toEqual([start, end]);
  });
});

describe('witnesses', () => {
  const app = (lemma: string, reading: string) =>
    `<app><lem source="#A">${lemma}</lem><rdg source="#B #C">${reading}</rdg></app>`;
  const sources = '<meiHead><source xml:id="A"/><source xml:id="B"/><source xml:id="C"/></meiHead>';
  const whose = (section: string) =>
    check(score(section).replace('<music>', `${sources}<music>`)).map(({ message }) =>
      message.replace(/ holds.*| starts.*/, ''),
    );
  it.each([
    [
      'a reading',
      amid(bar(app('c4/1', 'c4/2'))),
      'in witnesses B and C, measure 2, staff 1, layer 1',
    ],
    [
      'the lemma',
      amid(bar(app('c4/2', 'c4/1'))),
      'in the edited text and witness A, measure 2, staff 1, layer 1',
    ],
    ['every text', amid(bar(`c4/4 ${app('c4/1', 'd4/1')}`)), 'measure 2, staff 1, layer 1'],
    [
      'the measure before',
      amid(bar('c4/1{tie=i}') + bar(app('c4/1{tie=t}', 'r/1'))),
      'in witnesses B and C, C4 in measure 2, staff 1',
    ],
    [
      'a measure of its own',
      amid(app(FULL, bar('c4/1.'))),
      'in witnesses B and C, measure 2, staff 1, layer 1',
    ],
    [
      'a meter of its own',
      `${app('', '<scoreDef meter.count="3"/>')}${bar('<mRest/>').repeat(9)}${FULL}`,
      'in witnesses B and C, measure 10, staff 1, layer 1',
    ],
  ])('have a fault in %s', (_, section, expected) => {
    expect(whose(section)).toEqual([expected]);
  });

  it('share a fault that is far from their readings', () => {
    expect(whose(bar(app('c4/1', 'd4/1')) + FULL.repeat(5) + bar('c4/1.'))).toEqual([
      'measure 7, staff 1, layer 1',
    ]);
  });
});

describe('absurd input ends, with no claim about its length', () => {
  const doubling = Array.from(
    { length: 60 },
    (_, i) => `<beam xml:id="b${i + 1}"><beam copyof="#b${i}"/><beam copyof="#b${i}"/></beam>`,
  );
  const primes = [999983, 999979, 999961, 999959];
  it.each([
    ['a copy of itself', bar('<beam xml:id="a" copyof="#a"/>')],
    ['copies of each other', bar('<note xml:id="a" copyof="#b"/><note xml:id="b" copyof="#a"/>')],
    [
      'a copy of what holds it',
      bar('<beam xml:id="a">c4/8<beam copyof="#a"/><beam copyof="#a"/></beam>'),
    ],
    ['copies that double', bar(`<beam xml:id="b0">c4/8</beam>${doubling.join('')}`)],
    ['huge ratios', bar(primes.map((num) => triplet('c4/4', `num="${num}" numbase="1"`)).join(''))],
    [
      'wrong values',
      bar(notes('c4/3 c4/4{dots=99} <multiRest num="1e99"/>'), '<dir tstamp="x" tstamp2="-1m+"/>'),
    ],
  ])('%s', (_, section) => {
    const causes = ['copy-circular', 'duration-unknown'];
    expect(codes(score(amid(section))).filter((code) => !causes.includes(code))).toEqual([]);
  });
});

describe('an alternating meter', () => {
  const group =
    '<meterSigGrp func="alternating"><meterSig count="3" unit="4"/><meterSig count="2" unit="4"/></meterSigGrp>';
  const inBars = (...bars: string[]) =>
    codes(score(bars.map((one) => bar(one)).join(''), '', group));
  const [two, three] = ['c4/2', 'c4/2 c4/4'];

  it('holds each bar to its turn', () => {
    expect(inBars(three, three, three, two)).toEqual(['measure-overfull']);
  });

  it('may start its cycle after an upbeat', () => {
    expect(inBars('c4/4', three, two, three, two)).toEqual([]);
  });
});
