/** For each datatype: values that it allows, and values that it refuses. Jing says the same. */
// biome-ignore format: a table
export const DATATYPE_CASES: readonly (readonly [string, readonly string[], readonly string[]])[] = [
  ['anyURI', ['', '#a', 'a b', 'é', 'C:\\x', '#a[1]', 'http://[::1]:80/x', 'a/b:c'], ['a#b#c', '100%', ':a', 'a:', '1a:b', 'a[1]', 'http://']],
  ['NMTOKEN', ['1', 'a:b', 'é', '漢', 'a·'], ['', 'a b', '#a', 'f♯', 'µ', 'ș']],
  ['NCName', ['_a', ' a.1 ', 'Dvořák'], ['1a', 'a:b', '-a', '·a']],
  ['NMTOKENS { maxLength = "2" }', ['a', 'a  b'], ['', 'a b c']],
  ['language', ['de', 'de-AT-1901'], ['', 'de_AT', 'e1', 'abcdefghi']],
  ['string { length = "2" }', ['a ', '𝄞𝄢'], ['a', ' a ']],
  ['token { pattern = "[a-g]+" pattern = ".{2}" }', [' ab '], ['a', 'ah']],
  ['boolean', ['true', '0'], ['True', 'yes']],
  ['decimal { minExclusive = "0" maxInclusive = "1.5" }', ['.1', '+1.50', '1.'], ['0', '-0.0', '1.5000000000000000000001', '1e0', '.']],
  ['decimal { totalDigits = "3" fractionDigits = "1" }', ['012.3', '123'], ['1234', '1.23']],
  ['byte', ['-128', '+127'], ['128', '1.0']],
  ['double { maxInclusive = "1" }', ['1e-3', '-INF'], ['NaN', 'INF', '1e', '0x1', '']],
  ['date', ['2000-02-29', '1582-10-10Z', '-0001-02-29'], ['1900-02-29', '0000-01-01', '1800-1-1', '1800-13-01']],
  ['time', ['23:59:60', '10:00:00.5+14:00'], ['24:00:00', '10:00', '10:00:00+14:01']],
  ['dateTime { minInclusive = "2000-01-01T12:00:00Z" }', ['2000-01-01T11:00:00-01:00', '2000-01-02T03:00:00'], ['2000-01-01T12:00:00+01:00', '2000-01-01T20:00:00']],
  ['gMonthDay', ['--02-29'], ['--02-30', '02-01']],
  ['duration { maxExclusive = "P1M" }', ['P27D', '-P1Y', 'PT1.5S'], ['P30D', 'P1W', 'PT']],
  ['hexBinary { length = "1" }', ['0a'], ['0', '0g', '0a0a']],
  ['base64Binary', ['', 'AA= ='], ['AB==', 'AAAA=']],
  ['QName', ['a', 'xml:a'], ['p:a', 'a:']],
];
