import { splicing } from '../../diagnostics/fix.js';
import { quote } from '../../diagnostics/wording.js';
import { setAttribute } from '../../edit/attributes.js';
import { nameId } from '../../xml/name.js';
import { attribute, ownerRows } from '../../xml/navigate.js';
import type { Document, Element } from '../../xml/tree.js';
import { meiName } from '../elements.js';
import { type Days, type IsoDate, isEvidentDate, readIsoDate } from '../iso-date.js';
import type { Report } from './fault.js';

/** Each attribute of `att.datable`, with the one that it may not come after. */
const DATES = [
  { name: 'isodate' },
  { name: 'notbefore', limit: 'notafter' },
  { name: 'notafter' },
  { name: 'startdate', limit: 'enddate' },
  { name: 'enddate' },
].map(({ name, limit }) => ({ name, limit, id: nameId('', name) }));

export function checkDates(document: Document, report: Report): void {
  const { table } = document;
  for (const { name, limit, id } of DATES) {
    if (!table.hasName(id)) continue;
    for (const row of ownerRows(document, id)) {
      const isEvident = isEvidentDate(table.valueIn(row, id) ?? '');
      if (isEvident && !limit) continue;
      const element = document.elementAt(row) as Element;
      if (meiName(element) === '') continue;
      if (!isEvident) checkDate(element, name, report);
      if (limit) checkRange(element, name, limit, report);
    }
  }
}

function dateOf(element: Element, text: string): IsoDate {
  const calendar = attribute(element, 'calendar');
  return readIsoDate(text, calendar !== undefined && !/gregorian/i.test(calendar));
}

function checkDate(element: Element, name: string, report: Report): void {
  const text = attribute(element, name)?.trim() ?? '';
  // Forms leave their fields empty, and the grammar says so.
  if (text === '') return;
  const date = dateOf(element, text);
  if (date.kind === 'valid') return;
  const subject = `${name}=${quote(text)}`;
  const fault = { element, attribute: name, kin: text };
  if (date.kind === 'reversed') {
    const cure = text.split('/').reverse().join('/');
    const message = `${subject} ends before it starts`;
    report({ ...fault, code: 'date-reversed', message, cure: isValid(cure) ? cure : undefined });
    return;
  }
  const meant = meaningOf(text);
  const problem =
    date.kind === 'impossible' ? `does not exist: ${date.reason}` : 'is not an ISO 8601 date';
  const form = date.kind === 'impossible' ? '' : '; write 1850, 1850-03, 1850-03-21 or 1850/1855';
  report({
    ...fault,
    code: 'date-invalid',
    message: `${subject} ${problem}${meant ? `; write ${quote(meant.text)}` : form}`,
    mend: () =>
      meant &&
      splicing(`Change to "${meant.text}"`, setAttribute(element, name, meant.text), meant.safety),
  });
}

function isValid(text: string): boolean {
  return readIsoDate(text).kind === 'valid';
}

function padded(text: string): string {
  return text.replace(/(?<=[-T:])\d(?=[-T:Z/+]|$)/g, '0$&');
}

/** The date that a slip evidently stands for. Only missing zeros leave no doubt. */
function meaningOf(text: string): { text: string; safety: 'safe' | 'guess' } | undefined {
  if (/^\d{4}-\d\d?-\d/.test(text) && isValid(padded(text))) {
    return { text: padded(text), safety: 'safe' };
  }
  const guess = [
    padded(text),
    text.replace(/^(\d{4})\s*[-–]\s*(\d{4})$/, '$1/$2'),
    text.replace(/^(\d{4}(?:-\d\d)??)(?:-00)+$/, '$1'),
    text.replace(/^(\d{4}-\d\d-\d\d) (?=\d\d:)/, '$1T'),
    padded(text.replace(/^(\d\d?)\.(\d\d?)\.(\d{4})$/, '$3-$2-$1')),
    padded(text.replace(/^(\d{4})[./](\d\d?)[./](\d\d?)$/, '$1-$2-$3')),
  ].find(isValid);
  return guess === undefined ? undefined : { text: guess, safety: 'guess' };
}

function daysOf(element: Element, name: string): Days | undefined {
  const date = dateOf(element, attribute(element, name)?.trim() ?? '');
  return date.kind === 'valid' ? date.days : undefined;
}

function checkRange(element: Element, name: string, limit: string, report: Report): void {
  const [start, end] = [daysOf(element, name), daysOf(element, limit)];
  if (!start || !end || start.first <= end.last) return;
  const [from = '', to = ''] = [attribute(element, name), attribute(element, limit)];
  report({
    code: 'date-reversed',
    element,
    attribute: name,
    message: `${name}=${quote(from)} is later than ${limit}=${quote(to)}; swap them, or correct one`,
    mend: () => {
      const [one, other] = [setAttribute(element, name, to), setAttribute(element, limit, from)];
      return splicing('Swap the dates', one && other && [...one, ...other], 'guess');
    },
  });
}
