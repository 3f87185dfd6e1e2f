import type * as M from '../../../mnx/model.js';
import {
  add,
  equals,
  type Fraction,
  formatFraction,
  fraction,
  ZERO,
} from '../../../time/fraction.js';
import { type Markup, markup } from '../../../xml/write.js';
import { meterAttributes, meterSig, type TimeSignature } from '../../mei/signatures.js';
import type { Import } from './context.js';
import { type Bar, meterLength } from './timeline.js';

/** What a `<scoreDef>` takes to state a meter: attributes for one signature, a child for several. */
export interface MeterChange {
  readonly attributes?: Markup['attributes'];
  readonly group?: Markup;
}

/** The changes of meter by bar. While an alternation holds, MEI need not spell it out. */
export function meterChanges(bars: readonly Bar[], context: Import): Map<Bar, MeterChange> {
  const changes = new Map<Bar, MeterChange>();
  let cycle: readonly M.Signature[] = [];
  let start = 0;
  for (const bar of bars) {
    const stated = bar.global.time;
    const ours = stated?._x?.rastrum;
    const due = cycle[(bar.index - start) % cycle.length];
    if (due && !ours?.alternating && sameFigures(due, bar.time)) {
      context.reading.settle(stated);
      continue;
    }
    const time = stated ?? (due && bar.time);
    if (!time) continue;
    const alternating = ours?.alternating ?? [];
    cycle =
      alternating.length > 1 && sameFigures(alternating[0] as M.Signature, time) ? alternating : [];
    start = bar.index;
    changes.set(bar, changeOf(time, cycle, context));
  }
  return changes;
}

function sameFigures(a: M.Signature, b: M.Signature | undefined): boolean {
  return a.count === b?.count && a.unit === b.unit;
}

function changeOf(time: M.Time, cycle: readonly M.Signature[], context: Import): MeterChange {
  const ours = time._x?.rastrum;
  const own = printedSignatures(time, time.fractions ?? ours?.fractions, context);
  const printed = (one: M.Signature): TimeSignature[] =>
    printedSignatures(one, one.fractions, context);
  const others = ours?.interchangeable?.map(printed) ?? [];
  if (cycle.length > 0) return { group: groupOf('alternating', cycle.map(printed)) };
  if (others.length > 0) return { group: groupOf('interchanging', [own, ...others]) };
  return own.length > 1
    ? { group: mixed(own) }
    : { attributes: meterAttributes(own[0] as TimeSignature) };
}

function mixed(signatures: readonly TimeSignature[]): Markup {
  return markup('meterSigGrp', { func: 'mixed' }, signatures.map(meterSig));
}

/** A group cannot hold a group, so a mixed member is written over its smallest unit. */
function groupOf(func: string, members: readonly (readonly TimeSignature[])[]): Markup {
  const single = members.map((parts) => {
    const unit = Math.max(...parts.map((part) => part.unit));
    const counts = parts.flatMap((part) => part.counts.map((count) => (count * unit) / part.unit));
    return meterSig({ counts, unit, symbol: parts[0]?.symbol });
  });
  return markup('meterSigGrp', { func }, single);
}

/** An additive term joins the signature before it if they share a unit. Any other starts its own. */
function printedSignatures(
  time: M.Signature,
  terms: readonly M.Term[] | undefined,
  { reading }: Import,
): TimeSignature[] {
  const symbol = time.display;
  if (!terms?.length) return [{ counts: [time.count], unit: time.unit, symbol }];
  const signatures: { counts: number[]; unit: number; symbol: typeof symbol }[] = [];
  let sum = ZERO;
  for (const { value, additive } of terms) {
    const [count, unit] = value;
    const last = signatures.at(-1);
    if (additive && last?.unit === unit) last.counts.push(count);
    else signatures.push({ counts: [count], unit, symbol });
    sum = add(sum, fraction(count, unit));
  }
  if (!equals(sum, meterLength(time) as Fraction)) {
    const message = `"fractions" add up to ${formatFraction(sum)}, but the time signature is ${time.count}/${time.unit}`;
    reading.report(reading.placeOf(terms[0] as M.Term), { code: 'mnx-length', message });
  }
  return signatures;
}
