/*
 * Dates as ISO 8601 writes them: calendar, ordinal and week dates, basic or extended, at any
 * precision; times; intervals, durations and repeats. The marks of its second part (the Extended
 * Date/Time Format) are accepted, and give no bounds.
 */

/** The first and the last day that a date may mean, as numbers that sort as the days do. */
export interface Days {
  readonly first: number;
  readonly last: number;
}

export type IsoDate =
  | { readonly kind: 'valid'; readonly days?: Days }
  /** `reason` says why a date of the right form does not exist. */
  | { readonly kind: 'impossible'; readonly reason: string }
  | { readonly kind: 'reversed' }
  | { readonly kind: 'malformed' };

const UNBOUNDED: IsoDate = { kind: 'valid' };
const MALFORMED: IsoDate = { kind: 'malformed' };

const YEAR = String.raw`(\d{4}|[+-]\d{4,9})`;
const ZONE = String.raw`(?:Z|[+-]\d\d(?::?\d\d)?)`;
/** XML Schema, whose types MEI names, lets a date have a time zone without a time. */
const CALENDAR = new RegExp(String.raw`^${YEAR}(?:-(\d\d)(?:-(\d\d))?)?(?:Z|[+-]\d\d:\d\d)?$`);
const BASIC_CALENDAR = /^(\d{4})(\d\d)(\d\d)$/;
const ORDINAL = /^(\d{4})-?(\d{3})$/;
const WEEK = /^\d{4}-?W(\d\d)(?:-?(\d))?$/;
const YEARLESS = /^--(?:(\d\d)|-(?=\d))(?:-?(\d\d))?$/;
const TIME = new RegExp(String.raw`^(\d\d)(?::?(\d\d)(?::?(\d\d))?)?(?:[.,]\d+)?${ZONE}?$`);
const DURATION =
  /^-?P(?!$)(?:[\d.,]+[YMWD])*(?:T(?:[\d.,]+[HMS])+)?$|^P\d{4}-?\d\d-?\d\d(?:T[\d:]+)?$/;
/** A century, a decade, or a year of many digits. */
const COARSE = /^(?:-?\d{2,3}|Y-?\d{5,})$/;

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** A day that every year has, with or without a time. Nearly every file has some, and no others. */
const EVIDENT =
  /^\d{4}(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|1\d|2[0-8]|(?<!02-)(?:29|30)|(?<!0[2469]-|11-)31)(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:Z|[+-]\d\d:\d\d)?)?)?)?$/;

/** If so, `readIsoDate` would find it valid, at much greater cost. */
export function isEvidentDate(text: string): boolean {
  return EVIDENT.test(text);
}

