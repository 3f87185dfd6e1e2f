import { decline, isDeclaration, isId, resolve, respell, spell } from './host';
import { addName, findName, keyOf, MOST_NAMES, UNKNOWN } from './lexicon';
import {
  below,
  EQUALS,
  either,
  equalTo,
  firstOf,
  GREATER,
  LANES,
  offsetOf,
  SLASH,
  SPACE,
} from './window';

/** A name as it is written, with what it last resolved to. */
@unmanaged
export class Spelling {
  /** The host's number for it. */
  number: i32;
  length: i32;
  isDeclaration: bool;
  isId: bool;
  takesWords: bool;
  elementScope: i64;
  elementName: i32;
  attributeScope: i64;
  attributeName: i32;

  /** The `Name.id` of the element in that row. */
  ofElement(scope: i32, row: i32): i32 {
    if (this.elementScope !== inThisText(scope)) {
      this.elementName = resolve(this.number, scope, true);
      this.elementScope = inThisText(scope);
    }
    return this.elementName >= 0 ? this.elementName : this.respelt(scope, true, row);
  }

  ofAttribute(scope: i32, row: i32): i32 {
    if (this.attributeScope !== inThisText(scope)) {
      this.attributeName = resolve(this.number, scope, false);
      this.attributeScope = inThisText(scope);
    }
    return this.attributeName >= 0 ? this.attributeName : this.respelt(scope, false, row);
  }

  private respelt(scope: i32, isElement: bool, row: i32): i32 {
    respell(this.number, scope, isElement, row);
    return ~(isElement ? this.elementName : this.attributeName);
  }
}

const SPELLINGS: usize = memory.data(offsetof<Spelling>() * MOST_NAMES, 8);
const NO_SCOPE: i64 = -1;
let textCount: i64 = 0;

/** The host must hear of each name in each text, since a table lists the names that it has. */
export function forgetMeanings(): void {
  textCount++;
}

function inThisText(scope: i32): i64 {
  return (textCount << 32) | scope;
}

export function spellingNumbered(number: i32): Spelling {
  return changetype<Spelling>(SPELLINGS + offsetof<Spelling>() * number);
}

/** Whatever stands there, up to a byte that may follow a name. The host declines it if it is none. */
export function spellingAt(at: usize): Spelling {
  const bytes = v128.load(at);
  const length = lengthOfName(bytes);
  const known = length < LANES ? findName(keyOf(bytes, length)) : UNKNOWN;
  return known === UNKNOWN ? unknownAt(at) : spellingNumbered(known);
}

function lengthOfName(bytes: v128): i32 {
  const spaces = below(bytes, SPACE + 1);
  return firstOf(
    either(spaces, equalTo(bytes, EQUALS), equalTo(bytes, GREATER), equalTo(bytes, SLASH)),
  );
}

/** A long name stays unknown, and the host is asked for it each time. */
function unknownAt(at: usize): Spelling {
  let length = 0;
  for (let more = LANES; more === LANES; length += more)
    more = lengthOfName(v128.load(at + length));
  const number = spell(offsetOf(at), offsetOf(at + length));
  if (number >= MOST_NAMES) decline();
  if (length < LANES) addName(keyOf(v128.load(at), length), number);

  const spelling = spellingNumbered(number);
  spelling.number = number;
  spelling.length = length;
  spelling.isDeclaration = isDeclaration(number);
  spelling.isId = isId(number);
  spelling.takesWords = true;
  spelling.elementScope = NO_SCOPE;
  spelling.attributeScope = NO_SCOPE;
  return spelling;
}
