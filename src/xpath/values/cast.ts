import { normalizeSpace } from '../../xml/navigate.js';
import { isNcName, isQName } from '../../xml/parse/characters.js';
import { XPathError } from '../error.js';
import { derivesFrom, primitiveOf } from './atomic-types.js';
import { binary, parseBinary } from './binary.js';
import { decimal, exactOf, rounded } from './decimals.js';
import { duration, parseDuration } from './durations.js';
import { integer } from './integer.js';
import {
  type Atom,
  describe,
  double,
  float,
  isKind,
  isNumeric,
  magnitude,
  type Numeric,
  qName,
  stringOf,
  textual,
  typedString,
  typeOf,
  untyped,
} from './item.js';
import { isMomentType, moment, parseMoment } from './moments.js';

/* Functions and Operators, 19. A type is a local name in the XML Schema namespace. */

/** The namespace of a prefix, for casting text to a QName. */
export type Prefixes = (prefix: string) => string | undefined;

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)$/;
const DOUBLE = /^([+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|[+-]?INF|NaN)$/;

const RANGES: Readonly<Record<string, readonly [least?: string, most?: string]>> = {
  nonPositiveInteger: [undefined, '0'],
  negativeInteger: [undefined, '-1'],
  nonNegativeInteger: ['0'],
  positiveInteger: ['1'],
  long: ['-9223372036854775808', '9223372036854775807'],
  int: ['-2147483648', '2147483647'],
  short: ['-32768', '32767'],
  byte: ['-128', '127'],
  unsignedLong: ['0', '18446744073709551615'],
  unsignedInt: ['0', '4294967295'],
  unsignedShort: ['0', '65535'],
  unsignedByte: ['0', '255'],
};

export function cast(atom: Atom, type: string, prefixes?: Prefixes): Atom {
  const result = tryCast(atom, type, prefixes);
  if (result !== undefined) return result;
  const wanted = `${/^[aeiouI]/.test(type) ? 'an' : 'a'} ${type}`;
  if (!mayCast(atom, type))
    throw new XPathError('XPTY0004', `${describe(atom)} cannot be made ${wanted}`);
  if (type === 'QName' && isQName(stringOf(atom).trim()))
    throw new XPathError('FONS0004', `the prefix of ${describe(atom)} is not declared`);
  const isEndless = isNumeric(atom) && !Number.isFinite(magnitude(atom));
  const code = isEndless && derivesFrom(type, 'decimal') ? 'FOCA0002' : 'FORG0001';
  throw new XPathError(code, `${describe(atom)} is not ${wanted}`);
}

/** `undefined` for what is no value of the type. One that is past a limit of ours is an error. */
export function tryCast(atom: Atom, type: string, prefixes?: Prefixes): Atom | undefined {
  // What rules ask of every time stamp and staff number comes first.
  if (type === 'double' && isKind(atom, 'untyped') && DECIMAL.test(atom.value))
    return double(Number(atom.value));
  if (type === 'string') return stringOf(atom);
  if (type === 'untypedAtomic') return untyped(stringOf(atom));
  if (type === 'numeric') return isNumeric(atom) ? atom : tryCast(atom, 'double');
  if (derivesFrom(type, 'string')) return toDerivedString(stringOf(atom), type);
  if (typeof atom === 'string' || isKind(atom, 'untyped'))
    return parse(normalizeSpace(stringOf(atom)), type, prefixes);
  if (!mayCast(atom, type) || type === 'error') return undefined;
  if (typeof atom === 'boolean' || isNumeric(atom))
    return fromNumber(typeof atom === 'boolean' ? Number(atom) : atom, type);
  switch (atom.kind) {
    case 'string':
      return parse(normalizeSpace(atom.value), type, prefixes);
    case 'duration':
      return duration(type, atom.months, atom.seconds);
    case 'moment':
      return type === 'dateTimeStamp' && atom.zone === undefined ? undefined : moment(type, atom);
    case 'binary':
      return binary(type, atom.octets);
    default:
      return atom;
  }
}

/** What `fn:number` gives. */
export function numberOf(atom: Atom | undefined): number {
  if (atom === undefined) return Number.NaN;
  if (isNumeric(atom)) return magnitude(atom);
  if (typeof atom === 'boolean') return Number(atom);
  const text = typeOf(atom) === 'anyURI' ? undefined : textual(atom);
  return parseDouble(normalizeSpace(text ?? '')) ?? Number.NaN;
}

/** The table in 19.1: whether some values of the atom's type can be cast. */
function mayCast(atom: Atom, type: string): boolean {
  const from = primitiveOf(typeOf(atom));
  const to = primitiveOf(type);
  if (from === 'untypedAtomic' || from === 'string' || from === to) return true;
  if (to === 'string' || to === 'error') return true;
  if (from === 'dateTime' || from === 'date')
    return isMomentType(to) && (from === 'dateTime' || to !== 'time');
  const isNumberLike = (name: string): boolean =>
    name === 'boolean' || derivesFrom(name, 'numeric');
  return isNumberLike(from) ? isNumberLike(to) : from.endsWith('Binary') && to.endsWith('Binary');
}

function parse(text: string, type: string, prefixes: Prefixes | undefined): Atom | undefined {
  switch (primitiveOf(type)) {
    case 'double':
    case 'float': {
      const number = parseDouble(text);
      return number === undefined ? undefined : fromNumber(double(number), type);
    }
    case 'decimal':
      if (type === 'decimal') return DECIMAL.test(text) ? decimal(text) : undefined;
      return INTEGER.test(text) ? toInteger(integer(text), type) : undefined;
    case 'boolean':
      return /^(true|false|0|1)$/.test(text) ? text === 'true' || text === '1' : undefined;
    case 'duration':
      return parseDuration(text, type);
    case 'hexBinary':
    case 'base64Binary':
      return parseBinary(text, type);
    case 'anyURI':
      return typedString(type, text);
    case 'QName': {
      if (!prefixes) throw new XPathError('XPTY0117', 'a QName is needed here, and not text');
      const uri = isQName(text) ? prefixes(prefixOf(text)) : undefined;
      return uri === undefined ? undefined : qName(uri, text);
    }
    default:
      return isMomentType(type) ? parseMoment(text, type) : undefined;
  }
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

function parseDouble(text: string): number | undefined {
  return DOUBLE.test(text) ? Number(text.replace('INF', 'Infinity')) : undefined;
}

function fromNumber(number: Numeric, type: string): Atom | undefined {
  const value = magnitude(number);
  if (type === 'double') return double(value);
  if (type === 'float') return float(value);
  const isExact = typeof number === 'number' || number.kind === 'decimal';
  if (type === 'boolean') return isExact ? !exactOf(number).eq(0) : Boolean(value);
  if (!isExact && !Number.isFinite(value)) return undefined;
  if (type === 'decimal') return decimal(exactOf(number));
  const whole = typeof number === 'number' ? number : rounded(exactOf(number), 'truncate');
  return toInteger(integer(whole), type);
}

function toInteger(whole: Numeric, type: string): Numeric | undefined {
  if (type === 'integer') return whole;
  const number = exactOf(whole);
  const [least, most] = RANGES[type] ?? [];
  return (least && number.lt(least)) || (most && number.gt(most))
    ? undefined
    : decimal(number, type);
}

function toDerivedString(given: string, type: string): Atom | undefined {
  const text =
    type === 'normalizedString' ? given.replace(/[\t\n\r]/g, ' ') : normalizeSpace(given);
  return hasFormOf(text, type) ? typedString(type, text) : undefined;
}

function hasFormOf(text: string, type: string): boolean {
  if (type === 'language') return /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(text);
  if (type === 'NMTOKEN') return text !== '' && hasFormOf(`_${text}`, 'Name');
  if (type === 'Name') return isNcName(text.replaceAll(':', '_'));
  return !derivesFrom(type, 'NCName') || isNcName(text);
}
