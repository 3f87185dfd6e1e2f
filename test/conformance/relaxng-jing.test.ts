import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DATATYPE_CASES } from '../relaxng/datatype-cases.js';
import { type RandomCase, randomCases } from '../relaxng/random-grammars.js';
import { check, validatorIfCorrect, validatorOf } from '../relaxng/schemas.js';

/** The lines on which Jing finds errors in the document. */
function jingErrorLines(grammar: string, document: string): number[] {
  const folder = mkdtempSync(join(tmpdir(), 'rastrum-'));
  try {
    writeFileSync(join(folder, 'all.rnc'), grammar);
    writeFileSync(join(folder, 'all.xml'), document);
    const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const { error, stdout, stderr } = spawnSync('jing', ['-c', 'all.rnc', 'all.xml'], options);
    if (error) throw error;
    expect(stderr).not.toContain('Exception');
    expect(stdout).not.toContain('all.rnc');
    return distinct([...stdout.matchAll(/all\.xml:(\d+):\d+: error/g)].map((it) => Number(it[1])));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const distinct = (lines: readonly number[]): number[] => [...new Set(lines)].sort((a, b) => a - b);

/** Java starts once: all cases make one grammar and one document, with an instance on each line. */
function expectAgreement(cases: readonly RandomCase[]): void {
  const wrappers = cases.map(({ grammar }, i) => `element case${i} { grammar { ${grammar} } }`);
  const grammar = `element all { (${wrappers.join('\n|')})* }`;
  const instances = cases.flatMap(({ documents }, i) =>
    documents.map((xml) => `<case${i}>${xml}</case${i}>`),
  );
  const document = `<all>${instances.join('\n')}</all>`;
  const ours = distinct(check(validatorOf(grammar), document).map(({ line }) => line));
  const theirs = jingErrorLines(grammar, document);
  const disputed = instances.filter((_, i) => ours.includes(i + 1) !== theirs.includes(i + 1));
  expect(disputed.slice(0, 10)).toEqual([]);
  expect(ours.length).toBeGreaterThan(instances.length / 10);
}

// Many more cases in one choice would overflow Jing's stack.
test.each([1, 2, 3])('Jing gives the same verdicts under random grammars, seed %i', (seed) => {
  const cases = fc.sample(randomCases, { seed, numRuns: 800 });
  expectAgreement(cases.filter(({ grammar }) => validatorIfCorrect(grammar)));
});

test('Jing gives the same verdicts on the edges of datatypes', () => {
  expectAgreement(
    DATATYPE_CASES.map(([type, allowed, refused]) => ({
      grammar: `start = element a { attribute v { xsd:${type} } }`,
      documents: [...allowed, ...refused].map((value) => `<a v="${value}"/>`),
    })),
  );
});
