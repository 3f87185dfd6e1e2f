import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { rangeOf } from '../../src/diagnostics/source.js';
import { NodeEnvironment } from '../../src/node/environment.js';
import { Host } from '../../src/node/host.js';
import { validateFile } from '../../src/validate/file.js';
import { pathOf, startTagSpan } from '../../src/xml/place.js';
import { folderWith, rastrum } from '../support/cli.js';
import { shared, sharedLines } from '../support/shared.js';

/* Jing's verdicts and Saxon's findings, on real files, random edits and random fragments. */

const from = (diagnostics, source: string) => diagnostics.filter((each) => each.source === source);
const findingsOf = (rules) => rules.map(({ path, message }) => `${path} ${message}`).sort();
const severitiesOf = (rules) =>
  rules.map(({ role, severity = role ?? 'error' }) => severity).sort();

test('with no --schema, each sample gets its schema, verdict and findings', async () => {
  const expected = sharedLines('documents/samples.jsonl');
  const args = ['validate', ...expected.map(({ file }) => file), '--format', 'json'];
  const { stdout } = await rastrum(args, {
    cwd: shared('documents'),
    env: { RASTRUM_RELEASES: shared('mei-releases') },
  });
  const summarized = JSON.parse(stdout).files.map(({ file, schema, complete, diagnostics }) => {
    return [
      file,
      schema,
      complete,
      from(diagnostics, 'grammar').length > 0 ? 'invalid' : 'valid',
      findingsOf(from(diagnostics, 'rules')),
    ];
  });
  expect(summarized).toEqual(
    expected.map(({ file, schema, grammar, rules }) => [
      file,
      schema,
      true,
      grammar,
      findingsOf(rules),
    ]),
  );
  expect(summarized).toHaveLength(248);
});

const host = new Host({ releases: shared('mei-releases'), cache: folderWith(), offline: true });
const environment = new NodeEnvironment(host);

/** Jing names the line on which it noticed: the end of a start tag, or a line of the text or end tag. */
function isAtJingsLine(diagnostic, document, line: number) {
  const path = diagnostic.path.replace(/\/(@[^/]+|text\(\)\[\d+\])$/, '');
  const element = document.elements.find((each) => pathOf(each) === path);
  return (
    rangeOf(startTagSpan(element)).endLine === line ||
    (diagnostic.line <= line && line <= diagnostic.endLine)
  );
}

describe.each(['real', 'edits', 'fragments'])('%s', (set) => {
  test.each(sharedLines(`documents/${set}.jsonl`).map((line) => [line.id ?? line.file, line]))(
    '%s',
    async (name, expected) => {
      const content = expected.xml ?? readFileSync(shared('documents', expected.file));
      const { report, document } = await validateFile(
        { name, url: host.urlOf(name), content },
        environment,
        { schemas: [host.schemaRef(expected.schema)] },
      );
      const grammar = from(report.diagnostics, 'grammar');
      expect([grammar.length > 0 ? 'invalid' : 'valid', report.complete]).toEqual([
        expected.grammar,
        true,
      ]);
      if (grammar[0])
        expect(
          isAtJingsLine(grammar[0], document, expected.firstErrorLine),
          `${grammar[0].message}, but Jing: ${expected.firstError}`,
        ).toBe(true);
      expect(findingsOf(from(report.diagnostics, 'rules'))).toEqual(findingsOf(expected.rules));
      expect(severitiesOf(from(report.diagnostics, 'rules'))).toEqual(severitiesOf(expected.rules));
    },
  );
});
