import type { DatatypeUse } from '../grammar.js';

/** Between them these have a member of every type of XML Schema, and its odd spellings. */
const STOCK = [
  ...['a', '1', '0', '2', '-1', '10', '1.5', '0.5', '-1.5', '1000', '-1000', '+1', '01', '1.0'],
  ...['true', 'false', 'x', 'en', 'a b', 'a:b', '#a', '1a', '_a', 'a/b', 'http://example.org/'],
  ...['2001-02-03', '2001-02', '2001', '--02-03', '--02', '---03', '04:05:06', '04:05:06.7'],
  ...['2001-02-03T04:05:06', '2001-02-03Z', '04:05:06Z', 'P1D', 'PT1S', '1e3', 'INF', '0A', 'YQ=='],
  ...['0.123456789', '123456789012345678901', '-123456789012345678901', '%', '!', '', ' ', ' a'],
];

/** Strings to try on a datatype: the stock, and what lies at the edges of its facets. */
export function trialStrings({ parameters }: DatatypeUse): string[] {
  const edges = parameters.flatMap(({ name, value }) => {
    const number = Number(value);
    if (name === 'pattern') return [];
    if (!Number.isFinite(number)) return [value];
    if (!/length/i.test(name)) return [value, ...[1, -1, 0.5, -0.5].map((by) => `${number + by}`)];
    return number < 10_000 ? ['a'.repeat(number), 'a'.repeat(number + 1)] : [];
  });
  return parameters.length > 0 ? [...STOCK.slice(0, 2), ...edges, ...STOCK.slice(2)] : STOCK;
}
