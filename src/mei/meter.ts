import {
  add,
  divide,
  equals,
  type Fraction,
  fraction,
  multiply,
  ONE,
  parseDecimal,
  subtract,
  toNumber,
  ZERO,
} from '../time/fraction.js';
import { nameId } from '../xml/name.js';
import { attribute } from '../xml/navigate.js';
import type { Element } from '../xml/tree.js';
import { integerIn, meiName, valueAt } from './elements.js';
import { exactly } from './exactly.js';
import type { Path } from './readings.js';

/** One numerator over one denominator. */
export interface Signature {
  /** As written, without spaces: "3", "2+2+3", "2.5". */
  readonly count: string;
  /** The terms of an additive count, or else the whole count alone. */
  readonly groups: readonly Fraction[];
  readonly unit: Fraction;
  readonly symbol: 'common' | 'cut' | undefined;
  /** In whole notes. */
  readonly length: Fraction;
  /** One unit, in whole notes. */
  readonly beat: Fraction;
}

const GROUPINGS = ['mixed', 'alternating', 'interchanging'] as const;

export interface Meter {
  /** The `meterSig`, `meterSigGrp`, `staffDef` or `scoreDef` that set it. */
  readonly element: Element;
  /** `open` has no signatures, and stands too for a meter that cannot be read. */
  readonly kind: 'single' | 'open' | 'other' | (typeof GROUPINGS)[number];
  readonly signatures: readonly Signature[];
  /** C or cut C with no count. Its signature is only the usual one: the bars may hold a breve. */
  readonly bare?: boolean;
}

/** The ids of the attributes that state a meter. */
type Names = Readonly<Record<'count' | 'unit' | 'sym', number>>;

const IN_SIGN = namesWith('');
const IN_DEFINITION = namesWith('meter.');

function namesWith(prefix: string): Names {
  const idOf = (name: string): number => nameId('', prefix + name);
  return { count: idOf('count'), unit: idOf('unit'), sym: idOf('sym') };
}

/** The meter of a `meterSig` or `meterSigGrp`. */
export function readMeter(element: Element, path: Path): Meter {
  if (meiName(element) === 'meterSig') return readSingle(element, IN_SIGN);
  const members = path.children(element).filter((child) => meiName(child).startsWith('meterSig'));
  const signatures = members.flatMap((member) => readSignature(member, IN_SIGN) ?? []);
  if (signatures.length === 0 || signatures.length < members.length) return open(element);
  const kind = GROUPINGS.find((func) => func === attribute(element, 'func')) ?? 'other';
  return { element, kind, signatures };
}

/** The meter in a definition's `meter.*` attributes, which may change half of the `earlier` one. */
export function readMeterAttributes(element: Element, earlier?: Meter): Meter | undefined {
  const { count, unit, sym } = IN_DEFINITION;
  const stated = valueAt(element, count) ?? valueAt(element, unit) ?? valueAt(element, sym);
  if (stated === undefined) return undefined;
  const inherited = earlier?.kind === 'single' ? earlier.signatures[0] : undefined;
  return readSingle(element, IN_DEFINITION, inherited);
}

function readSingle(element: Element, names: Names, inherited?: Signature): Meter {
  const signature = readSignature(element, names, inherited);
  if (!signature) return open(element);
  const uncounted = valueAt(element, names.count) === undefined;
  const bare = uncounted && signature.symbol !== undefined && equals(signature.length, ONE);
  return { element, kind: 'single', signatures: [signature], bare };
}

function open(element: Element): Meter {
  return { element, kind: 'open', signatures: [] };
}

/** A corpus has a few dozen different signatures, and states them thousands of times. */
const known = new Map<string, Signature>();
const MOST_KNOWN = 256;
const LONGEST_KNOWN = 12;

