export const REPEAT_START = '\u{1D106}';
export const REPEAT_END = '\u{1D107}';

/** A name may hold hyphens, but not the one that starts an arrow. */
const NAME = /[A-Za-z_](?:\w|-(?!>))*/.source;

/** Tried in this order. A `number` takes in what sticks to it, so that `1.5.5` is one mistake. */
const PATTERNS = {
  comment: /##.*/,
  string: /'[^'\r\n]*'|"[^"\r\n]*"/,
  unclosed: /['"].*/,
  play: /[pP][lL][aA][yY]!|![pP][lL][aA][yY]\b|!\s*default\b/,
  variable: `:${NAME}`,
  header: `@${NAME}`,
  meter: /(?:\(\d+(?: *\+ *\d+){0,63}\)|\d+(?: *\+ *\d+){0,63})\|\d+/,
  range: /\d+\.\.\d+/,
  // In `bar-beat` the hyphen is a minus, unless the whole is the kind of an element.
  unit: /\d+n\b|(?:bar|beat)(?=-)(?![\w-]*[A-Za-z_]\()/,
  number: /\.?\d+(?:\.\d+)*/,
  name: `${NAME}\\??`,
  color: /#[0-9a-fA-F]{3,6}\b/,
  stray: /#.*/,
  symbol: `->|${REPEAT_START}|${REPEAT_END}|\\S`,
};

const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const TOKEN = new RegExp(
  Object.values(PATTERNS)
    .map((pattern) => `(${RegExp(pattern).source})`)
    .join('|'),
  'g',
);

export interface Token {
  readonly kind: keyof typeof PATTERNS | 'end';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Every character but white space is in some token, so lexing never fails. */
export function lex(text: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    let group = 1;
    while (match[group] === undefined) group++;
    tokens.push({
      kind: KINDS[group - 1] as Token['kind'],
      text: match[0],
      start: match.index,
      end: TOKEN.lastIndex,
    });
  }
  return tokens;
}
