import { narrowedToAscii } from './characters.js';
import { isNullable, type Regex } from './parse.js';

/* Patterns for the platform's engine, which is fast at its best and exponential at its worst. */

/** What the worst case may take for each character of the text. A native step is a nanosecond. */
const STEPS_FOR_A_CHARACTER = 2048;

/** At most how many steps it takes to try a part in every way, and how many of those ways get through. */
interface Cost {
  readonly steps: number;
  readonly exits: number;
}

const ENDLESS: Cost = { steps: Infinity, exits: Infinity };

/** Whether backtracking is cheap on every text of up to that length. */
export function staysLinear(regex: Regex, length: number, isWhole: boolean): boolean {
  const { steps, exits } = costOf(regex, length);
  const starts = isWhole ? 1 : length;
  return starts * (steps + exits) <= STEPS_FOR_A_CHARACTER * length;
}

function costOf(regex: Regex, length: number): Cost {
  switch (regex.kind) {
    case 'group':
      return costOf(regex.body, length);
    case 'sequence':
    case 'choice':
      return regex.items
        .map((item) => costOf(item, length))
        .reduce(regex.kind === 'choice' ? either : both, {
          steps: 1,
          exits: regex.kind === 'choice' ? 0 : 1,
        });
    case 'repeat': {
      // The platform has a rule of its own for a round that matches nothing.
      if (isNullable(regex.body)) return ENDLESS;
      const body = costOf(regex.body, length);
      const rounds = Math.min(regex.max, length);
      const ways = body.exits ** rounds;
      const counts = Math.max(1, rounds - regex.min + 1);
      return { steps: (rounds + 1) * ways * body.steps, exits: counts * ways };
    }
    case 'backReference':
      return ENDLESS;
    default:
      return { steps: 1, exits: 1 };
  }
}

function either(a: Cost, b: Cost): Cost {
  return { steps: a.steps + b.steps, exits: a.exits + b.exits };
}

function both(a: Cost, b: Cost): Cost {
  return { steps: a.steps + a.exits * b.steps, exits: a.exits * b.exits };
}

/** Global, and without groups. For a pattern that `staysLinear`. */
export function nativeOf(regex: Regex, flags: string, isForAscii: boolean): RegExp {
  const source = write(regex, flags);
  return new RegExp(isForAscii ? narrowedToAscii(source) : source, 'gu');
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
      return `(?:${regex.items.map((item) => write(item, flags)).join('|')})`;
    case 'group':
      return `(?:${write(regex.body, flags)})`;
    case 'repeat': {
      const bounds = `{${regex.min},${Number.isFinite(regex.max) ? regex.max : ''}}`;
      return `${write(regex.body, flags)}${bounds}${regex.reluctant ? '?' : ''}`;
    }
    // Only a line feed ends a line here, so the native `m` flag will not do.
    case 'start':
      return flags.includes('m') ? '(?:^|(?<=\\n)(?!$))' : '^';
    case 'end':
      return flags.includes('m') ? '(?:(?=\\n)|(?<!\\n)$)' : '$';
    case 'backReference':
      throw new Error('a back-reference does not stay linear');
  }
}
