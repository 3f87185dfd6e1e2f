import type { Name } from '../../../xml/name.js';
import { MEI } from '../../../xml/namespaces.js';
import { tokens } from '../../../xml/navigate.js';
import type { NodeTable } from '../../../xml/table.js';
import { MOST_WORDS } from '../../../xml/words.js';
import { integerIn } from '../../elements.js';
import { alterationOf, stepNumber } from '../../pitch.js';
import { isEditorial } from '../../readings.js';
import { marksEnd, marksStart } from '../../time/ties.js';
import { noteValue } from '../../time/values.js';
import { Flag, WHOLE } from './sketch.js';

/* What names and values mean to the sieve, as numbers that are worked out once for each. */

/** What an element or attribute is to the sieve. */
export enum Role {
  Note = 1,
  Chord,
  Rest,
  BarRest,
  Beam,
  Tuplet,
  GraceGroup,
  BowedTremolo,
  FingeredTremolo,
  /** In a layer, it takes no time and changes nothing that the sieve knows. */
  Timeless,
  Accid,
  Dot,
  Staff,
  Layer,
  TupletSpan,
  /** It may hold or change anything, so only timing in full can tell. */
  Intricate,
  /** Any other element of MEI. */
  Other,
  Foreign,

  // Attributes.
  Step,
  Octave,
  Duration,
  Dots,
  Written,
  Played,
  Tie,
  Grace,
  OnStaff,
  OtherPitch,
  StartStamp,
  EndStamp,
  StartPointer,
  EndPointer,
}

const ELEMENTS: Readonly<Record<string, Role>> = {
  note: Role.Note,
  chord: Role.Chord,
  rest: Role.Rest,
  space: Role.Rest,
  mRest: Role.BarRest,
  mSpace: Role.BarRest,
  mRpt: Role.BarRest,
  beam: Role.Beam,
  tuplet: Role.Tuplet,
  graceGrp: Role.GraceGroup,
  bTrem: Role.BowedTremolo,
  fTrem: Role.FingeredTremolo,
  barLine: Role.Timeless,
  clef: Role.Timeless,
  pb: Role.Timeless,
  sb: Role.Timeless,
  accid: Role.Accid,
  dot: Role.Dot,
  staff: Role.Staff,
  layer: Role.Layer,
  tupletSpan: Role.TupletSpan,
  ossia: Role.Intricate,
  scoreDef: Role.Intricate,
  staffDef: Role.Intricate,
};

const ATTRIBUTES: Readonly<Record<string, Role>> = {
  pname: Role.Step,
  oct: Role.Octave,
  dur: Role.Duration,
  dots: Role.Dots,
  accid: Role.Written,
  'accid.ges': Role.Played,
  tie: Role.Tie,
  grace: Role.Grace,
  staff: Role.OnStaff,
  'pname.ges': Role.OtherPitch,
  'oct.ges': Role.OtherPitch,
  tstamp: Role.StartStamp,
  tstamp2: Role.EndStamp,
  startid: Role.StartPointer,
  endid: Role.EndPointer,
  copyof: Role.Intricate,
  sameas: Role.Intricate,
  numbase: Role.Intricate,
};

/** By `Name.id`. They hold at least the names of the last table that was given to `learnNames`. */
export const ELEMENT_ROLES: Role[] = [];
export const ATTRIBUTE_ROLES: Role[] = [];
const UNLEARNT = 0;

export function learnNames({ spellings }: NodeTable): void {
  while (ELEMENT_ROLES.length < spellings.length) {
    ELEMENT_ROLES.push(UNLEARNT as Role);
    ATTRIBUTE_ROLES.push(UNLEARNT as Role);
  }
  for (let id = 0; id < spellings.length; id++) {
    const name = spellings[id];
    if (name === undefined || (ELEMENT_ROLES[id] as number) !== UNLEARNT) continue;
    ELEMENT_ROLES[id] = elementRole(name);
    ATTRIBUTE_ROLES[id] = name.uri === '' ? roleIn(ATTRIBUTES, name) : Role.Foreign;
  }
}

function elementRole(name: Name): Role {
  if (name.uri !== MEI) return Role.Foreign;
  return isEditorial(name.local) ? Role.Intricate : roleIn(ELEMENTS, name);
}

function roleIn(roles: Readonly<Record<string, Role>>, { local }: Name): Role {
  return Object.hasOwn(roles, local) ? (roles[local] as Role) : Role.Other;
}

/** What a value means that the sieve does not understand. */
export const ODD = -1;

/** One way of reading values, as numbers above 0. */
class Meanings {
  /** By `Word`, and 0 until it is asked for. */
  private readonly known = new Int32Array(MOST_WORDS);

  constructor(private readonly read: (text: string) => number | undefined) {}

  of(table: NodeTable, attribute: number): number {
    const word = table.attributeValues[attribute] as number;
    if (word < 0 || word >= MOST_WORDS) return this.read(table.attributeValue(attribute)) || ODD;
    this.known[word] ||= this.read(table.attributeValue(attribute)) || ODD;
    return this.known[word] as number;
  }
}

/** From 1 for C. */
export const STEPS = new Meanings((text) => stepNumber(text) + 1);

/** A digit plus 1. */
export const DIGITS = new Meanings((text) => (/^\d$/.test(text) ? Number(text) + 1 : undefined));

/** The number of a staff or a layer, or a term of a ratio, in its one plain spelling. */
export const NUMBERS = new Meanings(plainNumber);

function plainNumber(text: string): number | undefined {
  return /^[1-9]\d?$/.test(text) ? integerIn(text) : undefined;
}

/** In ticks. */
export const DURATIONS = new Meanings((text) => {
  const base = noteValue(text, undefined)?.base;
  return base && WHOLE % base.denominator === 0 ? (WHOLE / base.denominator) * base.numerator : 0;
});

/** In quarter tones, from below the lowest. */
export const ALTERATIONS = new Meanings((text) => 2 * alterationOf(text) + 8);

export const TIES = new Meanings(
  (text) => (marksStart(text) ? Flag.StartsTie : 0) | (marksEnd(text) ? Flag.EndsTie : 0),
);

/** The staves in a list, if all are plain numbers. */
export function plainNumbersIn(list: string): string[] | undefined {
  const numbers = tokens(list);
  return numbers.every(plainNumber) ? numbers : undefined;
}
