import { expect, test } from 'vitest';
import { readCatalogs } from '../../src/xml/catalog.js';
import { memoryResources } from '../../src/xml/resources.js';
import { failureOf } from '../support/failure.js';

const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const resources = memoryResources({
  'catalog.xml': catalog(`
    <rewriteURI uriStartString="urn:x/" rewritePrefix="all/"/>
    <rewriteURI uriStartString="urn:x/deep/" rewritePrefix="deep/"/>
    <group xml:base="one/"><uri name="urn:x/a.rng" uri="a.rng"/></group>
    <nextCatalog catalog="more/next.xml"/>`),
  'more/next.xml': catalog(
    '<uriSuffix uriSuffix="/svg.rng" uri="svg.rng"/><nextCatalog catalog="../catalog.xml"/>',
  ),
  'other.xml': '<catalog/>',
});

test.each([
  ['urn:x/a.rng', 'memory:/one/a.rng'],
  ['urn:x/b.rng', 'memory:/all/b.rng'],
  ['urn:x/deep/b.rng', 'memory:/deep/b.rng'],
  ['urn:y/svg.rng', 'memory:/more/svg.rng'],
  ['urn:y/b.rng', undefined],
])('maps %s to %s', (url, expected) => {
  expect(readCatalogs(['memory:/catalog.xml'], resources)(url)).toBe(expected);
});

test('refuses what is not a catalog', () => {
  expect(failureOf(() => readCatalogs(['memory:/other.xml'], resources)).message).toMatch(
    /not an XML catalog/,
  );
});
