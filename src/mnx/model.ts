import type { Fraction } from '../time/fraction.js';

/* MNX as version 15 of its schema has it, under MNX's own names. */

/** What every object may have: an id, a comment, and data by vendor. */
export interface Item<Ours = never> {
  id?: string;
  _c?: string;
  _x?: { rastrum?: Ours };
}

export interface Mnx extends Item<TitleData> {
  mnx: Item & {
    version: number;
    support?: Item & { useAccidentalDisplay?: boolean; useBeams?: boolean };
  };
  global: Item & { lyrics?: LyricLines; measures: GlobalMeasure[] };
  parts: Part[];
  layouts?: Layout[];
  scores?: Score[];
}

/** Ours. MNX has no header. */
export interface TitleData {
  title?: string;
  subtitle?: string;
  credits?: Credit[];
}

export interface Credit {
  role: string;
  name: string;
}

export interface LyricLines extends Item {
  lineOrder?: string[];
  lineMetadata?: Record<string, Item & { label?: string; lang?: string }>;
}

export type Ratio = [numerator: number, denominator: number];
type Orientation = 'above' | 'below' | 'auto';
export type Direction = 'up' | 'down';

export interface Position extends Item {
  fraction: Ratio;
  graceIndex?: number;
}

/** Longest first, each half the one before. */
export const NOTE_BASES = [
  ...['duplexMaxima', 'maxima', 'longa', 'breve', 'whole', 'half', 'quarter', 'eighth'],
  ...['16th', '32nd', '64th', '128th', '256th', '512th', '1024th', '2048th', '4096th'],
];

export interface Value extends Item {
  base: string;
  dots?: number;
}

export interface Quantity extends Item {
  multiple: number;
  duration: Value;
}

export interface GlobalMeasure extends Item {
  number?: number;
  time?: Time;
  key?: Item & { fifths: number };
  tempos?: Tempo[];
  barline?: Item & { type: string };
  repeatStart?: Item;
  repeatEnd?: Item & { times?: number };
  ending?: Ending;
  segno?: Item & { location: Position; glyph?: string };
  fine?: Item & { location: Position };
  jump?: Item & { location: Position; type: 'segno' | 'dsalfine' };
  fermata?: Fermata;
}

/** One term of a composite time signature, as proposed to MNX. */
export interface Term {
  value: Ratio;
  additive?: boolean;
}

export interface Signature {
  count: number;
  unit: number;
  display?: 'common' | 'cut';
  fractions?: Term[];
}

/** Ours. */
export interface TimeData {
  fractions?: Term[];
  interchangeable?: Signature[];
  alternating?: Signature[];
}

export interface Time extends Signature, Item<TimeData> {}

interface Tempo extends Item {
  bpm: number;
  value: Value;
  location?: Position;
}

export interface Ending extends Item {
  duration: number;
  numbers?: number[];
  open?: boolean;
}

export interface Part extends Item {
  name?: string;
  shortName?: string;
  staves?: number;
  transposition?: Transposition;
  kit?: Record<string, Item & { staffPosition: number; name?: string }>;
  measures: PartMeasure[];
}

/** The interval leads from the sounding pitch to the written one. */
export interface Transposition extends Item {
  interval: Item & { halfSteps: number; staffDistance: number };
  keyFifthsFlipAt?: number;
}

export interface PartMeasure extends Item {
  clefs?: PlacedClef[];
  sequences: Sequence[];
  beams?: Beam[];
  dynamics?: Dynamic[];
  ottavas?: Ottava[];
}

export interface PlacedClef extends Item {
  clef: Clef;
  position?: Position;
  staff?: number;
}

export interface Clef extends Item {
  sign: 'C' | 'F' | 'G';
  staffPosition: number;
  octave?: number;
  showOctave?: boolean;
  glyph?: string;
}

export interface Beam extends Item {
  events: string[];
  beams?: Beam[];
  direction?: 'left' | 'right' | 'auto';
}

export interface Dynamic extends Item {
  value: string;
  position: Position;
  staff?: number;
  voice?: string;
}

export interface Ottava extends Item {
  value: number;
  position: Position;
  /** Where the last event under it starts. */
  end: Item & { measure: string; position: Position };
  staff?: number;
  voice?: string;
}

