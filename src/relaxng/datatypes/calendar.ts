import type { ValueSpace } from './value-space.js';

/* Dates, times and durations, with the partial orders of XML Schema part 2, 3.2.6 and 3.2.7. */

interface Instant {
  /** Whole seconds on the time line, in UTC where there is a time zone. */
  readonly seconds: number;
  readonly fraction: number;
  readonly zoned: boolean;
}

const DAY = 86_400;
const WIDEST_ZONE = 14 * 3600;

const FIELDS: Readonly<Record<string, string>> = {
  Y: '(?<year>-?(?:[1-9]\\d{4,8}|\\d{4}))',
  M: '(?<month>\\d\\d)',
  D: '(?<day>\\d\\d)',
  // As in Jing, a minute may have a leap second, and midnight is never 24:00:00.
  t: '(?<hour>[01]\\d|2[0-3]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d|60)(?<fraction>\\.\\d*)?',
};
const ZONE = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';

/** `layout` spells the type with `Y`, `M`, `D`, and `t` for the time of day. */
export function instantSpace(layout: string, noun: string): ValueSpace<Instant> {
  const form = new RegExp(`^${layout.replace(/[YMDt]/g, (field) => FIELDS[field] ?? '')}${ZONE}$`);
  const parse = (text: string): Instant | undefined => {
    const fields = form.exec(text)?.groups;
    const instant = fields && instantOf(fields);
    if (!instant || layout !== 't') return instant;
    return { ...instant, seconds: instant.seconds % DAY };
  };
  const key = ({ seconds, fraction, zoned }: Instant): string => `${seconds} ${fraction} ${zoned}`;
  return { noun, parse, key, compare: compareInstants };
}

function instantOf(fields: Readonly<Record<string, string | undefined>>): Instant | undefined {
  // A type without a year is placed in a leap year, so that --02-29 exists.
  const written = Number(fields.year ?? 2000);
  const year = written < 0 ? written + 1 : written;
  const month = Number(fields.month ?? 1);
  const day = Number(fields.day ?? 1);
  if (written === 0 || month < 1 || month > 12 || day < 1) return undefined;
  const days = daysBefore(year, month) + day - 1;
  if (days >= daysBefore(year, month + 1)) return undefined;

  const { hour = 0, minute = 0, second = 0, fraction = '', zone } = fields;
  const time = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  const seconds = days * DAY + time - zoneOffset(zone);
  return { seconds, fraction: Number(`0${fraction}`), zoned: zone !== undefined };
}

function zoneOffset(zone: string | undefined): number {
  if (zone === undefined || zone === 'Z') return 0;
  const offset = Number(zone.slice(1, 3)) * 3600 + Number(zone.slice(4)) * 60;
  return zone.startsWith('-') ? -offset : offset;
}

/** Days from a fixed origin to the first of a month, which may lie outside 1 to 12. */
function daysBefore(year: number, month: number): number {
  // Years that begin in March have their leap day last.
  const months = year * 12 + month - 3;
  const years = Math.floor(months / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * (months - years * 12) + 2) / 5);
}

function compareInstants(a: Instant, b: Instant): number {
  const difference = a.seconds - b.seconds + (a.fraction - b.fraction);
  return a.zoned === b.zoned || Math.abs(difference) > WIDEST_ZONE ? difference : Number.NaN;
}

/** Years, months, days, hours, minutes and seconds, each with the sign of the whole. */
type Duration = readonly number[];

const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?|\.\d+)S)?)?$/;

/** One duration is shorter than another if it is so from each of these months. */
const STARTING_MONTHS = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
] as const;

export function durationSpace(): ValueSpace<Duration> {
  const parse = (text: string): Duration | undefined => {
    const match = DURATION.exec(text);
    return match?.slice(2).map((field) => Number(`${match[1]}${field ?? 0}`));
  };
  return { noun: 'a duration such as PT1M30S', parse, compare: compareDurations };
}

/** XML Schema 1.0 has six coordinates: PT60S is neither equal to PT1M, nor more, nor less. */
function compareDurations(a: Duration, b: Duration): number {
  if (String(a) === String(b)) return 0;
  const differences = STARTING_MONTHS.map(
    ([year, month]) => endOf(a, year, month) - endOf(b, year, month),
  );
  if (differences.every((difference) => difference < 0)) return -1;
  return differences.every((difference) => difference > 0) ? 1 : Number.NaN;
}

function endOf(duration: Duration, year: number, month: number): number {
  const [years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = duration;
  const day = daysBefore(year + years, month + months) + days;
  return day * DAY + hours * 3600 + minutes * 60 + seconds;
}
