import { XPathError } from '../error.js';
import { type Atom, decimal, double, stringOf, typeOf } from './item.js';

/*
 * What is left to fontoxpath: dates, durations, binary values, the derived types, and the functions
 * on them. It is handed single operations on atoms, never a path, so rules that use it stay as fast
 * in the tree as any other.
 */

type Fontoxpath = typeof import('fontoxpath');
let engine: Fontoxpath | undefined;

/** Must have been awaited before an expression that is `foreign` runs. */
export async function loadForeignEngine(): Promise<void> {
  const loaded = await import('fontoxpath');
  engine = (loaded as { default?: Fontoxpath }).default ?? loaded;
}

/** Subtypes stand before their bases. What is none of these is a kind of string. */
const RESULT_TYPES =
  'integer decimal double float boolean dateTime date time dayTimeDuration yearMonthDuration duration gYearMonth gYear gMonthDay gMonth gDay hexBinary base64Binary';

export const FOREIGN_TYPES: readonly string[] =
  `${RESULT_TYPES} long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger unsignedLong unsignedInt unsignedShort unsignedByte normalizedString token language NMTOKEN Name NCName ID IDREF ENTITY anyURI dateTimeStamp`.split(
    ' ',
  );

/** `write` makes the expression from those of the operands. */
export function evaluateForeign(
  operands: readonly (readonly Atom[])[],
  write: (...operands: string[]) => string,
): Atom[] {
  if (!engine) throw new Error('fontoxpath was not loaded');
  const variables: Record<string, string> = {};
  let count = 0;
  const pass = (atom: Atom): string => {
    variables[`v${count}`] = stringOf(atom);
    return `xs:${typeOf(atom)}($v${count++})`;
  };
  const expression = write(...operands.map((atoms) => `(${atoms.map(pass).join(', ')})`));
  const type = RESULT_TYPES.replace(/\w+/g, 'if ($r instance of xs:$&) then "$&" else');
  try {
    const query = `for $r in (${expression}) return (${type} "string") || " " || string($r)`;
    return engine.evaluateXPathToStrings(query, null, null, variables).map(readResult);
  } catch (error) {
    const { message } = error as Error;
    const [, code = 'FOER0000', cause = message] = /([A-Z]{4}\d{4}):? (.*)/.exec(message) ?? [];
    throw new XPathError(code, cause);
  }
}

function readResult(result: string): Atom {
  const type = result.slice(0, result.indexOf(' '));
  const value = result.slice(type.length + 1);
  switch (type) {
    case 'string':
      return value;
    case 'boolean':
      return value === 'true';
    case 'integer':
      return Number(value);
    case 'decimal':
      return decimal(Number(value));
    case 'double':
    case 'float':
      return double(Number(value.replace('INF', 'Infinity')));
    default:
      return { kind: 'foreign', type, value };
  }
}

export function isForeign(atom: Atom): boolean {
  return typeof atom === 'object' && atom.kind === 'foreign';
}
