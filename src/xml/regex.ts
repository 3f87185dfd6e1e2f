import { Failure } from '../diagnostics/failure.js';
import { characterSource } from './regex/characters.js';
import { type Dialect, parseRegex, type Regex } from './regex/parse.js';

/**
 * A native expression for one of XML Schema (which matches whole strings) or of XPath (with its
 * flags `s`, `m`, `i`, `x` and `q`). Groups keep their numbers, and the result is neither global
 * nor sticky. Throws a `Failure` that says what is wrong with the pattern or the flags.
 *
 * The result backtracks. `regex/match.ts` matches XML Schema's patterns in linear time.
 */
export function translateRegex(pattern: string, dialect: Dialect, flags = ''): RegExp {
  const unknown = /[^smixq]/u.exec(flags);
  if (unknown) throw new Failure(`"${unknown[0]}" is not a flag; use s, m, i, x or q`);
  const nativeFlags = flags.includes('i') ? 'iu' : 'u';
  if (flags.includes('q')) {
    const characters = [...pattern].map((text) => characterSource(text.codePointAt(0) as number));
    return new RegExp(characters.join(''), nativeFlags);
  }
  const regex = parseRegex(flags.includes('x') ? withoutSpace(pattern) : pattern, dialect);
  const source = write(regex, flags);
  return new RegExp(dialect === 'xsd' ? `^(?:${source})$` : source, nativeFlags);
}

/** The `x` flag drops white space, except inside square brackets. */
function withoutSpace(pattern: string): string {
  let text = '';
  let depth = 0;
  let escaped = false;
  for (const character of pattern) {
    if (depth === 0 && ' \t\r\n'.includes(character)) continue;
    if (!escaped && character === '[') depth++;
    if (!escaped && character === ']') depth--;
    escaped = !escaped && character === '\\';
    text += character;
  }
  return text;
}

function write(regex: Regex, flags: string): string {
  switch (regex.kind) {
    case 'characters':
      return regex.source;
    case 'dot':
      return flags.includes('s') ? '[^]' : '[^\\n\\r]';
    case 'sequence':
      return regex.items.map((item) => write(item, flags)).join('');
    case 'choice':
      return regex.items.map((item) => write(item, flags)).join('|');
    case 'group':
      return `(${regex.captures ? '' : '?:'}${write(regex.body, flags)})`;
    case 'repeat': {
      const bounds = `{${regex.min},${Number.isFinite(regex.max) ? regex.max : ''}}`;
      return `${write(regex.body, flags)}${bounds}${regex.reluctant ? '?' : ''}`;
    }
    // Only a line feed ends a line here, so the native `m` flag will not do.
    case 'start':
      return flags.includes('m') ? '(?:^|(?<=\\n)(?!$))' : '(?:^)';
    case 'end':
      return flags.includes('m') ? '(?:(?=\\n)|(?<!\\n)$)' : '(?:$)';
    case 'backReference':
      return `(?:\\${regex.group})`;
  }
}
