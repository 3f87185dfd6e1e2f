import { headerProblem } from '../../../bach/headers.js';
import type { Datum } from '../../../bach/timeline.js';
import { type Meter, signaturesAt } from '../../../mei/meter.js';
import type { Setting } from '../../../mei/time/model.js';
import { toNumber } from '../../../time/fraction.js';
import type { Element } from '../../../xml/tree.js';
import type { Ledger } from '../../mei/ledger.js';
import { nameOfClef } from '../clefs.js';
import { keyName } from '../spelling.js';

/** The headers for what holds on a staff. What bach cannot say is not kept, so the ledger reports it. */
export function headersOf(
  { meter, meterSince, key, clef }: Setting,
  bars: number,
  ledger: Ledger,
): Map<string, Datum> {
  const headers = new Map<string, Datum>();
  const offer = (
    name: string,
    value: Datum | undefined,
    element: Element,
    ...attributes: string[]
  ): void => {
    if (value === undefined || headerProblem(name, value)) return;
    headers.set(name, value);
    ledger.keep(element, ...attributes, ...attributes.map((each) => `${name}.${each}`));
  };
  if (meter) offer('meter', meterOf(meter, bars - meterSince), meter.element, 'count', 'unit');
  if (key?.fifths !== undefined)
    offer('key', keyName(key.fifths, key.mode), key.element, 'sig', 'keysig', 'mode');
  if (clef) offer('clef', nameOfClef(clef), clef.element, 'shape', 'line', 'dis', 'dis.place');
  return headers;
}

/** Counts are brought to the smallest unit in which all are whole, so 2/4+1/8 is `4+1|8`. */
function meterOf(meter: Meter, bar: number): Datum | undefined {
  const lengths = signaturesAt(meter, bar).flatMap(({ groups, unit }) =>
    groups.map((group) => toNumber(group) / toNumber(unit)),
  );
  const least = Math.max(2, ...signaturesAt(meter, bar).map(({ unit }) => toNumber(unit)));
  const unit = [1, 2, 4]
    .map((factor) => least * factor)
    .find((each) => lengths.every((length) => Number.isInteger(length * each)));
  return unit && lengths.length > 0
    ? { type: 'meter', counts: lengths.map((length) => length * unit), unit }
    : undefined;
}
