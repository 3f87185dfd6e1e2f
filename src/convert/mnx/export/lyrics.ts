import { meiName } from '../../../mei/elements.js';
import { plainText } from '../../../mei/text.js';
import type * as M from '../../../mnx/model.js';
import { attribute } from '../../../xml/navigate.js';
import type { Element } from '../../../xml/tree.js';
import { WORD_POSITIONS } from '../vocabulary.js';
import { type Export, wordFor } from './context.js';

/** Gathers the lyrics. It must be shown each voice's events in order. */
export class Lyrics {
  readonly #about = new Map<string, { label?: string; lang?: string }>();
  /** The voices and lines that are in the middle of a word. */
  readonly #hyphenated = new Set<string>();

  constructor(private readonly context: Export) {}

  of(bearers: readonly Element[], voice: string): M.Event['lyrics'] {
    const { ledger, score } = this.context;
    const lines = new Map<string, M.Syllable>();
    for (const bearer of bearers) {
      const children = bearer.firstElement ? score.path.children(bearer) : [];
      const verses = children.filter((child) => meiName(child) === 'verse');
      for (const [index, verse] of [...verses, bearer].entries()) {
        const line = verse === bearer ? '1' : (attribute(verse, 'n') ?? String(index + 1));
        const syls = (verse === bearer ? children : score.path.children(verse)).filter(
          (c) => meiName(c) === 'syl',
        );
        if (syls.length === 0 || lines.has(line)) continue;
        lines.set(line, this.#syllable(syls, `${voice} ${line}`));
        if (verse !== bearer) this.#describe(line, verse);
      }
      const text =
        lines.has('1') || attribute(bearer, 'syl') === undefined
          ? undefined
          : ledger.take(bearer, 'syl');
      if (text)
        lines.set('1', {
          text: text.replace(/-$/, ''),
          type: this.#typeBy(text.endsWith('-'), `${voice} 1`),
        });
    }
    return lines.size > 0 ? { lines: Object.fromEntries(lines) } : undefined;
  }

  /** The labels and languages of the lines, if any has one. */
  summary(): M.LyricLines | undefined {
    const described = [...this.#about].filter(([, { label, lang }]) => label || lang);
    if (described.length === 0) return undefined;
    const lineOrder = [...this.#about.keys()].sort((a, b) => Number(a) - Number(b) || 0);
    return { lineOrder, lineMetadata: Object.fromEntries(described) };
  }

  /** Several syllables on one note are elided. */
  #syllable(syls: readonly Element[], key: string): M.Syllable {
    const { ledger, score } = this.context;
    const last = syls.at(-1) as Element;
    for (const syl of syls) ledger.keep(syl, ...(syl === last ? [] : ['con', 'wordpos']));
    const stated = wordFor(this.context, last, 'wordpos', WORD_POSITIONS);
    const hyphen = ledger.translate(last, 'con', { d: true, s: false });
    const implied = this.#typeBy(
      stated ? stated === 'start' || stated === 'middle' : hyphen === true,
      key,
    );
    const text = syls.map((syl) => plainText(syl, score.path)).join('‿');
    return { text, type: stated ?? implied };
  }

  #typeBy(hyphen: boolean, key: string): M.Syllable['type'] {
    const inWord = this.#hyphenated.delete(key);
    if (!hyphen) return inWord ? 'end' : undefined;
    this.#hyphenated.add(key);
    return inWord ? 'middle' : 'start';
  }

  /** MNX describes a line once, so a verse that differs from the first is not entered. */
  #describe(line: string, verse: Element): void {
    const [label, lang] = [attribute(verse, 'label'), attribute(verse, 'xml:lang')];
    const about = this.#about.get(line) ?? {};
    this.#about.set(line, about);
    about.label ??= label;
    about.lang ??= lang;
    this.context.ledger.keep(
      verse,
      'n',
      label === about.label ? 'label' : 'n',
      lang === about.lang ? 'xml:lang' : 'n',
    );
  }
}
