import { count, list } from '../../diagnostics/wording.js';
import { groupBy } from '../../maps/remember.js';
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { ancestorElement, attribute, attributesNamed, childElement } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { integerOf, meiName } from '../elements.js';
import { turnsTo } from '../readings.js';
import { isCopy } from '../time/copies.js';
import { MOST_COMPARED } from '../tolerances.js';
import { heightOf, type Tuning, tuningOf } from '../tuning.js';
import type { Report } from './fault.js';
import { differInAny } from './likeness.js';
import { staffFacts, staffNumberOf } from './staff-facts.js';

/** A note of tablature. */
interface Stop {
  readonly element: Element;
  /** The attribute that has its course: `@tab.string` until MEI 5. */
  readonly by: string;
  readonly course: number;
  readonly fret: number | undefined;
  readonly tuning: Tuning | undefined;
}

export function checkTablature(document: Document, report: Report): void {
  const notesWith = (name: string): Element[] =>
    attributesNamed(document, nameId('', name)).flatMap(({ parent }) =>
      meiName(parent) === 'note' ? parent : [],
    );
  const notes = new Set(['tab.fret', 'tab.course', 'tab.string'].flatMap(notesWith));
  if (notes.size === 0) return;
  const tuningAt = staffFacts(document, tuningOf);
  const stops: Stop[] = [];
  for (const element of notes) {
    const by = attribute(element, 'tab.course') === undefined ? 'tab.string' : 'tab.course';
    const course = integerOf(element, by);
    const fret = integerOf(element, 'tab.fret');
    const tuning = tuningAt?.(element);
    if (course !== undefined) stops.push({ element, by, course, fret, tuning });
    else if (attribute(element, by) === undefined) checkLoneFret(element, tuning, report);
  }
  for (const stop of stops) checkCourse(stop, report);
  for (const [group, struck] of groupBy(stops, ({ element }) => groupOf(element))) {
    if (group)
      checkGroup(
        struck.sort((a, b) => a.element.order - b.element.order),
        report,
      );
  }
  for (const played of groupBy(stops, ({ tuning }) => tuning).values())
    checkPitches(played, report);
}

function groupOf(note: Element): Element | undefined {
  return ancestorElement(note, MEI, 'tabGrp') ?? ancestorElement(note, MEI, 'chord');
}

/** On a staff of common notation, a fret beside a pitch is a hint for the player. */
function checkLoneFret(element: Element, tuning: Tuning | undefined, report: Report): void {
  const isTablature = tuning !== undefined || ancestorElement(element, MEI, 'tabGrp') !== undefined;
  if (isCopy(element) || (!isTablature && attribute(element, 'pname') !== undefined)) return;
  const message = `the note has fret ${attribute(element, 'tab.fret')} but no course to stop; give it @tab.course`;
  report({ code: 'tab-course', element, attribute: 'tab.fret', message, kin: 'none' });
}

/** Never against `@lines`: bass courses have none. */
function checkCourse({ element, by, course, tuning }: Stop, report: Report): void {
  if (!tuning || tuning.hasBasses || tuning.courses.has(course)) return;
  const numbers = [...tuning.courses.keys()].sort((a, b) => a - b);
  const has =
    numbers.at(-1) === numbers.length
      ? count(numbers.length, 'course')
      : `only ${list(numbers.map(String), 'and', 8)}`;
  const n = staffNumberOf(element);
  const message = `the note is on course ${course}, but the tuning of its staff has ${has}; correct the note, or add the course`;
  report({ code: 'tab-course', element, attribute: by, message, kin: `${n} ${course}` });
}

function checkGroup(struck: readonly Stop[], report: Report): void {
  struck.slice(0, MOST_COMPARED).forEach((stop, i) => {
    const first = struck.slice(0, i).find((earlier) => clashes(earlier, stop));
    if (!first) return;
    const { element, by, course, fret } = stop;
    const frets =
      first.fret === fret || first.fret === undefined || fret === undefined
        ? ''
        : `, at frets ${first.fret} and ${fret}`;
    const message = `course ${course} is struck twice at once${frets}; one of the notes is on another course`;
    report({ code: 'tab-course-twice', element, attribute: by, message });
  });
}

