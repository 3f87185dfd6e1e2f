import { Failure } from '../../diagnostics/failure.js';
import { quote } from '../../diagnostics/wording.js';
import { remember } from '../../maps/remember.js';
import { isAscii, narrowedToAscii } from './characters.js';
import { type CharacterSet, groupsIn, isNullable, type Regex } from './parse.js';

/** Of a pattern with its counted repeats written out. */
const MAX_INSTRUCTIONS = 250_000;

/** Thrown where a pattern can be neither matched nor refuted within the limits. */
export class PatternLimit extends Failure {
  constructor(
    pattern: string,
    readonly text: string,
    cause: string,
  ) {
    super(`the pattern ${quote(pattern)} was given up on ${quote(text)}, as ${cause}`);
  }
}

export type Instruction =
  | { readonly kind: 'take'; readonly accepts: (code: number) => boolean }
  | { readonly kind: 'check'; readonly holds: (text: string, at: number) => boolean }
  /** Notes the position in a register. */
  | { readonly kind: 'save'; readonly register: number }
  /** Takes again the text between the positions in this register and the next. */
  | { readonly kind: 'recall'; readonly register: number }
  | Fork
  | { readonly kind: 'jump'; readonly to: number }
  /** Jumps, unless the position is the one in the register: a round that took nothing is the last. */
  | { readonly kind: 'loop'; readonly to: number; readonly register: number }
  | { readonly kind: 'accept' };

/** Goes on both with the next instruction and, later or else first, with the one at `to`. */
interface Fork {
  readonly kind: 'fork';
  readonly number: number;
  readonly prefersNext: boolean;
  to: number;
}

export interface Program {
  readonly pattern: string;
  readonly instructions: readonly Instruction[];
  readonly forks: number;
  /** The first two registers hold the ends of the match, and each pair after those of a group. */
  readonly groups: number;
  readonly registers: number;
  readonly recalls: boolean;
  readonly ignoresCase: boolean;
}

/** For texts whose length has as many bits as that of `text`. On those, a greater count is as good as none. */
export function compileProgram(
  pattern: string,
  regex: Regex,
  flags: string,
  text: string,
): Program {
  const writer = new Writer(pattern, groupsIn(regex).length, flags, text);
  writer.write(regex);
  writer.instructions.push({ kind: 'accept' });
  const { instructions, forks, groups, registers, recalls, ignoresCase } = writer;
  return { pattern, instructions, forks, groups, registers, recalls, ignoresCase };
}

export function bitsOf({ length }: string): number {
  return 32 - Math.clz32(length);
}

class Writer {
  readonly instructions: Instruction[] = [];
  readonly ignoresCase: boolean;
  forks = 0;
  registers: number;
  recalls = false;
  private readonly length: number;
  #size = 0;
  readonly #takes = new Map<CharacterSet, Instruction>();

  constructor(
    readonly pattern: string,
    readonly groups: number,
    private readonly flags: string,
    private readonly text: string,
  ) {
    this.length = 2 ** bitsOf(text);
    this.registers = 2 * (groups + 1);
    this.ignoresCase = flags.includes('i');
  }