export interface Sequence extends Item {
  staff?: number;
  voice?: string;
  fullMeasure?: Item & { staffPosition?: number; fermata?: Fermata };
  content: Content[];
}

export type Content = Event | Grace | Tuplet | Space | Tremolo;

export interface Event extends Item {
  type?: 'event';
  duration: Value;
  notes?: Note[];
  kitNotes?: KitNote[];
  rest?: Item & { staffPosition?: number };
  staff?: number;
  stemDirection?: Direction;
  markings?: Markings;
  fermata?: Fermata;
  slurs?: Slur[];
  lyrics?: Item & { lines?: Record<string, Syllable> };
}

export interface Grace extends Item {
  type: 'grace';
  graceType?: 'makeTime' | 'stealFollowing' | 'stealPrevious';
  slash?: boolean;
  content: Event[];
}

type Shown = 'noNumber' | 'inner' | 'both';

export interface Tuplet extends Item {
  type: 'tuplet';
  inner: Quantity;
  outer: Quantity;
  bracket?: 'yes' | 'no' | 'auto';
  showNumber?: Shown;
  orient?: Orientation;
  staff?: number;
  content: Content[];
}

export interface Space extends Item {
  type: 'space';
  duration: Ratio;
}

export interface Tremolo extends Item {
  type: 'tremolo';
  marks: number;
  outer: Quantity;
  content: Event[];
}

export interface Pitch extends Item {
  step: string;
  octave: number;
  alter?: number;
}

export interface Head extends Item {
  staff?: number;
  ties?: Tie[];
}

export interface Note extends Head {
  pitch: Pitch;
  accidentalDisplay?: Item & {
    show: boolean;
    force?: boolean;
    enclosure?: Item & { symbol: 'parentheses' | 'brackets' };
  };
  written?: Item & { diatonicDelta?: number };
}

export interface KitNote extends Head {
  kitComponent: string;
}

export const TIE_TARGETS = ['nextNote', 'crossVoice', 'arpeggio', 'crossJump'] as const;

export interface Tie extends Item {
  target?: string;
  targetType?: (typeof TIE_TARGETS)[number];
  side?: Direction;
  lv?: boolean;
}

export interface Slur extends Item {
  target: string;
  startNote?: string;
  endNote?: string;
  side?: Direction;
  sideEnd?: Direction;
  lineType?: 'dashed' | 'dotted' | 'solid' | 'wavy';
}

export interface Marking extends Item {
  orient?: Orientation;
}

export type Articulation =
  | 'accent'
  | 'softAccent'
  | 'spiccato'
  | 'staccatissimo'
  | 'staccato'
  | 'stress'
  | 'strongAccent'
  | 'tenuto'
  | 'unstress';

export interface Markings extends Item, Partial<Record<Articulation, Marking>> {
  bowDirection?: Marking & { direction: Direction };
  breath?: Marking & { symbol?: string };
  tremolo?: Marking & { marks: number };
}

export interface Fermata extends Marking {
  symbol?: string;
  pointing?: Direction | 'auto';
}

export interface Syllable extends Item {
  text: string;
  type?: 'start' | 'middle' | 'end' | 'whole';
}

export interface Layout extends Item {
  content: (StaffGroup | Staff)[];
}

export type GroupSymbol = 'bracket' | 'brace' | 'noSymbol';

export interface StaffGroup extends Layout {
  type: 'group';
  label?: string;
  symbol?: GroupSymbol;
  barlineStyle?: 'individual' | 'instrument' | 'unified' | 'mensurstrich';
}

export interface Labelled extends Item {
  label?: string;
  labelref?: 'name' | 'shortName';
}

export interface Staff extends Labelled {
  type: 'staff';
  sources: (Labelled & { part: string; staff?: number; voice?: string })[];
}

export interface Score extends Item {
  name: string;
  layout?: string;
  useWritten?: boolean;
  multimeasureRests?: (Item & { start: string; duration: number })[];
  pages?: (Item & { layout?: string; systems: System[] })[];
}

export interface System extends Item {
  measure: string;
  layout?: string;
}

export function ratioOf({ numerator, denominator }: Fraction): Ratio {
  return [numerator, denominator];
}
