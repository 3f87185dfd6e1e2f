import { count } from '../diagnostics/wording.js';
import { attribute } from '../xml/navigate.js';
import type { Element } from '../xml/tree.js';
import { meiName } from './elements.js';
import { alterationOf, formatStep, stepNumber } from './pitch.js';
import type { Path } from './readings.js';

export interface Key {
  /** The `keySig`, `staffDef` or `scoreDef` that set it. */
  readonly element: Element;
  /** Sharps, or flats below zero. `undefined` for any signature off the circle of fifths. */
  readonly fifths: number | undefined;
  /** The semitones that it gives each step from C to B, or `NaN` where it does not say. */
  readonly alterations: readonly number[];
  readonly mode: string | undefined;
  /** Such as "F#", where the encoding names one. */
  readonly tonic: string | undefined;
}

const SHARPS = 'fcgdaeb';
const STEPS = 'cdefgab';

/** The key of a `keySig`, or in a definition's attributes, if they state a signature. */
export function readKey(element: Element, path: Path): Key | undefined {
  const own = meiName(element) === 'keySig';
  const read = (name: string): string | undefined =>
    attribute(element, own ? name : `key.${name}`)?.trim();
  const sig = read('sig') ?? attribute(element, 'keysig')?.trim();
  if (!own && sig === undefined) return undefined;

  const signs = own ? path.children(element).filter((one) => meiName(one) === 'keyAccid') : [];
  const mixed = read('sig.mixed');
  const alterations =
    signs.length > 0 || mixed !== undefined ? listed(signs, mixed) : onCircle(fifthsIn(sig ?? '0'));
  const pname = read('pname');
  return {
    element,
    fifths: fifthsOf(alterations),
    alterations,
    mode: read('mode'),
    tonic: pname && formatStep(pname, alterationOf(read('accid') ?? 'n')),
  };
}

function fifthsIn(sig: string): number {
  const match = /^(?:0|(\d\d?)([sf]))$/.exec(sig);
  if (!match) return Number.NaN;
  return Number(match[1] ?? 0) * (match[2] === 'f' ? -1 : 1);
}

function onCircle(fifths: number): number[] {
  return [...STEPS].map((step) => Math.floor((fifths + 6 - SHARPS.indexOf(step)) / 7));
}

/** From `keyAccid` children, or from MEI 3's "b4f e5f". */
function listed(signs: readonly Element[], mixed = ''): number[] {
  const pairs = [
    ...signs.map((sign) => [attribute(sign, 'pname'), attribute(sign, 'accid')]),
    ...[...mixed.matchAll(/([a-g])\d(\S+)/g)].map((match) => match.slice(1)),
  ];
  const alterations = onCircle(0);
  for (const [pname = '', accid = ''] of pairs) {
    if (stepNumber(pname) < 0) return onCircle(Number.NaN);
    alterations[stepNumber(pname)] = alterationOf(accid);
  }
  return alterations;
}

function fifthsOf(alterations: readonly number[]): number | undefined {
  const fifths = alterations.reduce((sum, alter) => sum + alter);
  const fits = onCircle(fifths).every((alter, step) => alter === alterations[step]);
  return fits ? fifths : undefined;
}

/** How many fifths the final of each mode lies above the major tonic of its signature. */
const MODES: ReadonlyMap<string, number> = new Map([
  ['lydian', -1],
  ['major', 0],
  ['ionian', 0],
  ['mixolydian', 1],
  ['dorian', 2],
  ['minor', 3],
  ['aeolian', 3],
  ['phrygian', 4],
  ['locrian', 5],
]);

/** "D major (2 sharps)", or only the signature where the mode is not stated. */
export function formatKey(key: Key): string {
  const signature = formatSignature(key);
  const tonic = key.tonic ?? impliedTonic(key);
  return tonic ? `${[tonic, key.mode ?? []].flat().join(' ')} (${signature})` : signature;
}

function impliedTonic({ fifths, mode = '' }: Key): string | undefined {
  const above = MODES.get(mode);
  if (fifths === undefined || above === undefined) return undefined;
  const fromF = fifths + above + 1;
  const alter = Math.floor(fromF / 7);
  return formatStep(SHARPS.charAt(fromF - 7 * alter), alter);
}

function formatSignature({ fifths, alterations }: Key): string {
  if (fifths === 0) return 'no sharps or flats';
  if (fifths !== undefined) return count(Math.abs(fifths), fifths > 0 ? 'sharp' : 'flat');
  const signs = alterations.flatMap((alter, step) =>
    alter ? formatStep(STEPS.charAt(step), alter) : [],
  );
  return signs.join(' ') || 'mixed';
}
