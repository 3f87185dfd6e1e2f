import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Failure } from '../../src/diagnostics/failure.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { createDatatype } from '../../src/relaxng/datatypes/datatype.js';
import { loadGrammar } from '../../src/relaxng/load.js';
import { createGrammarValidator } from '../../src/relaxng/validator.js';
import { XSD_DATATYPES } from '../../src/xml/namespaces.js';
import { attribute, childElements, descendantElements, textOf } from '../../src/xml/navigate.js';
import { parseXml } from '../../src/xml/read.js';
import { memoryResources } from '../../src/xml/resources.js';
import type { Element } from '../../src/xml/tree.js';
import { writeFragment } from '../../src/xml/write.js';
import { agreesIfDirect } from '../relaxng/schemas.js';
import { shared } from '../support/shared.js';

function suite(name: string): Element {
  const text = readFileSync(shared('conformance', 'relaxng', name), 'utf8');
  return parseXml(sourceOf(text, name)).root;
}

const named = (parent: Element, local: string): Element[] => childElements(parent, '', local);
const contentOf = (holder: Element): string => writeFragment(holder.firstElement as Element);

function filesIn(folder: Element, path = ''): [string, string][] {
  const pathOf = (entry: Element): string => path + attribute(entry, 'name');
  return [
    ...named(folder, 'resource').map((file): [string, string] => [pathOf(file), contentOf(file)]),
    ...named(folder, 'dir').flatMap((dir) => filesIn(dir, `${pathOf(dir)}/`)),
  ];
}

describe("James Clark's RELAX NG suite", () => {
  const cases = descendantElements(suite('spectest.xml'), '', 'testCase');

  test('has all its cases', () => {
    expect(cases).toHaveLength(385);
  });

  test.each(cases.map((testCase, i) => [i + 1, testCase] as const))('case %i', (_, testCase) => {
    const [correct] = named(testCase, 'correct');
    const schema = contentOf(correct ?? (named(testCase, 'incorrect')[0] as Element));
    const resources = memoryResources({
      ...Object.fromEntries(filesIn(testCase)),
      'g.rng': schema,
    });
    const load = () => loadGrammar(resources.read('memory:/g.rng'), resources).grammar;
    agreesIfDirect(schema);
    if (!correct) {
      expect(load, schema).toThrow(Failure);
      return;
    }
    const validator = createGrammarValidator(structuredClone(load()));
    for (const verdict of ['valid', 'invalid']) {
      for (const instance of named(testCase, verdict).map(contentOf)) {
        const errors = validator.validate(parseXml(sourceOf(instance)));
        expect(errors.length === 0 ? 'valid' : 'invalid', `${schema}\n${instance}`).toBe(verdict);
      }
    }
  });
});

test.each(['2.1.1', '3.0.0', '4.0.1', '5.0', '5.1'])('MEI %s is loaded directly', (release) => {
  const schema = readFileSync(shared('mei-releases', release, 'mei-all.rng'), 'utf8');
  expect(agreesIfDirect(schema)).toBe(true);
});

describe("James Clark's datatype suite", () => {
  const types = named(suite('xsdtest.xml'), 'datatype');

  test('has all its types', () => {
    expect(types).toHaveLength(44);
  });

  test.each(types.map((it) => [attribute(it, 'name') as string, it] as const))(
    '%s',
    (type, cases) => {
      const datatype = (facets: Record<string, string> = {}) => {
        const parameters = Object.entries(facets).map(([name, value]) => ({ name, value }));
        return createDatatype({ library: XSD_DATATYPES, type, parameters });
      };
      const check = (value: Element, expected: boolean, facets?: Record<string, string>): void => {
        const source = sourceOf(
          `<!DOCTYPE doc [${attribute(value, 'internalSubset') ?? ''}]><doc/>`,
        );
        const verdict = datatype(facets).allows(textOf(value), {
          namespaces: value.namespaces,
          source,
        });
        expect(verdict, `"${textOf(value)}" ${JSON.stringify(facets)}`).toBe(expected);
      };

      for (const value of named(cases, 'valid')) check(value, true);
      for (const value of named(cases, 'invalid')) check(value, false);
      for (const value of named(cases, 'length')) {
        const length = Number(attribute(value, 'value'));
        check(value, true, { length: `${length}` });
        check(value, false, { length: `${length + 1}` });
      }
      for (const relation of ['lessThan', 'incomparable']) {
        for (const pair of named(cases, relation)) {
          const [a, b] = childElements(pair) as [Element, Element];
          check(a, relation === 'lessThan', { maxExclusive: textOf(b) });
          check(b, relation === 'lessThan', { minExclusive: textOf(a) });
          check(a, false, { minInclusive: textOf(b) });
          check(b, false, { maxInclusive: textOf(a) });
        }
      }
      for (const equivalence of named(cases, 'equiv')) {
        const classes = childElements(equivalence).map((members) => [
          ...new Set(childElements(members).map((value) => datatype().key(textOf(value), value))),
        ]);
        expect(classes.flat()).not.toContain(undefined);
        expect(classes.flat()).toHaveLength(classes.length);
        expect(new Set(classes.flat()).size).toBe(classes.length);
      }
    },
  );
});
