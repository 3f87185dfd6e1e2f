import { isJump, neighbourOf } from '../bar-lines.js';
import type { Sketch } from './sketch.js';

/** Whether `checkLengths` has nothing to say of a measure. `before` and `after` are its neighbours. */
export function hasSoundLengths(
  { measure, bar, length, isEven, hasTuplets }: Sketch,
  before: Sketch | undefined,
  after: Sketch | undefined,
): boolean {
  if (bar === 0) return true;
  if (!isEven || length > bar) return false;
  if (length === bar) return true;
  if (hasTuplets) return false;
  // An upbeat, the bar that makes up for one, or half of a bar that is split.
  return (
    before?.length === bar - length ||
    after?.length === bar - length ||
    isJump(neighbourOf(measure, -1), measure) ||
    isJump(measure, neighbourOf(measure, 1))
  );
}
