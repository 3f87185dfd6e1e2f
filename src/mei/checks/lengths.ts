import {
  add,
  compare,
  divide,
  equals,
  type Fraction,
  formatFraction,
  fraction,
  max,
} from '../../time/fraction.js';
import { nameId } from '../../xml/name.js';
import { MEI } from '../../xml/namespaces.js';
import { ancestorElement, attribute } from '../../xml/navigate.js';
import type { Element } from '../../xml/tree.js';
import { valueAt } from '../elements.js';
import { exactly } from '../exactly.js';
import type { Meter } from '../meter.js';
import { staffNumbered } from '../time/anchors.js';
import { fillsBar, type Layer, type Measure, type Staff, type TimedEvent } from '../time/model.js';
import { beatOf, isOpenSpace } from '../time/onsets.js';
import { hasHiddenBarLine, isJump, isSeam, neighbourOf } from './bar-lines.js';
import type { Fault, MeasureScene, Report } from './fault.js';
import { mayFallShort, mayRunOver } from './licences.js';
import { blameTuplet } from './tuplets.js';
import { blameValue } from './untimed.js';
import { amountOf, layerName, measureName, meterName, mixedNumber } from './wording.js';

interface Misfit {
  readonly layer: Layer;
  readonly length: Fraction;
  readonly allowed: Fraction;
}

const METCON = nameId('', 'metcon');
const CONTROL = nameId('', 'control');
const JOIN = nameId('', 'join');
const CUE = nameId('', 'cue');
const SIZE = nameId('', 'size');

/** Holds each layer of a measure against its meter. */
export function checkLengths({ score, report }: MeasureScene, measure: Measure): void {
  if (isRegular(measure)) return;
  exactly(() => {
    const { staves } = measure;
    const wrong: Misfit[] = [];
    if (!isExcused(measure.element)) for (const staff of staves) addMisfits(staff, wrong);
    const misfits = wrong.filter(({ layer, length, allowed }) =>
      compare(length, allowed) > 0 ? !mayRunOver(score.path, layer) : !mayFallShort(layer),
    );
    const judged = new Set(wrong.map(({ layer }) => layer));
    for (const { layers } of staves) {
      for (const layer of layers) if (!judged.has(layer)) checkContent(layer, report);
    }
    const first = misfits[0];
    if (first && isUnanimous(measure, misfits)) {
      const fault = describe(first, `every staff of ${measureName(measure)}`);
      report({ ...fault, element: measure.element });
      return;
    }
    for (const misfit of misfits) {
      const { layer, allowed } = misfit;
      report(blameTuplet(layer, allowed, true) ?? describe(misfit, layerName(layer)));
    }
  });
}

/** Then the meter is likelier to be wrong than the notes. */
function isUnanimous({ staves }: Measure, misfits: readonly Misfit[]): boolean {
  const sounding = staves.filter(({ layers }) => layers.some(isWrittenOut));
  const wrong = new Set(misfits.map(({ layer }) => layer.staff));
  const alike = misfits.every(({ length }) => equals(length, misfits[0]?.length ?? length));
  return alike && sounding.length > 1 && wrong.size === sounding.length;
}

/** What can be wrong in a layer whose length is not. */
function checkContent(layer: Layer, report: Report): void {
  const { events, length, guessed, staff } = layer;
  if (!staff.barLength) return;
  if (!length) {
    const isChecked = ![layer, staff, staff.measure].some(({ element }) => isExcused(element));
    const fault = isChecked ? blameValue(layer) : undefined;
    if (fault) report(fault);
    return;
  }
  if (!equals(length, staff.barLength)) {
    const fault = guessed ? undefined : blameTuplet(layer, staff.barLength, false);
    if (fault) report(fault);
    return;
  }
  // A space without a value is harmless while there is room for it.
  const space = events.find(isOpenSpace);
  if (!space || space.copied || space.duration?.numerator !== 0) return;
  const message = `${layerName(layer)} is full without this <space>, which has no @dur and may lengthen the bar; remove it`;
  report({ code: 'space-duration', element: space.element, message });
}

