import { midiNumber, type Pitch, transpose } from '../../mei/pitch.js';

/* What the values of Note, Scale and Chord mean. Each function gives `undefined` for what it cannot read. */

const ROOT = /([A-Ha-h])(##|bb|[#bx♯♭]?)/.source;
const ALTERS: Readonly<Record<string, number>> = {
  '#': 1,
  '♯': 1,
  '##': 2,
  x: 2,
  b: -1,
  '♭': -1,
  bb: -2,
};
const MAJOR = [0, 2, 4, 5, 7, 9, 11];

const SCALES: Readonly<Record<string, string>> = {
  major: '1 2 3 4 5 6 7',
  ionian: '1 2 3 4 5 6 7',
  dorian: '1 2 b3 4 5 6 b7',
  phrygian: '1 b2 b3 4 5 b6 b7',
  lydian: '1 2 3 #4 5 6 7',
  mixolydian: '1 2 3 4 5 6 b7',
  minor: '1 2 b3 4 5 b6 b7',
  aeolian: '1 2 b3 4 5 b6 b7',
  locrian: '1 b2 b3 4 b5 b6 b7',
  superlocrian: '1 b2 b3 b4 b5 b6 b7',
  harmonicminor: '1 2 b3 4 5 b6 7',
  melodicminor: '1 2 b3 4 5 6 7',
  majorpentatonic: '1 2 3 5 6',
  minorpentatonic: '1 b3 4 5 b7',
  blues: '1 b3 4 b5 5 b7',
  wholetone: '1 2 3 #4 #5 #6',
  doubleharmonic: '1 b2 3 4 5 b6 7',
  flamenco: '1 b2 3 4 5 b6 7',
  chromatic: '1 b2 2 b3 3 4 #4 5 b6 6 b7 7',
  harmonicchromatic: '1 b2 2 b3 3 4 #4 5 b6 6 b7 7',
};

export const SCALE_NAMES: readonly string[] = Object.keys(SCALES);

/** The third, fifth and seventh of each quality, and how much of the stack sounds without a number. */
const QUALITIES: readonly (readonly [names: RegExp, degrees: string, sounding: number])[] = [
  [/^(M|[mM][aA]|major)$/, '3 5 7', 3],
  [/^(maj|Δ|δ)$/i, '3 5 7', 4],
  [/^(m|-|[mM][iI][nN]?|minor)$/, 'b3 5 b7', 3],
  [/^(aug|\+)$/i, '3 #5 b7', 3],
  [/^(dim|°)$|^o$/i, 'b3 b5 bb7', 3],
  [/^dom$/i, '3 5 b7', 4],
  [/^ø$/i, 'b3 b5 b7', 4],
];

const ALTERATION = /[b#](?:5|6|9|11|13)|sus[24]?|add(?:2|4|6|9|11|13)|maj7|m7/gi;
const CHORD = new RegExp(
  `^${ROOT}((?!11|13)[0-48])?((major|minor|maj|min|ma|mi|m|aug|dim|dom|[-+o°øΔ]|5|6/9)?(6|7|9|11|13)?((?:${ALTERATION.source})*)(?:/${ROOT}\\d?)?)$`,
  'i',
);

function pitchOf(letter: string, accidental: string, octave: number): Pitch {
  return {
    step: letter.toLowerCase().replace('h', 'b'),
    alter: ALTERS[accidental.toLowerCase()] ?? 0,
    octave,
  };
}

/** A degree such as `b3` or `#11` above a root. The letter follows the degree. */
function above(root: Pitch, degree: string): Pitch {
  const [, accidental = '', number] = /^(\D*)(\d+)$/.exec(degree) ?? [];
  const steps = Number(number) - 1;
  const semitones =
    12 * Math.floor(steps / 7) + (MAJOR[steps % 7] as number) + (ALTERS[accidental] ?? 0);
  return transpose(root, { steps, semitones });
}

/** `F#4`, or in Helmholtz's notation `F#,` and `f#'`. */
export function spellNote(value: string): Pitch | undefined {
  const [, letter, accidental = '', octave, marks = ''] =
    new RegExp(`^${ROOT}(?:(\\d)|(,*|'*))$`).exec(value.trim()) ?? [];
  if (letter === undefined) return undefined;
  const helmholtz =
    (letter === letter.toUpperCase() ? 2 : 3) + (marks.startsWith(',') ? -1 : 1) * marks.length;
  return pitchOf(letter, accidental, octave === undefined ? helmholtz : Number(octave));
}

export function spellScale(value: string): Pitch[] | undefined {
  const [tonic = '', ...words] = value.trim().split(/\s+/);
  const root = spellNote(tonic);
  const name = words.join('').toLowerCase().replaceAll('-', '');
  return root && Object.hasOwn(SCALES, name)
    ? SCALES[name]?.split(' ').map((degree) => above(root, degree))
    : undefined;
}

/** A digit after the root that no chord symbol has is its octave, and is left out of `symbol`. */
export function spellChord(value: string): { symbol: string; pitches: Pitch[] } | undefined {
  const [, head = '', tail = ''] =
    new RegExp(`^\\s*((?:${ROOT.replaceAll('(', '(?:')}))(.*)$`).exec(value) ?? [];
  const match = CHORD.exec(
    head +
      tail
        .replace(/[\s,()]/g, '')
        .replaceAll('♭', 'b')
        .replaceAll('♯', '#'),
  );
  if (!match) return undefined;
  // The root is taken as it was written, since "C(b9)" without its parentheses is another chord.
  const [, letter = '', accidental = ''] = new RegExp(ROOT).exec(head) ?? [];
  if (match[2] !== accidental) return spellChord(`${head}4${tail}`);
  const [octave, , quality = '', extension, alterations = '', bassLetter, bassAccidental = ''] =
    match.slice(3);
  const root = pitchOf(letter, accidental, Number(octave ?? 4));
  let pitches = degreesOf(quality, extension, alterations).map((degree) => above(root, degree));
  if (bassLetter) {
    const level = pitchOf(bassLetter, bassAccidental, root.octave);
    const bass =
      midiNumber(level) < midiNumber(root) ? level : { ...level, octave: root.octave - 1 };
    pitches = [
      bass,
      ...pitches.filter(({ step, alter }) => step !== bass.step || alter !== bass.alter),
    ];
  }
  return {
    symbol: (head + (octave === undefined ? tail : tail.replace(/\d\s*/, ''))).trim(),
    pitches,
  };
}

/** A stack of thirds, of which the first few sound. */
function degreesOf(quality: string, extension: string | undefined, alterations: string): string[] {
  const [, degrees = '3 5 b7', plain = 3] = QUALITIES.find(([names]) => names.test(quality)) ?? [];
  const stack = ['1', ...degrees.split(' '), '9', '11', '13'];
  const added: string[] = [];
  let sounding = plain;
  const sound = (degree: string, changes = true): void => {
    const place = Math.ceil((Number(degree.replace(/\D+/, '')) - 1) / 2);
    if (changes) stack[place] = degree;
    sounding = Math.max(sounding, place + 1);
  };
  if (quality === '6/9') for (const degree of ['6', '9']) sound(degree);
  if (extension) sound(extension, extension === '6');
  for (const written of alterations.match(ALTERATION) ?? []) {
    const alteration = written.toLowerCase();
    if (alteration.startsWith('sus')) stack[1] = alteration === 'sus2' ? '2' : '4';
    else if (alteration.startsWith('add')) added.push(alteration.slice(3));
    else sound(written === 'm7' ? 'b7' : alteration.startsWith('m') ? '7' : alteration);
  }
  const chord = stack.slice(0, sounding).filter((_, place) => quality !== '5' || place !== 1);
  return [...new Set([...chord, ...added])];
}

const MODES = ['lydian', 'major', 'mixolydian', 'dorian', 'minor', 'phrygian', 'locrian'];

/** `D`, `F#m` or `E dorian`, as sharps (or, below zero, flats) in the signature. */
export function spellKey(value: string): { fifths: number; mode: string } | undefined {
  const [, letter, accidental = '', rest = ''] =
    new RegExp(`^${ROOT}\\d?\\s*(.*)$`).exec(value.trim()) ?? [];
  const mode = /^(m|-|[mM]in|[aA]eolian)$/.test(rest)
    ? 'minor'
    : /^(|M|[mM]aj|[iI]onian)$/.test(rest)
      ? 'major'
      : rest.toLowerCase();
  if (letter === undefined || !MODES.includes(mode)) return undefined;
  const { step, alter } = pitchOf(letter, accidental, 4);
  const fifths = 'fcgdaeb'.indexOf(step) + 7 * alter - MODES.indexOf(mode);
  return Math.abs(fifths) <= 7 ? { fifths, mode } : undefined;
}

/** The inverse of `spellKey`. A signature with no known mode is named by its major key. */
export function keyName(fifths: number, stated: string | undefined): string {
  const mode = stated !== undefined && MODES.includes(stated) ? stated : 'major';
  const place = fifths + MODES.indexOf(mode);
  return `${noteName({ step: 'fcgdaeb'.charAt((place + 21) % 7), alter: Math.floor(place / 7) })} ${mode}`;
}

/** Without its octave. bach has no sign beyond the double ones. */
export function noteName({ step, alter }: Omit<Pitch, 'octave'>): string {
  return step.toUpperCase() + (['bb', 'b', '', '#', 'x'][alter + 2] ?? '');
}
