/* The sieve's kernel keeps to these too, so this file is both TypeScript and AssemblyScript. */

/** Encoders round thirds of a beat to two decimals, or cut them off there. */
export const BEAT_TOLERANCE = 0.02;
/** Of its neighbours, an element is compared with this many, which keeps the work linear. */
export const MOST_COMPARED = 64;
