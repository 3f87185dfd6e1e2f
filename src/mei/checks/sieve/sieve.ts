import { remember } from '../../../maps/remember.js';
import { fraction } from '../../../time/fraction.js';
import { nameId } from '../../../xml/name.js';
import { tokens } from '../../../xml/navigate.js';
import type { NodeTable } from '../../../xml/table.js';
import type { Element } from '../../../xml/tree.js';
import { beatNumber } from '../../time/anchors.js';
import type { Measure, TimedScore } from '../../time/model.js';
import { parseStamp } from '../../time/stamps.js';
import { isOnTheNote, type Mismatch, mismatchOf, staffMismatch } from '../controls.js';
import type { Fault } from '../fault.js';
import type { Habit } from '../habit.js';
import { doubled, repeatsMark } from '../repeats.js';
import { stampConflict } from '../stamps.js';
import { measureName, staffName } from '../wording.js';
import { HIGHEST, Role, WHOLE } from './assembly/terms.js';
import { type Host, Kernel } from './kernel.js';
import { describeStaff } from './staves.js';
import { meaningOf, plainNumber, roleOf, traitOf } from './vocabulary.js';
import { judgeAll } from './windows.js';

/*
 * Most measures are plain, and have nothing wrong. The sieve proves that from the table, so that
 * only the others are timed into objects and checked in full. It may always say that it cannot
 * tell, and does so at any markup that it does not know.
 */

/** What the sieve has found of a measure. Its habit counts where its notes are sound. */
export interface Sifted extends Habit {
  /** Of `Proof`s. */
  readonly proof: number;
  /** In order, the faults of its control events, and the rows of those that are in doubt. */
  readonly controls: readonly (Fault | number)[];
}

export const UNSIFTED: Sifted = { proof: 0, controls: [], played: 0, onNotes: 0, missing: 0 };

const STAFF = nameId('', 'staff');

/** The score that the kernel is working on, and what it has found so far. */
interface Job {
  readonly score: TimedScore;
  readonly table: NodeTable;
  readonly sifted: Sifted[];
  /** By their two staves. */
  readonly mismatches: Map<number, Mismatch>;
  /** Of the measure in hand. */
  controls: (Fault | number)[];
  name: string | undefined;
}

/** Starting the kernel costs as much as timing so many measures in full. */
const WORTH_STARTING = 24;

let measuresMet = 0;
let job: Job | undefined;
/** It is started when it is first needed, and is `null` where it cannot be. */
let kernel: Kernel | null | undefined;

/** By the place of each measure. */
export function sift(score: TimedScore): readonly Sifted[] {
  const sifted = new Array<Sifted>(score.timeline.measures.length).fill(UNSIFTED);
  measuresMet += sifted.length;
  if (sifted.length === 0 || measuresMet < WORTH_STARTING) return sifted;
  if (kernel === undefined) kernel = Kernel.start(HOST) ?? null;
  job = {
    score,
    table: score.document.table,
    sifted,
    mismatches: new Map(),
    controls: [],
    name: undefined,
  };
  try {
    if (kernel) judgeAll(kernel, score);
  } finally {
    job = undefined;
  }
  return sifted;
}

function measureAt(place: number): Measure {
  return (job as Job).score.timeline.measures[place] as Measure;
}

function nameAt(place: number): string {
  const current = job as Job;
  current.name ??= measureName(measureAt(place));
  return current.name;
}

function elementAt(row: number): Element {
  return (job as Job).score.document.elementAt(row) as Element;
}

function areAlike(a: Sifted, b: Sifted): boolean {
  const sameHabit = a.played === b.played && a.onNotes === b.onNotes && a.missing === b.missing;
  return sameHabit && a.proof === b.proof && a.controls === b.controls;
}

const HOST: Host = {
  roleOf: (row) => roleOf((job as Job).table.nameOf(row)),
  traitOf: (attribute) => traitOf((job as Job).table.attributeName(attribute)),
  meaningOf: (attribute, trait) => meaningOf((job as Job).table.attributeValue(attribute), trait),
  beatOf: (attribute) => parseStamp((job as Job).table.attributeValue(attribute))?.beat ?? 0,
  targetOf: (pointer) => (job as Job).score.ends.targetOf(pointer),
  describeStaff: (place, n) => describeStaff(kernel as Kernel, measureAt(place).inForce, n),

  namesStaff(place, attribute, n) {
    const named = tokens((job as Job).table.attributeValue(attribute));
    const { staves } = measureAt(place).inForce;
    const areDefined = named.every((one) => plainNumber(one) && staves.has(one));
    return areDefined && (n === 0 || named.includes(String(n)));
  },

  noteIfDoubled(place, row, earlier, on) {
    const { table, controls } = job as Job;
    if (table.valueIn(row, STAFF) !== table.valueIn(earlier, STAFF)) return false;
    const kind = on === 0 ? undefined : on === Role.Chord ? 'chord' : 'note';
    if (!repeatsMark(elementAt(row), elementAt(earlier), kind)) return false;
    controls.push(doubled(elementAt(row), nameAt(place)));
    return true;
  },

  noteOtherStaff(place, row, named, n) {
    const { table, controls, mismatches } = job as Job;
    if (!isOnTheNote(table.nameOf(row).local)) return;
    const pair = named * (HIGHEST + 1) + n;
    const mismatch = remember(mismatches, pair, () => mismatchOf(`${named}`, `${named}`, `${n}`));
    controls.push(staffMismatch(elementAt(row), nameAt(place), mismatch));
  },

  noteConflict(place, row, isEnd, bars, n, onset, beat) {
    const home = staffName({ measure: measureAt(place + bars), n: String(n) });
    const at = { bars, beat: beatNumber(fraction(onset, WHOLE), fraction(beat, WHOLE)), home };
    (job as Job).controls.push(
      stampConflict(elementAt(row), isEnd ? 'tstamp2' : 'tstamp', bars, at),
    );
  },

  doubt(row) {
    (job as Job).controls.push(row);
  },

  conclude(place, proof, played, onNotes, missing) {
    const current = job as Job;
    const controls = current.controls.length > 0 ? current.controls : UNSIFTED.controls;
    const found = { proof, controls, played, onNotes, missing };
    // A long score has many measures, and most come out as their neighbour did.
    const before = current.sifted[Math.max(0, place - 1)] as Sifted;
    current.sifted[place] = areAlike(found, before) ? before : found;
    if (controls.length > 0) current.controls = [];
    current.name = undefined;
  },
};
