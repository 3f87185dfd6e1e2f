import type { Measure } from '../../time/model.js';

/*
 * A sketch is what the sieve knows of a plain measure: its times in whole ticks, and its events in
 * columns beside the document's own, with no object for any of them.
 */

/** The ticks in a whole note. They divide far enough for the usual dots and tuplets. */
export const WHOLE = 1024 * 9 * 5 * 7;

export enum Flag {
  Note = 1 << 0,
  Chord = 1 << 1,
  /** Any other event: a rest or a space, long or short. */
  Silence = 1 << 2,
  Event = Note | Chord | Silence,
  InChord = 1 << 3,
  Grace = 1 << 4,
  /** It has `@staff`, or a note of it has. */
  Crosses = 1 << 5,
  StartsTie = 1 << 6,
  EndsTie = 1 << 7,
  /** A `tie` ends on it. */
  PointedEnd = 1 << 8,
  /** The tie that starts on it has been found to end. */
  Paired = 1 << 9,
  /** The key alters its step. */
  Altered = 1 << 10,
  /** It has `@accid.ges`, of its own or in an `accid`. */
  Played = 1 << 11,
  PlayedOnNote = 1 << 12,
  /** It has `@pname.ges` or `@oct.ges`. */
  SoundsElsewhere = 1 << 13,
  /** A `tupletSpan` starts on it. */
  Spanned = 1 << 14,
}

/** The low bits of a voice are its layer's number, and those of a line are a step and an octave. */
export const STAFF_SHIFT = 7;
export const WITHOUT_STAFF = (1 << STAFF_SHIFT) - 1;

/** By row. Only `flags` means anything for a row that is no event. */
export class Columns {
  readonly flags: Uint16Array;
  readonly onsets: Int32Array;
  readonly durations: Int32Array;
  /** The staff and layer that it is written in. */
  readonly voices: Uint16Array;
  /** The staff that a note is printed on, and its place there. */
  readonly lines: Uint16Array;
  /** What `@accid` and `@accid.ges` make of a note: one number for each size, and 0 for none. */
  readonly written: Uint8Array;
  readonly played: Uint8Array;

  constructor(readonly capacity: number) {
    this.flags = new Uint16Array(capacity);
    this.onsets = new Int32Array(capacity);
    this.durations = new Int32Array(capacity);
    this.voices = new Uint16Array(capacity);
    this.lines = new Uint16Array(capacity);
    this.written = new Uint8Array(capacity);
    this.played = new Uint8Array(capacity);
  }
}

export interface Sketch {
  readonly measure: Measure;
  /** The row after its last. */
  readonly end: number;
  /** What the meter of all its staves allows, and what it counts. Both are 0 where there is none. */
  readonly bar: number;
  readonly beat: number;
  /** As `Measure.length`. */
  readonly length: number;
  /** Whether every staff is that long, and every layer that has a tuplet. */
  readonly isEven: boolean;
  readonly hasTuplets: boolean;
  /** The rows of its control events. */
  readonly controls: readonly number[];
  /** The rows of the notes that have an accidental, a tie, or a step that the key alters. */
  readonly notable: readonly number[];
}
