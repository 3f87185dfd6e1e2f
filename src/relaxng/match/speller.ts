import { nearNames } from '../../diagnostics/suggest.js';

/**
 * Finds near names in one vocabulary for any number of words. A document may hold a hundred
 * thousand different unknown names, so most of the vocabulary is ruled out by its letters alone.
 */
export class Speller<Entry> {
  private readonly entries = new Map<string, Entry>();
  private readonly words: readonly string[];
  private readonly letters: readonly number[];

  /** Of entries with one spelling, the first is kept. */
  constructor(entries: Iterable<Entry>, spell: (entry: Entry) => string) {
    for (const entry of entries) {
      if (!this.entries.has(spell(entry))) this.entries.set(spell(entry), entry);
    }
    this.words = [...this.entries.keys()];
    this.letters = this.words.map(lettersOf);
  }

  get isEmpty(): boolean {
    return this.words.length === 0;
  }

  exact(word: string): Entry | undefined {
    return this.entries.get(word);
  }

  /** The nearest first. */
  near(word: string): Entry[] {
    // An edit adds one letter at most and removes one at most, and a slip is a third of a word.
    const reach = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
    const own = lettersOf(word);
    const plausible = this.words.filter((_, i) => {
      const other = this.letters[i] as number;
      return hasAtMost(own & ~other, reach) && hasAtMost(other & ~own, reach);
    });
    return nearNames(word, plausible).map((name) => this.entries.get(name) as Entry);
  }
}

/** A bit for each character, whatever its case. Some share a bit, which only rules out less. */
function lettersOf(word: string): number {
  const lower = word.toLowerCase();
  let letters = 0;
  for (let i = 0; i < lower.length; i++) letters |= 1 << (lower.charCodeAt(i) & 31);
  return letters;
}

function hasAtMost(bits: number, limit: number): boolean {
  let rest = bits;
  for (let i = 0; i < limit; i++) rest &= rest - 1;
  return rest === 0;
}
