import {
  getLocation,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { Source } from '../diagnostics/source.js';
import { MAX_NESTING } from '../xml/limits.js';
import type { Mnx } from './model.js';
import { jsonPath, Reading } from './reading.js';
import { MNX_DOCUMENT } from './structure.js';

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'a key in double quotes must come here; is there a comma too many?',
  ValueExpected: 'a value must come here',
  ColonExpected: 'a colon must follow the key',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'an object is not closed with "}"',
  CloseBracketExpected: 'a list is not closed with "]"',
  EndOfFileExpected: 'nothing may follow the end of the document',
  InvalidCommentToken: 'JSON has no comments; MNX has the key "_c" for them',
  UnexpectedEndOfString: 'this text lacks its closing quote',
  InvalidSymbol: 'this is not JSON; text needs double quotes',
};

/** The document, unless the reading has errors. */
export function readMnx(source: Source): { mnx: Mnx | undefined; reading: Reading } {
  const reading = new Reading(source);
  const root = parseJson(source, reading);
  const mnx = root && MNX_DOCUMENT(root, reading, 'the document');
  return { mnx: reading.failed ? undefined : mnx, reading };
}

function parseJson(source: Source, reading: Reading): Node | undefined {
  const tooDeep = offsetPastNestingLimit(source.text);
  if (tooDeep !== undefined) {
    const message = `objects and lists are nested more than ${MAX_NESTING} deep here`;
    const place = { source, start: tooDeep, end: tooDeep + 1, path: '$' };
    reading.report(place, { code: 'mnx-syntax', message });
    return undefined;
  }
  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, { disallowComments: true });
  // What follows the first syntax error is mostly its echo.
  const [first] = errors;
  if (!first) return root;
  const message = SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? 'this is not well-formed JSON';
  const steps = getLocation(source.text, first.offset).path.filter((step) => step !== '');
  const place = { source, start: first.offset, end: first.offset + first.length };
  reading.report({ ...place, path: jsonPath(steps) }, { code: 'mnx-syntax', message });
  return undefined;
}

/** The parser recurses, so depth is measured before it runs. */
function offsetPastNestingLimit(text: string): number | undefined {
  let depth = 0;
  let quoted = false;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '"') quoted = !quoted;
    else if (character === '\n') quoted = false;
    else if (quoted) offset += character === '\\' ? 1 : 0;
    else if (character === '}' || character === ']') depth = Math.max(0, depth - 1);
    else if ((character === '{' || character === '[') && ++depth > MAX_NESTING) return offset;
  }
  return undefined;
}
