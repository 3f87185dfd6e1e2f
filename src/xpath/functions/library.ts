import { didYouMean } from '../../diagnostics/suggest.js';
import { count } from '../../diagnostics/wording.js';
import { XSD } from '../../xml/namespaces.js';
import { XPathError } from '../error.js';
import { FUNCTIONS } from '../syntax/names.js';
import { NATIVE_TYPES } from '../values/cast.js';
import { FOREIGN_TYPES } from '../values/foreign.js';
import { withCollation } from './collations.js';
import { dateFunctions } from './dates.js';
import type { Definition } from './definition.js';
import { documentFunctions } from './documents.js';
import { mapFunctions } from './maps.js';
import { nodeFunctions } from './nodes.js';
import { numberFunctions } from './numbers.js';
import { castTo } from './operators.js';
import { sequenceFunctions } from './sequences.js';
import { stringFunctions } from './strings.js';

/** The most used first. A group is made only when a name is not in those before it. */
const GROUPS = [
  sequenceFunctions,
  stringFunctions,
  nodeFunctions,
  numberFunctions,
  documentFunctions,
  mapFunctions,
  dateFunctions,
];

const library = new Map<string, Definition>();
let groupsMade = 0;

function standardFunction(name: string): Definition | undefined {
  while (!library.has(name) && groupsMade < GROUPS.length) {
    for (const definition of GROUPS[groupsMade++]?.() ?? [])
      library.set(definition.name, definition);
  }
  return library.get(name);
}

/** `name` is expanded, as in `Q{uri}local`. Throws an `XPathError` for an unknown one. */
export function lookUpFunction(name: string, written: string, arity: number): Definition {
  const [, uri = '', local = ''] = /^Q\{(.*)\}(.*)$/s.exec(name) ?? [];
  const isType = uri === XSD && [...NATIVE_TYPES, ...FOREIGN_TYPES].includes(local);
  const family = uri === FUNCTIONS ? '' : `${uri.replace(`${FUNCTIONS}/`, '')}:`;
  const definition = isType ? castTo('cast', local, true) : standardFunction(family + local);
  if (!definition) {
    const suggestion = didYouMean(written, library.keys());
    throw new XPathError(
      'XPST0017',
      `there is no function ${written}() with ${count(arity, 'argument')}${suggestion}`,
    );
  }
  const {
    parameters,
    implicit,
    variadic,
    required = parameters.length - (implicit ? 1 : 0),
  } = definition;
  if (arity >= required && (variadic || arity <= parameters.length)) return definition;
  const collated = arity === parameters.length + 1 ? withCollation(definition) : undefined;
  if (collated) return collated;
  throw new XPathError('XPST0017', `${written}() cannot take ${count(arity, 'argument')}`);
}
