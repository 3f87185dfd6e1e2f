import { parseMidi } from 'midi-file';
import { describe, expect, it } from 'vitest';
import { convert } from '../../src/convert.js';
import { measure, score } from './scores.js';

const note = (pname: string, id = pname) =>
  `<note xml:id="${id}" pname="${pname}" oct="4" dur="1"/>`;
const APP = score(
  `\n${measure(`<app><rdg source="#B">${note('d')}</rdg><lem source="#A">${note('c')}</lem></app>`, '<pedal/>', 'n="7"')}`,
);

async function keysOf(text: string, witness?: string) {
  const [midi] = (await convert(text, { to: 'midi', witness })).files;
  const events = parseMidi(midi as Uint8Array).tracks.flat();
  return events.flatMap((event) =>
    event.type === 'noteOn' && event.velocity > 0 ? event.noteNumber : [],
  );
}

describe('a witness', () => {
  it.each([
    ['mei', 'pname="d"', /<app|pname="c"/],
    ['mnx', '"step": "D"', /"step": "C"/],
    ['svg', 'id="d"', /id="c"/],
  ] as const)('has its own text in %s', async (to, present, absent) => {
    const [text] = (await convert(APP, { to, witness: 'B' })).files;
    expect(text).toContain(present);
    expect(text).not.toMatch(absent);
  });

  it('has its own notes in MIDI, and without one the lemma plays', async () => {
    expect(await keysOf(APP, 'B')).toEqual([62]);
    expect(await keysOf(APP)).toEqual([60]);
  });

  it('loses no readings, and has other losses at their measure', async () => {
    const { diagnostics } = await convert(APP, { to: 'mnx', witness: 'B' });
    expect(diagnostics).toMatchObject([
      { line: 2, message: '<pedal> is left out of MNX (once, in measure 7)' },
    ]);
  });

  it('must be one of the file', async () => {
    await expect(convert(APP, { to: 'mei', witness: 'C' })).rejects.toThrow('B and A');
  });
});

describe('MIDI', () => {
  it('sounds the key signature', async () => {
    expect(await keysOf(score(measure(note('f')), 'keysig="1s"'))).toEqual([66]);
  });

  it('sounds a copy', async () => {
    expect(
      await keysOf(score(`${measure(note('e'), '', 'xml:id="m"')}<measure copyof="#m"/>`)),
    ).toEqual([64, 64]);
  });

  it('reports a copy that contains itself, and ends', async () => {
    const text = score(
      measure(`<beam xml:id="b">${note('e')}${'<beam copyof="#b"/>'.repeat(2)}</beam>`),
    );
    const { diagnostics } = await convert(text, { to: 'midi' });
    expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'lost' }));
  });
});
