import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseSchemas } from '../../src/project/choose.js';
import { recallSchemas } from '../../src/project/known-choices.js';
import { parseXml } from '../../src/xml/read.js';
import { MEI, model } from './projects.js';

const HOME = 'https://music-encoding.org/schema';
const models = fc.constantFrom(
  '',
  model(`${HOME}/5.1/mei-all.rng`),
  model(`${HOME}/dev/mei-CMN.rng`) + model(`${HOME}/dev/mei-CMN.rng`, 'phase="a"'),
  model('5.0/mei-all.rng'),
  model('a.xsd'),
  '<?xml-model href=a?>',
);
const file = fc.record({
  url: fc.constantFrom('file:///a.mei', 'file:///b/c.mei', `${HOME}/d.mei`),
  text: fc
    .tuple(
      models,
      fc.constantFrom(`mei xmlns="${MEI}"`, `note xmlns="${MEI}"`, 'mei'),
      fc.constantFrom('', 'meiversion="5.1"', 'meiversion.num="4.0"', 'meiversion="9"'),
      fc.constantFrom('', model(`${HOME}/5.1/mei-all.rng`)),
    )
    .map(([before, root, version, after]) => `${before}<${root} ${version}/>${after}`),
  isGiven: fc.boolean(),
});

test('a choice that is recalled is the one that would be made, after the same questions', () => {
  const property = fc.property(file, ({ url, text, isGiven }) => {
    const document = parseXml({ name: 'a', url, text });
    const [recalled, chosen] = [recallSchemas, chooseSchemas].map((choose) => {
      const asked = new Set();
      const { choices, standIn, ...rest } = choose(document, (at) => asked.add(at) && isGiven);
      const placed = [standIn, ...choices].map(
        (each) => each && { ...each, origin: each.origin?.order },
      );
      return { ...rest, placed, asked };
    });
    expect(recalled).toEqual(chosen);
  });
  fc.assert(property, { seed: 14, numRuns: 800 });
});
