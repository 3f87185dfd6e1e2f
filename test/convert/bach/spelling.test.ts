import { expect, test } from 'vitest';
import {
  keyName,
  noteName,
  spellChord,
  spellKey,
  spellNote,
  spellScale,
} from '../../../src/convert/bach/spelling.js';

const names = (pitches) => pitches?.map((pitch) => noteName(pitch) + pitch.octave).join(' ');

test.each([
  ['F#3', 'F#3'],
  ['bb4', 'Bb4'],
  ['H', 'B2'],
  ["c''", 'C5'],
  ['Cx,', 'Cx1'],
])('the note %s is %s', (value, expected) => {
  expect(names([spellNote(value)])).toBe(expected);
});

test.each([
  ['Eb3 minorpentatonic', 'Eb3 Gb3 Ab3 Bb3 Db4'],
  ['E3 Dorian', 'E3 F#3 G3 A3 B3 C#4 D4'],
  ['a harmonic minor', 'A3 B3 C4 D4 E4 F4 G#4'],
  ['C2 superlocrian', 'C2 Db2 Eb2 Fb2 Gb2 Ab2 Bb2'],
  ['D', undefined],
])('the scale %s is %s', (value, expected) => {
  expect(names(spellScale(value))).toBe(expected);
});

test.each([
  ['Fm', 'F4 Ab4 C5'],
  ['CM', 'C4 E4 G4'],
  ['Cmaj', 'C4 E4 G4 B4'],
  ['Bm7b5', 'B4 D5 F5 A5'],
  ['Em9', 'E4 G4 B4 D5 F#5'],
  ['E7(b9)', 'E4 G#4 B4 D5 F5'],
  ['C(b9)', 'C4 E4 G4 Bb4 Db5'],
  ['B7b13', 'B4 D#5 F#5 A5 C#6 E6 G6'],
  ['Cdim7', 'C4 Eb4 Gb4 Bbb4'],
  ['C7sus4', 'C4 F4 G4 Bb4'],
  ['Cmadd9', 'C4 Eb4 G4 D5'],
  ['CmM7', 'C4 Eb4 G4 B4'],
  ['C6/9', 'C4 E4 G4 A4 D5'],
  ['C5', 'C4 G4'],
  ['C13', 'C4 E4 G4 Bb4 D5 F5 A5'],
  ['C/D', 'D3 C4 E4 G4'],
  ['Dmin/F', 'F3 D4 A4'],
  ['G3', 'G3 B3 D4'],
  ['A3m', 'A3 C4 E4'],
  ['D2min7', 'D2 F2 A2 C3'],
  ['Z', undefined],
  ['Cmayor', undefined],
])('the chord %s is %s', (value, expected) => {
  expect(names(spellChord(value)?.pitches)).toBe(expected);
});

test.each([
  ['Bb2min7', 'Bbmin7'],
  ['A3 7', 'A7'],
])('the symbol of %s is %s', (value, symbol) => {
  expect(spellChord(value).symbol).toBe(symbol);
});

test.each([
  ['F#m', 3, 'F# minor'],
  ['Eb', -3, 'Eb major'],
  ['E dorian', 2, 'E dorian'],
])('the key %s has %i sharps', (value, fifths, name) => {
  const key = spellKey(value);
  expect([key.fifths, keyName(key.fifths, key.mode)]).toEqual([fifths, name]);
});
