import { InexactFraction } from '../time/fraction.js';
import { check, type Program } from './checker.js';
import { durationOf, type Mode } from './durations.js';
import { layOut } from './layout.js';
import type { Part } from './parts.js';
import type { Problems } from './problems.js';
import { parse } from './syntax/parser.js';
import type { Place, Sum } from './syntax/tree.js';
import { barOf, commonDivisor, meterOf, type Piece, stepsIn, type Timeline } from './timeline.js';

/** Beats, elements and brackets, with every loop written out. */
const MAX_PARTS = 1_000_000;
/** Steps of the grid, and on top of those, each step of each element that sounds. */
const MAX_STEPS = 4_000_000;

export interface PieceOptions {
  /** Writes out a loop that is the whole track, in place of counting its iterations. */
  readonly unroll?: boolean;
  /** The duration mode of a track that names none. */
  readonly defaultMode?: (program: Program) => Mode;
}

/** Parses, checks and lays out a track. Gives nothing where `problems` has an error. */
export function compilePiece(
  problems: Problems,
  { unroll, defaultMode }: PieceOptions = {},
): Piece | undefined {
  const program = check(parse(problems), problems);
  const { play, exports } = program;
  const mode = program.mode ?? defaultMode?.(program) ?? 'trad';
  const tooLong = (place: Place, cause: string): undefined => {
    problems.error('track-too-long', place, cause);
  };
  try {
    const meter = meterOf(program.headers);
    // Where the meter changes, what counts in it has a value only where it is played.
    const fixed = program.durations.filter(
      (sum) => !program.changesMeter || (mode === 'trad' && !followsMeter(sum)),
    );
    const step = fixed.reduce(
      (grid, sum) => commonDivisor(grid, durationOf(sum, meter, mode, problems) ?? grid),
      barOf(meter),
    );
    if (!play) return undefined;

    const isCounted = (part: Part): part is Part & { type: 'loop' } =>
      part.type === 'loop' && !unroll && part.count > 0 && !part.members[0].freeWhen;
    const bodyOf = (part: Part): Part => (isCounted(part) ? part.members[0] : part);
    const size = [play, ...exports.values()].reduce((sum, part) => sum + bodyOf(part).size, 0);
    if (size > MAX_PARTS)
      tooLong(play.place, `the track unrolls to over ${MAX_PARTS} parts; loop less`);
    if (problems.hasErrors) return undefined;

    const lay = (part: Part): Timeline => {
      // A loop with a `when` of its own is written out, and then plays once.
      const iterations = isCounted(part) ? part.count : part.type === 'loop' && !unroll ? 1 : null;
      return { ...layOut(bodyOf(part), program, mode, step, problems), iterations };
    };
    const piece = {
      ...lay(play),
      isOld: program.isOld,
      refs: new Map([...exports].map(([name, part]) => [name, lay(part)])),
    };
    if (
      [piece, ...piece.refs.values()].reduce((sum, timeline) => sum + weightOf(timeline), 0) >
      MAX_STEPS
    ) {
      tooLong(play.place, `the track needs over ${MAX_STEPS} steps; use fewer or longer beats`);
    }
    return problems.hasErrors ? undefined : piece;
  } catch (error) {
    if (!(error instanceof InexactFraction)) throw error;
    return tooLong(play?.place ?? {}, 'the grid is too fine to count; use simpler fractions');
  }
}

function followsMeter(sum: Sum): boolean {
  return sum.type === 'arithmetic'
    ? followsMeter(sum.left) || followsMeter(sum.right)
    : sum.text.startsWith('b');
}

function weightOf({ events, length, step, headers }: Timeline): number {
  const steps = stepsIn(length, step) + stepsIn(barOf(meterOf(headers)), step);
  return events.reduce(
    (sum, { duration, sounds }) => sum + stepsIn(duration, step) * sounds.length,
    steps,
  );
}
