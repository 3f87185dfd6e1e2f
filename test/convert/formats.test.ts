import { describe, expect, it } from 'vitest';
import { inputFormatOf, outputFormatNamed, outputFormatOf } from '../../src/convert/formats.js';
import { type ConvertOptions, convert } from '../../src/convert.js';
import { sourceOf } from '../../src/diagnostics/source.js';

describe('formats', () => {
  it.each([
    ['a.xml', '<?xml version="1.0"?><!-- <mei> --><score-partwise/>', 'musicxml'],
    ['a.mei', '<!DOCTYPE score-timewise SYSTEM "t.dtd"><score-timewise/>', 'musicxml'],
    ['a.musicxml', '<m:mei xmlns:m="http://www.music-encoding.org/ns/mei"/>', 'mei'],
    ['a.json', '{"global": {}, "mnx": {"version": 1}}', 'mnx'],
    ['a.json', '{"global": {}, "parts": [', 'mnx'],
    ['a.json', '{"headers": {}, "beats": []}', 'bach-json'],
    ['a.MNX', '', 'mnx'],
    ['a.bach', '{"headers": {}}', 'bach'],
    ['<stdin>', "@tempo = 90\nplay! [1 -> chord('C')]", 'bach'],
  ])('takes %s holding %s for %s', (name, text, format) => {
    expect(inputFormatOf(sourceOf(text, name))).toBe(format);
  });

  it.each([
    ['a.mnx', 'mnx'],
    ['a.mnx.json', 'mnx'],
    ['a.json', 'bach-json'],
    ['a.xml', 'mei'],
    ['a.MID', 'midi'],
  ])('writes %s as %s', (name, format) => {
    expect(outputFormatOf(name)).toBe(format);
  });

  it.each([
    [() => inputFormatOf(sourceOf('hello', 'a.txt')), 'use --from with mei, mnx'],
    [() => inputFormatOf(sourceOf('<svg/>')), '"svg" is not a format that can be read'],
    [() => outputFormatOf('a.pdf'), 'use --to with mei, mnx'],
    [() => outputFormatOf('a.musicxml'), '"musicxml" is not a format that can be written'],
    [() => outputFormatNamed('mid'), 'did you mean "midi"?'],
  ])('says what to do where it cannot tell (%#)', (tell, message) => {
    expect(tell).toThrow(message);
  });
});

describe('the hub', () => {
  const TRACK = "@meter = 2+2+3|8\nplay! [7/8 -> note('D4')]";
  const writes = async (text: string, options: ConvertOptions) => {
    const { files, diagnostics } = await convert(text, options);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    return files[0] as string;
  };

  it('leads from every text format to every other, with the same meter', async () => {
    const formats = ['mei', 'mnx', 'bach', 'bach-json'] as const;
    for (const from of formats) {
      const input = await writes(TRACK, { to: from });
      for (const to of formats) {
        expect(await writes(await writes(input, { to }), { to: 'mei' })).toMatch(
          /count="2\+2\+3".*pname="d"/s,
        );
      }
    }
  });

  it('passes on the names for the parts of bach.json', async () => {
    const mei = await writes(TRACK, { to: 'mei' });
    for (const input of [TRACK, mei]) {
      expect(
        JSON.parse(await writes(input, { to: 'bach-json-v2', headBody: true })),
      ).toHaveProperty('head');
    }
  });
});
