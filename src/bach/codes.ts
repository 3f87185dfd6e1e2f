import type { CodeDescription } from '../diagnostics/diagnostic.js';

export const BACH_CODES = [
  {
    source: 'bach',
    code: 'bach-syntax',
    meaning: 'The text breaks the syntax of bach.',
    cure: 'Mend the marked place as the message says.',
    wrong: "play! [1 -> Chord('A' 'open')]",
    right: "play! [1 -> Chord('A', 'open')]",
  },
  {
    source: 'bach',
    code: 'play-missing',
    meaning: 'The track does not say what to play.',
    cure: 'Add "play!" and a list.',
    wrong: ":a = [1 -> Chord('A')]",
    right: ":a = [1 -> Chord('A')]\nplay! :a",
  },
  {
    source: 'bach',
    code: 'play-repeated',
    meaning: 'A track has one "play!".',
    cure: 'Join the parts in one list, or export the others with "!:name".',
    wrong: "play! [1 -> Chord('A')]\nplay! [1 -> Chord('B')]",
    right: "play! [1 -> Chord('A') 1 -> Chord('B')]",
  },
  {
    source: 'bach',
    code: 'variable-unknown',
    meaning: 'A variable is used before it is bound, or is never bound.',
    cure: 'Bind it above its first use.',
    wrong: "play! [1 -> :a]\n:a = Chord('A')",
    right: ":a = Chord('A')\nplay! [1 -> :a]",
  },
  {
    source: 'bach',
    code: 'variable-rebound',
    meaning: 'A variable is bound twice. The first value stays, as it always has in bach.',
    cure: 'Give the second value a name of its own.',
    wrong: ":a = Chord('A')\n:a = Chord('B')\nplay! [1 -> :a]",
    right: ":a = Chord('A')\n:b = Chord('B')\nplay! [1 -> :a 1 -> :b]",
  },
  {
    source: 'bach',
    code: 'header-value',
    meaning:
      '@tempo, @meter, @clef or @durations has a value that it cannot have, or a header stands where it cannot.',
    cure: 'Use a value that the message lists.',
    wrong: '@meter = 6/8\nplay! []',
    right: '@meter = 6|8\nplay! []',
  },
  {
    source: 'bach',
    code: 'duration-range',
    meaning: 'A duration is not above 0 and at most 1024, or its arithmetic cannot be done.',
    cure: 'Correct it. A duration counts whole notes.',
    wrong: "play! [1 - 1 -> Chord('A')]",
    right: "play! [1 - 1/4 -> Chord('A')]",
  },
  {
    source: 'bach',
    code: 'value-misplaced',
    meaning:
      'A value stands where its kind cannot, such as a list in a beat or an element in a loop.',
    cure: 'Give each element of a list its own duration, and put what is looped in brackets.',
    wrong: ":a = Chord('A')\nplay! [4 of :a]",
    right: ":a = Chord('A')\nplay! [4 of [1 -> :a]]",
  },
  {
    source: 'bach',
    code: 'when-outside-loop',
    meaning: '"when" chooses among the passes of a loop, and there is none around it.',
    cure: 'Put it in a loop, or remove it.',
    wrong: "play! [when 1 do { 1 -> Chord('A') }]",
    right: "play! [2 of [when 1 do { 1 -> Chord('A') }]]",
  },
  {
    source: 'bach',
    code: 'track-too-long',
    meaning: 'Unrolled, the track would be too long, too deep or on too fine a grid.',
    cure: 'Lower the loop counts, or use durations with a larger common divisor.',
    wrong: 'play! [999999 of [999999 of [1 -> _]]]',
    right: 'play! [9 of [9 of [1 -> _]]]',
  },
  {
    source: 'bach',
    code: 'element-unreadable',
    meaning:
      'The value of a Note, Chord or Scale names no pitches that can be spelt, so the score has none for it.',
    cure: 'Correct the value. bach.json carries any value, so only a score needs this.',
    wrong: "play! [1 -> Chord('Cmayor')]",
    right: "play! [1 -> Chord('Cmaj7')]",
  },
  {
    source: 'bach',
    code: 'format-limit',
    meaning: 'The chosen format cannot hold something in the track, or reads it in its own way.',
    cure: 'Use bach.json v3, which holds all of a track.',
  },
  {
    source: 'bach',
    code: 'bach-json-invalid',
    meaning: 'The file is not bach.json of any known version.',
    cure: 'Correct the value at the given path, or compile the track again.',
  },
] as const satisfies readonly CodeDescription[];

export type BachCode = (typeof BACH_CODES)[number]['code'];