/** Nearly every measure is, and leaves here without an allocation. */
function isRegular({ staves }: Measure): boolean {
  for (let i = 0; i < staves.length; i++) {
    const { layers, barLength } = staves[i] as Staff;
    for (let j = 0; barLength && j < layers.length; j++) {
      const { length, guessed } = layers[j] as Layer;
      if (guessed || !length || !equals(length, barLength)) return false;
    }
  }
  return true;
}

/** The encoder says that it does not follow the meter, or that its bar line is not everyone's. */
function isExcused(element: Element): boolean {
  const metcon = valueAt(element, METCON)?.trim();
  return (
    (metcon !== undefined && metcon !== 'true' && metcon !== 'c') ||
    valueAt(element, CONTROL) === 'false' ||
    valueAt(element, JOIN) !== undefined
  );
}

function isWrittenOut({ events }: Layer): boolean {
  return events.some(({ kind, grace }) => !grace && !fillsBar(kind));
}

function isCertain({ length, guessed, element, events }: Layer): boolean {
  return length !== undefined && !guessed && !isExcused(element) && !events.some(spansBars);
}

function spansBars({ kind }: TimedEvent): boolean {
  return kind === 'multiRest' || kind === 'multiRpt' || kind === 'mRpt2';
}

/** Cadenzas and cues are written small, and need not be counted. */
function isSmall({ element, notes }: TimedEvent): boolean {
  const small = valueAt(element, CUE) === 'true' || valueAt(element, SIZE) === 'cue';
  return small || notes.some(isSmall);
}

/** Early music ends on a breve or a long, whatever the meter. */
function isFinalLong({ events, staff: { measure } }: Layer): boolean {
  const long = (events.at(-1)?.value?.base.numerator ?? 1) > 1;
  return long && isJump(measure, neighbourOf(measure, 1));
}

/** An upbeat leaves it open where an alternating meter's cycle starts. The bars on either side tell. */
function isInStep({ measure, n }: Staff): boolean {
  return [-1, 1].every((step) => {
    const other = neighbourOf(measure, step);
    const expected = other && staffNumbered(other, n)?.barLength;
    return other?.length !== undefined && expected !== undefined && equals(other.length, expected);
  });
}

/** Under a sign with no count, an upbeat belongs to the kind of bar that follows it. */
function allowedIn({ barLength, setting, measure, n }: Staff): Fraction | undefined {
  if (!barLength || !setting.meter?.bare || !isSeam(neighbourOf(measure, -1), measure))
    return barLength;
  const next = neighbourOf(measure, 1);
  const following = next && staffNumbered(next, n);
  if (following?.setting.meter !== setting.meter || !following.barLength) return barLength;
  return max(barLength, following.barLength);
}

function addMisfits(staff: Staff, misfits: Misfit[]): void {
  const { layers } = staff;
  const allowed = allowedIn(staff);
  if (!allowed || layers.every(({ length }) => length && equals(length, allowed))) return;
  if (isExcused(staff.element)) return;
  let longest: Misfit | undefined;
  let areCertain = true;
  for (const layer of layers) {
    const { length } = layer;
    if (!length || !isCertain(layer)) {
      areCertain = false;
      continue;
    }
    const timed = { layer, length, allowed };
    if (!longest || compare(length, longest.length) > 0) longest = timed;
    if (isOver(timed)) misfits.push(timed);
  }
  // One voice that fills the bar is enough: the others may stop early.
  if (!longest || !areCertain || compare(longest.length, allowed) >= 0) return;
  if (!fitsOtherSignature(longest) && isShort(longest)) misfits.push(longest);
}

function isOver(timed: Misfit): boolean {
  const { layer, length, allowed } = timed;
  if (compare(length, allowed) <= 0 || fitsOtherSignature(timed)) return false;
  return !layer.events.some(isSmall) && !isFinalLong(layer);
}

