import type { ValueSpace } from './value-space.js';

/** Exact, of any size, and without leading or trailing zeros. */
interface Decimal {
  readonly sign: number;
  readonly whole: string;
  readonly fraction: string;
}

function parseDecimal(text: string): Decimal | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text);
  if (!match) return undefined;
  const whole = (match[2] as string).replace(/^0+/, '');
  const fraction = withoutTrailingZeros(match[3] ?? '');
  if (whole === '' && fraction === '') return { sign: 0, whole, fraction };
  return { sign: match[1] === '-' ? -1 : 1, whole, fraction };
}

/** A loop, since `/0+$/` takes quadratic time. */
function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function order<T extends string | number>(a: T, b: T): number {
  if (a === b) return 0;
  if (a < b) return -1;
  return a > b ? 1 : Number.NaN;
}

function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  const magnitude =
    a.whole.length - b.whole.length || order(a.whole, b.whole) || order(a.fraction, b.fraction);
  return a.sign * magnitude;
}

export function decimalSpace(): ValueSpace<Decimal> {
  return {
    noun: 'a decimal number',
    parse: parseDecimal,
    key: ({ sign, whole, fraction }) => `${sign} ${whole}.${fraction}`,
    compare: compareDecimals,
    digits: ({ whole, fraction }) => ({
      total: whole.length + fraction.length,
      fraction: fraction.length,
    }),
  };
}

export function integerSpace(noun: string, min?: bigint, max?: bigint): ValueSpace<Decimal> {
  // A missing bound spells no decimal.
  const low = parseDecimal(`${min}`);
  const high = parseDecimal(`${max}`);
  const parse = (text: string): Decimal | undefined => {
    const value = text.includes('.') ? undefined : parseDecimal(text);
    if (!value || (low && compareDecimals(value, low) < 0)) return undefined;
    return high && compareDecimals(value, high) > 0 ? undefined : value;
  };
  return { ...decimalSpace(), noun, integersFrom: min, parse };
}

export function machineIntegerSpace(bits: bigint, signed: boolean): ValueSpace<Decimal> {
  const min = signed ? -(2n ** (bits - 1n)) : 0n;
  const max = min + 2n ** bits - 1n;
  return integerSpace(`an integer from ${min} to ${max}`, min, max);
}

export function floatingSpace(round: (value: number) => number): ValueSpace<number> {
  const parse = (text: string): number | undefined => {
    const isNumeral = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$|^-?INF$|^NaN$/.test(text);
    return isNumeral ? round(Number(text.replace('INF', 'Infinity'))) : undefined;
  };
  return { noun: 'a number', parse, compare: order };
}
