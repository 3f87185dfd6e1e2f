/** By the name that `clefNamed` gives, a clef's shape and line. Of two names for one, the usual comes first. */
const CLEFS: Readonly<Record<string, readonly [shape: string, line: number]>> = {
  treble: ['G', 2],
  'french-violin': ['G', 1],
  french: ['G', 1],
  soprano: ['C', 1],
  'mezzo-soprano': ['C', 2],
  alto: ['C', 3],
  tenor: ['C', 4],
  baritone: ['F', 3],
  bass: ['F', 4],
  'sub-bass': ['F', 5],
  percussion: ['perc', 3],
  neutral: ['perc', 3],
};

const SHIFTS: Readonly<Record<string, number>> = { '8va': 1, '8vb': -1, '15ma': 2, '15mb': -2 };

export interface StaffClef {
  readonly shape: string;
  readonly line: number | undefined;
  /** Negative below. */
  readonly octaves: number;
}

/** `undefined` for tablature, which needs strings and frets that a track does not have. */
export function clefOf(name: string): StaffClef | undefined {
  const [, base = '', shift = ''] = /^(.*?)(?:-(\d+\w+))?$/.exec(name) ?? [];
  const [shape, line] = CLEFS[base] ?? [];
  return shape ? { shape, line, octaves: SHIFTS[shift] ?? 0 } : undefined;
}

export function nameOfClef({ shape, line, octaves }: StaffClef): string | undefined {
  const base = Object.keys(CLEFS).find(
    (name) => CLEFS[name]?.[0] === shape && (CLEFS[name][1] === line || shape === 'perc'),
  );
  const shift = Object.keys(SHIFTS).find((name) => SHIFTS[name] === octaves);
  return base && shift ? `${base}-${shift}` : base;
}