/** `julian` allows 29 February in every fourth year. */
export function readIsoDate(text: string, julian = false): IsoDate {
  // Nearly every date is such, and is spared the compiling of all the other patterns.
  if (/^\d{4}(?:-\d\d){0,2}$/.test(text)) {
    const [year = 0, month, day] = text.split('-').map(Number);
    return calendarDate(year, month, day, julian);
  }
  const parts = text.replace(/^R\d*\//, '').split(/\/|(?<=\w)--(?=\w)/);
  const [from = '', to] = parts;
  if (parts.length > 2) return MALFORMED;
  if (to === undefined) return readPoint(from, julian);
  if (!/\d/.test(text)) return MALFORMED;
  const start = readEnd(from, julian);
  if (start.kind !== 'valid') return start;
  const end = readEnd(completed(to, from), julian);
  if (end.kind !== 'valid') return end;
  if (!start.days || !end.days) return UNBOUNDED;
  if (end.days.last < start.days.first) return { kind: 'reversed' };
  return { kind: 'valid', days: { first: start.days.first, last: end.days.last } };
}

function readEnd(text: string, julian: boolean): IsoDate {
  return text === '' || text === '..' ? UNBOUNDED : readPoint(text, julian);
}

/** The end of an interval may leave out what it shares with the start: "1850-03-01/15". */
function completed(end: string, start: string): string {
  const [day = ''] = start.split('T');
  if (!/^\d\d(?:-\d\d)?(?:T|$)/.test(end) || !/^\d{4}-?\d\d/.test(day)) return end;
  return day.slice(0, day.length - (end.split('T')[0] ?? '').length) + end;
}

function readPoint(text: string, julian: boolean): IsoDate {
  if (DURATION.test(text) || COARSE.test(text)) return UNBOUNDED;
  if (/[?~%X]/.test(text)) {
    return /^-?\d[\dX]{3}(?:-[\dX]{2}){0,2}$/.test(text.replace(/[?~%]/g, ''))
      ? UNBOUNDED
      : MALFORMED;
  }
  if (/^(?:T|\d\d:)/.test(text)) return readTime(text.replace(/^T/, ''));
  const [day = '', time, ...more] = text.split('T');
  const date = more.length > 0 ? MALFORMED : readDay(day, julian);
  const clock = time === undefined ? UNBOUNDED : readTime(time);
  return date.kind === 'valid' && clock.kind !== 'valid' ? clock : date;
}

function readTime(text: string): IsoDate {
  const match = TIME.exec(text);
  if (!match) return MALFORMED;
  const [hour = 0, minute = 0, second = 0] = match.slice(1).map((part) => Number(part ?? 0));
  const exists =
    (hour < 24 || (hour === 24 && minute + second === 0)) && minute < 60 && second <= 60;
  return exists ? UNBOUNDED : impossible(`a day has no time ${text}`);
}

function readDay(text: string, julian: boolean): IsoDate {
  const numbers = (match: RegExpExecArray): (number | undefined)[] =>
    match.slice(1).map((part) => (part === undefined ? undefined : Number(part)));
  const calendar = CALENDAR.exec(text) ?? BASIC_CALENDAR.exec(text);
  if (calendar) {
    const [year = 0, month, day] = numbers(calendar);
    return calendarDate(year, month, day, julian);
  }
  const yearless = YEARLESS.exec(text);
  if (yearless) {
    const [month = 1, day = 1] = numbers(yearless);
    const date = calendarDate(2000, month, day, julian);
    return date.kind === 'valid' ? UNBOUNDED : impossible('no year has that day');
  }
  const ordinal = ORDINAL.exec(text);
  if (ordinal) {
    const [year = 0, day = 0] = numbers(ordinal);
    const exists = day >= 1 && day <= (isLeap(year, julian) ? 366 : 365);
    return exists ? calendarDate(year) : impossible(`${year} has no day ${day}`);
  }
  const weekly = WEEK.exec(text);
  if (!weekly) return MALFORMED;
  const [week = 0, weekday = 1] = numbers(weekly);
  if (week < 1 || week > 53) return impossible(`there is no week ${week}`);
  return weekday >= 1 && weekday <= 7 ? UNBOUNDED : impossible(`a week has no day ${weekday}`);
}

function calendarDate(year: number, month?: number, day?: number, julian = false): IsoDate {
  // Seasons, quarters and other parts of a year are numbered from 21 to 41.
  if (month !== undefined && month >= 21 && month <= 41 && day === undefined) return UNBOUNDED;
  if (month !== undefined && (month < 1 || month > 12))
    return impossible(`there is no month ${month}`);
  if (month !== undefined && day !== undefined && (day < 1 || day > daysIn(year, month, julian))) {
    return impossible(`${MONTHS[month - 1]} ${year} has no day ${day}`);
  }
  const first = year * 10_000 + (month ?? 1) * 100 + (day ?? 1);
  const last = year * 10_000 + (month ?? 12) * 100 + (day ?? 31);
  return { kind: 'valid', days: { first, last } };
}

function daysIn(year: number, month: number, julian: boolean): number {
  if (month === 2) return isLeap(year, julian) ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

function isLeap(year: number, julian: boolean): boolean {
  return year % 4 === 0 && (julian || year % 100 !== 0 || year % 400 === 0);
}

function impossible(reason: string): IsoDate {
  return { kind: 'impossible', reason };
}
