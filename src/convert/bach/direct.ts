import { findNodeAtLocation, type ParseError, parseTree } from 'jsonc-parser';
import { type Decompilation, decompile } from '../../bach/decompile.js';
import type { JsonPath } from '../../bach/json/read.js';
import { compileToJson } from '../../bach/json/write.js';
import { Problems } from '../../bach/problems.js';
import { parse } from '../../bach/syntax/parser.js';
import { print } from '../../bach/syntax/printer.js';
import type { Place } from '../../bach/syntax/tree.js';
import type { Source } from '../../diagnostics/source.js';
import type { OutputFormat } from '../formats.js';
import type { Written } from '../written.js';

/* Between bach and bach.json there is no need of MEI, which would lose what is not music. */

export type BachFormat = Extract<OutputFormat, `bach${string}`>;

export function isBachFormat(format: OutputFormat): format is BachFormat {
  return format.startsWith('bach');
}

export function writeBach(source: Source, to: BachFormat, headBody?: boolean): Written {
  const problems = new Problems(source);
  const version = to === 'bach-json-v0' ? 'v0' : to === 'bach-json-v2' ? 'v2' : 'v3';
  const json = compileToJson(problems, { version, headBody });
  const text =
    json && (to === 'bach' ? print(parse(problems)) : `${JSON.stringify(json, undefined, 2)}\n`);
  return { files: text === undefined ? [] : [text], diagnostics: problems.diagnostics };
}

export function readBachJson(source: Source): Decompilation {
  const locate = (path: JsonPath): Place => {
    const errors: ParseError[] = [];
    const tree = parseTree(source.text, errors, { disallowComments: true });
    // What is missing has no place of its own, and takes that of what should hold it.
    const nearest = path
      .map((_, i) => tree && findNodeAtLocation(tree, path.slice(0, path.length - i)))
      .find(Boolean);
    const { offset = 0, length = 0 } = errors[0] ?? nearest ?? {};
    return { start: offset, end: offset + length };
  };
  return decompile(() => JSON.parse(source.text), source, locate);
}
