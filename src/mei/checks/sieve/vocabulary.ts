import type { Name } from '../../../xml/name.js';
import { MEI } from '../../../xml/namespaces.js';
import { integerIn } from '../../elements.js';
import { alterationOf, stepNumber } from '../../pitch.js';
import { isEditorial } from '../../readings.js';
import { parseStamp } from '../../time/stamps.js';
import { marksEnd, marksStart } from '../../time/ties.js';
import { noteValue } from '../../time/values.js';
import { HIGHEST, ODD, Role, TieEnd, Trait } from './assembly/terms.js';
import { ticksIn } from './staves.js';

/* What names and values mean to the kernel, which asks once for each. */

const ROLES: Readonly<Record<string, Role>> = {
  note: Role.Note,
  chord: Role.Chord,
  rest: Role.Rest,
  space: Role.Space,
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
  tie: Role.Tie,
  tupletSpan: Role.TupletSpan,
  ossia: Role.Intricate,
  scoreDef: Role.Intricate,
  staffDef: Role.Intricate,
};

const TRAITS: Readonly<Record<string, Trait>> = {
  pname: Trait.Step,
  oct: Trait.Octave,
  dots: Trait.Dots,
  dur: Trait.Duration,
  accid: Trait.Written,
  'accid.ges': Trait.Played,
  tie: Trait.Tie,
  n: Trait.N,
  num: Trait.Num,
  numbase: Trait.Numbase,
  staff: Trait.Staff,
  tstamp: Trait.StartStamp,
  tstamp2: Trait.EndStamp,
  startid: Trait.StartPointer,
  endid: Trait.EndPointer,
  grace: Trait.Grace,
  tuplet: Trait.InTuplet,
  'pname.ges': Trait.OtherPitch,
  'oct.ges': Trait.OtherPitch,
  copyof: Trait.Copy,
  sameas: Trait.Copy,
};

export function roleOf({ uri, local }: Name): Role {
  if (uri !== MEI) return Role.Foreign;
  if (Object.hasOwn(ROLES, local)) return ROLES[local] as Role;
  return isEditorial(local) ? Role.Intricate : Role.Other;
}

export function traitOf({ uri, local }: Name): Trait {
  return uri === '' && Object.hasOwn(TRAITS, local) ? (TRAITS[local] as Trait) : Trait.Other;
}

export function meaningOf(value: string, trait: Trait): number {
  return numberFor(value, trait) || ODD;
}

function numberFor(value: string, trait: Trait): number | undefined {
  switch (trait) {
    case Trait.Step:
      return stepNumber(value) + 1;
    case Trait.Octave:
    case Trait.Dots:
      return value.length === 1 && value >= '0' && value <= '9' ? Number(value) + 1 : undefined;
    case Trait.Duration: {
      const base = noteValue(value, undefined)?.base;
      return base && ticksIn(base);
    }
    case Trait.Written:
    case Trait.Played:
      // In quarter tones, from below the lowest.
      return 2 * alterationOf(value) + 8;
    case Trait.Tie:
      return (marksStart(value) ? TieEnd.Start : 0) | (marksEnd(value) ? TieEnd.End : 0);
    case Trait.StartStamp:
    case Trait.EndStamp:
      return (parseStamp(value)?.measures ?? -1) + 1;
    default:
      return plainNumber(value);
  }
}

export function plainNumber(text: string): number | undefined {
  const number = integerIn(text) ?? 0;
  return number > 0 && number <= HIGHEST && String(number) === text ? number : undefined;
}
