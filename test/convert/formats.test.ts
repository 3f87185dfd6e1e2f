import { describe, expect, it } from 'vitest';
import { inputFormatOf, outputFormatNamed, outputFormatOf } from '../../src/convert/formats.js';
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
