import type { Fragment } from '../../odd/examples/fragment.js';
import { MEI } from '../../xml/namespaces.js';
import { ancestorElement, attribute, descendantElements } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';

/** From the outside in. A fragment is put into all of those that come before its own level. */
const LEVELS: readonly (readonly [tag: string, members: RegExp])[] = [
  ['mei', /^mei$/],
  ['music', /^music$/],
  ['body', /^body$/],
  ['mdiv', /^mdiv$/],
  ['score', /^score$/],
  ['section', /^(section|ending)$/],
  ['measure', /^measure$/],
  ['staff', /^staff$/],
  ['layer', /^layer$/],
];

/** What may open an example to define its staves, with what it needs around it in a score. */
const DEFINITIONS = new Map([
  ['scoreDef', ['', '']],
  ['staffGrp', ['<scoreDef>', '</scoreDef>']],
  ['staffDef', ['<scoreDef><staffGrp>', '</staffGrp></scoreDef>']],
]);

const EVENT = /^(note|rest|mRest|multiRest|nc)$/;
const COMMON_DURATION = /^(long|breve|\d+)$/;

export interface Score {
  readonly text: string;
  /** Whether the staves and clefs are ours, for want of any in the example. */
  readonly hasSuppliedClef: boolean;
}

export function holdsMusic(fragment: Fragment): boolean {
  return elementsOf(fragment).some(({ name }) => EVENT.test(name.local));
}

function elementsOf({ nodes }: Fragment): Element[] {
  return nodes.flatMap((node) =>
    node.kind === 'element' ? [node, ...descendantElements(node)] : [],
  );
}

/** A whole document around an example that has no template, where one can be made without guessing. */
export function scoreAround(fragment: Fragment): Score | undefined {
  const all = elementsOf(fragment);
  const named = (local: string): Element[] => all.filter(({ name }) => name.local === local);
  if (named('incip').length + named('meiHead').length > 0 && named('music').length === 0)
    return undefined;

  const roots = fragment.nodes.filter((node) => node.kind === 'element');
  const count = roots.findIndex(({ name }) => !DEFINITIONS.has(name.local));
  const opening = roots.splice(0, Math.max(0, count));
  const depth = all.map(levelOf).reduce((least, level) => Math.min(least, level));
  const outer = LEVELS.slice(0, depth);
  const hasSuppliedClef = opening.length === 0 && outer.some(([tag]) => tag === 'score');
  const notes = named('note');
  const isRhythm = hasSuppliedClef && notes.length > 0 && notes.every(isBareDuration);
  if (!isRhythm && !notes.every(hasPlace)) return undefined;
  if (hasSuppliedClef && !all.every(isCommonNotation)) return undefined;

  const [before = '', after = ''] = DEFINITIONS.get(opening[0]?.name.local ?? '') ?? [];
  const definition = hasSuppliedClef
    ? staves(named('staff'), notes, isRhythm)
    : before + fragment.write(opening).text + after;
  const text = outer.reduceRight((inner, [tag]) => {
    if (tag === 'mei') return `<mei xmlns="${MEI}"><meiHead/>${inner}</mei>`;
    if (tag === 'score') return `<score>${definition}${inner}</score>`;
    if (tag === 'measure') return `<measure right="invis">${inner}</measure>`;
    return `<${tag}${/^(staff|layer)$/.test(tag) ? ' n="1"' : ''}>${inner}</${tag}>`;
  }, fragment.write(roots).text);
  return { text, hasSuppliedClef };
}

function levelOf({ name }: Element): number {
  const level = LEVELS.findIndex(([, members]) => members.test(name.local));
  return level < 0 ? LEVELS.length : level;
}

/** A note that leaves out its pitch for brevity would be drawn at some pitch all the same. */
function hasPlace(element: Element): boolean {
  const has = (name: string): boolean => attribute(element, name) !== undefined;
  return (has('pname') && has('oct')) || has('loc') || has('tab.fret');
}

/** Notes that only have a length are drawn as a rhythm, on one line. */
function isBareDuration(note: Element): boolean {
  const pitch = ['pname', 'oct', 'loc', 'pnum', 'tab.fret'];
  return attribute(note, 'dur') !== undefined && pitch.every((name) => !attribute(note, name));
}

function isCommonNotation(element: Element): boolean {
  if (/^(nc|tabGrp|ligature)$/.test(element.name.local)) return false;
  return !EVENT.test(element.name.local) || COMMON_DURATION.test(attribute(element, 'dur') ?? '4');
}

function staves(used: readonly Element[], notes: readonly Element[], isRhythm: boolean): string {
  const numberOf = (staff: Element | undefined): number =>
    Number(staff && attribute(staff, 'n')) || 1;
  const numbers = used.length > 0 ? [...new Set(used.map(numberOf))] : [1];
  const definitions = numbers.map((n) => {
    if (isRhythm) return `<staffDef n="${n}" lines="1" clef.shape="perc" clef.line="1"/>`;
    const octaves = notes
      .filter((note) => numberOf(ancestorElement(note, undefined, 'staff')) === n)
      .map((note) => Number(attribute(note, 'oct') ?? 4));
    const isLow = octaves.filter((octave) => octave < 4).length > octaves.length / 2;
    const clef = isLow ? 'clef.shape="F" clef.line="4"' : 'clef.shape="G" clef.line="2"';
    return `<staffDef n="${n}" lines="5" ${clef}/>`;
  });
  return `<scoreDef><staffGrp>${definitions.join('')}</staffGrp></scoreDef>`;
}
