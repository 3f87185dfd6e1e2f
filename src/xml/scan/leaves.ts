import { decline } from '../declined.js';
import { isBlank } from '../parse/characters.js';
import {
  BLANK,
  COMMENT,
  INSTRUCTION,
  leafCode,
  NO_ROW,
  type NodeTable,
  TEXT,
  withLineFeeds,
} from '../table.js';
import type { Utf8 } from '../utf8.js';
import type { Kernel } from './kernel.js';
import { textValue } from './unusual.js';

const LESS = 0x3c;
const BYTE_ORDER_MARK = '\xEF\xBB\xBF';
const DECLARATION =
  /^<\?xml +version=(["'])1\.0\1( +encoding=(["'])[A-Za-z][\w.-]*\3)?( +standalone=(["'])(yes|no)\5)? *\?>$/;
const TARGET = /^([A-Za-z_][\w.-]*)(?:[ \t\n]+|$)/;

/** Where the first node starts. */
export function pastDeclaration(utf8: Utf8): number {
  // Decoding drops a byte-order mark, but an editor may hand one over with its text.
  const start = sees(utf8, `${BYTE_ORDER_MARK}<`, 0) ? BYTE_ORDER_MARK.length : 0;
  if (!sees(utf8, '<?xml ', start)) return start;
  const end = find(utf8, '?>', start) + '?>'.length;
  return DECLARATION.test(utf8.slice(start, end)) ? end : decline();
}

/** Reads the leaves that the kernel does not. Its methods give the offset past what they read. */
export class Leaves {
  constructor(
    private readonly kernel: Kernel,
    private readonly table: NodeTable,
    private readonly utf8: Utf8,
  ) {}

  read(start: number): number {
    if (sees(this.utf8, '<?', start)) return this.instruction(start);
    if (sees(this.utf8, '<!--', start)) return this.comment(start);
    return this.kernel.exports.innermost() === NO_ROW ? this.outerSpace(start) : this.text(start);
  }

  private instruction(start: number): number {
    const { content, end } = this.enclosed('<?', '?>', start);
    const [head, target] = TARGET.exec(content) ?? decline();
    if (target === undefined || target.toLowerCase() === 'xml') decline();
    const { innermost, addLeaf } = this.kernel.exports;
    const string = this.table.addInstruction(target, content.slice(head.length), innermost());
    addLeaf(leafCode(string, INSTRUCTION), start, end);
    return end;
  }

  private comment(start: number): number {
    const { content, end } = this.enclosed('<!--', '-->', start);
    if (content.includes('--') || content.endsWith('-')) decline();
    this.kernel.exports.addLeaf(leafCode(this.table.addString(content), COMMENT), start, end);
    return end;
  }

  private outerSpace(start: number): number {
    const end = this.nextMarkup(start);
    return end > start && isBlank(this.utf8.slice(start, end)) ? end : decline();
  }

  /** Characters and CDATA sections that follow one another are one leaf. */
  private text(start: number): number {
    const { utf8 } = this;
    let value = '';
    let end = start;
    for (;;) {
      const markup = this.nextMarkup(end);
      value += textValue(utf8.slice(end, markup));
      end = markup;
      if (!sees(utf8, '<![CDATA[', markup)) break;
      const section = this.enclosed('<![CDATA[', ']]>', markup);
      // Where such a leaf starts and ends is for the general parser to say.
      if (section.content === '') decline();
      value += section.content;
      end = section.end;
    }
    if (end === start) decline();
    const code = leafCode(this.table.addString(value), isBlank(value) ? BLANK : TEXT);
    this.kernel.exports.addLeaf(code, start, end);
    return end;
  }

  private nextMarkup(from: number): number {
    const { bytes } = this.utf8;
    const at = bytes.indexOf(LESS, from);
    return at < 0 ? bytes.length : at;
  }

  private enclosed(
    opener: string,
    closer: string,
    start: number,
  ): { content: string; end: number } {
    const from = start + opener.length;
    const to = find(this.utf8, closer, from);
    return { content: withLineFeeds(this.utf8.slice(from, to)), end: to + closer.length };
  }
}

function find(utf8: Utf8, literal: string, from: number): number {
  let at = from - 1;
  do at = utf8.bytes.indexOf(literal.charCodeAt(0), at + 1);
  while (at >= 0 && !sees(utf8, literal, at));
  return at < 0 ? decline() : at;
}

function sees({ bytes }: Utf8, literal: string, at: number): boolean {
  for (let i = 0; i < literal.length; i++)
    if (bytes[at + i] !== literal.charCodeAt(i)) return false;
  return true;
}
