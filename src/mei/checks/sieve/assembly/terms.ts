/* What the kernel and its host agree on. This file is both TypeScript and AssemblyScript. */

/** The ticks in a whole note. They divide far enough for the usual dots and tuplets. */
export const WHOLE = 1024 * 9 * 5 * 7;
/** No bar or layer is longer, so that ticks fit their integers. */
export const LONGEST = 64 * WHOLE;
/** No staff or layer has a higher number, and no ratio a larger term. */
export const HIGHEST = 99;
/** In place of a number, for what the sieve does not understand. */
export const ODD = -1;

/** How much of a document the kernel holds at a time. */
export const WINDOW_ROWS = 8192;
export const WINDOW_ATTRIBUTES = 4 * WINDOW_ROWS;
export const WINDOW_POINTERS = 8192;
export const WINDOW_MEASURES = 1024;

/** What an element is to the sieve. Those up to `BarRest` are events. */
export enum Role {
  Note = 1,
  Chord,
  Rest,
  Space,
  BarRest,
  Beam,
  Tuplet,
  GraceGroup,
  BowedTremolo,
  FingeredTremolo,
  /** In a layer, it takes no time and changes nothing that the sieve knows. */
  Timeless,
  Accid,
  Dot,
  Staff,
  Layer,
  Tie,
  TupletSpan,
  /** It may hold or change anything, so only timing in full can tell. */
  Intricate,
  /** Any other element of MEI. */
  Other,
  Foreign,
}

/** What an attribute tells. The comments say as which number the host gives its value. */
export enum Trait {
  /** From 1 for C. */
  Step = 1,
  /** A digit plus 1. */
  Octave,
  Dots,
  /** In ticks. */
  Duration,
  /** One number for each size. */
  Written,
  Played,
  /** As `TieEnd`s. */
  Tie,
  /** From 1 to `HIGHEST`, in the one plain spelling. */
  N,
  Num,
  Numbase,
  Staff,
  /** The bar lines that it crosses, plus 1. */
  StartStamp,
  EndStamp,

  // The values of these are not asked for.
  StartPointer,
  EndPointer,
  Grace,
  InTuplet,
  OtherPitch,
  Copy,
  Other,
}

export enum TieEnd {
  Start = 1,
  End = 2,
}

/** What the kernel has proved of a measure. */
export enum Proof {
  /** It is in common notation, and its staves and layers are rightly defined and numbered. */
  Plain = 1,
  /** No layer is too long or too short. */
  Lengths = 2,
  /** The same, if it may be short, as beside a repeat sign. */
  LengthsAtJump = 4,
  /** The host has been told of every control event that has a fault or may have one. */
  Controls = 8,
  /** Its notes and ties are sound, if those of the measures that it is tied to are. */
  Notes = 16,
  /** Where its notes are sound: no ties of its own lead back or on, unless these say so. */
  TiedBack = 32,
  TiedOn = 64,
}
