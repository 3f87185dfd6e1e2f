import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { sourceOf } from '../../src/diagnostics/source.js';
import { OpenFile } from '../../src/language/open-file.js';
import { checkMusic } from '../../src/mei/check.js';
import { MeasureReader } from '../../src/mei/time/measures.js';
import { Passages } from '../../src/mei/time/passages.js';
import { timeScore } from '../../src/mei/time/score.js';
import { bar, COMMON_TIME, FULL, parse, score } from './scores.js';

/* Checking passage by passage, and again after an edit, against checking everything at once. */

const BARS = 18;
const one = fc.constantFrom;
const rarely = (usual, ...others) =>
  fc.noBias(
    fc.oneof({ arbitrary: one(usual), weight: 2 * others.length }, ...others.map((it) => one(it))),
  );

/** In a mark, "@" stands for this measure's number, "+" for the next, and "?" for any. */
const measure = fc.record({
  first: rarely(
    'c4/2{id=a@ accid.ges=n}',
    'c4/2{id=a@ tie=t}',
    'f4/2{id=a@ tie=m}',
    'c4/4{id=a@}',
    'f4/2{id=a@ accid=n}',
    'r/2{id=a@}',
    '<note xml:id="a@" copyof="#b?"/>',
  ),
  between: rarely('', '<keySig sig="2f"/>', '<meterSig count="3" unit="4"/>', '<sic>r/8</sic>'),
  last: rarely(
    'c4/2{id=b@ accid.ges=n}',
    'c4/2{id=b@ tie=i}',
    'f4/2{id=b@}',
    'c5/2{id=b@ tie=i}',
    'c4/2',
  ),
  below: rarely('||r/1', '', '||c4/2{tie=t} c4/2{tie=i}', '||r/1||r/1'),
  mark: rarely(
    '',
    '<tie startid="#b@" endid="#a+"/>',
    '<tie startid="#b?" endid="#a@"/>',
    '<tie staff="1" tstamp="3" tstamp2="1m+1"/>',
    '<slur startid="#a@" endid="#b?" tstamp2="0m+3"/>',
    '<hairpin staff="1" tstamp="1" tstamp2="3m+5"/>',
    '<tupletSpan num="3" numbase="2" startid="#a?" endid="#b?"/>',
    '<tupletSpan num="3" numbase="2" startid="#b@" endid="#a+"/>',
    '<octave dis="8"/>',
  ),
  right: rarely('', 'right="rptend"'),
  other: fc.noBias(fc.nat(BARS - 1)),
});

const textOf = (measures) =>
  score(
    measures
      .map(({ first, between, last, below, mark, right, other }, n) => {
        const filled = (text: string) =>
          text
            .replaceAll('@', `x${n}`)
            .replaceAll('+"/', `x${n + 1}"/`)
            .replaceAll('?', `x${other}`);
        return bar(filled(`${first} ${between} ${last}${below}`), filled(mark), right);
      })
      .join('\n'),
    `${COMMON_TIME} keysig="1s"`,
  );

const PLAIN = {
  first: 'c4/2{id=a@ accid.ges=n}',
  between: '',
  last: 'c4/2{id=b@ accid.ges=n}',
  below: '||r/1',
  mark: '',
  right: '',
  other: 0,
};
const scores = fc.array(fc.noBias(fc.oneof(measure, one(PLAIN), one(PLAIN))), {
  minLength: BARS,
  maxLength: BARS,
});

test('where the music is cut makes no difference to its findings', () => {
  fc.assert(
    fc.property(scores, (measures) => {
      const text = textOf(measures);
      const inPassages = checkMusic(parse(text));
      const uncut = vi
        .spyOn(Passages.prototype, 'bindByTies')
        .mockImplementation(function (measure) {
          this.bindAhead(measure, 1);
        });
      const inTurn = vi.spyOn(MeasureReader.prototype, 'carriesOver', 'get').mockReturnValue(true);
      const atOnce = checkMusic(parse(text));
      for (const spy of [uncut, inTurn]) spy.mockRestore();
      expect(inPassages).toEqual(atOnce);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a recheck after each edit finds what a fresh check does', () => {
  const edit = fc.tuple(
    fc.noBias(fc.nat(BARS - 1)),
    fc.noBias(one(...Object.keys(PLAIN))),
    measure,
  );
  fc.assert(
    fc.property(scores, fc.array(edit, { minLength: 8, maxLength: 8 }), (start, edits) => {
      const measures = [...start];
      let file = new OpenFile(sourceOf(textOf(measures), 'test.mei'), false);
      checkMusic(file.document);
      for (const [index, part, from] of edits) {
        const value = from[part] === measures[index][part] ? PLAIN[part] : from[part];
        measures[index] = { ...measures[index], [part]: value };
        const text = textOf(measures);
        file = new OpenFile(sourceOf(text, 'test.mei'), false, file);
        expect(checkMusic(file.document)).toEqual(checkMusic(parse(text)));
      }
    }),
    { seed: 2, numRuns: 60 },
  );
});

test('a recheck times only the measures near the edit, and finds the new mistake', () => {
  const text = (middle: string) => score(FULL.repeat(50) + bar(middle) + FULL.repeat(50));
  const before = new OpenFile(sourceOf(text('c4/1')), false);
  checkMusic(before.document);
  const read = vi.spyOn(MeasureReader.prototype, 'read');
  const after = new OpenFile(sourceOf(text('c4/2')), false, before);
  expect(checkMusic(after.document).map(({ code }) => code)).toEqual(['measure-underfull']);
  expect(read.mock.calls.length).toBeLessThan(10);
  read.mockRestore();
});

test('a measure that was let go has the same times again', () => {
  const { movements, timeline } = timeScore(parse(score(FULL + bar('c4/2. d4/4'))));
  const onsets = () => movements[0].measures[1].notes.map(({ onset }) => onset.numerator);
  expect(onsets()).toEqual([0, 3]);
  timeline.release(() => false);
  expect(onsets()).toEqual([0, 3]);
});
