import fc from 'fast-check';
import { Failure } from '../../../src/diagnostics/failure.js';
import { sourceOf } from '../../../src/diagnostics/source.js';
import { namedPatternAt, patternAt } from '../../../src/relaxng/grammar.js';
import { containsName } from '../../../src/relaxng/name-class.js';
import { createGrammarValidator } from '../../../src/relaxng/validator.js';
import { parseXml } from '../../../src/xml/read.js';
import { load } from './grammars.js';

/* Small grammars over few names, so that two of them often have documents in common. */

const VALUES = [
  'text',
  '"x"',
  '"x" | "y"',
  '"1"',
  'string "x"',
  'empty',
  'xsd:integer',
  'xsd:integer "1"',
  'xsd:positiveInteger',
  'xsd:decimal { maxInclusive = "1" }',
  'xsd:positiveInteger { maxInclusive = "2" }',
  'xsd:integer { pattern = "0?1" }',
  'xsd:boolean',
  'xsd:NCName',
  'xsd:NMTOKEN',
  'xsd:NMTOKENS',
  'xsd:anyURI',
  'xsd:token { pattern = "[xy]" }',
  'xsd:string { pattern = "[xy1]+" }',
  'xsd:string { maxLength = "1" }',
  'xsd:NMTOKEN - "x"',
  'list { ("x" | "y")+ }',
  'list { xsd:integer, "x"? }',
  'list { xsd:NMTOKEN* }',
];
const STRINGS = [
  'x',
  'y',
  ' x',
  'xy',
  'x y',
  '1',
  '01',
  '0',
  '2',
  '1.0',
  '1 x',
  'true',
  '',
  ' ',
  '%',
];
const NAMES = [
  ['', 'a'],
  ['', 'b'],
  ['', 'c'],
  ['urn:n', 'a'],
];

const value = fc.constantFrom(...VALUES);
const attribute = (name: string) => value.map((pattern) => `attribute ${name} { ${pattern} }`);
const suffixed = (pattern: fc.Arbitrary<string>, ...suffixes: string[]) =>
  fc.tuple(pattern, fc.constantFrom(...suffixes)).map(([text, suffix]) => `(${text})${suffix}`);
const joined = (a: fc.Arbitrary<string>, b: fc.Arbitrary<string>, ...connectors: string[]) =>
  fc.tuple(a, fc.constantFrom(...connectors), b).map(([x, by, y]) => `(${x}) ${by} (${y})`);

const child = fc.constantFrom('e1', 'e2', 'e3', 'e2', 'e3', 'text', 'empty');
const deeper = (inner: fc.Arbitrary<string>) =>
  suffixed(fc.oneof(inner, joined(inner, inner, ',', ',', '|', '|', '&')), '', '?', '?', '*', '+');
const children = deeper(deeper(child));
const attributes = fc.oneof(
  fc.constant('empty'),
  suffixed(attribute('a'), '', '?'),
  suffixed(joined(attribute('a'), suffixed(attribute('b'), '', '?'), ',', '|'), '', '?'),
  suffixed(fc.oneof(attribute('*'), attribute('* - a'), attribute('n:*')), '*', '+'),
);
const branch = joined(attributes, fc.oneof(children, children, value), ',');
const content = fc.oneof(branch, branch, joined(branch, branch, '|'));
const name = fc.constantFrom('a', 'a', 'b', 'b', 'a | b', '* - a', 'n:a');
const definition = fc.tuple(name, content);

function tryLoad(definitions: readonly (readonly string[])[]) {
  const lines = definitions.map(([names, body], n) => `e${n + 1} = element ${names} { ${body} }`);
  const text = `namespace n = "urn:n"\nstart = e1\n${lines.join('\n')}`;
  try {
    return { text, loaded: load(text) };
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** Pairs of correct grammars, the second of which has one definition changed or widened. */
export function grammarPairs(count: number, seed: number) {
  const edit = fc.tuple(fc.nat(2), fc.constantFrom('replace', 'widen', 'value'), content, value);
  const cases = fc.tuple(fc.tuple(definition, definition, definition), edit);
  return fc
    .sample(cases, { seed, numRuns: count })
    .flatMap(([definitions, [at, how, other, v]]) => {
      const [names, body] = definitions[at];
      const edited = {
        replace: other,
        widen: `(${body}) | (${other})`,
        value: body.replace(/(attribute \S+ \{) [^{}]* \}/, `$1 ${v} }`),
      }[how];
      const pair = [tryLoad(definitions), tryLoad(definitions.with(at, [names, edited]))];
      return pair.includes(undefined) ? [] : [pair];
    });
}

export function validity({ grammar }) {
  const validator = createGrammarValidator(grammar);
  return (xml: string) => validator.validate(parseXml(sourceOf(xml))).length === 0;
}

/** Valid documents, found by following the grammar's structure at random and guessing strings. */
export function documentsOf(loaded, tries: number): string[] {
  const { grammar } = loaded;
  let state = 1;
  const pick = <T>(items: readonly T[]): T => {
    state = (state * 48271) % 0x7fffffff;
    return items[state % items.length];
  };
  const nameIn = (names) => {
    const [uri, local] = pick(NAMES.filter(([uri, local]) => containsName(names, uri, local)));
    return uri ? `n:${local}` : local;
  };
  const stringFor = (id: number) => {
    const pattern = patternAt(grammar, id);
    return pattern.kind === 'value' && pick([true, false]) ? pattern.value : pick(STRINGS);
  };
  const walk = (id: number, attributes: Map<string, string>, depth: number): string[] => {
    const pattern = patternAt(grammar, id);
    const inner = (member: number) => walk(member, attributes, depth);
    switch (pattern.kind) {
      case 'choice':
        return inner(pick(pattern.members));
      case 'group':
        return pattern.members.flatMap(inner);
      case 'interleave': {
        const queues = pattern.members.map(inner);
        return queues.flat().map(() => pick(queues.filter(({ length }) => length > 0)).shift());
      }
      case 'oneOrMore':
        return pick([[1], [1], [1, 2], [1, 2, 3]]).flatMap(() => inner(pattern.content));
      case 'attribute':
        attributes.set(nameIn(pattern.name), stringFor(pattern.content));
        return [];
      case 'element':
        return depth > 3 ? [] : [element(id, depth + 1)];
      case 'empty':
      case 'notAllowed':
        return [];
      default:
        return [stringFor(id)];
    }
  };
  const element = (id: number, depth: number) => {
    const { name, content } = namedPatternAt(grammar, id);
    const tag = nameIn(name);
    const attributes = new Map(depth === 1 ? [['xmlns:n', 'urn:n']] : []);
    const body = walk(content, attributes, depth).join('');
    return `<${tag}${[...attributes].map(([key, text]) => ` ${key}="${text}"`).join('')}>${body}</${tag}>`;
  };
  const documents = Array.from({ length: tries }, () => walk(grammar.start, new Map(), 0)).flat();
  return [...new Set(documents)].filter(validity(loaded));
}
