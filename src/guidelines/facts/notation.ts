import type { NameClassSyntax, PatternSyntax } from '../../relaxng/syntax.js';

/** Punctuation and words, or the ident of a spec, which a page turns into a link. */
export type Token = string | { readonly ref: string };

const CONNECTORS = { group: ',', choice: ' |', interleave: ' &' } as const;
const SUFFIXES = { optional: '?', zeroOrMore: '*', oneOrMore: '+' } as const;

/** What the signs mean, for those who do not read RELAX NG. */
export const SIGNS: readonly (readonly [sign: string, meaning: string])[] = [
  [',', 'then'],
  ['|', 'or'],
  ['&', 'in any order'],
  ['?', 'optional'],
  ['*', 'any number'],
  ['+', 'one or more'],
];

/** A pattern in the manner of the compact syntax. What is wider than `width` is set in lines. */
export function notate(pattern: PatternSyntax, width = Number.POSITIVE_INFINITY): Token[] {
  const write = (part: PatternSyntax, indent: string, room: number): Token[] => {
    if (Number.isFinite(room)) {
      const flat = write(part, indent, Number.POSITIVE_INFINITY);
      if (indent.length + spell(flat).length <= room) return flat;
    }
    const lineAt = (depth: string, flat: string): string =>
      Number.isFinite(room) ? `\n${depth}` : flat;
    const enclose = (open: string, inner: PatternSyntax, close: string): Token[] => {
      const deeper = `${indent}  `;
      const gap = close === '}' ? ' ' : '';
      const body = write(inner, deeper, room);
      return [open, lineAt(deeper, gap), ...body, lineAt(indent, gap), close];
    };
    const operand = (inner: PatternSyntax): Token[] => {
      if (!('members' in inner)) return write(inner, indent, room);
      const flat = ['(', ...write(inner, indent, Number.POSITIVE_INFINITY), ')'];
      return indent.length + spell(flat).length < room ? flat : enclose('(', inner, ')');
    };

    switch (part.kind) {
      case 'group':
      case 'choice':
      case 'interleave':
        return part.members.flatMap((member, i) => [
          i === 0 ? '' : CONNECTORS[part.kind] + lineAt(indent, ' '),
          ...operand(member),
        ]);
      case 'optional':
      case 'zeroOrMore':
      case 'oneOrMore':
        return [...operand(part.content), SUFFIXES[part.kind]];
      case 'list':
      case 'mixed':
        return enclose(`${part.kind} {`, part.content, '}');
      case 'element':
      case 'attribute':
        return enclose(`${part.kind} ${spellNames(part.name)} {`, part.content, '}');
      case 'ref':
      case 'parentRef':
        return [{ ref: part.name }];
      case 'value':
        return [`"${part.value}"`];
      case 'data': {
        const facets = part.parameters.map(({ name, value }) => `${name} = "${value}"`).join(' ');
        const type = facets ? `${part.type} { ${facets} }` : part.type;
        return part.except ? [type, ' - ', ...operand(part.except)] : [type];
      }
      default:
        return [part.kind];
    }
  };
  return write(pattern, '', width);
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token) => (typeof token === 'string' ? token : token.ref)).join('');
}

function spellNames(names: NameClassSyntax): string {
  if (names.kind === 'name') return names.local;
  if (names.kind === 'choice') return names.members.map(spellNames).join(' | ');
  const all = names.kind === 'anyName' ? '*' : `{${names.uri ?? ''}}*`;
  return names.except ? `${all} - (${spellNames(names.except)})` : all;
}

/** For an element that has no spec of its own, and so no page. */
export function describeElement(names: NameClassSyntax): string {
  if (names.kind === 'name') return names.local;
  if (names.kind === 'choice') return names.members.map(describeElement).join(', ');
  const which = names.kind === 'anyName' ? 'any element' : `any element in ${names.uri}`;
  return names.except ? `${which}, with exceptions` : which;
}