function clashes(a: Stop, b: Stop): boolean {
  if (a.course !== b.course) return false;
  // Two voices may meet on one note, and a chord may reach over the staves of two instruments.
  const apart = a.fret === b.fret ? ['layer', 'sameas', 'staff'] : ['staff'];
  if (differInAny(a.element, b.element, apart)) return false;
  if (a.element.parent === b.element.parent) return true;
  // Otherwise one is in editorial markup, and counts only if that is a reading which has the other too.
  const isStruckOut = ({ element }: Stop): boolean =>
    ancestorElement(element, MEI, 'del') !== undefined;
  const [these = [], those = []] = [a, b].map(({ element }) => turnsTo(element));
  const isWithin = (inner: typeof these, outer: typeof these): boolean =>
    outer.every(({ reading }) => inner.some((turn) => turn.reading === reading));
  return !isStruckOut(a) && !isStruckOut(b) && (isWithin(these, those) || isWithin(those, these));
}

/** A capo or a transposing instrument shows in at least this many notes. */
const HABIT = 3;

const NAMES: readonly string[] = 'C C# D Eb E F F# G G# A Bb B'.split(' ');

function nameOf(height: number): string {
  return `${NAMES[((height % 12) + 12) % 12]}${Math.floor(height / 12) - 1}`;
}

interface Pitched {
  readonly element: Element;
  readonly stop: Stop;
  /** By its course and fret, and by its `@pname` and `@oct`. */
  readonly fretted: number;
  readonly stated: number;
  /** Whether it has an accidental of its own. If not, the key or the bar may give it one. */
  readonly isSpelt: boolean;
}

function pitched(stop: Stop): Pitched[] {
  const { element, course, fret, tuning } = stop;
  const sign = childElement(element, MEI, 'accid') ?? element;
  const accidental = attribute(sign, 'accid.ges') ?? attribute(sign, 'accid');
  const fretted = (tuning?.courses.get(course) ?? Number.NaN) + (fret ?? Number.NaN);
  const stated = heightOf(attribute(element, 'pname'), integerOf(element, 'oct'), accidental);
  const marks = [element, childElement(element, MEI, 'artic')].map(
    (one) => one && attribute(one, 'artic'),
  );
  const isHarmonic = /harm|diamond/.test(`${marks.join(' ')} ${attribute(element, 'head.shape')}`);
  if (!Number.isInteger(fretted - stated) || isHarmonic) return [];
  return [{ element, stop, fretted, stated, isSpelt: accidental !== undefined }];
}

function fits({ fretted, stated, isSpelt }: Pitched, shift: number): boolean {
  const off = Math.abs(stated - fretted - shift);
  return off === 0 || (off === 1 && !isSpelt && NAMES[(fretted + shift + 120) % 12]?.length === 2);
}

/** The notes under one tuning are held against the interval by which most of them are shifted. */
function checkPitches(stops: readonly Stop[], report: Report): void {
  const notes = stops.flatMap(pitched);
  const shifts = groupBy(notes, ({ stated, fretted }) => stated - fretted);
  const [commonest = 0, alike = []] =
    [...shifts].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const isHabit =
    alike.length >= HABIT &&
    2 * notes.filter((note) => fits(note, commonest)).length > notes.length;
  // With too few notes to tell, they may be written an octave from their sound, as a guitar's are.
  const allowed = isHabit ? [commonest] : [0, 12, -12];
  for (const note of notes) {
    if (allowed.some((shift) => fits(note, shift))) continue;
    const { element, stop, fretted, stated } = note;
    const shift = allowed[0] ?? 0;
    const usual =
      shift === 0 ? '' : `, which the other notes would write as ${nameOf(fretted + shift)}`;
    const message = `the note says ${nameOf(stated)}, but fret ${stop.fret} of course ${stop.course} is ${nameOf(fretted)}${usual}`;
    report({
      code: 'tab-pitch',
      element,
      attribute: 'pname',
      message,
      kin: `${stop.course} ${stated - fretted}`,
    });
  }
}
