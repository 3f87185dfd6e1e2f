export interface SearchEntry {
  readonly name: string;
  readonly kind: string;
  /** From the top of the site. */
  readonly href: string;
  readonly text: string;
  /** An element's attributes, with spaces between. */
  readonly attributes?: string;
}

const MAX_RESULTS = 30;

/** Without case and accents. */
function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Gives the function from a query to its results, the best first. Every word must be found. */
export function searchIn(entries: readonly SearchEntry[]): (query: string) => SearchEntry[] {
  const folded = entries.map((entry) => ({
    entry,
    name: fold(entry.name),
    text: fold(entry.text),
  }));
  return (query) => {
    const words = fold(query).match(/[^\s<>]+/g) ?? [];
    const [, element, attribute = ''] = /^([^@\s]+?)\/?\s?@(\S*)$/.exec(words.join(' ')) ?? [];
    const owner = folded.find(({ entry, name }) => entry.attributes && name === element);
    if (owner) return attributesOf(owner.entry, attribute);
    return folded
      .map(({ entry, name, text }) => {
        const scores = words.map((word) => scoreOf(word, name, text));
        const sum = scores.includes(0) ? 0 : scores.reduce((a, b) => a + b, 0);
        return { entry, score: entry.kind === 'Element' ? sum * 1.3 : sum };
      })
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || a.entry.name.length - b.entry.name.length)
      .slice(0, MAX_RESULTS)
      .map(({ entry }) => entry);
  };
}

function scoreOf(word: string, name: string, text: string): number {
  if (name === word || name === `@${word}`) return 100;
  const at = name.indexOf(word);
  if (at === 0) return 40;
  if (at > 0) return /[\s.@-]/.test(name.charAt(at - 1)) ? 28 : 12;
  return text.includes(word) ? 4 : 0;
}

function attributesOf({ name, href, attributes = '' }: SearchEntry, start: string): SearchEntry[] {
  return attributes
    .split(' ')
    .filter((attribute) => fold(attribute).startsWith(start))
    .sort()
    .slice(0, MAX_RESULTS)
    .map((attribute) => ({
      name: `${name}@${attribute}`,
      kind: 'Attribute',
      href: `${href}#att-${attribute}`,
      text: '',
    }));
}
