import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Failure } from '../../src/diagnostics/failure.js';
import { buildOdd } from '../../src/odd/build.js';
import { OUTPUTS } from '../../src/odd/outputs.js';
import { compareGrammars } from '../../src/relaxng/compare/compare.js';
import { loadGrammar } from '../../src/relaxng/load.js';
import {
  attList,
  change,
  closed,
  compileText,
  content,
  grammarOf,
  join,
  oddWith,
  readOdd,
  rule,
} from './tiny-source.js';

const ODD = oddWith(
  [
    '<moduleRef key="marks" include="slur"/><classRef key="att.note" except="oct"/>',
    attList(
      'att.note',
      `<attDef ident="stem" mode="replace" usage="req">${closed('left')}</attDef>`,
    ),
    attList(
      'note',
      '<attDef ident="step" mode="change"><datatype maxOccurs="2"><dataRef key="data.COUNT" restriction="\\d"/></datatype></attDef>',
    ),
    change(
      'rest',
      `${join('att.stems')}<attList org="choice"><attDef ident="a" ns="urn:x"/><attRef class="att.note" name="step"/></attList>`,
    ),
    content(
      'layer',
      '<alternate minOccurs="0" maxOccurs="3"><classRef key="model.event" expand="sequence"/><anyElement/><rng:ref name="title"/></alternate>',
    ),
    `<elementSpec ident="chord" mode="add">${join('model.silent')}${rule('c', 'mei:chord')}</elementSpec>`,
    '<dataSpec ident="data.STEP" mode="change"><valList mode="change"><valItem ident="d" mode="delete"/></valList></dataSpec>',
    '<classSpec ident="att.pointing" type="atts" mode="delete"/>',
  ].join('\n'),
  { attributes: 'start="score" prefix="m_"' },
);

const ATTRIBUTES = [...ODD.matchAll(/ (?!xmlns|source)(\w+)="([^"]*)"/g)];
const VALUES = [
  undefined,
  '',
  'a b',
  '0',
  'constructor',
  'replace',
  ...ATTRIBUTES.map((match) => match[2]),
];

/** Drops an attribute, or gives it a value that belongs elsewhere. */
const slip = fc.tuple(fc.constantFrom(...ATTRIBUTES), fc.constantFrom(...VALUES));

it('reports any slip, or else writes a grammar that loads and a compiled ODD that equals it', async () => {
  let written = 0;
  const property = fc.asyncProperty(
    fc.uniqueArray(slip, { minLength: 1, maxLength: 3, selector: ([match]) => match.index }),
    async (slips) => {
      let text = ODD;
      for (const [match, value] of slips.toSorted((a, b) => b[0].index - a[0].index)) {
        const changed = value === undefined ? '' : ` ${match[1]}="${value}"`;
        text = text.slice(0, match.index) + changed + text.slice(match.index + match[0].length);
      }
      const { document, resources } = readOdd(text);
      const built = await buildOdd(document, {
        resources,
        outputs: [OUTPUTS.rng, OUTPUTS.odd],
      }).catch((error) => {
        if (!(error instanceof Failure)) throw error;
      });
      if (!built) return;
      const [rng, compiled] = built.files.values();
      expect(rng === undefined).toBe(
        built.diagnostics.some(({ severity }) => severity === 'error'),
      );
      if (rng === undefined) return;
      const { grammar } = loadGrammar(
        { name: 'a.rng', url: 'memory:/a.rng', content: rng },
        resources,
      );
      expect(
        compareGrammars(grammar, grammarOf(compileText(String(compiled)).model)).differences,
      ).toEqual([]);
      written++;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 80 });
  expect(written).toBeGreaterThan(20);
});
