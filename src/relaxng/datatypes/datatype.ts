import { Failure } from '../../diagnostics/failure.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { list, quote } from '../../diagnostics/wording.js';
import { XSD_DATATYPES } from '../../xml/namespaces.js';
import { normalizeSpace } from '../../xml/navigate.js';
import { type DatatypeUse, type Grammar, type PatternId, patternAt } from '../grammar.js';
import { type Facet, readFacets } from './facets.js';
import type { ValueContext, ValueSpace } from './value-space.js';
import { CONTEXTUAL_TYPES, XSD_TYPES } from './xsd-types.js';

const DTD_DATATYPES = 'http://relaxng.org/ns/compatibility/datatypes/1.0';

export type IdType = 'ID' | 'IDREF' | 'IDREFS';

export interface Datatype {
  allows(text: string, context: ValueContext): boolean;
  /** The same for equal values, and `undefined` for a text that is no value. */
  key(text: string, context: ValueContext): string | undefined;
  /** Such as "an integer from 0 to 9". */
  describe(): string;
}

/** Throws a `Failure` that says what is wrong with the type or its parameters. */
export function createDatatype(use: DatatypeUse): Datatype {
  const space = valueSpaceOf(use);
  const facets = readFacets(use, space);
  const usualForm = facets.length === 0 ? space.usualForm : undefined;
  const parse = (written: string, context: ValueContext): unknown => {
    const text = normalize(written, space.whiteSpace);
    const value = space.parse(text, context);
    if (value === undefined) return undefined;
    for (const facet of facets) {
      if (!facet.allows(value, text)) return undefined;
    }
    return value;
  };
  return {
    allows: (text, context) => usualForm?.test(text) || parse(text, context) !== undefined,
    key(text, context) {
      const value = parse(text, context);
      return value === undefined ? undefined : (space.key ?? String)(value);
    },
    describe: () => describe(use, space, facets),
  };
}

/** Whether a verdict depends on where the value stands, and so cannot be remembered. */
export function dependsOnContext({ type }: DatatypeUse): boolean {
  return CONTEXTUAL_TYPES.includes(type);
}

/** The ID-type of a `data` or `value` pattern (RELAX NG DTD Compatibility, section 4). */
export function idTypeAt(grammar: Grammar, id: PatternId): IdType | undefined {
  const pattern = patternAt(grammar, id);
  const type = 'datatype' in pattern ? pattern.datatype.type : undefined;
  return type === 'ID' || type === 'IDREF' || type === 'IDREFS' ? type : undefined;
}

function describe(
  { parameters }: DatatypeUse,
  space: ValueSpace,
  facets: readonly Facet[],
): string {
  const parameter = (wanted: string): string | undefined =>
    parameters.find(({ name }) => name === wanted)?.value.trim();
  const least = parameter('minInclusive');
  const most = parameter('maxInclusive');
  const from = least ?? space.integersFrom;
  if (from !== undefined && most !== undefined && facets.length === (least ? 2 : 1)) {
    return `${space.integersFrom === undefined ? space.noun : 'an integer'} from ${from} to ${most}`;
  }
  const conditions = facets.map(({ condition }) => condition);
  return conditions.length > 0 ? `${space.noun} that ${list(conditions, 'and')}` : space.noun;
}

function valueSpaceOf({ library, type, parameters }: DatatypeUse): ValueSpace {
  const types = typesOf(library);
  if (!types.includes(type)) {
    const needsLibrary = library === '' && Object.hasOwn(XSD_TYPES, type);
    const cure = needsLibrary
      ? `; add datatypeLibrary="${XSD_DATATYPES}"`
      : didYouMean(type, types);
    throw new Failure(`there is no datatype ${quote(type)}${cure}`);
  }
  if (library !== XSD_DATATYPES && parameters.length > 0) {
    throw new Failure(`this "${type}" takes no parameters; the one in ${XSD_DATATYPES} does`);
  }
  return (XSD_TYPES[type] as () => ValueSpace)();
}

function typesOf(library: string): readonly string[] {
  if (library === '') return ['string', 'token'];
  if (library === XSD_DATATYPES) return Object.keys(XSD_TYPES);
  if (library === DTD_DATATYPES) return ['ID', 'IDREF', 'IDREFS'];
  throw new Failure(`the datatype library ${library} is not known; use ${XSD_DATATYPES}`);
}

function normalize(text: string, whiteSpace: ValueSpace['whiteSpace']): string {
  if (whiteSpace === undefined) return normalizeSpace(text);
  return whiteSpace === 'replace' ? text.replace(/[\t\r\n]/g, ' ') : text;
}
