import { expect, test } from 'vitest';
import { DATATYPE_CASES } from './datatype-cases.js';
import { check, validatorOf } from './schemas.js';

test.each(DATATYPE_CASES)('%s', (type, allowed, refused) => {
  const validator = validatorOf(`element a { attribute v { xsd:${type} } }`);
  const isAllowed = (value: string): boolean => check(validator, `<a v="${value}"/>`).length === 0;
  expect([...allowed, ...refused].filter(isAllowed)).toEqual(allowed);
});

test('the verdict on a QName is not remembered where its prefix may differ', () => {
  const validator = validatorOf(
    'namespace p = "urn:p" element a { attribute v { list { xsd:QName "p:x" } } }',
  );
  expect(check(validator, '<a xmlns:q="urn:p" v="q:x"/>')).toEqual([]);
  expect(check(validator, '<a xmlns:q="urn:q" v="q:x"/>')).toHaveLength(1);
});

test.each([
  ['a choice', 'xsd:integer | xsd:QName "p:x"', 0],
  ['an exception', 'xsd:token - xsd:QName "p:x"', 1],
])('the verdict on a QName in %s is not remembered either', (_, content, wrong) => {
  const validator = validatorOf(`namespace p = "urn:p" element a { attribute v { ${content} } }`);
  expect(check(validator, '<a v="1"/>')).toEqual([]);
  expect(check(validator, '<a xmlns:q="urn:p" v="q:x"/>')).toHaveLength(wrong);
  expect(check(validator, '<a xmlns:q="urn:other" v="q:x"/>')).toHaveLength(1 - wrong);
});
