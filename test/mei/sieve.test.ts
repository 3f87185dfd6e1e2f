import fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { checkMusic } from '../../src/mei/check.js';
import { WINDOW_ROWS } from '../../src/mei/checks/sieve/assembly/terms.js';
import * as windows from '../../src/mei/checks/sieve/windows.js';
import { MeasureReader } from '../../src/mei/time/measures.js';
import { amid, bar, COMMON_TIME, FULL, parse, score, triplet } from './scores.js';

/* Checking through the sieve, against timing every measure and checking it in full. */

const one = fc.constantFrom;
const any = (...choices) => fc.noBias(one(...choices));
const rarely = (odds, usual, ...others) =>
  fc.noBias(fc.oneof({ arbitrary: usual, weight: odds }, any(...others)));

/** Half a bar. "%" stands for the attributes of the event that marks point at. */
const half = rarely(
  12,
  any(
    'f4/2{%}',
    'f4/2{%}',
    'c4/2{%}',
    'f4/4.{%} f4/8',
    '<beam>f4/8{%} f4/8{accid=n} f4/8 c4/8{accid=s}</beam>',
    '<beam>f4/8{grace=acc accid=n}</beam> f4/2{%}',
    '<chord dur="2">f4/{%} c4/</chord>',
    '<chord>c4/2 f4/2{%}</chord>',
    triplet('f4/4{%} r/4 f4/4'),
    '<fTrem>f4/2{%} c4/2</fTrem>',
    '<bTrem>f4/2{%}</bTrem>',
    '<note pname="f" oct="4" dur="2" %><accid accid.ges="s"/></note>',
  ),
  'r/2{%}',
  'f4/4{%}',
  'f4/2.{%}',
  'f4/{%}',
  '<space/>',
  '<space/> f4/4{%} <space/>',
  '<space/> f4/2{%}',
  '<mRest %/>',
  '<beam>f4/4{%} f4/4</beam>',
  '<chord dur="2" %>f4/ f4/</chord>',
  '<chord dur="2" %>f4/ c4/</chord>',
  '<chord dur="2" tie="t">f4/{%} c4/{staff=2}</chord>',
  '<graceGrp>f4/8{%}</graceGrp> <clef shape="F"/> c4/2',
  '<keySig sig="0"/> f4/2{%}',
  '<supplied>f4/2{%}</supplied>',
  '<note pname="f" dur="2" %/>',
  triplet('f4/4{%} f4/4'),
  'f4/4{%} f4/4 f4/4',
  '<note pname="f" oct="4" dur="2" tuplet="i1" %/>',
  '<chord dur="2">f4/4{%} c4/</chord>',
  '<chord>c4/2 f4/2.{%}</chord>',
  '<chord dur="2">f4/{%} <dot/></chord>',
  'f4/2{%} <space/>',
);

const event = fc.tuple(
  half,
  rarely(1, one(''), 'accid.ges=s', 'accid.ges=s', 'accid.ges=n', 'accid=n', 'accid=s accid.ges=s'),
  rarely(30, one(''), 'tie=i', 'tie=t', 'tie=m', 'staff=2', 'staff=3', 'pname.ges=g'),
);

/** "a" and "b" are the halves of the upper staff, "c" and "d" of the lower, and "A" is the next "a". */
const pointer = any('a', 'a', 'b', 'b', 'c', 'd', 'A', 'nowhere');
const mark = fc.record(
  {
    name: any('slur', 'tie', 'dynam', 'hairpin'),
    startid: pointer,
    endid: pointer,
    staff: rarely(3, one('1'), '2', '2', '3', '1 2', '01'),
    tstamp: rarely(3, any('1', '3'), '0', '1.01', '2.5', '2.99', '5', '5.1'),
    tstamp2: rarely(3, any('0m+3', '1m+1'), '0m+1', '0m+5', '0m+5.1', '1m+3', '9m+1'),
  },
  { requiredKeys: ['name'] },
);

const usualMark = any(
  { name: 'tie', startid: 'a', endid: 'b' },
  { name: 'tie', startid: 'b', endid: 'A' },
  { name: 'slur', staff: '2', startid: 'a', endid: 'b', tstamp: '1', tstamp2: '0m+3' },
  { name: 'dynam', staff: '1', tstamp: '3' },
  { name: 'dynam', startid: 'b', tstamp: '2' },
  { name: 'hairpin', tstamp: '1', endid: 'A', tstamp2: '1m+4' },
  { name: 'tupletSpan', num: '3', numbase: '2', startid: 'a', endid: 'b' },
);

