import type { CodeDescription } from '../diagnostics/diagnostic.js';

const DESCRIPTIONS = [
  {
    code: 'attribute-unknown',
    meaning: 'The schema gives this element no attribute of that name.',
    cure: 'Correct the spelling, move the attribute to an element that has it, or remove it.',
    wrong: '<note pname="c" durr="4"/>',
    right: '<note pname="c" dur="4"/>',
  },
  {
    code: 'attribute-conflict',
    meaning: 'The element has such an attribute, but not together with the ones before it.',
    cure: 'Keep one of the alternatives.',
  },
  {
    code: 'attribute-value',
    meaning: 'The value is not one that the schema allows for the attribute.',
    cure: 'Use a value of the kind that the message lists.',
    wrong: '<note pname="h"/>',
    right: '<note pname="b"/>',
  },
  {
    code: 'attribute-missing',
    meaning: 'The element lacks an attribute that the schema requires.',
    cure: 'Add the attribute.',
    wrong: '<relation target="#a"/>',
    right: '<relation rel="hasPart" target="#a"/>',
  },
  {
    code: 'element-unknown',
    meaning: 'The schema has no element of that name.',
    cure: 'Correct the spelling, or check that the file names the right release or customization.',
    wrong: '<layer><nott/></layer>',
    right: '<layer><note/></layer>',
  },
  {
    code: 'element-namespace',
    meaning: 'The schema has an element of that name, but in another namespace.',
    cure: 'Declare the namespace, usually on the root element.',
    wrong: '<mei>',
    right: '<mei xmlns="http://www.music-encoding.org/ns/mei">',
  },
  {
    code: 'element-misplaced',
    meaning: 'The schema has the element, but not in this parent, at this point or this often.',
    cure: 'Move it to one of the places that the message names, or remove it.',
    wrong: '<staff><note/></staff>',
    right: '<staff><layer><note/></layer></staff>',
  },
  {
    code: 'element-missing',
    meaning: 'An element that the schema requires is not there.',
    cure: 'Add it at the place that is marked.',
    wrong: '<fileDesc><pubStmt/></fileDesc>',
    right: '<fileDesc><titleStmt><title/></titleStmt><pubStmt/></fileDesc>',
  },
  {
    code: 'text-not-allowed',
    meaning: 'Text stands where the schema allows only elements, or nothing.',
    cure: 'Put the text in an element that takes it, or remove it.',
    wrong: '<verse>la</verse>',
    right: '<verse><syl>la</syl></verse>',
  },
  {
    code: 'text-value',
    meaning: "The element's text is missing, or is not a value that the schema allows.",
    cure: 'Use a value of the kind that the message lists.',
  },
  {
    code: 'id-duplicate',
    meaning: 'Two elements have the same ID.',
    cure: 'Give one of them another ID, and check what points to it.',
    wrong: '<note xml:id="n1"/><note xml:id="n1"/>',
    right: '<note xml:id="n1"/><note xml:id="n2"/>',
  },
  {
    code: 'id-unknown',
    meaning: 'An attribute of type IDREF or IDREFS names an ID that no element has.',
    cure: 'Correct the reference, or give the ID to the element that is meant.',
  },
  {
    code: 'schema-syntax',
    meaning: 'The grammar is not written as RELAX NG requires.',
    cure: 'Correct the marked part of the grammar.',
  },
  {
    code: 'schema-reference',
    meaning:
      'A definition or file that the grammar refers to is missing, is given twice, or refers to itself.',
    cure: 'Correct the name. To add to a definition, give it combine="choice" or "interleave".',
  },
  {
    code: 'schema-datatype',
    meaning: 'The grammar uses an unknown datatype, or a parameter or value that does not fit it.',
    cure: 'Use a datatype of XML Schema, with the facets that it has.',
  },
  {
    code: 'schema-restriction',
    meaning: 'The grammar combines patterns in a way that RELAX NG forbids (sections 4.16 and 7).',
    cure: 'Rewrite the marked pattern. An attribute that is declared twice is the usual cause.',
  },
  {
    code: 'schema-id-type',
    meaning:
      'Whether an attribute is an ID does not follow from its name and the name of its element.',
    cure: 'Give the attribute one type everywhere, and except it or its element from wildcards.',
  },
  {
    code: 'schema-limit',
    meaning: "The grammar's patterns or files nest too deeply, or multiply beyond any real use.",
    cure: 'Flatten the grammar.',
  },
] as const;

export type GrammarCode = (typeof DESCRIPTIONS)[number]['code'];

export const GRAMMAR_CODES: readonly CodeDescription[] = DESCRIPTIONS.map((description) => ({
  source: 'grammar',
  ...description,
}));
