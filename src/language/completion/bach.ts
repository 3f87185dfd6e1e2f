import { MODES } from '../../bach/durations.js';
import { CLEFS } from '../../bach/headers.js';
import { variablesIn } from '../../bach/variables.js';
import type { Source } from '../../diagnostics/source.js';
import type { Completion, Completions } from './completion.js';

export const BACH_WORDS: readonly (readonly [label: string, snippet: string, meaning: string])[] = [
  ['@tempo', '@tempo = $0', "How many of the meter's unit go to a minute, from 1 to 256."],
  ['@meter', '@meter = $1|$0', 'The time signature, such as 6|8 or 2+2+3|8.'],
  ['@key', "@key = '$1'$0", "The key, such as 'D', 'F#m' or 'E dorian'."],
  ['@clef', "@clef = '$1'$0", 'The clef of the score.'],
  [
    '@durations',
    "@durations = '$1'$0",
    "What a plain number counts: whole notes ('trad'), bars ('bar') or the meter's units ('meter').",
  ],
  ['@title', "@title = '$1'$0", "The track's title."],
  ['play!', 'play! [\n  $0\n]', 'What is played. A track has one.'],
  ['Note', "Note('$1')$0", 'One pitch, such as C4 or F#3.'],
  ['Chord', "Chord('$1')$0", 'A chord by its symbol, such as Am7 or C/E.'],
  ['Scale', "Scale('$1')$0", 'A scale, such as E3 dorian.'],
  ['bar', 'bar', 'The length of one bar of the meter.'],
  ['beat', 'beat', "The length of the meter's unit."],
  ['of', 'of [$0]', 'After a number: plays a list or a set that many times.'],
  ['when', 'when $1 do [$0]', 'Plays something only on some passes of the nearest loop.'],
  ['first?', 'first?', 'Holds on the first pass.'],
  ['last?', 'last?', 'Holds on the last pass.'],
  ['even?', 'even?', 'Holds on even passes.'],
  ['odd?', 'odd?', 'Holds on odd passes.'],
];

export function bachCompletions(source: Source, offset: number): Completions | undefined {
  const line = /[^\r\n]*$/.exec(source.text.slice(Math.max(0, offset - 500), offset))?.[0] ?? '';
  const typed = /[@:]?(?:\w[\w-]*)?$/.exec(line)?.[0] ?? '';
  const span = {
    start: offset - typed.length,
    end: offset + source.text.slice(offset, offset + 100).search(/\W|$/),
  };
  const header = /@(clef|durations)\s*=\s*['"][\w-]*$/i.exec(line)?.[1]?.toLowerCase();
  if (header)
    return {
      ...span,
      items: (header === 'clef' ? CLEFS : MODES).map((label) => ({ label, kind: 'value' })),
    };
  if (/##|['"]/.test(line.replace(/'[^']*'|"[^"]*"/g, ''))) return undefined;

  const bound = variablesIn(source).filter(
    ({ isBinding, span: { end } }) => isBinding && end < span.start,
  );
  const items: Completion[] = [
    ...[...new Set(bound.map(({ name }) => name))].map((name) => ({
      label: `:${name}`,
      kind: 'variable' as const,
    })),
    ...BACH_WORDS.map(([label, snippet, documentation]) => ({
      label,
      kind: 'keyword' as const,
      snippet,
      documentation,
    })),
  ];
  const sigil = /^[@:]/.exec(typed)?.[0] ?? '';
  return { ...span, items: items.filter(({ label }) => label.startsWith(sigil)) };
}
