import { Failure } from '../../diagnostics/failure.js';
import type { Source, Span } from '../../diagnostics/source.js';
import { decode } from '../decode.js';
import { type Resources, resolveUrl } from '../resources.js';
import { isCharacter } from './characters.js';
import type { Scanner } from './scanner.js';

export type Entity =
  | { readonly kind: 'internal'; readonly text: string }
  | { readonly kind: 'external'; readonly address: string; readonly base: string }
  | { readonly kind: 'unparsed' };

/** What a reference stands for: plain characters, or an entity that is still to be read. */
export type Referent =
  string | { readonly label: string; readonly span: Span; readonly entity: Entity };

const PREDEFINED: ReadonlyMap<string, string> = new Map([
  ['&amp;', '&'],
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&quot;', '"'],
  ['&apos;', "'"],
]);

const PREDEFINED_HERE = /&(?:amp|lt|gt|quot|apos);/y;

export function isPredefinedAt(text: string, offset: number): boolean {
  PREDEFINED_HERE.lastIndex = offset;
  return PREDEFINED_HERE.test(text);
}

/** For a text in which every reference is to a predefined entity. */
export function expandPredefined(text: string): string {
  return text.includes('&')
    ? text.replace(/&\w+;/g, (label) => PREDEFINED.get(label) ?? label)
    : text;
}

const REFERENCE = /[&%](?:#x([0-9a-fA-F]+)|#([0-9]+)|[^\s#&%;<>"']+);/y;

/** The declared entities of a document, general and parameter, under labels such as `&name;`. */
export class Entities {
  readonly #declared = new Map<string, Entity>();
  readonly #files = new Map<Entity, Source>();
  readonly #scanner: Scanner;
  /** Present only where external entities may be read. */
  readonly #resources: Resources | undefined;
  /** Whether declarations were left unread, which may explain an unknown entity. */
  incomplete = false;

  constructor(scanner: Scanner, resources: Resources | undefined) {
    this.#scanner = scanner;
    this.#resources = resources;
  }

  get readsFiles(): boolean {
    return this.#resources !== undefined;
  }

  /** The first declaration of a name binds (XML 1.0, 4.2). */
  declare(label: string, entity: Entity): void {
    if (!this.#declared.has(label)) this.#declared.set(label, entity);
  }

  /** Passes the reference at the scanner's offset. */
  reference(): Referent {
    const scanner = this.#scanner;
    const start = scanner.offset;
    const match = scanner.match(REFERENCE);
    if (!match) {
      const message = `"${scanner.text[start]}" must start a reference; write &amp; for an ampersand`;
      scanner.error('syntax', scanner.span(start), message);
      scanner.offset++;
      return '&';
    }
    const [label, hexadecimal, decimal] = match;
    const predefined = PREDEFINED.get(label);
    if (predefined) return predefined;
    const span = scanner.span(start, scanner.offset);
    if (hexadecimal ?? decimal) {
      const code = hexadecimal ? Number.parseInt(hexadecimal, 16) : Number(decimal);
      if (isCharacter(code)) return String.fromCodePoint(code);
      scanner.error('syntax', span, `${label} is not a character that XML allows`);
      return '';
    }
    const entity = this.#declared.get(label);
    if (entity) return { label, span, entity };
    const cause = this.incomplete ? ' in this file, and external declarations are not read' : '';
    const cure = 'write the character itself, or declare the entity in the DOCTYPE';
    scanner.error('entity', span, `the entity ${label} is not declared${cause}; ${cure}`);
    return '';
  }

  /** Runs `read` with the scanner inside the entity. */
  expand({ label, span, entity }: Exclude<Referent, string>, read: () => void): void {
    const scanner = this.#scanner;
    if (entity.kind === 'internal') {
      scanner.within(label, span, entity.text, read);
    } else if (entity.kind === 'unparsed') {
      scanner.error('entity', span, `the entity ${label} is not XML, and cannot be referred to`);
    } else {
      const file = this.#file(label, span, entity);
      if (!file) return;
      scanner.within(label, span, file, () => {
        scanner.match(/<\?xml\s[^>]*\?>/y);
        read();
      });
    }
  }

  /**
   * Passes attribute text up to `end`, and normalizes it (XML 1.0, 3.3.3). The caller has made
   * sure that no `<` is written in it.
   */
  attributeValue(end: number): string {
    const scanner = this.#scanner;
    const start = scanner.offset;
    const written = scanner.text.slice(start, end);
    let value = '';
    while (scanner.offset < end) {
      const ampersand = written.indexOf('&', scanner.offset - start);
      const plain = written.slice(scanner.offset - start, ampersand < 0 ? undefined : ampersand);
      value += scanner.withLineFeeds(plain).replace(/[\t\n\r]/g, ' ');
      scanner.offset += plain.length;
      if (ampersand >= 0) value += this.#inAttribute(this.reference());
    }
    return value;
  }

  #inAttribute(referent: Referent): string {
    if (typeof referent === 'string') return referent;
    const scanner = this.#scanner;
    const { label, span, entity } = referent;
    let value = '';
    if (entity.kind !== 'internal' || entity.text.includes('<')) {
      const cause = entity.kind === 'internal' ? 'holds markup' : 'is external';
      scanner.error(
        'entity',
        span,
        `the entity ${label} ${cause}, and cannot stand in an attribute`,
      );
    } else {
      this.expand(referent, () => {
        value = this.attributeValue(entity.text.length);
      });
    }
    return value;
  }

  #file(label: string, span: Span, entity: Entity & { kind: 'external' }): Source | undefined {
    const scanner = this.#scanner;
    if (!this.#resources) {
      const message = `the external entity ${label} is not read, for safety; use XInclude instead`;
      scanner.error('entity', span, message);
      return undefined;
    }
    let file = this.#files.get(entity);
    if (file) return file;
    try {
      file = decode(this.#resources.read(resolveUrl(entity.address, entity.base)));
    } catch (error) {
      if (!(error instanceof Failure) || error.diagnostics.length > 0) throw error;
      scanner.error('entity', span, `the entity ${label} is missing: ${error.message}`);
      return undefined;
    }
    this.#files.set(entity, file);
    scanner.admit(file);
    return file;
  }
}
