import {
  add,
  divide,
  type Fraction,
  formatFraction,
  fraction,
  max,
  multiply,
  ZERO,
} from '../../time/fraction.js';
import { attribute } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { meiName, numberIn } from '../elements.js';
import { exactly } from '../exactly.js';
import type { Path } from '../readings.js';
import type { Layer, Measure, Movement, TimedScore } from '../time/model.js';
import {
  BREVIS,
  type Mensuration,
  MINIMA,
  mensurationAfter,
  minimsIn,
  SEMIBREVIS,
  UNSTATED,
} from './mensuration.js';
import { isMensuralLayer } from './recognize.js';
import { type Figure, type Length, lengthOf, type Reading, readLayer } from './voice.js';

/*
 * Mensural music laid out in time. `time/` gives such layers their notes and pitches, and no times:
 * an event here has the `element` of the `TimedEvent` there. Times are in whole notes, where a minim
 * is a half note, and `undefined` where the encoding does not tell.
 */

export interface MensuralMovement {
  /** One for each of the movement's `measures`. */
  readonly sections: readonly Section[];
  readonly length: Fraction | undefined;
  /** Whether any time rests on a guess. */
  readonly guessed: boolean;
}

export interface Section {
  readonly measure: Measure;
  /** From the start of the movement. */
  readonly onset: Fraction | undefined;
  /** That of its longest layer. */
  readonly length: Fraction | undefined;
  /** Its layers that are mensural. */
  readonly voices: readonly Voice[];
}

export interface Voice {
  readonly layer: Layer;
  readonly events: readonly MensuralEvent[];
  readonly length: Fraction | undefined;
  /** As where it is coloured, or ternary and nobody has said which notes are imperfect. */
  readonly guessed: boolean;
  readonly repeats: boolean;
  readonly ligatures: readonly Element[];
}

export interface MensuralEvent extends Figure {
  /** From the start of the section. */
  readonly onset: Fraction | undefined;
  readonly duration: Fraction | undefined;
  /** How long a minim of its mensuration is, before any proportion. */
  readonly minim: Fraction;
}

/** A voice with the length of each figure in its own minims. */
interface Counted extends Reading {
  readonly layer: Layer;
  readonly lengths: readonly (Length | undefined)[];
}

/**
 * The times of a movement for which `isMensural` holds. Where its voices differ in mensuration,
 * theorists disagree on which shape is equal in all. It is the minim, unless more voices end
 * together with the semibreve or the breve.
 */
export function timeMensural(score: TimedScore, movement: Movement): MensuralMovement {
  const timed = exactly(() => {
    const counted = countVoices(score, movement);
    const byMinim = place(movement, counted, MINIMA);
    if (unevenIn(byMinim) === 0) return byMinim;
    const others = [SEMIBREVIS, BREVIS].map((rank) => place(movement, counted, rank));
    return others.reduce((best, one) => (unevenIn(one) < unevenIn(best) ? one : best), byMinim);
  });
  return timed ?? { sections: [], length: undefined, guessed: false };
}

/** How many voices end apart from the others. Final notes may differ, if they begin together. */
function unevenIn({ sections }: MensuralMovement): number {
  const strays = (times: readonly (Fraction | undefined)[]): number =>
    Math.max(0, new Set(times.flatMap((time) => (time ? formatFraction(time) : []))).size - 1);
  const straysIn = ({ voices }: Section): number =>
    Math.min(
      strays(voices.map(({ length }) => length)),
      strays(voices.map(({ events }) => events.at(-1)?.onset)),
    );
  return sections.reduce((sum, section) => sum + straysIn(section), 0);
}

