import type { Fragment } from '../../odd/examples/fragment.js';
import { MEI } from '../../xml/namespaces.js';
import { attribute, descendantElements } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';

/** From the outside in. A fragment is put into all of those that come before its own level. */
const LEVELS: readonly (readonly [tag: string, members: RegExp])[] = [
  ['mei', /^mei$/],
  ['music', /^music$/],
  ['body', /^body$/],
  ['mdiv', /^mdiv$/],
  ['score', /^score$/],
  ['section', /^(section|scoreDef|ending)$/],
  ['measure', /^measure$/],
  ['staff', /^staff$/],
  ['layer', /^layer$/],
];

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
  const hasSuppliedClef = named('staffDef').length === 0;
  if (!all.every(hasPlace) || (hasSuppliedClef && !all.every(isCommonNotation))) return undefined;
  if (named('incip').length + named('meiHead').length > 0 && named('music').length === 0) {
    return undefined;
  }

  const levelOf = ({ name }: Element): number =>
    LEVELS.findIndex(([, members]) => members.test(name.local));
  const levels = all.map(levelOf).filter((level) => level >= 0);
  const depth = levels.reduce((least, level) => Math.min(least, level), LEVELS.length);
  const roots = fragment.nodes.filter((node) => node.kind === 'element');
  const opening = roots[0]?.name.local === 'scoreDef' ? roots.splice(0, 1) : [];
  const definition = opening.length > 0 ? fragment.write(opening).text : staves(named('staff'));
  const outer = LEVELS.slice(0, opening.length > 0 ? depth + 1 : depth);
  const text = outer.reduceRight((inner, [tag]) => {
    if (tag === 'mei') return `<mei xmlns="${MEI}"><meiHead/>${inner}</mei>`;
    if (tag === 'score') return `<score>${definition}${inner}</score>`;
    if (tag === 'measure') return `<measure right="invis">${inner}</measure>`;
    return `<${tag}${/^(staff|layer)$/.test(tag) ? ' n="1"' : ''}>${inner}</${tag}>`;
  }, fragment.write(roots).text);
  return { text, hasSuppliedClef };
}

/** A note that leaves out its pitch for brevity would be drawn at some pitch all the same. */
function hasPlace(element: Element): boolean {
  if (element.name.local !== 'note') return true;
  const has = (name: string): boolean => attribute(element, name) !== undefined;
  return (has('pname') && has('oct')) || has('loc') || has('tab.fret');
}

function isCommonNotation(element: Element): boolean {
  if (/^(nc|tabGrp|ligature)$/.test(element.name.local)) return false;
  return !EVENT.test(element.name.local) || COMMON_DURATION.test(attribute(element, 'dur') ?? '4');
}

function staves(used: readonly Element[]): string {
  const numberOf = (staff: Element): number => Number(attribute(staff, 'n')) || 1;
  const numbers = used.length > 0 ? [...new Set(used.map(numberOf))] : [1];
  const definitions = numbers.map((n) => {
    const octaves = used
      .filter((staff) => numberOf(staff) === n)
      .flatMap((staff) => descendantElements(staff, undefined, 'note'))
      .map((note) => Number(attribute(note, 'oct') ?? 4));
    const isLow = octaves.filter((octave) => octave < 4).length > octaves.length / 2;
    const clef = isLow ? 'clef.shape="F" clef.line="4"' : 'clef.shape="G" clef.line="2"';
    return `<staffDef n="${n}" lines="5" ${clef}/>`;
  });
  return `<scoreDef><staffGrp>${definitions.join('')}</staffGrp></scoreDef>`;
}