function readSignature(
  element: Element,
  names: Names,
  inherited?: Signature,
): Signature | undefined {
  const sym = valueAt(element, names.sym)?.trim();
  if (sym === 'open') return undefined;
  const symbol = sym === 'common' || sym === 'cut' ? sym : undefined;
  const implied = symbol && (symbol === 'common' ? '4' : '2');
  const count = valueAt(element, names.count) ?? implied ?? inherited?.count;
  const unit = valueAt(element, names.unit) ?? implied;
  if (count === undefined) return undefined;
  if (unit === undefined) return signatureOf(count, inherited?.unit, symbol);
  // No attribute's value holds a NUL.
  const key = `${count}\0${unit}\0${symbol ?? ''}`;
  const signature = known.get(key) ?? signatureOf(count, decimalIn(unit.trim()), symbol);
  if (signature && key.length <= LONGEST_KNOWN && known.size < MOST_KNOWN)
    known.set(key, signature);
  return signature;
}

function signatureOf(
  written: string,
  unit: Fraction | undefined,
  symbol: Signature['symbol'],
): Signature | undefined {
  if (unit === undefined || unit.numerator <= 0) return undefined;
  const count = written.replace(/\s/g, '');
  return exactly(() => {
    const terms = termsOf(count);
    if (!terms) return undefined;
    const total = terms.reduce(add);
    if (total.numerator <= 0) return undefined;
    const groups = terms.every((term) => term.numerator > 0) ? terms : [total];
    return { count, groups, unit, symbol, length: divide(total, unit), beat: divide(ONE, unit) };
  });
}

function decimalIn(text: string): Fraction | undefined {
  const whole = integerIn(text);
  return whole === undefined ? parseDecimal(text) : fraction(whole);
}

/** A count is decimals joined by + - * and /. The products are its terms. */
function termsOf(count: string): Fraction[] | undefined {
  const terms: Fraction[] = [];
  const parts = `+${count}`.split(/([-+*/])/);
  for (let i = 1; i < parts.length; i += 2) {
    const operator = parts[i];
    const number = decimalIn(parts[i + 1] ?? '');
    if (!number) return undefined;
    if (operator === '+') terms.push(number);
    else if (operator === '-') terms.push(subtract(ZERO, number));
    else terms.push((operator === '*' ? multiply : divide)(terms.pop() ?? ZERO, number));
  }
  return terms;
}

/** The signatures that together make up a bar, `bar` bars after the meter was set. */
export function signaturesAt({ kind, signatures }: Meter, bar: number): readonly Signature[] {
  if (kind === 'single' || kind === 'mixed') return signatures;
  if (kind === 'open' || kind === 'other') return [];
  const at = kind === 'alternating' ? bar % signatures.length : 0;
  return signatures.slice(at, at + 1);
}

/** In whole notes. */
export function barLength(meter: Meter, bar: number): Fraction | undefined {
  if (meter.kind === 'single') return meter.signatures[0]?.length;
  const lengths = signaturesAt(meter, bar).map(({ length }) => length);
  return lengths.length === 0 ? undefined : exactly(() => lengths.reduce(add));
}

/** What a time stamp counts, in whole notes. A mixed meter of several units has no such thing. */
export function beatLength(meter: Meter, bar: number): Fraction | undefined {
  if (meter.kind === 'single') return meter.signatures[0]?.beat;
  const [first, ...others] = signaturesAt(meter, bar);
  return first && others.every(({ beat }) => equals(beat, first.beat)) ? first.beat : undefined;
}

const JOINS = { mixed: ' + ', alternating: ' then ', interchanging: ' or ', other: ', ' };

/** "6/8", "(2+3)/8", "2/4 + 1/8", "3/4 or 6/8". */
export function formatMeter({ kind, signatures }: Meter): string {
  if (kind === 'open') return 'open';
  const written = signatures.map(
    ({ count, unit }) => `${/[-+*/]/.test(count) ? `(${count})` : count}/${toNumber(unit)}`,
  );
  return written.join(kind === 'single' ? '' : JOINS[kind]);
}