function countVoices({ document, path }: TimedScore, movement: Movement): Counted[][] {
  const signs = new Signs(path);
  const definitions = movement.definitions.toReversed();
  return movement.measures.map(({ index, staves }) => {
    for (let next = definitions.at(-1); next && next.before <= index; next = definitions.at(-1)) {
      signs.define(next.element);
      definitions.pop();
    }
    return staves.flatMap(({ element, n, layers }) => {
      for (const child of path.children(element)) signs.define(child, n);
      const voices = layers.filter(isMensuralLayer).map((layer) => {
        const reading = readLayer(document, path, layer.element, signs.of(n));
        const lengths = reading.figures.map((figure) => lengthOf(document, figure));
        return { ...reading, layer, lengths };
      });
      if (voices[0]) signs.set(n, voices[0].mensuration);
      return voices;
    });
  });
}

/** Follows the mensuration of each staff through the definitions. */
class Signs {
  #score = UNSTATED;
  readonly #staves = new Map<string, Mensuration>();

  constructor(private readonly path: Path) {}

  of(n: string): Mensuration {
    return this.#staves.get(n) ?? this.#score;
  }

  set(n: string, mensuration: Mensuration): void {
    this.#staves.set(n, mensuration);
  }

  /** `within` is the staff that the element stands in, or whose definition it does. */
  define(element: Element, within?: string): void {
    const name = meiName(element);
    const n = (name === 'staffDef' && numberIn(attribute(element, 'n'))) || within;
    if (name === 'scoreDef') this.#changeAll(element);
    else if (!['staffGrp', 'staffDef', 'mensur', 'proport'].includes(name)) return;
    else if (n !== undefined) this.set(n, mensurationAfter(element, this.of(n)));
    for (const child of this.path.children(element)) this.define(child, n);
  }

  #changeAll(definition: Element): void {
    const earlier = this.#score;
    this.#score = mensurationAfter(definition, earlier);
    if (this.#score === earlier) return;
    for (const [n, one] of this.#staves) this.set(n, mensurationAfter(definition, one));
  }
}

/** `equal` is the rank of the shape that lasts as long in every mensuration. */
function place(
  { measures }: Movement,
  counted: readonly (readonly Counted[])[],
  equal: number,
): MensuralMovement {
  // Once an encoder has said which notes are imperfect or altered, the others are as written.
  const interpreted = counted.flat().some(isInterpreted);
  let onset: Fraction | undefined = ZERO;
  const sections = measures.map((measure, i): Section => {
    const voices = (counted[i] ?? []).map((voice) => placeVoice(voice, equal, interpreted));
    const section = { measure, onset, length: longestOf(measure, voices), voices };
    onset = onset && section.length && add(onset, section.length);
    return section;
  });
  const guessed = sections.some(({ voices }) => voices.some((voice) => voice.guessed));
  return { sections, length: onset, guessed };
}

/** A ratio on a coloured note says nothing of how its black or white neighbours are to be read. */
function isInterpreted({ figures, lengths }: Counted): boolean {
  return figures.some(
    ({ valued }, i) => lengths[i]?.basis === 'stated' && attribute(valued, 'colored') !== 'true',
  );
}

function placeVoice(voice: Counted, equal: number, interpreted: boolean): Voice {
  const { layer, figures, lengths, broken, repeats, ligatures } = voice;
  const usual = multiply(minimsIn(UNSTATED, equal), fraction(1, 2));
  let onset: Fraction | undefined = broken ? undefined : ZERO;
  const events = figures.map((figure, i): MensuralEvent => {
    const minims = lengths[i]?.minims;
    const minim = divide(usual, minimsIn(figure.mensuration, equal));
    const duration = minims && multiply(minims, minim);
    const event = { ...figure, onset, duration, minim };
    onset = onset && duration && add(onset, duration);
    return event;
  });
  const guessed = lengths.some(
    (length) => length?.basis === 'guessed' || (length?.basis === 'open' && !interpreted),
  );
  return { layer, events, length: onset, guessed, repeats, ligatures };
}

function longestOf(measure: Measure, voices: readonly Voice[]): Fraction | undefined {
  if (voices.length === 0) return measure.length;
  const common = measure.staves.flatMap(({ layers }) =>
    layers.filter((one) => !isMensuralLayer(one)),
  );
  let longest: Fraction | undefined = ZERO;
  for (const { length } of [...voices, ...common])
    longest = longest && length && max(longest, length);
  return longest;
}
