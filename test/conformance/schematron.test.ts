import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Failure } from '../../src/diagnostics/failure.js';
import { loadRules } from '../../src/schematron/load.js';
import { createRuleValidator } from '../../src/schematron/validator.js';
import {
  attribute,
  childElement,
  childElements,
  descendantElements,
} from '../../src/xml/navigate.js';
import { memoryResources, NO_RESOURCES } from '../../src/xml/resources.js';
import { escapeText, writeFragment } from '../../src/xml/write.js';
import { createFrame, createRun } from '../../src/xpath/frame.js';
import { compileTest } from '../../src/xpath/xpath.js';
import { shared } from '../support/shared.js';
import { parse } from '../support/xpath.js';

const SVRL = 'http://purl.oclc.org/dsdl/svrl';
const SHADOWING =
  "It wants an error where a pattern's variable has the name of a global one, and let-scope-pattern-01 wants that to be allowed.";
const KNOWN_FAILURES = {
  'core/let-name-collision-error-05.xml': SHADOWING,
  'core/let-name-collision-error-06.xml': SHADOWING,
};

/** The suite states some results as queries on SVRL, so our findings are put in that form. */
function asSvrl(diagnostics) {
  const remark = ({ kind, id, language, text }) =>
    `<${kind}-reference ${kind}="${id}">${kind === 'property' ? text : `<text xml:lang="${language}">${escapeText(text)}</text>`}</${kind}-reference>`;
  const findings = diagnostics.map(({ code, message, remarks = [] }) => {
    const name = code === 'report' ? 'successful-report' : 'failed-assert';
    return `<${name}>${remarks.map(remark).join('')}<text>${escapeText(message)}</text></${name}>`;
  });
  return parse(`<schematron-output xmlns="${SVRL}">${findings.join('')}</schematron-output>`);
}

async function passes(file: string) {
  const { root } = parse(readFileSync(shared('conformance/schematron', file), 'utf8'));
  const documents = childElements(childElement(root, undefined, 'documents'));
  const files = Object.fromEntries(
    documents.map((each) => [attribute(each, 'filename'), writeFragment(each.firstElement)]),
  );
  const resources = memoryResources(files);
  const schemas = childElement(root, undefined, 'schemas');
  // Where a case has a schema for our default query binding, that is the one to run.
  const schema =
    childElements(schemas).find((each) => attribute(each, 'queryBinding') === 'xslt') ??
    schemas.firstElement;
  const expected = attribute(root, 'expect');
  try {
    const validator = await createRuleValidator(loadRules(parse(writeFragment(schema)), resources));
    const { diagnostics, complete } = validator.validate(parse(Object.values(files)[0]), {
      resources,
      phase: attribute(schemas, 'phase'),
    });
    const svrl = asSvrl(diagnostics);
    const holds = (each) =>
      compileTest(attribute(each, 'test'), { namespaces: { svrl: SVRL } })(
        svrl,
        createFrame(createRun(svrl, NO_RESOURCES)),
      );
    const verdict = !complete ? 'error' : diagnostics.length > 0 ? 'invalid' : 'valid';
    return verdict === expected && descendantElements(root, undefined, 'expectation').every(holds);
  } catch (error) {
    if (error instanceof Failure) return expected === 'error';
    throw error;
  }
}

const cases = ['core', 'svrl'].flatMap((folder) =>
  readdirSync(shared('conformance/schematron', folder)).map((name) => `${folder}/${name}`),
);

test('the suite is whole', () => {
  expect(cases).toHaveLength(50);
});

test.each(cases)('%s', async (file) => {
  expect(await passes(file), KNOWN_FAILURES[file]).toBe(!(file in KNOWN_FAILURES));
});
