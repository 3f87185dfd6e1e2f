import type { Splice } from '../../diagnostics/fix.js';
import type { Source } from '../../diagnostics/source.js';
import { countWhile } from '../../maps/sorted.js';
import { endTagSpan, isWritten, nameSpan, startTagSpan, valueSpan } from '../../xml/place.js';
import type { Attribute, Element } from '../../xml/tree.js';
import { escapedFor } from '../attributes.js';
import { type Draft, draftOf, revise } from '../draft.js';
import { spaceBefore } from '../lines.js';
import type { Slot, Tag } from './tag.js';

export interface Printed {
  readonly draft: Draft;
  /** Where an offset of the draft was in the original, also in what has moved. */
  placeOf(offset: number): number;
}

/** A stretch of the new text, which starts at `at` and was copied from `from` or written near it. */
interface Piece {
  readonly at: number;
  readonly from: number;
  readonly isCopy: boolean;
}

/** The text of a reworked tree. `prolog` has changes to what stands before its root, in order. */
export function print(root: Tag, source: Source, prolog: readonly Splice[] = []): Printed {
  const { start, end } = root.origin as Element;
  const printer = new Printer(source);
  let done = 0;
  for (const splice of prolog) {
    printer.copy(done, splice.start);
    printer.write(splice.text);
    done = splice.end;
  }
  printer.copy(done, start);
  printer.element(root, '');
  printer.copy(end, source.text.length);
  const { pieces, splices } = printer;
  return {
    draft: revise(draftOf(source), splices),
    placeOf(offset) {
      const { at, from, isCopy } = lastUpTo(pieces, offset);
      return isCopy ? from + offset - at : from;
    },
  };
}

function lastUpTo(pieces: readonly Piece[], offset: number): Piece {
  const passed = countWhile(pieces.length, (i) => (pieces[i] as Piece).at <= offset);
  return pieces[Math.max(0, passed - 1)] as Piece;
}

/** Copies that follow the order of the original are the text that stays. All between them is spliced. */
class Printer {
  readonly splices: Splice[] = [];
  readonly pieces: Piece[] = [];
  #length = 0;
  /** How far the original is accounted for, and the new text since then. */
  #done = 0;
  #pending = '';
  /** Where the last copy ended. */
  #near = 0;
  #isAway = false;

  constructor(private readonly source: Source) {}

  write(text: string, from = this.#near): void {
    this.pieces.push({ at: this.#length, from, isCopy: false });
    this.#length += text.length;
    this.#pending += text;
  }

  copy(start: number, end: number, isMoved = false): void {
    const { source } = this;
    const goesOn = start === this.#near && this.pieces.at(-1)?.isCopy;
    if (!goesOn) this.pieces.push({ at: this.#length, from: start, isCopy: true });
    this.#length += end - start;
    this.#near = end;
    if (isMoved || this.#isAway || start < this.#done) {
      this.#pending += source.text.slice(start, end);
      return;
    }
    if (start > this.#done || this.#pending !== '') {
      this.splices.push({ source, start: this.#done, end: start, text: this.#pending });
    }
    this.#pending = '';
    this.#done = end;
  }

  /** A new element has the prefix of its parent. */
  element(tag: Tag, outerPrefix: string): void {
    const { origin } = tag;
    const wasAway = this.#isAway;
    this.#isAway ||= tag.isMoved;
    const prefix = origin?.name.prefix ?? outerPrefix;
    const local = tag.name || origin?.name.local;
    const name = prefix === '' ? `${local}` : `${prefix}:${local}`;
    if (origin) this.#written(tag, origin, name, prefix);
    else {
      // What is wrong with it is best shown at what it holds.
      const from = tag.subtree().find((inner) => inner.origin)?.origin?.start;
      const opening = `<${name}${tag.slots.map((slot) => spelt(slot, '"')).join('')}`;
      this.write(opening + (tag.children.length > 0 ? '>' : '/>'), from);
      this.#content(tag, prefix);
      if (tag.children.length > 0) this.write(`</${name}>`, from);
    }
    this.#isAway = wasAway;
  }

  #written(tag: Tag, origin: Element, name: string, prefix: string): void {
    const done = this.#startTag(tag, origin, name);
    const { end } = startTagSpan(origin);
    const closing = endTagSpan(origin);
    const isEmpty = tag.children.length === 0;
    if (isEmpty && closing && closing.start > end) {
      this.copy(done, end - '>'.length);
      this.write('/>');
    } else if (!isEmpty && !closing) {
      this.copy(done, spaceBefore(this.source, end - '/>'.length).start);
      this.write('>');
      this.#content(tag, prefix);
      this.write(`</${name}>`);
    } else {
      this.copy(done, end);
      this.#content(tag, prefix);
      if (closing && name === origin.name.qualified) this.copy(closing.start, closing.end);
      else if (closing) this.write(`</${name}>`, closing.start);
    }
  }

  #content({ children }: Tag, prefix: string): void {
    for (const child of children) {
      if (child.kind === 'tag') this.element(child, prefix);
      else if (child.start === undefined) this.write(child.text);
      else this.copy(child.start, child.start + child.text.length, child.isMoved);
    }
  }

  /** Up to the end of its last attribute. Gives that offset. */
  #startTag({ slots }: Tag, origin: Element, name: string): number {
    const own = nameSpan(origin);
    this.copy(origin.start, own.start);
    if (name === origin.name.qualified) this.copy(own.start, own.end);
    else this.write(name);

    let done = own.end;
    let quote = '"';
    for (const attribute of origin.attributes.filter(isWritten)) {
      const value = valueSpan(attribute);
      const [first, ...more] = slots.filter((slot) => slot.origin === attribute);
      quote = this.source.text.charAt(value.end);
      this.copy(done, first ? attribute.start : spaceBefore(this.source, attribute.start).start);
      if (first) this.#attribute(first, attribute, value.start, value.end);
      for (const slot of more) this.write(spelt(slot, quote), attribute.start);
      done = value.end + quote.length;
    }
    const added = slots.filter((slot) => !slot.origin);
    if (added.length === 0) return done;
    // Namespace declarations may follow the last attribute.
    const close = startTagSpan(origin).end - (endTagSpan(origin) ? '>' : '/>').length;
    const last = spaceBefore(this.source, close).start;
    this.copy(done, last);
    for (const slot of added) this.write(spelt(slot, quote), own.start);
    return last;
  }

  #attribute({ name, value }: Slot, origin: Attribute, start: number, end: number): void {
    const nameEnd = origin.start + origin.name.qualified.length;
    if (name === origin.name.qualified) this.copy(origin.start, nameEnd);
    else this.write(name);
    this.copy(nameEnd, start);
    if (value === origin.value) this.copy(start, end);
    else this.write(escapedFor(this.source.text.charAt(end), value));
    this.copy(end, end + 1);
  }
}

function spelt({ name, value }: Slot, quote: string): string {
  return ` ${name}=${quote}${escapedFor(quote, value)}${quote}`;
}
