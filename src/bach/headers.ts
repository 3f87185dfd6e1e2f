import { didYouMean } from '../diagnostics/suggest.js';
import { MODES } from './durations.js';
import type { Datum } from './timeline.js';

/** The headers that may stand in a list, and take effect from there on. */
export const CHANGEABLE: readonly string[] = ['tempo', 'meter', 'key', 'clef'];

const SHIFTED = ['treble', 'alto', 'tenor', 'bass'].flatMap((clef) =>
  ['8va', '8vb', '15ma', '15mb'].map((shift) => `${clef}-${shift}`),
);
export const CLEFS =
  'treble bass alto tenor soprano mezzo-soprano baritone sub-bass french-violin french neutral percussion tablature tab'.split(
    ' ',
  );

/** `@time` is the old dialect's `@meter`. */
export function headerName(written: string): string {
  return written.toLowerCase().replace(/^time$/, 'meter');
}

/** `Mezzo soprano` and `subbass` as `mezzo-soprano` and `sub-bass`. */
export function clefNamed(written: Datum | undefined): string | undefined {
  const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]|clef$/g, '');
  return typeof written === 'string'
    ? [...CLEFS, ...SHIFTED].find((clef) => bare(clef) === bare(written))
    : undefined;
}

/** What is wrong with a header's value, if anything. */
export function headerProblem(name: string, value: Datum): string | undefined {
  const oneOf = (choices: readonly string[]): string =>
    didYouMean(String(value), choices) || `; use ${choices.join(', ')}`;
  switch (name) {
    case 'tempo':
      return typeof value === 'number' && value >= 1 && value <= 256
        ? undefined
        : '@tempo must be a number from 1 to 256, without quotes';
    case 'meter':
      if (typeof value !== 'object' || value.type !== 'meter')
        return '@meter is written with a vertical bar, as in 6|8';
      if (!value.counts.every((count) => Number.isInteger(count) && count >= 1 && count <= 1024))
        return 'the count of a meter must be from 1 to 1024';
      return /^(2|4|8|16|32|64|128|256)$/.test(String(value.unit))
        ? undefined
        : 'the unit must be 2, 4, 8 and so on to 256';
    case 'clef':
      return clefNamed(value) ? undefined : `this is not a clef${oneOf([...CLEFS, 'treble-8vb'])}`;
    case 'durations':
      return MODES.some((mode) => mode === value) ? undefined : `this is not a mode${oneOf(MODES)}`;
    default:
      return undefined;
  }
}
