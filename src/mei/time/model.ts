import type { Fraction } from '../../time/fraction.js';
import type { Document, Element } from '../../xml/tree.js';
import type { Ends } from '../elements.js';
import type { Key } from '../key.js';
import type { Meter } from '../meter.js';
import type { Transposition } from '../pitch.js';
import type { Path } from '../readings.js';
import type { Timeline } from './timeline.js';

/*
 * One text of a document, laid out in time. Times are in whole notes, and `undefined` where the
 * encoding does not tell. Repeats are not unrolled. What few callers need is worked out on demand:
 * see `ties.ts`, `pitches.ts`, `anchors.ts` and `tempi.ts`.
 */

export interface TimedScore {
  readonly document: Document;
  readonly path: Path;
  readonly ends: Ends;
  readonly movements: readonly Movement[];
  /** The event of a `note`, `chord`, `rest` or the like, where it is written: never a copy. */
  eventOf(element: Element | undefined): TimedEvent | undefined;
  /** The event that a control event's pointer leads to. */
  pointedAt(control: Element, pointer: 'startid' | 'endid'): TimedEvent | undefined;
  /** For going through a long score a passage at a time. */
  readonly timeline: Timeline;
}

/**
 * What stands for an element, and makes that object only when it is asked for. It is declared as a
 * class so that the compiler knows that a spread leaves `element` behind.
 */
export declare class InRow {
  readonly document: Document;
  /** The element's row in the document's table. Rows are in document order. */
  readonly row: number;
  get element(): Element;
}

/** Some measures of a movement, in order, with their notes. */
export interface Passage {
  readonly measures: readonly Measure[];
  readonly notes: readonly TimedEvent[];
}

/** Music with one line of time: a `score`, a `part`, or a fragment. */
export interface Movement {
  readonly element: Element;
  readonly measures: readonly Measure[];
  /** Those of all its measures. Asking for this, or for a length or onset, times them all. */
  readonly notes: readonly TimedEvent[];
  /** Every `scoreDef`, and every `staffDef` that is outside one, with the measure it precedes. */
  readonly definitions: readonly { readonly element: Element; readonly before: number }[];
  readonly length: Fraction | undefined;
}

/** For music without bars, its element is the `section` or other parent of the staves. */
export interface Measure extends InRow {
  readonly barred: boolean;
  readonly movement: Movement;
  /** Its place in the movement's `measures`. */
  readonly index: number;
  /** Its place among the measures of all movements. */
  readonly place: number;
  /** From the start of the movement. */
  readonly onset: Fraction | undefined;
  /** That of its longest layer, or its meter's where it has only whole-bar rests and repeats. */
  readonly length: Fraction | undefined;
  readonly staves: readonly Staff[];
  /** Every note, those of chords too, in the order of the encoding. */
  readonly notes: readonly TimedEvent[];
  /** Its other children: slurs, ties, dynamics, directions and so on. */
  readonly controls: readonly Element[];
  /** What the definitions before it have set. */
  readonly inForce: InForce;
}

export interface Settings {
  /** What a staff has that is not defined. */
  readonly score: Setting;
  /** By staff number, in the order of their first definition. */
  readonly staves: ReadonlyMap<string, Setting>;
}

export interface InForce extends Settings {
  /** How many bars have gone by, for alternating meters. */
  readonly bars: number;
}

export interface Clef {
  readonly element: Element;
  readonly shape: string;
  readonly line: number | undefined;
  /** The octaves of its 8 or 15, negative below. */
  readonly octaves: number;
}

/** What holds on a staff. An object is shared for as long as nothing in it changes. */
export interface Setting {
  /** The first `staffDef` of the staff in this movement. */
  readonly definition?: Element;
  readonly meter?: Meter;
  /** The value of `InForce.bars` when the meter was set. */
  readonly meterSince: number;
  readonly key?: Key;
  readonly clef?: Clef;
  readonly transposition?: Transposition;
  /** `@notationtype`. */
  readonly notation?: string;
  /** `dur.default`, `oct.default` and their kin; a `layerDef`'s have its number and a space first. */
  readonly defaults?: ReadonlyMap<string, string>;
}

export interface Staff extends InRow {
  readonly measure: Measure;
  /** `@n`, or that of its `@def`, or else its place in the measure. */
  readonly n: string;
  /** At its first event. */
  readonly setting: Setting;
  /** What its meter allows in this measure. */
  readonly barLength: Fraction | undefined;
  readonly layers: readonly Layer[];
}

export interface Layer extends InRow {
  readonly staff: Staff;
  /** `@n`, or else its place in the staff. */
  readonly n: string;
  /** In order. The notes of a chord are in its `notes`. */
  readonly events: readonly TimedEvent[];
  /** The `clef`, `keySig` and `meterSig` elements in it. */
  readonly changes: readonly Change[];
  readonly length: Fraction | undefined;
  /** Whether its times rest on a guess, such as the ratio of a tuplet that states none. */
  readonly guessed: boolean;
}

export interface Change {
  readonly element: Element;
  /** The index of the event that follows it. */
  readonly before: number;
  /** What holds from there on. */
  readonly setting: Setting;
}

/** A `tabGrp` is a chord. The other kinds are their elements' names. */
export type EventKind = 'note' | 'chord' | 'rest' | 'space' | 'beatRpt' | 'halfmRpt' | WholeBarKind;
type WholeBarKind = 'mRest' | 'mSpace' | 'mRpt' | 'mRpt2' | 'multiRest' | 'multiRpt';

/** A note value as it is written. Equal values are one object. */
export interface Value {
  /** Without the dots. */
  readonly base: Fraction;
  readonly dots: number;
  readonly length: Fraction;
}

export interface Tuplet {
  /** A `tuplet` or a `tupletSpan`. */
  readonly element: Element;
  readonly num: number;
  readonly numbase: number;
}

/** Inside a copied beam, layer, staff or measure, its element is the original. */
export interface TimedEvent extends InRow {
  readonly kind: EventKind;
  readonly layer: Layer;
  /** From the start of the measure. A grace note has the onset of what follows it. */
  readonly onset: Fraction | undefined;
  /** Zero for a grace note, and half the written value for either side of an `fTrem`. */
  readonly duration: Fraction | undefined;
  readonly value: Value | undefined;
  /** `tuplet` elements, outermost first, and then spans in the order in which they began. */
  readonly tuplets: readonly Tuplet[];
  readonly grace: boolean;
  /** Whether it is here only as part of a copy. */
  readonly copied: boolean;
  /** A chord's notes. */
  readonly notes: readonly TimedEvent[];
  /** The chord that a note is in. */
  readonly chord: TimedEvent | undefined;
  /** `@pname` and `@oct`. `pitchesOf` gives whole pitches. */
  readonly step: string | undefined;
  readonly octave: number | undefined;
  /** `@accid` and `@accid.ges`, from the note or its `accid`. */
  readonly accid: string | undefined;
  readonly gesturalAccid: string | undefined;
  /** `@tie`, from the note or else its chord. */
  readonly tie: string | undefined;
  /** `@staff`, from the event or else its chord. */
  readonly crossStaff: string | undefined;
}

/** The same, while it is being built. */
export type Draft<Built> = { -readonly [Field in keyof Built]: Built[Field] };

export const NONE: readonly never[] = [];

export function fillsBar(kind: EventKind): kind is WholeBarKind {
  switch (kind) {
    case 'note':
    case 'chord':
    case 'rest':
    case 'space':
    case 'beatRpt':
    case 'halfmRpt':
      return false;
    default:
      kind satisfies WholeBarKind;
      return true;
  }
}
