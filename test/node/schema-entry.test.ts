import { expect, test } from 'vitest';
import { pack, unpack } from '../../src/node/schema-entry.js';
import { prepareSchema } from '../../src/schemas/prepare.js';
import { memoryResources } from '../../src/xml/resources.js';

const RULES = `<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="é">
  <rule context="a"><assert test="@n or
    @m">Zwei&#10;Zeilen ♭</assert></rule>
</pattern>
<pattern xmlns="http://purl.oclc.org/dsdl/schematron">
  <let name="v" value="1"/><rule context="b"><report test="$v">b</report></rule>
</pattern>`;

const grammarWith = (rules: string): string =>
  `<element xmlns="http://relaxng.org/ns/structure/1.0" name="a">${rules}<empty/></element>`;

test.each([
  ['a grammar', 'a.rng', grammarWith(''), undefined],
  ['a grammar with rules', 'a.rng', grammarWith(RULES), 2],
  [
    'rules alone',
    'a.sch',
    `<schema xmlns="http://purl.oclc.org/dsdl/schematron">${RULES}</schema>`,
    2,
  ],
])('%s comes back from its bytes as it was', async (_, name, text, patterns) => {
  const schema = await prepareSchema({ url: `memory:/${name}` }, memoryResources({ [name]: text }));
  expect(schema.rules?.patterns.length || undefined).toBe(patterns);
  const entry = { key: 'k', inputs: { a: '1' }, schema };
  const stored = () => unpack(Buffer.from(Uint8Array.from(Buffer.concat(pack(entry))).buffer));
  expect(stored()).toEqual(entry);
  expect(structuredClone(stored())).toEqual(entry);
});
