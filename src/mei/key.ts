import { count } from '../diagnostics/wording.js';
import { nameId } from '../xml/name.js';
import { attribute } from '../xml/navigate.js';
import type { Element } from '../xml/tree.js';
import { meiName, valueAt } from './elements.js';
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

/** The ids of the attributes that state a key. */
type Names = Readonly<Record<'sig' | 'mixed' | 'mode' | 'pname' | 'accid', number>>;

const IN_SIGN = namesWith('');
const IN_DEFINITION = namesWith('key.');
const KEYSIG = nameId('', 'keysig');

function namesWith(prefix: string): Names {
  const idOf = (name: string): number => nameId('', prefix + name);
  return {
    sig: idOf('sig'),
    mixed: idOf('sig.mixed'),
    mode: idOf('mode'),
    pname: idOf('pname'),
    accid: idOf('accid'),
  };
}

/** The key of a `keySig`, or in a definition's attributes, if they state a signature. */
export function readKey(element: Element, path: Path): Key | undefined {
  const own = meiName(element) === 'keySig';
  const names = own ? IN_SIGN : IN_DEFINITION;
  const sig = (valueAt(element, names.sig) ?? valueAt(element, KEYSIG))?.trim();
  if (!own && sig === undefined) return undefined;

  const signs = own ? path.children(element).filter((one) => meiName(one) === 'keyAccid') : [];
  const mixed = valueAt(element, names.mixed)?.trim();
  const { fifths, alterations } =
    signs.length > 0 || mixed !== undefined
      ? signatureOf(listed(signs, mixed))
      : namedBy(sig ?? '0');
  const pname = valueAt(element, names.pname)?.trim();
  return {
    element,
    fifths,
    alterations,
    mode: valueAt(element, names.mode)?.trim(),
    tonic: pname && formatStep(pname, alterationOf(valueAt(element, names.accid) ?? 'n')),
  };
}

type KeySignature = Pick<Key, 'fifths' | 'alterations'>;

function signatureOf(alterations: readonly number[]): KeySignature {
  return { fifths: fifthsOf(alterations), alterations };
}

/** By `@sig`. Only values that name a signature are kept, and those are few. */
const known = new Map<string, KeySignature>();

function namedBy(sig: string): KeySignature {
  const signature = known.get(sig) ?? signatureOf(onCircle(fifthsIn(sig)));
  if (signature.fifths !== undefined) known.set(sig, signature);
  return signature;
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
