import { readdirSync, readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { convert } from '../../src/convert.js';
import { formatPitch } from '../../src/mei/pitch.js';
import { pitchesOf } from '../../src/mei/time/pitches.js';
import { timeScore } from '../../src/mei/time/score.js';
import { add, formatFraction, max, ZERO } from '../../src/time/fraction.js';
import { readXml } from '../../src/xml/read.js';
import { essenceOf, withoutInferred } from '../convert/mnx/essence.js';
import { findingsIn } from '../convert/validity.js';
import { shared } from '../support/shared.js';

const schema = JSON.parse(readFileSync(shared('mnx/mnx-schema.json'), 'utf8'));
const validate = new Ajv2020({ strict: false }).compile(schema);

function expectValidMnx(text: string) {
  validate(JSON.parse(text));
  expect(validate.errors ?? []).toEqual([]);
}

async function converted(input: string | Uint8Array, to: 'mei' | 'mnx') {
  const { files, diagnostics } = await convert(input, { to });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { text: files[0] as string, diagnostics };
}

describe("MNX's examples", () => {
  const names = readdirSync(shared('mnx/examples'));
  const meis: Record<string, string> = {};
  let findings: Awaited<ReturnType<typeof findingsIn>>;
  beforeAll(async () => {
    for (const name of names)
      meis[name] = (await converted(readFileSync(shared('mnx/examples', name)), 'mei')).text;
    findings = await findingsIn(meis, '5.1');
  });

  it.each(names)('%s becomes MEI without findings', (name) => {
    expect(findings[name]).toEqual([]);
  });

  it.each(names)('%s comes back valid, with the same music and markings', async (name) => {
    const source = essenceOf(readFileSync(shared('mnx/examples', name), 'utf8'));
    const { text, diagnostics } = await converted(meis[name] as string, 'mnx');
    expectValidMnx(text);
    expect(diagnostics).toEqual([]);
    expect(withoutInferred(essenceOf(text).music, source)).toEqual(source.music);
  });
});

/** Every note as "onset duration pitch", with the movements end to end and `<part>`s side by side. */
function notesOf(content: string | Uint8Array) {
  const score = timeScore(readXml({ name: 'sample', url: 'memory:/sample', content }));
  const notes: string[] = [];
  let [start, end] = [ZERO, ZERO];
  for (const [index, movement] of score.movements.entries()) {
    const before = score.movements[index - 1]?.element;
    const isPart = movement.element.name.local === 'part';
    if (
      isPart &&
      before?.name.local === 'score' &&
      before.parent === movement.element.parent.parent
    )
      break;
    if (!isPart || before?.parent !== movement.element.parent) start = end;
    end = max(end, add(start, movement.length ?? ZERO));
    for (const [{ onset, duration, layer }, { sounding }] of pitchesOf(score, movement)) {
      const bar = layer.staff.measure.onset;
      const at = bar && onset ? formatFraction(add(start, add(bar, onset))) : '?';
      notes.push(`${at} ${duration ? formatFraction(duration) : '?'} ${formatPitch(sounding)}`);
    }
  }
  return notes.sort();
}

/** The samples whose notes cannot all come back, and the report that says why. */
const REPORTED: Record<string, string> = {
  'Doc_starts_with_music.mei': 'an event of unknown length',
  'lyrics.mei': 'an event of unknown length',
  'opera.mei': 'takes the value of its chord',
};

describe('the samples of MEI 5.1', () => {
  const folder = shared('documents/samples/5.1');
  const samples = readdirSync(folder).map((name) => ({
    name,
    bytes: readFileSync(`${folder}/${name}`),
  }));
  const scores = samples.filter(({ bytes }) => notesOf(bytes).length > 0);

  it('has scores among them', () => {
    expect(scores.length).toBeGreaterThan(100);
  });

  it.each(scores)(
    '$name keeps its pitches, onsets and durations through valid MNX',
    async ({ name, bytes }) => {
      const { text, diagnostics } = await converted(bytes, 'mnx');
      expectValidMnx(text);
      const back = notesOf((await converted(text, 'mei')).text);
      const reason = REPORTED[name];
      if (reason === undefined) return expect(back).toEqual(notesOf(bytes));
      expect(back).not.toEqual(notesOf(bytes));
      expect(diagnostics.map(({ message }) => message).join('\n')).toContain(reason);
    },
  );
});
