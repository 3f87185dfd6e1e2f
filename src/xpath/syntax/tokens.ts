import { quote } from '../../diagnostics/wording.js';
import { XPathError } from '../error.js';

export interface Token {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** As written. A name may have a prefix, `Q{…}` or a wildcard. */
  readonly text: string;
  readonly start: number;
}

const NC_NAME = '[A-Za-z_\\u00C0-\\uFFFD][\\w.\\-\\u00B7\\u00C0-\\uFFFD]*';
const NAME = new RegExp(
  `Q\\{[^{}]*\\}(?:${NC_NAME}|\\*)|\\*:${NC_NAME}|${NC_NAME}(?::(?:${NC_NAME}|\\*))?`,
  'y',
);

/** In the order in which they are tried. */
const FORMS: readonly { readonly kind: Token['kind']; readonly form: RegExp }[] = [
  { kind: 'name', form: NAME },
  { kind: 'number', form: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y },
  { kind: 'symbol', form: /\/\/|::|:=|\.\.|!=|<=|>=|<<|>>|=>|\|\||[-+*/@.,()[\]{}|!=<>$?#:]/y },
  { kind: 'string', form: /"[^"]*(?:""[^"]*)*"|'[^']*(?:''[^']*)*'/y },
];

function tokenAt(text: string, start: number): Token {
  for (let i = 0; i < FORMS.length; i++) {
    const { kind, form } = FORMS[i] as (typeof FORMS)[number];
    form.lastIndex = start;
    if (!form.test(text)) continue;
    const end = form.lastIndex;
    if (kind === 'number' && /[A-Za-z_.]/.test(text.charAt(end)))
      throw syntaxError('a number runs into what follows it', end);
    return { kind, text: text.slice(start, end), start };
  }
  const character = text.charAt(start);
  const cause = /["']/.test(character)
    ? 'a string never ends'
    : `${quote(character)} has no meaning here`;
  throw syntaxError(cause, start);
}

/** XPath has no reserved words, so a keyword is a name until the parser asks for it. */
export class Tokens {
  private readonly tokens: Token[] = [];
  private readonly end: Token;
  private index = 0;

  constructor(readonly text: string) {
    for (let start = skipIgnored(text, 0); start < text.length; ) {
      const token = tokenAt(text, start);
      this.tokens.push(token);
      start = skipIgnored(text, start + token.text.length);
    }
    this.end = { kind: 'end', text: '', start: text.length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** Whether these are the next tokens. */
  sees(first: string, second?: string, third?: string): boolean {
    const { tokens, index } = this;
    return (
      tokens[index]?.text === first &&
      (second === undefined || tokens[index + 1]?.text === second) &&
      (third === undefined || tokens[index + 2]?.text === third)
    );
  }

  skip(first: string, second?: string, third?: string): boolean {
    if (this.tokens[this.index]?.text !== first || !this.sees(first, second, third)) return false;
    this.index += second === undefined ? 1 : third === undefined ? 2 : 3;
    return true;
  }

  expect(text: string): void {
    if (!this.skip(text)) throw this.unexpected(`"${text}"`);
  }

  /** A name, or one with a wildcard for a part. */
  nameTest(): string {
    if (this.peek().kind !== 'name') throw this.unexpected('a name');
    return this.next().text;
  }

  name(): string {
    if (/^\*|\*$/.test(this.peek().text)) throw this.unexpected('a name');
    return this.nameTest();
  }

  localName(): string {
    if (/[:{]/.test(this.peek().text)) throw this.unexpected('a name without a prefix');
    return this.name();
  }

  /** Items between commas, up to and past `closer`. */
  listOf<Item>(item: () => Item, closer: string): Item[] {
    const items: Item[] = [];
    if (this.skip(closer)) return items;
    do items.push(item());
    while (this.skip(','));
    this.expect(closer);
    return items;
  }

  unexpected(wanted: string): XPathError {
    const { kind, text, start } = this.peek();
    return syntaxError(
      `expected ${wanted}, but found ${kind === 'end' ? 'the end' : quote(text)}`,
      start,
    );
  }
}

export function unquote(text: string): string {
  const mark = text.charAt(0);
  return text.slice(1, -1).replaceAll(mark + mark, mark);
}

function syntaxError(cause: string, offset: number): XPathError {
  return new XPathError('XPST0003', `${cause} at character ${offset + 1}`);
}

/** Passes white space and comments, which nest. */
function skipIgnored(text: string, start: number): number {
  let depth = 0;
  let offset = start;
  for (; offset < text.length; offset++) {
    if (text.startsWith('(:', offset)) depth++;
    else if (depth > 0 && text.startsWith(':)', offset)) depth--;
    else if (depth > 0 || text.charCodeAt(offset) <= 0x20) continue;
    else break;
    offset++;
  }
  if (depth > 0) throw syntaxError('a comment never ends', start);
  return offset;
}
