import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import type { Element } from '../../xml/tree.js';
import { integerIn, meiName, parentElement, valueAt } from '../elements.js';
import { isEditorial } from '../readings.js';
import type { Measure } from '../time/model.js';

const N = nameId('', 'n');
const LEFT = nameId('', 'left');
const RIGHT = nameId('', 'right');
const REPEAT_MARK = nameId(MEI, 'repeatMark');

export function neighbourOf({ movement, index }: Measure, step: number): Measure | undefined {
  return movement.measures[index + step];
}

/** Whether what is played across this bar line may be other than what is written across it. */
export function isJump(before: Measure | undefined, after: Measure | undefined): boolean {
  if (!before || !after) return true;
  if (isStop(rightOf(before)) || isStop(leftOf(after))) return true;
  // An excerpt leaves measures out. A multi-measure rest skips numbers too, but has no tie.
  const from = integerIn(valueAt(before.element, N));
  const to = integerIn(valueAt(after.element, N));
  if (from !== undefined && to !== undefined && to > from + 1) return true;
  const left = divisionOf(before);
  const right = divisionOf(after);
  if (left !== right && (isEnding(left) || isEnding(right))) return true;
  if (!before.document.table.hasName(REPEAT_MARK)) return false;
  return [before, after].some(({ controls }) =>
    controls.some((one) => meiName(one) === 'repeatMark'),
  );
}

export function isBesideJump(measure: Measure): boolean {
  return isJump(neighbourOf(measure, -1), measure) || isJump(measure, neighbourOf(measure, 1));
}

/** Whether a part of the piece may end at this bar line, and the next begin with an upbeat. */
export function isSeam(before: Measure | undefined, after: Measure | undefined): boolean {
  if (!before || !after || isJump(before, after)) return true;
  return (
    divisionOf(before) !== divisionOf(after) ||
    rightOf(before) !== 'single' ||
    leftOf(after) !== 'single' ||
    before.staves[0]?.setting.meter !== after.staves[0]?.setting.meter
  );
}

/** An invisible bar line is there for the layout, and need not be where the meter has one. */
export function hasHiddenBarLine(measure: Measure): boolean {
  return isHidden(neighbourOf(measure, -1), measure) || isHidden(measure, neighbourOf(measure, 1));
}

function isHidden(before: Measure | undefined, after: Measure | undefined): boolean {
  if (!before || !after) return false;
  return rightOf(before) === 'invis' || leftOf(after) === 'invis';
}

function leftOf({ element }: Measure): string {
  return valueAt(element, LEFT) ?? 'single';
}

function rightOf({ element }: Measure): string {
  return valueAt(element, RIGHT) ?? 'single';
}

function isStop(line: string): boolean {
  return line.startsWith('rpt') || line.startsWith('dbl') || line.startsWith('end');
}

function isEnding(division: Element | undefined): boolean {
  return division !== undefined && meiName(division) === 'ending';
}

/** The `section` or `ending` that a measure is in. */
function divisionOf({ element }: Measure): Element | undefined {
  let division = parentElement(element);
  while (division && isEditorial(meiName(division))) division = parentElement(division);
  return division;
}
