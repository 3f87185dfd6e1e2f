import { expect } from 'vitest';
import type { Diagnostic } from '../../src/diagnostics/diagnostic.js';
import { Failure } from '../../src/diagnostics/failure.js';
import { sourceOf } from '../../src/diagnostics/source.js';
import { loadDirectly } from '../../src/relaxng/direct/load.js';
import { loadGrammar, loadGrammarDocument } from '../../src/relaxng/load.js';
import type { LoadedGrammar } from '../../src/relaxng/simplify.js';
import {
  createGrammarValidator,
  type GrammarOptions,
  type GrammarValidator,
} from '../../src/relaxng/validator.js';
import { parseXml } from '../../src/xml/read.js';
import { memoryResources, NO_RESOURCES } from '../../src/xml/resources.js';

/** A grammar in either syntax, with the files that it refers to. */
export function load(schema: string, files: Record<string, string> = {}): LoadedGrammar {
  const resources = memoryResources({ ...files, schema });
  return loadGrammar(resources.read('memory:/schema'), resources);
}

/** Says whether the direct way takes a grammar in the XML syntax, and if so holds it to the general one. */
export function agreesIfDirect(schema: string): boolean {
  const document = parseXml(sourceOf(schema));
  const direct = loadDirectly(document);
  if (!direct) return false;
  const general = loadGrammarDocument(document, NO_RESOURCES);
  expect(direct.grammar, schema).toEqual(general.grammar);
  expect(direct.annotations).toHaveLength(general.annotations.length);
  expect(direct.annotations.every((each, i) => each === general.annotations[i])).toBe(true);
  return true;
}

/** From a copy, as from the cache. */
export function validatorOf(schema: string, files?: Record<string, string>): GrammarValidator {
  return createGrammarValidator(structuredClone(load(schema, files).grammar));
}

export function validatorIfCorrect(schema: string): GrammarValidator | undefined {
  try {
    return validatorOf(schema);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

export function check(
  validator: GrammarValidator,
  xml: string,
  options?: GrammarOptions,
): Diagnostic[] {
  return validator.validate(parseXml(sourceOf(xml)), options);
}

/** A grammar with the shape of MEI's, and one of each thing that can go wrong. */
export const SCORE = String.raw`
default namespace = "urn:music"
start = element score { id, attribute version { "5.1" }?, head, (measure | edit)+, element end { empty }? }
id = attribute xml:id { xsd:ID }?
head = element head { element title { text }, element date { xsd:gYear }?, element (editor | composer) { text }? }
measure = element measure { id, attribute n { xsd:NMTOKEN }?, layer+, slur* }
layer = element layer { (note | rest | edit)* }
edit = element edit { (note | measure | edit)* }
rest = element rest { empty }
## A pitch with a duration.
note = element note {
  id,
  attribute pname { xsd:token { pattern = "[a-g]" } }?,
  attribute oct { xsd:nonNegativeInteger { maxInclusive = "9" } }?,
  attribute dur { "breve" | "1" | "2" | "4" | "32" }?,
  attribute cue { xsd:boolean }?,
  attribute x { xsd:decimal }?,
  attribute size { xsd:token { pattern = "\d+(pt|vu)" } }?,
  attribute artic { list { ("acc" | "stacc" | "ten")+ } }?,
  attribute facs { xsd:anyURI }?
}
slur = element slur {
  attribute curve { "above" | "below" },
  (attribute start { xsd:IDREF } | attribute beat { xsd:decimal })
}`;

export const HEAD = '<head><title/></head>';
export const MEASURE = '<measure><layer/></measure>';
export const inScore = (content: string): string => `<score xmlns="urn:music">${content}</score>`;
export const inMeasure = (content: string): string =>
  inScore(`${HEAD}<measure>${content}</measure>`);
export const inLayer = (content: string): string => inMeasure(`<layer>${content}</layer>`);
