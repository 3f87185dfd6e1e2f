import { type IdIndex, XML_ID } from '../../xml/ids.js';
import { XSD_DATATYPES } from '../../xml/namespaces.js';
import { isWord, NO_ROW, type NodeTable } from '../../xml/table.js';
import type { Document, Element } from '../../xml/tree.js';
import { MOST_WORDS } from '../../xml/word-limits.js';
import { NO_WORD, WORDS, type Word } from '../../xml/words.js';
import type { IdType } from '../datatypes/datatype.js';
import type { ValueContext } from '../datatypes/value-space.js';
import type { DatatypeUse } from '../grammar.js';

export type Test = (text: string, context: ValueContext) => boolean;

/**
 * Nearly every value that does not recur is an ASCII name, such as "n12", or a pointer, such as
 * "#n12". A type that takes all values of such a shape need not be asked about each. These are bits.
 */
export type Shapes = number;

export const NO_SHAPES: Shapes = 0;
const NAME: Shapes = 1;
const POINTER: Shapes = 2;
export const NAMES_AND_POINTERS: Shapes = NAME | POINTER;

export function shapesOfType({ library, type, parameters }: DatatypeUse): Shapes {
  if (parameters.length > 0 || (library !== '' && library !== XSD_DATATYPES)) return NO_SHAPES;
  if (['string', 'token', 'normalizedString', 'anyURI'].includes(type)) return NAMES_AND_POINTERS;
  return ['ID', 'IDREF', 'NCName', 'Name', 'NMTOKEN'].includes(type) ? NAME : NO_SHAPES;
}

/** The index of ids has looked at every id, and the other checks will ask it of every pointer. */
function shapeOf(table: NodeTable, ids: IdIndex, attribute: number): Shapes {
  if (!ids.areNames) return NO_SHAPES;
  if (table.attributeNames[attribute] === XML_ID) return NAME;
  return ids.targetOf(attribute) === NO_ROW ? NO_SHAPES : POINTER;
}

const UNASKED = 0;
const ALLOWED = 1;
const REFUSED = 2;
const NO_VERDICTS = new Uint8Array(0);

/** Tells whether a whole string matches one pattern. */
export class ValueMatcher {
  /** By word. */
  private verdicts = NO_VERDICTS;

  /** It `remembers` its verdicts where they do not depend on the context. */
  constructor(
    readonly allows: Test,
    readonly remembers: boolean,
    readonly shapes: Shapes,
    readonly idType: IdType | undefined,
  ) {}

  /** The same as `allows`, for an attribute's row. It seldom needs the value as a string. */
  allowsAttribute(document: Document, ids: IdIndex, attribute: number): boolean {
    const { table } = document;
    const { verdicts } = this;
    const value = table.attributeValues[attribute] as number;
    if (value >= 0 && value < verdicts.length && verdicts[value] !== UNASKED) {
      return verdicts[value] === ALLOWED;
    }
    if (isWord(value)) return this.ask(document, attribute, value);
    const isOfShape = (shapeOf(table, ids, attribute) & this.shapes) !== NO_SHAPES;
    return isOfShape || this.ask(document, attribute, NO_WORD);
  }

  /**
   * For an attribute that it allows, in a tag that has a form: whether it allows that of every tag of
   * the form, and none of them is an ID or a reference but for an `xml:id`.
   */
  allowsItsForm(table: NodeTable, attribute: number): boolean {
    if (table.attributeNames[attribute] === XML_ID) {
      return (this.shapes & NAME) !== NO_SHAPES && (this.idType ?? 'ID') === 'ID';
    }
    if (this.idType !== undefined) return false;
    return (
      isWord(table.attributeValues[attribute] as number) || (this.shapes & POINTER) !== NO_SHAPES
    );
  }

  private ask(document: Document, attribute: number, word: Word): boolean {
    const { table } = document;
    // Any element will do as the context where none is needed, and the root is made already.
    const context = document.elementAt(this.remembers ? 0 : table.ownerOf(attribute)) as Element;
    const verdict = this.allows(table.attributeValue(attribute), context);
    if (this.remembers && word !== NO_WORD) this.remember(word, verdict);
    return verdict;
  }

  private remember(word: Word, verdict: boolean): void {
    if (word >= this.verdicts.length) {
      const larger = new Uint8Array(Math.min(2 * WORDS.length, MOST_WORDS));
      larger.set(this.verdicts);
      this.verdicts = larger;
    }
    this.verdicts[word] = verdict ? ALLOWED : REFUSED;
  }
}