  write(regex: Regex): void {
    if (++this.#size > MAX_INSTRUCTIONS) {
      const limit = MAX_INSTRUCTIONS.toLocaleString('en');
      throw new PatternLimit(
        this.pattern,
        this.text,
        `its counted repeats come to more than ${limit} parts`,
      );
    }
    if (regex.kind === 'sequence') for (const item of regex.items) this.write(item);
    else if (regex.kind === 'choice') this.#choice(regex.items);
    else if (regex.kind === 'group') this.#group(regex.body, regex.number);
    else if (regex.kind === 'repeat') this.#repeat(regex);
    else this.instructions.push(this.#single(regex));
  }

  #single(regex: Regex): Instruction {
    const isMultiline = this.flags.includes('m');
    switch (regex.kind) {
      case 'characters':
        return remember(this.#takes, regex.set, () => ({
          kind: 'take',
          accepts: remembering(compileSet(regex.set, this.ignoresCase)),
        }));
      case 'start':
        return { kind: 'check', holds: isMultiline ? startsLine : (_, at) => at === 0 };
      case 'end':
        return { kind: 'check', holds: isMultiline ? endsLine : (text, at) => at === text.length };
      case 'backReference':
        this.recalls = true;
        return { kind: 'recall', register: 2 * regex.group };
      default:
        return { kind: 'take', accepts: this.flags.includes('s') ? () => true : isWithinLine };
    }
  }

  #fork(prefersNext: boolean): Fork {
    const fork: Fork = { kind: 'fork', number: this.forks++, prefersNext, to: 0 };
    this.instructions.push(fork);
    return fork;
  }

  #choice(items: readonly Regex[]): void {
    const { instructions } = this;
    const exits = items.slice(0, -1).map((item) => {
      const fork = this.#fork(true);
      this.write(item);
      const exit = { kind: 'jump' as const, to: 0 };
      fork.to = instructions.push(exit);
      return exit;
    });
    this.write(items.at(-1) as Regex);
    for (const exit of exits) exit.to = instructions.length;
  }

  #group(body: Regex, number: number | undefined): void {
    if (number) this.instructions.push({ kind: 'save', register: 2 * number });
    this.write(body);
    if (number) this.instructions.push({ kind: 'save', register: 2 * number + 1 });
  }

  #repeat({ body, min, max, reluctant }: Regex & { kind: 'repeat' }): void {
    for (let round = Math.min(min, this.length); round > 0; round--) this.write(body);
    const forks: Fork[] = [];
    if (max > min && max >= this.length) {
      forks.push(this.#loop(body, !reluctant));
    } else {
      for (let round = min; round < max; round++) {
        forks.push(this.#fork(!reluctant));
        this.write(body);
      }
    }
    for (const fork of forks) fork.to = this.instructions.length;
  }

  #loop(body: Regex, isGreedy: boolean): Fork {
    const { instructions } = this;
    const to = instructions.length;
    const fork = this.#fork(isGreedy);
    const register = isNullable(body) ? this.registers++ : undefined;
    if (register) instructions.push({ kind: 'save', register });
    this.write(body);
    instructions.push(register ? { kind: 'loop', to, register } : { kind: 'jump', to });
    return fork;
  }
}

function isWithinLine(code: number): boolean {
  return code !== 0x0a && code !== 0x0d;
}

function startsLine(text: string, at: number): boolean {
  return at === 0 || (text[at - 1] === '\n' && at < text.length);
}

function endsLine(text: string, at: number): boolean {
  return at < text.length ? text[at] === '\n' : text[at - 1] !== '\n';
}

/** Case is ignored for the characters that are written out, and not for an escape such as `\p{Lu}`. */
function compileSet(set: CharacterSet, ignoresCase: boolean): (character: string) => boolean {
  const isWritten = compileClass(set.written, ignoresCase ? 'iu' : 'u');
  const isEscaped = compileClass(set.escapes, 'u');
  const isEscapedAscii = compileClass(narrowedToAscii(set.escapes), 'u');
  const isSubtracted = set.subtracted && compileSet(set.subtracted, ignoresCase);
  return (character) =>
    (isWritten(character) || (isAscii(character) ? isEscapedAscii : isEscaped)(character)) !==
      set.negated && !isSubtracted?.(character);
}

/** Not before it is asked. */
function compileClass(members: string, flags: string): (character: string) => boolean {
  let native: RegExp | undefined;
  return (character) => {
    if (members === '') return false;
    native ??= new RegExp(`[${members}]`, flags);
    return native.test(character);
  };
}

function remembering(accepts: (character: string) => boolean): (code: number) => boolean {
  const answers: (boolean | undefined)[] = [];
  return (code) => {
    answers[code] ??= accepts(String.fromCodePoint(code));
    return answers[code];
  };
}
