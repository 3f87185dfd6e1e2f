import { expect, test } from 'vitest';
import { isEvidentDate, readIsoDate } from '../../src/mei/iso-date.js';

const twoDigits = (count: number) =>
  Array.from({ length: count }, (_, n) => `${n}`.padStart(2, '0'));

test('a date is evident just where it is valid in every year', () => {
  const days = twoDigits(14).flatMap((month) => twoDigits(33).map((day) => `1850-${month}-${day}`));
  const times = ['', 'T23:59:59', 'T24:01:00', 'T10:60:00Z', 'T00:00:61', 'T17:11:05+02:00'];
  const dates = days.flatMap((day) => times.map((time) => day + time));
  const valid = dates.filter((date) => readIsoDate(date).kind === 'valid');
  expect(dates.filter(isEvidentDate)).toEqual(valid);
});
