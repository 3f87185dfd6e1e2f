import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { attribute } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { integerOf, meiName, parentElement } from '../elements.js';
import { isEditorial } from '../readings.js';
import type { Measure } from '../time/model.js';

const REPEAT_MARK = nameId(MEI, 'repeatMark');

export function neighbourOf({ movement, index }: Measure, step: number): Measure | undefined {
  return movement.measures[index + step];
}

/** Whether what is played across this bar line may be other than what is written across it. */
export function isJump(before: Measure | undefined, after: Measure | undefined): boolean {
  if (!before || !after) return true;
  if (barLinesBetween(before, after).some((line) => /^(?:rpt|dbl|end)/.test(line))) return true;
  // An excerpt leaves measures out. A multi-measure rest skips numbers too, but has no tie.
  const [from, to] = [before, after].map(({ element }) => integerOf(element, 'n'));
  if (from !== undefined && to !== undefined && to > from + 1) return true;
  const [left, right] = [divisionOf(before), divisionOf(after)];
  if (left !== right && [left, right].some((one) => one && meiName(one) === 'ending')) return true;
  if (!before.document.table.hasName(REPEAT_MARK)) return false;
  return [before, after].some(({ controls }) =>
    controls.some((one) => meiName(one) === 'repeatMark'),
  );
}

/** Whether a part of the piece may end at this bar line, and the next begin with an upbeat. */
export function isSeam(before: Measure | undefined, after: Measure | undefined): boolean {
  if (!before || !after || isJump(before, after)) return true;
  return (
    divisionOf(before) !== divisionOf(after) ||
    before.staves[0]?.setting.meter !== after.staves[0]?.setting.meter ||
    barLinesBetween(before, after).some((line) => line !== 'single')
  );
}

/** An invisible bar line is there for the layout, and need not be where the meter has one. */
export function hasHiddenBarLine(measure: Measure): boolean {
  const lines = [-1, 1].flatMap((step) => {
    const other = neighbourOf(measure, step);
    if (!other) return [];
    return step < 0 ? barLinesBetween(other, measure) : barLinesBetween(measure, other);
  });
  return lines.includes('invis');
}

function barLinesBetween(before: Measure, after: Measure): string[] {
  return [attribute(before.element, 'right') ?? [], attribute(after.element, 'left') ?? []].flat();
}

/** The `section` or `ending` that a measure is in. */
function divisionOf({ element }: Measure): Element | undefined {
  let division = parentElement(element);
  while (division && isEditorial(meiName(division))) division = parentElement(division);
  return division;
}
