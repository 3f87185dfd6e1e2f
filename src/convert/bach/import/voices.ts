import type { Problems } from '../../../bach/problems.js';
import type { Sound, Timeline } from '../../../bach/timeline.js';
import type { Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import { quote } from '../../../diagnostics/wording.js';
import { midiNumber, type Pitch } from '../../../mei/pitch.js';
import { add, compare, type Fraction, min } from '../../../time/fraction.js';
import type { Losses } from '../../losses.js';
import { SCALE_NAMES, spellChord, spellNote, spellScale } from '../spelling.js';

/** What an element is in a score. */
interface Meaning {
  readonly pitches: readonly Pitch[];
  /** A chord symbol, or the name of a scale. */
  readonly label?: string;
  readonly isScale?: boolean;
}

/** Pitches that start and end together. */
export interface Sounding {
  readonly onset: Fraction;
  readonly end: Fraction;
  readonly pitches: readonly Pitch[];
  /** For each pitch, the element that gave it. */
  readonly sounds: readonly (Sound | undefined)[];
}

export interface Part {
  readonly isScales: boolean;
  /** The highest first. Each is in the order of time, and has gaps but no overlaps. */
  readonly voices: readonly (readonly Sounding[])[];
  readonly labels: readonly { readonly onset: Fraction; readonly text: string }[];
}

export function spanIn(
  { source }: Problems,
  { start = 0, end = start }: Pick<Sound, 'start' | 'end'>,
): Span {
  return { source, start, end };
}

/** Scales say what may be played, not what is, and get a staff of their own. */
export function partsOf({ events, length }: Timeline, problems: Problems, losses: Losses): Part[] {
  const meanings = new Map<Sound, Meaning>();
  const meaningOf = (sound: Sound): Meaning => {
    if (!meanings.has(sound)) meanings.set(sound, interpret(sound, problems, losses));
    return meanings.get(sound) as Meaning;
  };
  const inTime = events.toSorted((a, b) => compare(a.onset, b.onset));
  const parts = [false, true].map((isScales): Part => {
    const voices: Sounding[][] = [];
    const labels = new Map<string, Part['labels'][number]>();
    for (const { onset, duration, sounds } of inTime) {
      const own = sounds.map(meaningOf).filter(({ isScale = false }) => isScale === isScales);
      for (const { label: text } of own)
        if (text) labels.set(JSON.stringify([onset, text]), { onset, text });
      const pitches = [
        ...new Map(own.flatMap((each) => each.pitches).map((pitch) => [midiNumber(pitch), pitch])),
      ];
      if (pitches.length === 0) continue;
      const end = add(onset, duration);
      if (compare(end, length) > 0)
        losses.approximate(
          spanIn(problems, sounds[0] as Sound),
          'a beat that outlasts the track ends with it',
        );
      const rising = pitches.sort(([a], [b]) => a - b).map(([, pitch]) => pitch);
      const givers = rising.map((pitch) =>
        sounds.find((sound) => meaningOf(sound).pitches.includes(pitch)),
      );
      const sounding = { onset, end: min(end, length), pitches: rising, sounds: givers };
      const free = voices.find((voice) => compare((voice.at(-1) as Sounding).end, onset) <= 0);
      if (free) free.push(sounding);
      else voices.push([sounding]);
    }
    return {
      isScales,
      voices: voices.sort((a, b) => heightOf(b) - heightOf(a)),
      labels: [...labels.values()],
    };
  });
  const used = parts.filter(({ voices, labels }) => voices.length + labels.length > 0);
  return used.length > 0 ? used : parts.slice(0, 1);
}

/** The mean of its pitches, as a MIDI number. */
export function heightOf(soundings: readonly Sounding[]): number {
  const numbers = soundings.flatMap(({ pitches }) => pitches.map(midiNumber));
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

function interpret(sound: Sound, problems: Problems, losses: Losses): Meaning {
  const kind = sound.kind?.toLowerCase();
  if (kind === undefined || kind === 'rest') return { pitches: [] };
  const value = String(sound.arguments[0] ?? '');
  const span = spanIn(problems, sound);
  const read = (pitches: readonly Pitch[] | undefined, cure: string): readonly Pitch[] => {
    if (sound.arguments.length > 1)
      losses.lose(span, "an element's further arguments are left out of the score");
    if (pitches?.every(({ alter, octave }) => Math.abs(alter) <= 3 && octave >= 0 && octave <= 9))
      return pitches;
    problems.add(
      'warning',
      'element-unreadable',
      sound,
      `${quote(value)} is not a ${kind} that can be spelt, so it has no notes${cure}`,
    );
    return [];
  };

  if (kind === 'note') {
    const pitch = spellNote(value);
    return { pitches: read(pitch && [pitch], '; write it like C4, F#3 or Bb2') };
  }
  if (kind === 'chord' || kind === 'triad') {
    const chord = spellChord(value);
    const pitches = read(chord?.pitches, '; write it like Am7, F#dim, Bb3maj7 or C/E');
    return {
      pitches: kind === 'triad' ? pitches.slice(0, 3) : pitches,
      label: chord?.symbol ?? value,
    };
  }
  if (kind === 'scale' || kind === 'mode' || kind === 'penta') {
    const cure =
      didYouMean(value.replace(/^\s*\S+|\s/g, ''), SCALE_NAMES) || '; write it like D3 dorian';
    return {
      pitches: read(spellScale(value), cure),
      label: value.replace(/^(\s*\S*?)\d\b/, '$1').trim(),
      isScale: true,
    };
  }
  losses.lose(span, `${sound.kind}() has no pitch, and is left out of the score`);
  return { pitches: [] };
}
