import { parseRegex, type Regex } from './parse.js';

/** All strings that an XSD pattern matches, if they are ASCII and no more than `limit`. */
export function enumeratePattern(pattern: string, limit: number): string[] | undefined {
  const within = (strings: string[]): string[] | undefined =>
    strings.length <= limit ? strings : undefined;

  const concatenate = (parts: readonly (string[] | undefined)[]): string[] | undefined =>
    parts.reduce(
      (heads, tails) =>
        heads && tails && within(heads.flatMap((head) => tails.map((tail) => head + tail))),
      [''],
    );

  const unite = (parts: readonly (string[] | undefined)[]): string[] | undefined =>
    parts.includes(undefined) ? undefined : within([...new Set((parts as string[][]).flat())]);

  const strings = (regex: Regex): string[] | undefined => {
    switch (regex.kind) {
      case 'characters':
        return asciiMembers(regex.source);
      case 'group':
        return strings(regex.body);
      case 'sequence':
        return concatenate(regex.items.map(strings));
      case 'choice':
        return unite(regex.items.map(strings));
      case 'repeat': {
        if (regex.max > 4) return undefined;
        const body = strings(regex.body);
        const counts = Array.from({ length: regex.max - regex.min + 1 }, (_, i) => regex.min + i);
        return unite(counts.map((count) => concatenate(Array(count).fill(body))));
      }
      default:
        return undefined;
    }
  };

  const found = strings(parseRegex(pattern, 'xsd'));
  return found && within(found);
}

function asciiMembers(source: string): string[] | undefined {
  const reachesFurther = /\^|\\[pP]|\\u\{(?![2-7].\})/.test(source);
  if (reachesFurther) return undefined;
  const printable = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 0x20 + i));
  return printable.match(new RegExp(source, 'gu')) ?? [];
}
