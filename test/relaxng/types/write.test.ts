import { expect, test } from 'vitest';
import { writeTypes } from '../../../src/relaxng/types/write.js';
import { load, loadContent } from '../compare/grammars.js';

test.each([
  ['"x" | "it\'s"', "'x' | 'it\\'s'"],
  ['xsd:token { pattern = "[a-c]s?" } - "bs"', "'a' | 'as' | 'b' | 'c' | 'cs'"],
  ['xsd:positiveInteger { maxExclusive = "3" }', "'1' | 1 | '2' | 2"],
  ['xsd:boolean', "'true' | true | 'false' | false | '1' | 1 | '0' | 0"],
  ['list { empty }', "''"],
  ['xsd:decimal', `number | \`\${number}\``],
  ['"x" | xsd:NMTOKEN', "'x' | (string & {})"],
  ['list { ("x" | "y")+ }', `'x' | 'y' | \`\${'x' | 'y'} \${string}\``],
])('the values %s', (values, type) => {
  expect(writeTypes(loadContent(`attribute v { ${values} }?`))).toContain(`  v?: ${type};\n`);
});

test('an element has its documentation, attributes and children', () => {
  const types = writeTypes(
    load(`start =
      ## A note */ here.
      element note { attribute xml:id { xsd:ID }, attribute pname { data.PITCH }?, mixed { element dot { empty }* } }
      data.PITCH = "a" | "b"`),
  );
  expect(types).toContain(`  /** A note *\\/ here. */
  note: {
    attributes: NoteAttributes;
    children: 'dot';
    other: string;
  };`);
  expect(types).toContain("NoteAttributes {\n  'xml:id': string;\n  pname?: DataPitch;\n}");
  expect(types).toContain("export type DataPitch = 'a' | 'b';");
  expect(types).toContain("export type RootName = 'note';");
});
