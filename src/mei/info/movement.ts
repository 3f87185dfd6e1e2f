import { toNumber } from '../../time/fraction.js';
import { MEI } from '../../xml/namespaces.js';
import {
  ancestorElement,
  attribute,
  childElement,
  descendantElements,
} from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { valueName } from '../checks/wording.js';
import { meiName, parentElement } from '../elements.js';
import { formatKey } from '../key.js';
import { LEVELS, signAttribute } from '../mensural/mensuration.js';
import { isMensural } from '../mensural/recognize.js';
import { timeMensural } from '../mensural/score.js';
import { formatMeter } from '../meter.js';
import { plainText } from '../text.js';
import type { Clef, Movement, Setting, TimedScore } from '../time/model.js';
import { type Tempo, tempiOf } from '../time/tempi.js';

export interface StaffSummary {
  readonly n: string;
  readonly label: string | null;
  /** The first, such as "G2", or "G2 8vb". */
  readonly clef: string | null;
  /** In semitones, from written to sounding. */
  readonly transposition: number;
}

/** Keys, meters, mensurations and tempi are each listed once, in the order in which they appear. */
export interface MovementSummary {
  readonly label: string | null;
  readonly staves: readonly StaffSummary[];
  readonly keys: readonly string[];
  readonly meters: readonly string[];
  readonly mensurations: readonly string[];
  readonly tempi: readonly string[];
  readonly measures: number;
  readonly notes: number;
  /** The length as written, without repeats. */
  readonly quarterNotes: number | null;
  /** Present where the length of mensural music rests on a guess. */
  readonly estimated?: true;
}

export function summarizeMovement(score: TimedScore, movement: Movement): MovementSummary {
  const { element, measures, notes } = movement;
  const mensural = isMensural(movement) ? timeMensural(score, movement) : undefined;
  const { length } = mensural ?? movement;
  const firstSettings = new Map<string, Setting>();
  const settings = new Set<Setting>();
  for (const { n, setting, layers } of measures.flatMap(({ staves }) => staves)) {
    if (!firstSettings.has(n)) firstSettings.set(n, setting);
    settings.add(setting);
    for (const change of layers.flatMap(({ changes }) => changes)) settings.add(change.setting);
  }
  const inside = descendantElements(element, MEI);
  return {
    label: labelOfMovement(element),
    staves: [...firstSettings].map(([n, setting]) => summarizeStaff(n, setting)),
    keys: distinct([...settings].map(({ key }) => key && formatKey(key))),
    meters: distinct([...settings].map(({ meter }) => meter && formatMeter(meter))),
    mensurations: distinct(inside.map(mensurationOf)),
    tempi: distinct(tempiOf(score, movement).map(formatTempo)),
    measures: measures.filter(({ barred }) => barred).length,
    notes: notes.length + inside.filter((one) => meiName(one) === 'nc').length,
    quarterNotes: length ? Number((4 * toNumber(length)).toFixed(3)) : null,
    ...(length && mensural?.guessed && { estimated: true }),
  };
}

export function distinct(texts: readonly (string | undefined)[]): string[] {
  return [...new Set(texts.flatMap((text) => text || []))];
}

function labelOf(element: Element | undefined): string | undefined {
  const label = element && childElement(element, MEI, 'label');
  return (label && plainText(label)) || (element && attribute(element, 'label'));
}

function labelOfMovement(element: Element): string | null {
  const mdiv = ancestorElement(element, MEI, 'mdiv');
  const part = meiName(element) === 'part' ? labelOf(element) : undefined;
  return distinct([labelOf(mdiv) ?? (mdiv && attribute(mdiv, 'n')), part]).join(', ') || null;
}

/** The staves of a keyboard have their label on the group. */
function summarizeStaff(n: string, { definition, clef, transposition }: Setting): StaffSummary {
  return {
    n,
    label: labelOf(definition) || labelOf(definition && groupOf(definition)) || null,
    clef: clef ? formatClef(clef) : null,
    transposition: transposition?.semitones ?? 0,
  };
}

function groupOf(definition: Element): Element | undefined {
  const parent = parentElement(definition);
  return parent && meiName(parent) === 'staffGrp' ? parent : undefined;
}

function formatClef({ shape, line, octaves }: Clef): string {
  const interval = Math.abs(octaves) === 1 ? '8v' : `${7 * Math.abs(octaves) + 1}m`;
  return `${shape}${line ?? ''}${octaves === 0 ? '' : ` ${interval}${octaves < 0 ? 'b' : 'a'}`}`;
}

function formatTempo({ text, perMinute, unit, quartersPerMinute }: Tempo): string {
  const beat = unit && `${'dotted '.repeat(unit.dots)}${valueName(unit.base)}`;
  const quarters = quartersPerMinute && `quarter note = ${Number(quartersPerMinute.toFixed(1))}`;
  const speed = beat && perMinute ? `${beat} = ${perMinute}` : quarters;
  // The private characters of a music font mean nothing in a list.
  const words = text
    .replace(/\p{Co}/gu, '')
    .replace(/\(?\s*=\s*\d+\s*\)?/, speed ? '' : '$&')
    .trim();
  return words && speed ? `${words} (${speed})` : words || speed || '';
}

/** "O with dot, tempus 3, prolatio 3". */
function mensurationOf(element: Element): string | undefined {
  const name = meiName(element);
  if (name !== 'mensur' && name !== 'staffDef' && name !== 'scoreDef') return undefined;
  const read = (field: string): string | undefined => signAttribute(element, field);
  const marks = [read('dot') === 'true' ? 'dot' : '', read('slash') ? 'slash' : ''];
  const sign = distinct([read('sign'), distinct(marks).join(' and ')]).join(' with ');
  const levels = LEVELS.map((level) => {
    const division = attribute(element, level);
    return division && `${level} ${division}`;
  });
  return distinct([sign, ...levels]).join(', ');
}
