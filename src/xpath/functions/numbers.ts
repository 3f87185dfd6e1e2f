import { XPathError } from '../error.js';
import { calculate, inTypeOf, numeric, wider } from '../values/arithmetic.js';
import { numberOf } from '../values/cast.js';
import { compareAtoms } from '../values/compare.js';
import { isForeign } from '../values/foreign.js';
import {
  type Atom,
  double,
  EMPTY,
  isNumeric,
  magnitude,
  type Numeric,
  typeOf,
  type Value,
} from '../values/item.js';
import { CONVERSIONS, type Definition, define } from './definition.js';

function unary(name: string, operation: (value: number) => number): Definition {
  return define(name, ['number?'], 'any', (number) =>
    number === undefined ? EMPTY : inTypeOf(number, operation(magnitude(number))),
  );
}

/** Moves the decimal point in the digits, where multiplying would add an error of its own. */
function shift(value: number, places: number): number {
  if (!Number.isFinite(value) || value === 0) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

function halfToEven(value: number): number {
  const rounded = Math.round(value);
  return Math.abs(value % 1) === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function rounding(name: string, round: (value: number) => number): Definition {
  const run = (number: Numeric | undefined, places = 0): Value =>
    number === undefined
      ? EMPTY
      : inTypeOf(number, shift(round(shift(magnitude(number), places)), -places));
  return define(name, ['number?', 'integer'], 'any', run, { required: 1 });
}

function total(atoms: readonly Atom[]): Atom {
  return atoms
    .map((atom) => (isForeign(atom) ? atom : numeric(atom)))
    .reduce<Atom>((sum, atom, i) => (i === 0 ? atom : calculate('+', sum, atom)), 0);
}

function extreme(name: string, beats: 'lt' | 'gt'): Definition {
  return define(name, ['atoms'], 'any', (given) => {
    if (given.length === 0) return EMPTY;
    const atoms = given.map((atom) => (typeOf(atom) === 'untypedAtomic' ? numeric(atom) : atom));
    const best = atoms.reduce((held, atom) => (compareAtoms(beats, atom, held) ? atom : held));
    if (!atoms.every(isNumeric)) return best;
    const isSpoilt = atoms.some((atom) => Number.isNaN(magnitude(atom)));
    return inTypeOf(atoms.reduce(wider), isSpoilt ? Number.NaN : magnitude(best as Numeric));
  });
}

/** Functions and Operators, 4.7, with the default symbols and without exponents. */
function formatNumber(number: Numeric | undefined, picture: string): string {
  const value = number === undefined ? Number.NaN : magnitude(number);
  const [positive = '', negative = `-${positive}`] = picture.split(';');
  const parts = /^([^#\d.,]*)([#\d,]*)(?:\.([#\d]*))?([^#\d.,]*)$/.exec(
    value < 0 ? negative : positive,
  );
  if (!parts || !/[#\d]/.test(picture))
    throw new XPathError('FODF1310', `the picture "${picture}" is not supported`);
  const [, prefix = '', whole = '', decimals = '', suffix = ''] = parts;
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : `${prefix}Infinity${suffix}`;

  const required = (part: string): number => part.replace(/\D/g, '').length;
  const scale = picture.includes('%') ? 2 : picture.includes('‰') ? 3 : 0;
  const digits = BigInt(halfToEven(shift(Math.abs(value), scale + decimals.length)))
    .toString()
    .padStart(decimals.length + 1, '0');
  const point = digits.length - decimals.length;
  const fraction = digits.slice(point).replace(/0+$/, '').padEnd(required(decimals), '0');
  const integral = digits
    .slice(0, point)
    .replace(/^0+/, '')
    .padStart(required(whole) || (fraction ? 0 : 1), '0');
  const group = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  const grouped =
    group > 0 ? integral.replace(new RegExp(`\\B(?=(\\d{${group}})+$)`, 'g'), ',') : integral;
  return `${prefix}${grouped}${fraction && `.${fraction}`}${suffix}`;
}

const ROMAN_DIGITS = ['', 'a', 'aa', 'aaa', 'ab', 'b', 'ba', 'baa', 'baaa', 'ac'];

function roman(number: number): string {
  const places = [...String(number)].reverse().map((digit, place) => {
    const signs = 'ivxlcdm'.slice(2 * place);
    return ROMAN_DIGITS[Number(digit)]?.replace(/./g, (sign) => signs.charAt('abc'.indexOf(sign)));
  });
  return places.reverse().join('');
}

function alphabetic(number: number): string {
  if (number === 0) return '';
  return (
    alphabetic(Math.floor((number - 1) / 26)) + String.fromCharCode(0x61 + ((number - 1) % 26))
  );
}

/** Functions and Operators, 4.6, for digits, letters and Roman numerals. */
function formatInteger(given: Atom | undefined, picture: string): string {
  if (given === undefined) return '';
  const number = CONVERSIONS.integer(given, 'what is formatted');
  if (/^[#\d,]*\d$/.test(picture)) return formatNumber(number, picture);
  if (!/^[aAiI]$/.test(picture))
    throw new XPathError('FODF1310', `the picture "${picture}" is not supported`);
  const isRoman = /i/i.test(picture);
  const size = Math.abs(number);
  if (size === 0 || (isRoman && size >= 4000)) return String(number);
  const text = (number < 0 ? '-' : '') + (isRoman ? roman(size) : alphabetic(size));
  return /[AI]/.test(picture) ? text.toUpperCase() : text;
}

const MATHEMATICS = [
  'sqrt',
  'exp',
  'log',
  'log10',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
] as const;

export const numberFunctions = (): Definition[] => [
  define('number', ['atom?'], 'any', (atom) => double(numberOf(atom)), { implicit: 'item' }),
  unary('abs', Math.abs),
  unary('ceiling', Math.ceil),
  unary('floor', Math.floor),
  rounding('round', Math.round),
  rounding('round-half-to-even', halfToEven),
  define(
    'sum',
    ['atoms', 'atoms'],
    'any',
    (atoms, zero = [0]) => (atoms.length === 0 ? zero : total(atoms)),
    { required: 1 },
  ),
  define('avg', ['atoms'], 'any', (atoms) =>
    atoms.length === 0 ? EMPTY : calculate('div', total(atoms), atoms.length),
  ),
  extreme('min', 'lt'),
  extreme('max', 'gt'),
  define('format-number', ['number?', 'text'], 'string', formatNumber),
  define('format-integer', ['atom?', 'text'], 'string', formatInteger),
  define('math:pi', [], 'any', () => double(Math.PI)),
  define('math:pow', ['number?', 'double'], 'any', (base, power) =>
    base === undefined ? EMPTY : double(magnitude(base) ** power),
  ),
  ...MATHEMATICS.map((name) =>
    define(`math:${name}`, ['number?'], 'any', (number) =>
      number === undefined ? EMPTY : double(Math[name](magnitude(number))),
    ),
  ),
];