const measure = fc.record({
  events: fc.tuple(event, event, event, event),
  tie: rarely(2, one(''), 'within', 'over'),
  parting: rarely(2, one('||'), '|'),
  isShort: rarely(6, one(false), true),
  marks: fc.array(fc.oneof(usualMark, usualMark, mark), { maxLength: 2 }),
  right: rarely(6, one(''), 'right="rptend"', 'right="end"'),
});

function textOf(measures, definition, between = '\n') {
  const bars = measures.map(({ events, tie, parting, isShort, marks, right }, n) => {
    const ties = [
      tie === 'within' ? 'tie=i' : measures[n - 1]?.tie === 'over' ? 'tie=t' : '',
      { within: 'tie=t', over: 'tie=i' }[tie],
    ];
    const [a, b, c, d] = events.map(([text, accid, odd], i) => {
      const attributes = `xml:id=${'abcd'[i]}${n} ${accid} ${odd || (ties[i] ?? '')}`;
      const quoted = attributes.replace(/=(\S+)/g, '="$1"');
      return text.replace('{%}', `{${attributes.replace('xml:', '')}}`).replace('%', quoted);
    });
    const controls = marks.map(({ name, ...attributes }) => {
      const target = (id) => (id === 'A' ? `#a${n + 1}` : `#${id}${n}`);
      const written = Object.entries(attributes).map(
        ([key, value]) => `${key}="${key.endsWith('id') ? target(value) : value}"`,
      );
      return `<${name} ${written.join(' ')}/>`;
    });
    const music = isShort ? `${a}${parting}${c}` : `${a} ${b}${parting}${c} ${d}`;
    return bar(music, controls.join(''), right);
  });
  return score(bars.join(between), `${definition} keysig="1s"`);
}

function expectSameInFull(text: string) {
  const sifted = checkMusic(parse(text));
  const blind = vi.spyOn(windows, 'judgeAll').mockReturnValue(undefined);
  const inFull = checkMusic(parse(text));
  blind.mockRestore();
  expect(sifted).toEqual(inFull);
}

const measures = (length: number) => fc.array(measure, { minLength: length, maxLength: length });

// The kernel is not started for the first few measures.
beforeAll(() => {
  checkMusic(parse(score(FULL.repeat(100))));
});

test('the sieve changes no finding', () => {
  const definition = rarely(
    6,
    one(COMMON_TIME),
    '',
    'meter.count="2" meter.unit="2"',
    'meter.sym="cut"',
    `${COMMON_TIME} dur.default="4"`,
  );
  fc.assert(
    fc.property(measures(6), definition, (...parts) => expectSameInFull(textOf(...parts))),
    { seed: 1, numRuns: 600 },
  );
});

test('nor does where its windows begin and end', () => {
  fc.assert(
    fc.property(measures(16), any(1, 3, 5, 7), (bars, inWindow) => {
      const gap = '<sb/>'.repeat(WINDOW_ROWS / inWindow);
      expectSameInFull(textOf(bars, COMMON_TIME, gap));
    }),
    { seed: 2, numRuns: 24 },
  );
});

test.each([
  ['an upbeat', bar('c4/4||r/4') + FULL],
  ['a triplet', amid(bar(`${triplet('c4/4 d4/4 e4/4')} r/2`))],
  ['a voice that stops early', amid(bar('c4/1|e4/4'))],
  ['a tie over the bar line', amid(bar('c4/1{tie=i}') + bar('c4/1{tie=t}'))],
  ['a slur', amid(bar('c4/2{id=a} d4/2{id=b}', '<slur startid="#a" endid="#b" tstamp="1"/>'))],
  ['a mark on the wrong staff', amid(bar('c4/1{id=a}||r/1', '<trill staff="2" startid="#a"/>'))],
  ['a time stamp off its note', amid(bar('c4/2 d4/2{id=a}', '<dynam startid="#a" tstamp="1"/>'))],
])('%s is judged without being timed', (_, measures) => {
  const read = vi.spyOn(MeasureReader.prototype, 'read');
  checkMusic(parse(score(measures)));
  expect(read).not.toHaveBeenCalled();
  read.mockRestore();
});