function fitsOtherSignature({ layer: { staff }, length }: Misfit): boolean {
  const { meter } = staff.setting;
  if (!meter?.signatures.some((one) => equals(one.length, length))) return false;
  return meter.kind === 'alternating' ? !isInStep(staff) : meter.kind !== 'mixed';
}

function isShort({ layer, length, allowed }: Misfit): boolean {
  const { staff } = layer;
  const { measure } = staff;
  const isSilent = ({ kind, grace }: TimedEvent): boolean => kind === 'space' || grace;
  if (layer.events.every(isSilent) || visitedStaves(measure).has(staff.n)) return false;
  if (hasHiddenBarLine(measure)) return false;
  if (!measure.length || compare(measure.length, allowed) >= 0) return true;
  // In a short measure, the staff at fault is the one that no other agrees with.
  if (compare(length, measure.length) < 0) {
    const agrees = (other: Staff): boolean =>
      other !== staff && other.layers.some((one) => one.length && equals(one.length, length));
    if (!measure.staves.slice(0, 64).some(agrees)) return true;
  }
  return !mayBeShort(measure, length, allowed);
}

const visitedByMeasure = new WeakMap<Measure, ReadonlySet<string>>();

/** The staves that have notes from another staff's layers, which may fill their bars. */
function visitedStaves(measure: Measure): ReadonlySet<string> {
  const known = visitedByMeasure.get(measure);
  if (known) return known;
  const visited = new Set<string>();
  const visit = ({ crossStaff, layer, notes }: TimedEvent): void => {
    if (crossStaff && crossStaff !== layer.staff.n) visited.add(crossStaff);
    if (notes.length > 0) notes.forEach(visit);
  };
  for (const { layers } of measure.staves) for (const { events } of layers) events.forEach(visit);
  visitedByMeasure.set(measure, visited);
  return visited;
}

/** An upbeat, the bar that makes up for one, or half of a bar that is split. */
function mayBeShort(measure: Measure, length: Fraction, allowed: Fraction): boolean {
  const [before, after] = [neighbourOf(measure, -1), neighbourOf(measure, 1)];
  const completes = (other: Measure | undefined): boolean => {
    const rest = other?.length;
    const together = rest && exactly(() => add(rest, length));
    return together !== undefined && equals(together, allowed);
  };
  return (
    isSeam(before, measure) ||
    isSeam(measure, after) ||
    completes(before) ||
    completes(after) ||
    /upbeat|pickup|anacrusis/i.test(attribute(measure.element, 'type') ?? '')
  );
}

function describe({ layer, length, allowed }: Misfit, place: string): Fault {
  const { staff, element } = layer;
  const unit = beatOf(staff) ?? fraction(1, 4);
  const held = `${place} holds ${amountOf(divide(length, unit), unit)}`;
  const meter = meterName(staff, allowed);
  const irregularity = {
    meter: staff.setting.meter && originOf(staff.setting.meter),
    bar: staff.measure.inForce.bars,
    name: measureName(staff.measure),
    length: formatFraction(length),
  };
  const beats = mixedNumber(divide(allowed, unit));
  if (compare(length, allowed) > 0) {
    const message = `${held}; ${meter} allows ${beats}`;
    return { code: 'measure-overfull', element, message, irregularity };
  }
  const actual = staff.measure.length;
  const expected =
    actual && compare(length, actual) < 0 && compare(actual, allowed) < 0
      ? `another staff holds ${mixedNumber(divide(actual, unit))}`
      : `${meter} needs ${beats}`;
  return { code: 'measure-underfull', element, message: `${held}; ${expected}`, irregularity };
}

/** The staves of one `scoreDef` may each state the meter. */
function originOf({ element }: Meter): number {
  return (ancestorElement(element, MEI, 'scoreDef') ?? element).index;
}
