import { remember } from '../../maps/remember.js';
import { countWhile } from '../../maps/sorted.js';
import { attribute } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { meiName } from '../elements.js';
import { plainText } from '../text.js';
import { endOf, startOf } from '../time/anchors.js';
import type { Movement, TimedScore } from '../time/model.js';
import { INSTANT } from './model.js';
import { placeOf, stavesUnder } from './places.js';
import { midiValue } from './players.js';

/** The velocity of music that has no mark yet. */
export const USUAL_VELOCITY = 80;
/** From one mark to the next, and so what a hairpin does that leads to none. */
const DEGREE = 16;

// biome-ignore format: from soft to loud
const LEVELS: ReadonlyMap<string, number> = new Map([
  ['pppp', 10], ['ppp', 20], ['pp', 33], ['p', 49], ['mp', 64],
  ['mf', 80], ['f', 96], ['ff', 112], ['fff', 122], ['ffff', 127],
]);
const SPELT_OUT: ReadonlyMap<string, string> = new Map([
  ['pianissimo', 'pp'],
  ['piano', 'p'],
  ['forte', 'f'],
  ['fortissimo', 'ff'],
]);
/** SMuFL's dynamics, from U+E520. */
const GLYPHS =
  'p m f r s z n pppppp ppppp pppp ppp pp mp mf pf ff fff ffff fffff ffffff fp fz sf sfp sfpp sfz sfzp sffz rf rfz';

/** A mark on one staff. Its places are as `placeOf` gives them. */
interface Mark {
  readonly at: number;
  /** What holds from there on. */
  level?: number | undefined;
  /** For the notes at just that time. */
  readonly accent?: number | undefined;
  readonly hairpin?: { readonly until: number; readonly grows: boolean; goal: number | undefined };
}

/** How loud one staff is at each place of a movement. */
export class Loudness {
  readonly #marks: readonly Mark[];

  constructor(marks: Mark[]) {
    // Where a mark and a hairpin start together, the mark says where the hairpin starts from.
    this.#marks = marks.sort((a, b) => a.at - b.at || Number(!!a.hairpin) - Number(!!b.hairpin));
    for (const [index, mark] of marks.entries()) {
      const before = marks[index - 1];
      mark.level ??= before ? levelAt(before, mark.at) : USUAL_VELOCITY;
      if (mark.hairpin) mark.hairpin.goal ??= goalOf(mark, marks[index + 1]);
    }
  }

  at(place: number): number {
    const marks = this.#marks;
    const low = countWhile(marks.length, (i) => (marks[i] as Mark).at < place + INSTANT);
    for (let i = low - 1; i >= 0 && i > low - 4 && (marks[i] as Mark).at > place - INSTANT; i--) {
      const { accent } = marks[i] as Mark;
      if (accent !== undefined) return accent;
    }
    return low === 0 ? USUAL_VELOCITY : levelAt(marks[low - 1] as Mark, place);
  }
}

function levelAt({ at, level = USUAL_VELOCITY, hairpin }: Mark, place: number): number {
  if (hairpin?.goal === undefined) return level;
  const share = place >= hairpin.until ? 1 : Math.max(0, (place - at) / (hairpin.until - at));
  return Math.round(level + share * (hairpin.goal - level));
}

/** A hairpin leads to the mark within a bar of its end, if that lies in its direction. */
function goalOf({ level = USUAL_VELOCITY, hairpin }: Mark, next: Mark | undefined): number {
  const direction = hairpin?.grows ? 1 : -1;
  const marked = next && next.at <= (hairpin?.until ?? 0) + 1 ? next.level : undefined;
  if (marked !== undefined && Math.sign(marked - level) === direction) return marked;
  return Math.max(DEGREE, Math.min(127, level + direction * DEGREE));
}

/** By the number of each staff that has marks. */
export function loudnessOf(score: TimedScore, { measures }: Movement): Map<string, Loudness> {
  const marks = new Map<string, Mark[]>();
  for (const measure of measures) {
    for (const control of measure.controls) {
      const name = meiName(control);
      const start =
        name === 'dynam' || name === 'hairpin' ? startOf(score, measure, control) : undefined;
      if (!start) continue;
      const at = placeOf(start);
      const end = name === 'hairpin' ? endOf(score, measure, control) : undefined;
      const mark = end ? hairpinOf(control, at, placeOf(end)) : markOf(control, at, score);
      if (!mark) continue;
      for (const n of stavesUnder(control, start))
        remember(marks, n, () => []).push({
          ...mark,
          hairpin: mark.hairpin && { ...mark.hairpin },
        });
    }
  }
  return new Map([...marks].map(([n, own]) => [n, new Loudness(own)]));
}

function hairpinOf(element: Element, at: number, until: number): Mark {
  const hairpin = {
    until,
    grows: attribute(element, 'form') === 'cres',
    goal: midiValue(attribute(element, 'val2')),
  };
  return { at, level: midiValue(attribute(element, 'val')), hairpin };
}

function markOf(element: Element, at: number, { path }: TimedScore): Mark | undefined {
  const stated = midiValue(attribute(element, 'val'));
  if (stated !== undefined) return { at, level: stated };
  const text = plainText(element, path).replace(
    /[\uE520-\uE53D]/g,
    (glyph) => GLYPHS.split(' ')[glyph.charCodeAt(0) - 0xe520] as string,
  );
  for (const word of text.toLowerCase().split(/[^a-z]+/)) {
    const letters = (SPELT_OUT.get(word) ?? word).replace(/(p{4}|f{4})[pf]+/, '$1');
    const level = LEVELS.get(letters);
    if (level !== undefined) return { at, level };
    // A sforzato, or a forte that drops at once: "sf", "fz", "rfz", "fp", "sfpp".
    const [sudden, strong, after = ''] = /^([sr]?f+z?)(m?p*)$/.exec(letters) ?? [];
    if (sudden)
      return { at, accent: LEVELS.get(strong === 'f' ? 'f' : 'ff'), level: LEVELS.get(after) };
  }
  return undefined;
}
