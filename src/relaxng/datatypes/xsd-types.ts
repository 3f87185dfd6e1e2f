import type { Source } from '../../diagnostics/source.js';
import { tokens } from '../../xml/navigate.js';
import { durationSpace, instantSpace } from './calendar.js';
import { ASCII_NAME, isNameToken, isSchemaName, isSchemaNcName, isSchemaQName } from './names.js';
import { decimalSpace, floatingSpace, integerSpace, machineIntegerSpace } from './numbers.js';
import { isUriReference } from './uri.js';
import type { ValueContext, ValueSpace } from './value-space.js';

/** The built-in types of XML Schema 1.0, and two of XPath's that Jing accepts. */
export const XSD_TYPES: Readonly<Record<string, () => ValueSpace>> = {
  string: () => ({ ...strings('text'), whiteSpace: 'preserve' }),
  untypedAtomic: () => ({ ...strings('text'), whiteSpace: 'preserve' }),
  anyAtomicType: () => ({ ...strings('text'), whiteSpace: 'preserve' }),
  normalizedString: () => ({ ...strings('text'), whiteSpace: 'replace' }),
  token: () => strings('text'),
  language: () => strings('a language tag such as en or de-AT', isLanguage),
  Name: () => strings('a name that starts with a letter or "_" and has no spaces', isSchemaName),
  NCName: names,
  ID: names,
  IDREF: () => strings('the ID of an element, without "#"', isSchemaNcName),
  IDREFS: () => lists('a list of IDs of elements, without "#"', isSchemaNcName),
  NMTOKEN: () => strings('one word of letters, digits, ".", "-", "_" and ":"', isNameToken),
  NMTOKENS: () => lists('words of letters, digits, ".", "-", "_" and ":"', isNameToken),
  ENTITY: () => strings('the name of an unparsed entity', isEntity),
  ENTITIES: () => lists('names of unparsed entities', isEntity),
  anyURI: () => ({ ...strings('a URI', isUriReference), usualForm: /^#?[\w.-]+$/ }),
  QName: qualifiedNames,
  NOTATION: qualifiedNames,
  boolean: () => ({ noun: 'true or false', parse: parseBoolean }),
  hexBinary,
  base64Binary,
  float: () => floatingSpace(Math.fround),
  double: () => floatingSpace(Number),
  decimal: decimalSpace,
  integer: () => integerSpace('an integer'),
  positiveInteger: () => integerSpace('a positive integer', 1n),
  nonNegativeInteger: () => integerSpace('a non-negative integer', 0n),
  negativeInteger: () => integerSpace('a negative integer', undefined, -1n),
  nonPositiveInteger: () => integerSpace('a non-positive integer', undefined, 0n),
  long: () => machineIntegerSpace(64n, true),
  int: () => machineIntegerSpace(32n, true),
  short: () => machineIntegerSpace(16n, true),
  byte: () => machineIntegerSpace(8n, true),
  unsignedLong: () => machineIntegerSpace(64n, false),
  unsignedInt: () => machineIntegerSpace(32n, false),
  unsignedShort: () => machineIntegerSpace(16n, false),
  unsignedByte: () => machineIntegerSpace(8n, false),
  duration: durationSpace,
  dateTime: () => instantSpace('Y-M-DTt', 'a date and time (YYYY-MM-DDThh:mm:ss)'),
  date: () => instantSpace('Y-M-D', 'a date (YYYY-MM-DD)'),
  time: () => instantSpace('t', 'a time (hh:mm:ss)'),
  gYearMonth: () => instantSpace('Y-M', 'a year and month (YYYY-MM)'),
  gYear: () => instantSpace('Y', 'a year (YYYY)'),
  gMonthDay: () => instantSpace('--M-D', 'a month and day (--MM-DD)'),
  gMonth: () => instantSpace('--M', 'a month (--MM)'),
  gDay: () => instantSpace('---D', 'a day (---DD)'),
};

/** Those that read a `ValueContext`. */
export const CONTEXTUAL_TYPES: readonly string[] = ['ENTITY', 'ENTITIES', 'QName', 'NOTATION'];

type Test = (text: string, context: ValueContext) => boolean;

function strings(noun: string, test?: Test): ValueSpace<string> {
  return {
    noun,
    parse: (text, context) => (!test || test(text, context) ? text : undefined),
    length: (text) => text.replace(/[\uDC00-\uDFFF]/g, '').length,
    unit: 'character',
  };
}

function names(): ValueSpace<string> {
  const noun = 'a name that starts with a letter or "_" and has no spaces or colons';
  return { ...strings(noun, isSchemaNcName), usualForm: ASCII_NAME };
}

function lists(noun: string, test: Test): ValueSpace<string[]> {
  const parse = (text: string, context: ValueContext): string[] | undefined => {
    const items = tokens(text);
    return items.length > 0 && items.every((item) => test(item, context)) ? items : undefined;
  };
  return { noun, parse, length: (items) => items.length, unit: 'item' };
}

function qualifiedNames(): ValueSpace<string> {
  const parse = (text: string, { namespaces }: ValueContext): string | undefined => {
    const colon = text.indexOf(':');
    const uri = colon < 0 ? (namespaces.get('') ?? '') : namespaces.get(text.slice(0, colon));
    return uri !== undefined && isSchemaQName(text) ? `${text.slice(colon + 1)} ${uri}` : undefined;
  };
  return { noun: 'a name whose prefix, if any, is declared', parse };
}

function hexBinary(): ValueSpace<string> {
  const parse = (text: string): string | undefined =>
    text.length % 2 === 0 && !/[^\da-f]/i.test(text) ? text.toLowerCase() : undefined;
  const length = (digits: string): number => digits.length / 2;
  return { noun: 'pairs of hexadecimal digits', parse, length, unit: 'byte' };
}

function base64Binary(): ValueSpace<string> {
  const parse = (text: string): string | undefined => {
    const digits = text.replaceAll(' ', '');
    // Before padding, the bits that belong to no byte must be zero.
    const body = digits.replace(/[AEIMQUYcgkosw048]=$|[AQgw]==$/, '');
    return digits.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(body) ? digits : undefined;
  };
  const length = (digits: string): number => Math.floor(digits.replaceAll('=', '').length * 0.75);
  return { noun: 'Base64 data', parse, length, unit: 'byte' };
}

function parseBoolean(text: string): boolean | undefined {
  if (text === 'true' || text === '1') return true;
  return text === 'false' || text === '0' ? false : undefined;
}

function isLanguage(text: string): boolean {
  return (
    /^[a-z]+(?:-|$)/i.test(text) && text.split('-').every((tag) => /^[a-z\d]{1,8}$/i.test(tag))
  );
}

const entitiesBySource = new WeakMap<Source, ReadonlySet<string | undefined>>();

/** The tree keeps no DTD, so the few grammars that ask for it have it read again. */
function isEntity(name: string, { source }: ValueContext): boolean {
  if (!source) return isSchemaNcName(name);
  let entities = entitiesBySource.get(source);
  if (!entities) {
    const declaration = /<!ENTITY\s+([^\s<]+)\s+\w+(?:\s+(?:"[^"<]*"|'[^'<]*')){1,2}\s+NDATA/g;
    entities = new Set([...source.text.matchAll(declaration)].map((match) => match[1]));
    entitiesBySource.set(source, entities);
  }
  return entities.has(name);
}
