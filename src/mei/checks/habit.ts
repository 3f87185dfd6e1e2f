import type { Fix } from '../../diagnostics/diagnostic.js';
import { splicing } from '../../diagnostics/fix.js';
import { setAttribute } from '../../edit/attributes.js';
import { insertMarkup } from '../../edit/elements.js';
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { attribute, childElement } from '../../xml/navigate.js';
import { NO_ROW } from '../../xml/table.js';
import type { Element } from '../../xml/tree.js';
import { formatStep, stepNumber } from '../pitch.js';
import { keyAt } from '../time/accidentals.js';
import type { TimedEvent } from '../time/model.js';
import type { Scene } from './fault.js';
import { staffName } from './wording.js';

/** One missing `@accid.ges` is a slip only in a movement that has this many for each that it lacks. */
const HABIT = 20;
const GESTURAL_ACCID = nameId('', 'accid.ges');

/** How some music uses `@accid.ges`. A movement's is the sum of its passages'. */
export interface Habit {
  /** The notes that say how they are played. */
  readonly played: number;
  /** Those that say it themselves, and not in an `accid`. */
  readonly onNotes: number;
  /** Those that the key alters, and that do not say so. */
  readonly missing: number;
}

export const NO_HABIT: Habit = { played: 0, onNotes: 0, missing: 0 };

export function habitOf(scene: Scene): Habit {
  const { table } = scene.score.document;
  if (!scene.whole || !table.hasName(GESTURAL_ACCID)) return NO_HABIT;
  const { notes } = scene.passage;
  let played = 0;
  let onNotes = 0;
  let missing = 0;
  for (let i = 0; i < notes.length; i++) {
    const note = notes[i] as TimedEvent;
    if (note.gesturalAccid === undefined) {
      if (lacksIt(scene, note)) missing++;
      continue;
    }
    if (!note.copied) played++;
    if (table.attributeOf(note.row, GESTURAL_ACCID) !== NO_ROW) onNotes++;
  }
  return { played, onNotes, missing };
}

export function hasSlips({ played, missing }: Habit): boolean {
  return missing > 0 && missing * HABIT <= played;
}

function lacksIt({ ties, accidentals }: Scene, note: TimedEvent): boolean {
  if (note.copied || note.accid !== undefined || note.step === undefined) return false;
  if (!keyAt(note)?.alterations[stepNumber(note.step)]) return false;
  return !ties.ending.has(note) && accidentals.implied(note).by === 'key';
}

/** For a passage of a movement whose habit `hasSlips`. */
export function checkHabit(scene: Scene, { played, onNotes }: Habit): void {
  const habit = 2 * onNotes >= played ? 'attribute' : 'child';
  for (const note of scene.passage.notes) {
    if (note.gesturalAccid !== undefined || !lacksIt(scene, note)) continue;
    const { alter } = scene.accidentals.implied(note);
    const name = formatStep(note.step ?? '', alter);
    const cure = `add accid.ges="${alter > 0 ? 's' : 'f'}", or a natural sign`;
    const message = `the key makes this note in ${staffName(note.layer.staff)} ${name}, but unlike the others it has no @accid.ges and will be played natural; ${cure}`;
    const { element } = note;
    const mend = (): Fix | undefined => addingAccidental(element, alter, habit);
    scene.report({ code: 'accid-missing', element, attribute: 'pname', message, mend });
  }
}

const GESTURAL_ACCIDENTALS: Readonly<Record<number, string>> = {
  [-2]: 'ff',
  [-1]: 'f',
  1: 's',
  2: 'ss',
};

/** On the note or on an `<accid>` in it, as the other notes have it. */
function addingAccidental(
  note: Element,
  alter: number,
  habit: 'attribute' | 'child',
): Fix | undefined {
  const value = GESTURAL_ACCIDENTALS[alter];
  // A note that sounds at another step or key may have another accidental there.
  const soundsElsewhere = ['pname.ges', 'pnum'].some((name) => attribute(note, name) !== undefined);
  if (value === undefined || soundsElsewhere) return undefined;
  const holder = habit === 'attribute' ? note : childElement(note, MEI, 'accid');
  const accid = note.name.qualified.replace(/note$/, 'accid');
  const splices = holder
    ? setAttribute(holder, 'accid.ges', value)
    : insertMarkup({ where: 'in', element: note }, () => `<${accid} accid.ges="${value}"/>`);
  return splicing(`Add accid.ges="${value}"`, splices, 'safe');
}
