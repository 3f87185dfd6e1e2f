import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Failure } from '../../src/diagnostics/failure.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { readCompact } from '../../src/relaxng/compact/read.js';
import { compareGrammars } from '../../src/relaxng/compare/compare.js';
import { loadGrammar } from '../../src/relaxng/load.js';
import { readSchema } from '../../src/relaxng/read.js';
import { writeCompact } from '../../src/relaxng/write/compact.js';
import { childElement, descendantElements, textOf } from '../../src/xml/navigate.js';
import { parseXml } from '../../src/xml/read.js';
import { NO_RESOURCES } from '../../src/xml/resources.js';
import { shared } from '../support/shared.js';

const load = (name: string, content: string | Uint8Array) =>
  loadGrammar({ name, url: `memory:/${name}`, content }, NO_RESOURCES);

/** What a file means, without its annotations and the ways of saying the same. */
function meaningOf(node) {
  if (Array.isArray(node)) return node.map(meaningOf);
  if (typeof node !== 'object') return node;
  if (node.members?.length === 1) return meaningOf(node.members[0]);
  const { span, documentation, annotations, defaultValue, namespaces, ns, url, ...rest } = node;
  const parts = Object.entries(rest).map(([key, value]) => [key, meaningOf(value)]);
  // The suite gives the files of each syntax their own extension.
  return Object.fromEntries(url ? [...parts, ['url', url.replace(/\.rn[cg]$/, '')]] : parts);
}

describe("James Clark's suite for the compact syntax", () => {
  const text = readFileSync(shared('conformance/relaxng/compacttest.xml'), 'utf8');
  const cases = descendantElements(parseXml(sourceOf(text)), '', 'testCase').map((testCase) => {
    const part = (syntax: string, verdict: string) => {
      const holder = childElement(testCase, '', syntax);
      return holder && childElement(holder, '', verdict);
    };
    const correct = part('compact', 'correct');
    const compact = textOf(correct ?? part('compact', 'incorrect'));
    return { compact, correct, xml: part('xml', 'correct')?.firstElement };
  });

  test('has all its cases', () => {
    expect(cases).toHaveLength(87);
  });

  test.each(cases.filter(({ correct }) => correct))('reads case %#', ({ compact, xml }) => {
    const syntax = readCompact(sourceOf(compact));
    const meaning = meaningOf(syntax.pattern);
    expect(meaning).toEqual(meaningOf(readSchema(xml).pattern));
    const written = writeCompact(syntax);
    expect(writeCompact(readCompact(sourceOf(written)))).toBe(written);
  });

  test.each(cases.filter(({ correct }) => !correct))('refuses $compact', ({ compact }) => {
    // Wildcards in exceptions and prefixes in values are checked when a grammar is simplified.
    const isSyntactic = !/\* - \(?(\w+:)?\*|QName/.test(compact);
    const read = () => (isSyntactic ? readCompact(sourceOf(compact)) : load('test.rnc', compact));
    expect(read).toThrow(Failure);
  });
});

test("Tido's grammar is the same in both syntaxes, with as many rules", () => {
  const [compact, xml] = ['tido.rnc', 'tido.rng'].map((name) =>
    load(name, readFileSync(shared('odd/tido/expected', name))),
  );
  expect(compareGrammars(compact.grammar, xml.grammar).differences).toEqual([]);
  expect(compact.annotations).toHaveLength(xml.annotations.length);
});
